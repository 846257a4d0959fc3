import type { FeatureObject } from "@leveret/learner/internal";
import { described } from "@leveret/runtime/internal";
import { isReward } from "../options/params.js";
import type { EventObjects } from "../policies/decision.js";
import { ACTION, CONTEXT, GIVEN, SLOT } from "../policies/features-json.js";
import { indices, MAX_SLOTS, offeredActions } from "../policies/slots.js";
import { isProbability } from "./policy-estimator.js";

/** What a policy was asked. From a `Bandit`'s log, these are the features that `rank` was given. */
export interface LoggedChoice {
  readonly eventId: string | undefined;
  readonly context: FeatureObject;
  /** For a slot, only those on offer: the ones that it allows, less those that the log has in earlier slots. */
  readonly actions: readonly FeatureObject[];
  /** In an event with slots, the policy is asked once for each. Without an id in the log, `id` is the `position`. */
  readonly slot?: { readonly id: string; readonly position: number; readonly features: FeatureObject };
}

/** What was chosen in one slot, or in an event without slots. Actions are indices into the event's. */
export interface LoggedOutcome {
  readonly action: number;
  readonly probability: number;
  readonly reward: number;
  readonly offered: readonly number[];
  readonly slot?: LoggedChoice["slot"];
}

export interface LoggedEvent {
  readonly line: string;
  /** With all of the event's actions. */
  readonly choice: LoggedChoice;
  /** The features as the line has them, with an object for each outcome in `slots`. */
  readonly logged: { readonly context: Fields; readonly actions: readonly Fields[]; readonly slots: readonly Fields[] };
  readonly outcomes: readonly LoggedOutcome[];
  readonly dropProbability: number;
  readonly timestamp: unknown;
  /** The option `fields` of the bandit that wrote the line, if it had one. */
  readonly fields: string | undefined;
}

export type SkipReason =
  | "cut-short"
  | "malformed"
  | "no-event"
  | "skip-learn"
  | "repeated"
  | "no-actions"
  | "no-cost"
  | "bad-cost"
  | "bad-action"
  | "bad-slots"
  | "bad-pdrop"
  | "probability-missing"
  | "probability-not-a-number"
  | "probability-zero"
  | "probability-above-1";

/** Why a line cannot be used. */
export class Skip {
  readonly reason: SkipReason;
  readonly cause: string;
  readonly eventId: string | undefined;

  constructor(reason: SkipReason, cause: string, eventId?: string) {
    this.reason = reason;
    this.cause = cause;
    this.eventId = eventId;
  }
}

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function parsed(json: string): Fields | undefined {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** Python writes these bare, though JSON has no such numbers. */
const NOT_FINITE = /(?<=[:,[] ?)(NaN|-?Infinity)(?= ?[,}\]])/g;

/** Whether as many objects end as begin. */
function isClosed(line: string): boolean {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < line.length; at++) {
    if (line[at] === "\\") at++;
    else if (line[at] === '"') isInString = !isInString;
    else if (!isInString) depth += Number(line[at] === "{") - Number(line[at] === "}");
  }
  return depth <= 0;
}

/** Takes off the namespace that a `Bandit` puts around a context or an action. */
function unwrapped(fields: Fields, namespace: string): FeatureObject {
  const inner = fields[namespace];
  return (isFields(inner) && Object.keys(fields).length === 1 ? inner : fields) as FeatureObject;
}

function probabilityFault(probability: unknown): SkipReason | undefined {
  if (probability === undefined || probability === null) return "probability-missing";
  if (typeof probability !== "number") return "probability-not-a-number";
  return probability > 1 ? "probability-above-1" : Math.fround(probability) > 0 ? undefined : "probability-zero";
}

type Fault = readonly [reason: SkipReason, cause: string];

/** `actionKey` is the key that names the action. */
function outcomeFault(
  cost: unknown,
  probability: unknown,
  action: unknown,
  actionKey: string,
  count: number,
): Fault | undefined {
  if (cost === undefined || cost === null) return ["no-cost", "it has no _label_cost"];
  if (!isReward(cost)) return ["bad-cost", `the cost is ${described(cost)}, where it must be a finite number`];
  const fault = probabilityFault(probability);
  if (fault) return [fault, `the probability is ${described(probability)}, where it must be above 0 and at most 1`];
  if (isIndex(action, count)) return undefined;
  return ["bad-action", `${actionKey} is ${described(action)}, but it counts from 0 among ${count} actions`];
}

const isIndex = (value: unknown, count: number): value is number =>
  Number.isInteger(value) && (value as number) >= 0 && (value as number) < count;
const firstOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);

function readOutcome(fields: Fields, count: number): LoggedOutcome[] | { fault: Fault } {
  const { _label_cost: cost, _label_probability: probability, _labelIndex: action } = fields;
  const fault = outcomeFault(cost, probability, action, "_labelIndex", count);
  if (fault) return { fault };
  return [
    {
      action: action as number,
      probability: probability as number,
      reward: 0 - (cost as number),
      offered: indices(count),
    },
  ];
}

const featuresOfSlot = ({ _id, _inc, _tag, ...features }: Fields): Fields => features;

