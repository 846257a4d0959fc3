// Which actions each slot is offered. Slots are filled in order, and no action fills two.
import { isRecord } from "@leveret/learner/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { BanditAction, BanditSlot, LoggedSlot } from "./decision.js";

export const MAX_SLOTS = 128;
const SLOT_KEYS = ["id", "features", "excluded"];

const isId = (id: unknown): boolean => typeof id === "string" || Number.isFinite(id);

/** From 0 up to `count`. A loop is many times faster than `Array.from`. */
export function indices(count: number): number[] {
  const all: number[] = [];
  for (let at = 0; at < count; at++) all.push(at);
  return all;
}

/** The indices of the actions whose ids are not among `excluded`. */
export function includedActions(actions: readonly BanditAction[], excluded: unknown, owner: string): number[] {
  if (!Array.isArray(excluded) || !excluded.every(isId)) {
    throw new DataError(`the excluded actions of ${owner} must be an array of ids, got ${described(excluded)}`);
  }
  const ids = new Set(excluded.map(String));
  const included = actions.flatMap((action, at) => (ids.has(String(action?.id)) ? [] : at));
  if (included.length === 0) throw new DataError(`${owner} excludes every action`);
  return included;
}

/** Checks the slots, and gives each as an object of features. */
export function slotObjects(slots: unknown): object[] {
  if (!Array.isArray(slots) || slots.length === 0 || slots.length > MAX_SLOTS) {
    const got = Array.isArray(slots) ? slots.length : described(slots);
    throw new DataError(`the slots must be an array of 1 to ${MAX_SLOTS}, got ${got}`);
  }
  const ids = new Set<string>();
  return Array.from(slots, (slot: unknown, at) => {
    if (!isRecord(slot) || !isId(slot.id)) {
      throw new DataError(`slot ${at} must be an object whose id is a string or a number, got ${described(slot)}`);
    }
    const id = String(slot.id);
    if (ids.add(id).size === at) throw new DataError(`two slots have the id ${quoted(id)}`);
    const unknown = Object.keys(slot).find((key) => !SLOT_KEYS.includes(key));
    if (unknown !== undefined) {
      throw new DataError(`the slot ${quoted(id)} has the key ${quoted(unknown)}; its features go under "features"`);
    }
    const features = slot.features ?? {};
    if (isRecord(features)) return { ...features, id };
    throw new DataError(`the features of the slot ${quoted(id)} must be a plain object, got ${described(features)}`);
  });
}

export function loggedSlots(slots: readonly BanditSlot[], actions: readonly BanditAction[]): LoggedSlot[] {
  return slots.map((slot) => {
    const id = String(slot.id);
    const included =
      slot.excluded == null ? undefined : includedActions(actions, slot.excluded, `the slot ${quoted(id)}`);
    return included && included.length < actions.length ? { id, included } : { id };
  });
}

/** Gives each slot an action of its own, by augmenting paths, and returns the slot of each action that is used. */
function matching(lists: readonly (readonly number[])[]): Map<number, number> | undefined {
  const slotOf = new Map<number, number>();
  const assign = (slot: number, tried: Set<number>): boolean => {
    const action =
      lists[slot].find((each) => !slotOf.has(each)) ??
      lists[slot].find((each) => !tried.has(each) && assign(slotOf.get(each) as number, tried.add(each)));
    if (action !== undefined) slotOf.set(action, slot);
    return action !== undefined;
  };
  return lists.every((_, slot) => assign(slot, new Set())) ? slotOf : undefined;
}

/** The actions without which these slots cannot all be filled. Undefined if they cannot be filled at all. */
function neededActions(lists: readonly (readonly number[])[]): Set<number> | undefined {
  const slotOf = matching(lists);
  if (!slotOf) return undefined;
  const needed = new Set(slotOf.keys());
  // An action is spare if its slot can move to another that is.
  for (let size = -1; size !== needed.size; ) {
    size = needed.size;
    for (const action of needed) {
      if (lists[slotOf.get(action) as number].some((other) => !needed.has(other))) needed.delete(action);
    }
  }
  return needed;
}

/**
 * The actions on offer to the slot that follows those filled with `taken`: those that it includes, less any that a later
 * slot cannot do without. It is empty if the slots cannot all be filled.
 */
export function offeredActions(slots: readonly LoggedSlot[], actionCount: number, taken: readonly number[]): number[] {
  const left = slots.length - taken.length;
  if (actionCount < slots.length) return [];
  const untaken = ({ included }: LoggedSlot): number[] =>
    (included ?? indices(actionCount)).filter((action) => !taken.includes(action));
  // A slot with as many actions as there are slots can be filled whatever the others take.
  const narrow = slots
    .slice(taken.length + 1)
    .filter(({ included }) => included !== undefined && included.length < slots.length)
    .map(untaken)
    .filter(({ length }) => length < left);
  const needed = neededActions(narrow);
  return needed ? untaken(slots[taken.length]).filter((action) => !needed.has(action)) : [];
}
