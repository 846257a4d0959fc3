// The plain objects of the typed API, written as the lines that they stand for.

import type { ExampleWriter, GivenFeatures } from "@leveret/learner/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import { checkedAction, checkedCost, checkedProbability, spellOutcome } from "./logged-probability.js";

/** A choice among actions that have features of their own. */
export interface BanditEvent {
  /** The context. It sways the choice only where an interaction crosses it with the actions. */
  readonly shared?: GivenFeatures;
  readonly actions: readonly GivenFeatures[];
  /** Under `cbSample`, fixes the draw. Give each event its own, such as its id. */
  readonly seed?: string;
}

/** The action that was taken, what it cost, and the probability with which it was taken. */
export interface BanditOutcome {
  /** An index into the event's `actions`; or from 1, where actions are only numbers. */
  readonly action: number;
  readonly cost: number;
  readonly probability: number;
}

export interface ActionSlot {
  readonly features?: GivenFeatures;
  /** The indices of the actions that may fill it; by default all. */
  readonly allowed?: readonly number[];
  readonly seed?: string;
}

/** Slots to fill in turn from one list of actions, none twice. */
export interface SlotsEvent {
  readonly shared?: GivenFeatures;
  readonly actions: readonly GivenFeatures[];
  readonly slots: readonly ActionSlot[];
}

export interface SlateSlot {
  readonly features?: GivenFeatures;
  readonly actions: readonly GivenFeatures[];
  readonly seed?: string;
}

/** Slots that each have actions of their own. */
export interface SlateEvent {
  readonly shared?: GivenFeatures;
  readonly slots: readonly SlateSlot[];
}

/** One cost for the whole slate, and what was chosen for each slot. */
export interface SlateOutcome {
  readonly cost: number;
  readonly slots: readonly { readonly action: number; readonly probability: number }[];
}

const NO_FEATURES = {};

/** A misspelt key would otherwise leave features out unseen. */
function fieldsOf(value: unknown, what: string, keys: readonly string[]): Record<string, unknown> {
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new DataError(`${what} must be { ${keys.join(", ")} }, got ${described(value)}`);
  }
  for (const key in value) {
    if (!keys.includes(key)) throw new DataError(`${what} has only ${keys.join(", ")}, got ${quoted(key)}`);
  }
  return value as Record<string, unknown>;
}

function listOf(value: unknown, what: string, length?: number): readonly unknown[] {
  if (Array.isArray(value) && value.length > 0 && value.length === (length ?? value.length)) return value;
  const got = Array.isArray(value) ? value.length : described(value);
  throw new DataError(`${what} must be an array of ${length ?? "at least one"}, got ${got}`);
}

function seedTag(seed: unknown): string {
  if (seed === undefined) return "";
  if (typeof seed === "string" && seed !== "") return `seed=${seed}`;
  throw new DataError(`a seed must be a string that is not empty, got ${described(seed)}`);
}

const EVENT_KEYS = ["shared", "actions", "seed"];

export function writeBanditEvent(writer: ExampleWriter, input: unknown, label: unknown, importance: number): void {
  const { shared, actions, seed } = fieldsOf(input, "an event", EVENT_KEYS);
  const list = listOf(actions, "actions");
  const outcome = label === undefined ? "" : spellOutcome(label, 0, list.length);
  const taken = (label as BanditOutcome | undefined)?.action;
  const tag = seedTag(seed);
  if (shared !== undefined) writer.object(shared, "shared", importance, tag);
  for (let at = 0; at < list.length; at++) {
    writer.object(list[at], at === taken ? outcome : "", importance, at === 0 && shared === undefined ? tag : "");
  }
}

export function writeSlotsEvent(writer: ExampleWriter, input: unknown, label: unknown, importance: number): void {
  const event = fieldsOf(input, "an event", ["shared", "actions", "slots"]);
  const actions = listOf(event.actions, "actions");
  const slots = listOf(event.slots, "slots");
  const outcomes = label === undefined ? [] : listOf(label, "the label, an outcome for each slot,", slots.length);
  writer.object(event.shared ?? NO_FEATURES, "ccb shared", importance);
  for (const action of actions) writer.object(action, "ccb action", importance);
  for (const [at, slot] of slots.entries()) {
    const { features, allowed, seed } = fieldsOf(slot, "a slot", ["features", "allowed", "seed"]);
    const outcome = outcomes[at] === undefined ? "" : spellOutcome(outcomes[at], 0, actions.length);
    const only = allowed === undefined ? [] : listOf(allowed, "allowed");
    const indices = Array.from(only, (action) => checkedAction(action, 0, actions.length)).join();
    writer.object(features ?? NO_FEATURES, `ccb slot ${outcome} ${indices}`, importance, seedTag(seed));
  }
}

export function writeSlateEvent(writer: ExampleWriter, input: unknown, label: unknown, importance: number): void {
  const event = fieldsOf(input, "an event", ["shared", "slots"]);
  const slots = Array.from(listOf(event.slots, "slots"), (slot) =>
    fieldsOf(slot, "a slot", ["features", "actions", "seed"]),
  );
  const slotActions = slots.map(({ actions }) => listOf(actions, "actions"));
  const outcome = label === undefined ? undefined : fieldsOf(label, "the label", ["cost", "slots"]);
  const choices = outcome && listOf(outcome.slots, "the label's slots", slots.length);
  writer.object(event.shared ?? NO_FEATURES, `slates shared ${outcome ? checkedCost(outcome.cost) : ""}`, importance);
  for (const [at, pool] of slotActions.entries()) {
    for (const action of pool) writer.object(action, `slates action ${at}`, importance);
  }
  for (const [at, { features, seed }] of slots.entries()) {
    const choice = choices && fieldsOf(choices[at], "a slot's choice", ["action", "probability"]);
    const text =
      choice && `${checkedAction(choice.action, 0, slotActions[at].length)}:${checkedProbability(choice.probability)}`;
    writer.object(features ?? NO_FEATURES, `slates slot ${text ?? ""}`, importance, seedTag(seed));
  }
}
