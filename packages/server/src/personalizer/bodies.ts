// Personalizer's request bodies, as the arguments of a bandit. Its clients send null for a field that is left out.
import type { BanditAction, BanditSlot } from "@leveret/bandit";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import { checkEventId, MAX_ID_LENGTH } from "../durable/call-options.js";

type Fields = Record<string, unknown>;

const MAX_ACTIONS = 1000;
const MAX_SLOTS = 100;
const MAX_DEPTH = 32;
/** A long string may be read as words, so it counts as several values. */
const CHARACTERS_PER_VALUE = 32;
/** Each slot scores every action. These bound the time for which one request holds up every process. */
const MAX_SCORED_VALUES = 500_000;
const MAX_SCORED_PAIRS = 200_000_000;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function refuse(place: string, expected: string, value: unknown): never {
  throw new DataError(`${place} must be ${expected}, got ${value === undefined ? "none" : described(value)}`);
}

const objectAt = (place: string, value: unknown): Fields =>
  isFields(value) ? value : refuse(place, "an object", value);

function listAt(place: string, value: unknown, limit: number): unknown[] {
  if (!Array.isArray(value)) refuse(place, "an array", value);
  if (value.length === 0 || value.length > limit) refuse(`the length of ${place}`, `from 1 to ${limit}`, value.length);
  return value;
}

function idAt(place: string, value: unknown): string {
  if (typeof value === "string" && value !== "" && value.length <= MAX_ID_LENGTH) return value;
  return refuse(place, `a string of 1 to ${MAX_ID_LENGTH} characters`, value);
}

function idsAt(place: string, value: unknown): string[] | undefined {
  if (value == null) return undefined;
  if (!Array.isArray(value)) refuse(place, "an array of ids", value);
  return value.map((id, at) => (typeof id === "string" ? id : refuse(`${place}[${at}]`, "a string", id)));
}

function countValues(place: string, value: unknown, depth: number): number {
  if (typeof value === "string") return Math.max(1, Math.ceil(value.length / CHARACTERS_PER_VALUE));
  if (typeof value !== "object" || value === null) return 1;
  if (depth > MAX_DEPTH) throw new DataError(`${place} is nested more than ${MAX_DEPTH} levels deep`);
  let count = 0;
  for (const key in value) count += countValues(place, (value as Fields)[key], depth + 1);
  return count;
}

/** Objects under one key are merged, and other values under one key become a list, so that no feature is lost. */
function merge(into: Fields, from: Fields): Fields {
  for (const key in from) {
    const [held, value] = [Object.hasOwn(into, key) ? into[key] : undefined, from[key]];
    if (held === undefined) {
      // An assignment to "__proto__" would set the prototype.
      if (key === "__proto__") Object.defineProperty(into, key, { value, enumerable: true, writable: true });
      else into[key] = value;
    } else if (isFields(held) && isFields(value)) merge(held, value);
    else {
      const list = Array.isArray(held) ? held : [held];
      for (const item of Array.isArray(value) ? value : [value]) list.push(item);
      into[key] = list;
    }
  }
  return into;
}

/** Reads the lists of features of one request, and counts their values. */
class FeatureReader {
  /** For each list, in the order of reading. */
  readonly counts: number[] = [];

  read(place: string, list: unknown): Fields {
    list ??= [];
    if (!Array.isArray(list)) refuse(place, "an array of objects", list);
    this.counts.push(countValues(place, list, 0));
    const merged: Fields = {};
    for (const [at, part] of list.entries()) merge(merged, isFields(part) ? part : objectAt(`${place}[${at}]`, part));
    return merged;
  }
}

export interface RankBody {
  readonly context: object;
  readonly actions: BanditAction[];
  readonly slots: BanditSlot[];
  readonly eventId: string | undefined;
  readonly excluded: string[] | undefined;
  readonly deferActivation: boolean;
}

