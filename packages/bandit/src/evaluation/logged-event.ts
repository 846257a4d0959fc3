import type { FeatureObject } from "@leveret/learner/internal";
import { described } from "@leveret/runtime/internal";
import { isReward } from "../options/params.js";
import { ACTION, CONTEXT, GIVEN } from "../policies/features-json.js";
import { isProbability } from "./policy-estimator.js";

/** What a policy was asked. From a `Bandit`'s log, these are the features that `rank` was given. */
export interface LoggedChoice {
  readonly eventId: string | undefined;
  readonly context: FeatureObject;
  readonly actions: readonly FeatureObject[];
}

export interface LoggedEvent {
  readonly line: string;
  readonly choice: LoggedChoice;
  /** An index into the actions. */
  readonly action: number;
  readonly probability: number;
  readonly reward: number;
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
  const { _label_cost: cost, _label_probability: probability, _labelIndex: action, pdrop } = fields;
  const eventId = typeof fields.EventId === "string" ? fields.EventId : undefined;
  const skip = (reason: SkipReason, cause: string): Skip => new Skip(reason, cause, eventId);
  const { _multi: actions, [GIVEN]: given, ...context } = isFields(fields.c) ? fields.c : ({} as Fields);
  const dropProbability = pdrop ?? 0;

  if (fields._skipLearn === true) return skip("skip-learn", "it is marked _skipLearn");
  if (!Array.isArray(actions) || actions.length === 0 || !actions.every(isFields)) {
    return skip("no-actions", 'it has no actions in the "_multi" of "c"');
  }
  if (cost === undefined || cost === null) return skip("no-cost", "it has no _label_cost");
  if (!isReward(cost)) return skip("bad-cost", `the cost is ${described(cost)}, where it must be a finite number`);
  const fault = probabilityFault(probability);
  if (fault) return skip(fault, `the probability is ${described(probability)}, where it must be above 0 and at most 1`);
  if (typeof action !== "number" || actions[action] === undefined) {
    return skip(
      "bad-action",
      `_labelIndex is ${described(action)}, but it counts from 0 among ${actions.length} actions`,
    );
  }
  if (!isProbability(dropProbability) || dropProbability === 1) {
    return skip("bad-pdrop", `pdrop is ${described(pdrop)}, where it must be at least 0 and below 1`);
  }
  const objects = isGiven(given, actions.length) ? given : undefined;
  const choice = {
    eventId,
    context: objects?.context ?? unwrapped(context, CONTEXT),
    actions: objects?.actions ?? actions.map((features) => unwrapped(features, ACTION)),
  };
  return {
    line,
    choice,
    action,
    probability: probability as number,
    reward: 0 - cost,
    dropProbability,
    timestamp: fields.Timestamp,
    fields: objects?.fields,
  };
}

function isGiven(given: unknown, count: number): given is Omit<LoggedChoice, "eventId"> & { fields: string } {
  if (!isFields(given) || typeof given.fields !== "string" || !isFields(given.context)) return false;
  return Array.isArray(given.actions) && given.actions.length === count && given.actions.every(isFields);
}
