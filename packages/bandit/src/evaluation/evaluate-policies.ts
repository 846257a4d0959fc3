import type { LearnerHooks } from "@leveret/learner/internal";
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
import { type CandidatePolicy, candidateScorer, type EventScorer, rewardScorer } from "./candidates.js";
import { type LoggedEvent, readLoggedEvent, Skip, type SkipReason } from "./logged-event.js";
import { ESTIMATOR_PARAMS, type PolicyEstimates, PolicyEstimator } from "./policy-estimator.js";

/** Lines of Decision Service JSON. `name` is what messages call them. */
export type LogLines = (Iterable<string> | AsyncIterable<string>) & { readonly name?: string };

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
  readonly policies: readonly (PolicyEstimates & { readonly name: string })[];
}

const NOT_UTF8 = "the log has text that is not UTF-8, which a saved model will not know; name its encoding";

/** The logging policy and the candidates, which all see the same events. */
class PolicyComparison {
  readonly #names: string[];
  readonly #logged: PolicyEstimator;
  readonly #estimators: PolicyEstimator[];
  /** The reward model, and then each candidate. */
  readonly #scorers: EventScorer[];

  constructor(candidates: [string, CandidatePolicy][], options: PolicyEvaluationOptions, hooks: LearnerHooks) {
    const { confidence, rewardRange, rewardModel = "" } = options;
    this.#names = ["logged", ...candidates.map(([name]) => name)];
    [this.#logged, ...this.#estimators] = this.#names.map(() => new PolicyEstimator({ confidence, rewardRange }));
    this.#scorers = candidates.map(([name, candidate]) => candidateScorer(name, candidate, hooks));
    if (candidates.length > 0) this.#scorers.unshift(rewardScorer(rewardModel, hooks));
  }

  add(event: LoggedEvent): Skip | undefined {
    const answers: (readonly number[])[] = [];
    for (const score of this.#scorers) {
      const answer = score(event);
      if (answer instanceof Skip) return answer;
      answers.push(answer);
    }
    const { action, reward, probability: loggedProbability, dropProbability } = event;
    const [rewards, ...distributions] = answers;
    this.#logged.add({ reward, loggedProbability, probability: loggedProbability, dropProbability });
    for (const [at, probabilities] of distributions.entries()) {
      const policy = probabilities.reduce((sum, probability, other) => sum + probability * rewards[other], 0);
      const expected = { logged: rewards[action], policy };
      this.#estimators[at].add({
        reward,
        loggedProbability,
        probability: probabilities[action],
        expected,
        dropProbability,
      });
    }
    return undefined;
  }

  results(): PolicyEvaluation["policies"] {
    return [this.#logged, ...this.#estimators].map((each, at) => ({ name: this.#names[at], ...each.estimates() }));
  }
}

/** Estimates the mean reward that each candidate would have earned on the events of a log, in one pass over it. */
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
  for await (const text of log) {
    options.signal?.throwIfAborted();
    line++;
    let skip: Skip | undefined;
    try {
      const json = oneLine(text);
      if (json === "") continue;
      const event = readLoggedEvent(json);
      skip = event instanceof Skip ? event : comparison.add(event);
    } catch (error) {
      throw error instanceof DataError ? new DataError(error.message, { source: log.name, line }) : error;
    }
    if (!skip) {
      events++;
      if (text.includes("\uFFFD")) warn(NOT_UTF8);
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
  return { events, skipped: [...skipped.values()], policies: comparison.results() };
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