/** `crossesPairs` is set for a policy of VW, which by default crosses every pair of features. */
export function rankBody(json: unknown, hasSlots: boolean, crossesPairs: boolean): RankBody {
  const body = objectAt("the body", json);
  const [eventId, deferActivation] = [body.eventId ?? undefined, body.deferActivation ?? false];
  if (eventId !== undefined) checkEventId(eventId);
  if (typeof deferActivation !== "boolean") refuse("deferActivation", "true or false", deferActivation);
  if (!hasSlots && body.slots != null) throw new DataError("a request with slots goes to multislot/rank");
  const reader = new FeatureReader();
  const context = reader.read("contextFeatures", body.contextFeatures);
  const actions = listAt("actions", body.actions, MAX_ACTIONS).map((item, at) => {
    const action = objectAt(`actions[${at}]`, item);
    return withId(idAt(`actions[${at}].id`, action.id), reader.read(`actions[${at}].features`, action.features));
  });
  const ids = new Set(actions.map(({ id }) => id));
  if (ids.size < actions.length) {
    const repeated = actions.find(({ id }) => !ids.delete(id)) as { id: string };
    throw new DataError(`two actions have the id ${quoted(repeated.id)}`);
  }
  const slots = hasSlots
    ? listAt("slots", body.slots, MAX_SLOTS).map((slot, at) => slotAt(`slots[${at}]`, slot, ids, reader))
    : [];
  checkWork(reader.counts, actions.length, crossesPairs);
  return {
    context,
    actions,
    slots,
    eventId,
    excluded: idsAt("excludedActions", body.excludedActions),
    deferActivation,
  };
}

/** `counts` has the number of values of the context, then of each action, then of each slot. */
function checkWork([context, ...counts]: number[], actions: number, crossesPairs: boolean): void {
  const slots = counts.slice(actions);
  const [times, shared] = [Math.max(1, slots.length), context + Math.max(0, ...slots)];
  let [values, pairs] = [shared, 0];
  for (let at = 0; at < actions; at++) {
    values += counts[at];
    pairs += (shared + counts[at]) ** 2 / 2;
  }
  const refuseWork = (what: string, count: number, limit: number): never => {
    throw new DataError(`the request has ${Math.ceil(count)} ${what} to score, and the limit is ${limit}`);
  };
  if (values * times > MAX_SCORED_VALUES) refuseWork("values", values * times, MAX_SCORED_VALUES);
  if (crossesPairs && pairs * times > MAX_SCORED_PAIRS) refuseWork("pairs of values", pairs * times, MAX_SCORED_PAIRS);
}

/** A feature named "id" is kept as "features.id". */
function withId(id: string, features: Fields): Fields & { id: string } {
  if (features.id !== undefined) merge(features, { features: { id: features.id } });
  return Object.assign(features, { id });
}

/** The baseline action is checked and not used: Personalizer served it only in its apprentice mode. */
function slotAt(place: string, item: unknown, actionIds: ReadonlySet<unknown>, reader: FeatureReader): BanditSlot {
  const { id, features, excludedActions, baselineAction } = objectAt(place, item);
  const excluded = idsAt(`${place}.excludedActions`, excludedActions);
  if (baselineAction != null && (!actionIds.has(baselineAction) || excluded?.includes(baselineAction as string))) {
    refuse(`${place}.baselineAction`, "the id of an action that the slot does not exclude", baselineAction);
  }
  const slot = idAt(`${place}.id`, id);
  const { id: _, ...rest } = withId(slot, reader.read(`${place}.features`, features));
  return { id: slot, features: rest, excluded };
}

const valueAt = (place: string, value: unknown): number =>
  typeof value === "number" ? value : refuse(place, "a number", value);

export const rewardBody = (json: unknown): number => valueAt("value", objectAt("the body", json).value);

export function slotRewardsBody(json: unknown): Record<string, number> {
  const rewards = new Map<string, number>();
  for (const [at, item] of listAt("reward", objectAt("the body", json).reward, MAX_SLOTS).entries()) {
    const { slotId, value } = objectAt(`reward[${at}]`, item);
    const slot = idAt(`reward[${at}].slotId`, slotId);
    if (rewards.has(slot)) throw new DataError(`two rewards have the slotId ${quoted(slot)}`);
    rewards.set(slot, valueAt(`reward[${at}].value`, value));
  }
  return Object.fromEntries(rewards);
}
