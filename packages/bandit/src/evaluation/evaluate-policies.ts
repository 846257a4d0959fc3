import {
  DataError,
  described,
  joinParams,
  located,
  type ParamOptions,
  quoted,
  resolveParams,
} from "@leveret/runtime/internal";
import type { LearnerOptions } from "../api/learner.js";
import { functionParam, learnerParam, requireArgument, warnOnce } from "../options/params.js";
import type { CandidatePolicy } from "./candidates.js";
import { type LoggedEvent, readLoggedEvent, Skip, type SkipReason } from "./logged-event.js";
import { type NamedEstimates, PolicyComparison } from "./policy-comparison.js";
import { ESTIMATOR_PARAMS } from "./policy-estimator.js";
import { MIN_RARE_EVENTS } from "./rare-rewards.js";
import { RepeatedEvents } from "./repeated-events.js";

/** Lines of Decision Service JSON. */
export type LogLines = (Iterable<string> | AsyncIterable<string>) & {
  /** What messages call the log. */
  readonly name?: string;
  /** Whether the latest line was decoded from bytes that are not UTF-8. */
  readonly hasInvalidBytes?: boolean;
};

const EVALUATION_PARAMS = /* @__PURE__ */ joinParams(ESTIMATOR_PARAMS, {
  rewardModel: {
    ...learnerParam<LearnerOptions>(),
    optional: true,
    help: "Flags or typed options for the `--cb_adf` learner whose predictions the doubly robust estimate corrects.",
  },
  signal: {
    type: "custom",
    expected: "an AbortSignal",
    check: (value: unknown): value is AbortSignal =>
      value === null || typeof (value as AbortSignal).throwIfAborted === "function",
    optional: true,
    help: "Stops the evaluation, which then throws the signal's reason.",
  },
  onWarning: {
    ...functionParam<(message: string) => void>(),
    optional: true,
    help: "Takes warnings, in place of the console.",
  },
});

export interface PolicyEvaluationOptions extends ParamOptions<typeof EVALUATION_PARAMS> {}

export interface SkippedEvents {
  readonly reason: SkipReason;
  readonly count: number;
  /** The place and the cause of the first of them. */
  readonly first: string;
}

export interface PolicyEvaluation {
  /** How many events the estimates rest on. */
  readonly events: number;
  readonly skipped: readonly SkippedEvents[];
  /** The policy that wrote the log, named "logged", and then the candidates. */
  readonly policies: readonly NamedEstimates[];
}

const NOT_UTF8 = "the log has text that is not UTF-8, which a saved model will not know; name its encoding";

/**
 * Estimates the mean reward that each candidate would have earned on the events of a log, in one pass over it.
 * Events that cannot be used are skipped and counted. Throws a `DataError` if none can be used.
 */
export async function evaluatePolicies(
  log: LogLines,
  candidates: Readonly<Record<string, CandidatePolicy>> | ReadonlyMap<string, CandidatePolicy> = {},
  options: PolicyEvaluationOptions = {},
): Promise<PolicyEvaluation> {
  const isLines = typeof log === "object" && log !== null && (Symbol.iterator in log || Symbol.asyncIterator in log);
  requireArgument(isLines, "the log", "its lines, such as readEventLog gives", log);
  const isNamed = typeof candidates === "object" && candidates !== null && !Array.isArray(candidates);
  requireArgument(isNamed, "the candidates", "policies by name", candidates);
  resolveParams("evaluatePolicies", EVALUATION_PARAMS, options);
  const warn = warnOnce(options.onWarning);
  const entries = candidates instanceof Map ? [...candidates] : Object.entries(candidates);
  const comparison = new PolicyComparison(entries, options, { onWarning: warn });

  const skipped = new Map<SkipReason, { reason: SkipReason; count: number; first: string }>();
  let events = 0;
  let line = 0;
  const seen = new RepeatedEvents();
  const reusedIds = { count: 0, first: "" };
  const skipIfRepeated = ({ choice, outcomes, timestamp }: LoggedEvent): Skip | undefined => {
    if (!choice.eventId) return undefined;
    const state = seen.add(choice.eventId, JSON.stringify([outcomes.map(({ action }) => action), timestamp ?? choice]));
    if (state === "repeated") return new Skip("repeated", "it is in the log already, and counts once", choice.eventId);
    if (state === "reused-id" && reusedIds.count++ === 0) reusedIds.first = `${quoted(choice.eventId)} on line ${line}`;
    return undefined;
  };
  for await (const text of log) {
    options.signal?.throwIfAborted();
    line++;
    let skip: Skip | undefined;
    try {
      const json = oneLine(text);
      if (json === "") continue;
      const event = readLoggedEvent(json);
      skip = event instanceof Skip ? event : (skipIfRepeated(event) ?? comparison.add(event));
    } catch (error) {
      throw error instanceof DataError ? new DataError(error.message, { source: log.name, line }) : error;
    }
    if (!skip) {
      events++;
      if (log.hasInvalidBytes) warn(NOT_UTF8);
      continue;
    }
    const { reason, cause, eventId } = skip;
    const subject = eventId === undefined ? "the line" : `event ${quoted(eventId)}`;
    const stats = skipped.get(reason) ?? {
      reason,
      count: 0,
      first: located(`${subject} is skipped: ${cause}`, log.name, line),
    };
    stats.count++;
    skipped.set(reason, stats);
  }
  if (events === 0) throw noEvents([...skipped.values()], log.name);
  const repeats = skipped.get("repeated");
  if (repeats)
    warn(
      `${repeats.count} events are repeated under their EventId, as after a crash; each counts once, with its first reward`,
    );
  if (reusedIds.count > 0) {
    warn(
      `${reusedIds.count} events have the EventId of a different, earlier event, the first ${reusedIds.first}; all are counted`,
    );
  }
  const unreliable = comparison.withUnreliableIntervals();
  if (unreliable.length > 0) warn(rareRewardsWarning(unreliable));
  return { events, skipped: [...skipped.values()], policies: comparison.results() };
}

function rareRewardsWarning(names: readonly string[]): string {
  return (
    `the estimates for ${names.map(quoted).join(", ")} rest on fewer than ${MIN_RARE_EVENTS} clicks, or other events with an uncommon reward; ` +
    "the IPS, SNIPS and doubly robust intervals are then too narrow, so use Cressie-Read's"
  );
}

function oneLine(text: unknown): string {
  const line = typeof text === "string" ? text.trim() : undefined;
  if (line !== undefined && !line.includes("\n")) return line;
  throw new DataError(`a log must be given one line at a time, got ${described(text)}`);
}

function noEvents(skipped: readonly SkippedEvents[], source: string | undefined): DataError {
  const causes = skipped.map(({ reason, count, first }) => `\n  ${count} × ${reason}, the first at ${first}`);
  return new DataError(
    `no event can be used; expected Decision Service JSON, an event on each line${causes.join("")}`,
    {
      source,
    },
  );
}