/** `given` are the slots' own objects, if the log has them. */
function readSlots(
  outcomes: unknown,
  slots: unknown,
  count: number,
  given?: readonly object[],
): LoggedOutcome[] | { fault: Fault } {
  const isList = (list: unknown): list is Fields[] =>
    Array.isArray(list) && list.length <= MAX_SLOTS && list.every(isFields);
  if (!isList(outcomes) || !isList(slots) || outcomes.length !== slots.length) {
    return {
      fault: ["bad-slots", `its "_slots" and its "_outcomes" must be lists of as many objects, at most ${MAX_SLOTS}`],
    };
  }
  const limits = slots.map(({ _id, _inc }, at) => ({
    id: String([outcomes[at]._id, _id].find((id) => typeof id === "string" || typeof id === "number") ?? at),
    included:
      Array.isArray(_inc) && _inc.length > 0
        ? [...new Set(_inc.filter((action) => isIndex(action, count)))]
        : undefined,
  }));
  const read: LoggedOutcome[] = [];
  const taken: number[] = [];
  for (const [position, { _label_cost: cost, _p, _a }] of outcomes.entries()) {
    const [action, probability] = [firstOf(_a), firstOf(_p)] as number[];
    const fault = outcomeFault(cost, probability, action, "_a", count);
    if (fault) return { fault: [fault[0], `in slot ${position}, ${fault[1]}`] };
    // A `Bandit` holds back the actions that later slots need, and VW does not.
    let offered = offeredActions(limits, count, taken);
    if (!offered.includes(action)) offered = offeredActions(limits.slice(0, position + 1), count, taken);
    if (!offered.includes(action)) {
      return {
        fault: ["bad-action", `slot ${position} has action ${action}, which its _inc lacks or an earlier slot has`],
      };
    }
    const features = (given?.[position] ?? unwrapped(featuresOfSlot(slots[position]), SLOT)) as FeatureObject;
    read.push({
      action,
      probability,
      reward: 0 - (cost as number),
      offered,
      slot: { id: limits[position].id, position, features },
    });
    taken.push(action);
  }
  return read;
}

/** Reads a line of Decision Service JSON that has no white space around it. */
export function readLoggedEvent(line: string): LoggedEvent | Skip {
  if (line.startsWith("[")) return new Skip("no-event", "it starts a JSON array, where each event needs its own line");
  if (!line.startsWith("{")) return new Skip("no-event", "it does not start with {");
  const fields = parsed(line) ?? parsed(line.replace(NOT_FINITE, '"$1"'));
  if (!fields) {
    const named = /"EventId": ?"([^"\\]*)"/.exec(line)?.[1];
    const hint = line.includes("\uFFFD") ? ", nor UTF-8; name the log's encoding" : "";
    if (isClosed(line)) return new Skip("malformed", `it is not valid JSON${hint}`, named);
    return new Skip("cut-short", "it ends before its JSON does", named);
  }
  const { pdrop, _outcomes } = fields;
  const eventId = typeof fields.EventId === "string" ? fields.EventId : undefined;
  const skip = (reason: SkipReason, cause: string): Skip => new Skip(reason, cause, eventId);
  const { _multi: actions, _slots, [GIVEN]: given, ...context } = isFields(fields.c) ? fields.c : ({} as Fields);
  const dropProbability = pdrop ?? 0;

  if (fields._skipLearn === true) return skip("skip-learn", "it is marked _skipLearn");
  if (!Array.isArray(actions) || actions.length === 0 || !actions.every(isFields)) {
    return skip("no-actions", 'it has no actions in the "_multi" of "c"');
  }
  const objects = isGiven(given, actions.length) ? given : undefined;
  const hasSlots = Array.isArray(_outcomes) && _outcomes.length > 0;
  if (hasSlots && "_slot_id" in actions[0])
    return skip("bad-slots", "it is a slate, whose slots have no rewards of their own");
  const outcomes = hasSlots
    ? readSlots(_outcomes, _slots, actions.length, objects?.slots)
    : readOutcome(fields, actions.length);
  if ("fault" in outcomes) return skip(...outcomes.fault);
  if (!isProbability(dropProbability) || dropProbability === 1) {
    return skip("bad-pdrop", `pdrop is ${described(pdrop)}, where it must be at least 0 and below 1`);
  }
  const choice = {
    eventId,
    context: objects?.context ?? unwrapped(context, CONTEXT),
    actions: objects?.actions ?? actions.map((features) => unwrapped(features, ACTION)),
  };
  return {
    line,
    choice,
    logged: { context, actions, slots: hasSlots ? (_slots as Fields[]).map(featuresOfSlot) : [{}] },
    outcomes,
    dropProbability,
    timestamp: fields.Timestamp,
    fields: objects?.fields,
  };
}

type Given = Pick<LoggedChoice, "context" | "actions"> & { fields: string; slots?: readonly object[] };

function isGiven(given: unknown, count: number): given is Given {
  if (!isFields(given) || typeof given.fields !== "string" || !isFields(given.context)) return false;
  if (given.slots !== undefined && !(Array.isArray(given.slots) && given.slots.every(isFields))) return false;
  return Array.isArray(given.actions) && given.actions.length === count && given.actions.every(isFields);
}

/** The event as a `Bandit`'s policy takes it. */
export function objectsOf({ choice: { context, actions }, outcomes }: LoggedEvent): EventObjects {
  const slots = outcomes.flatMap(({ slot }) => (slot ? { id: slot.id, ...slot.features } : []));
  return { context, actions, slots: slots.length > 0 ? slots : undefined };
}
