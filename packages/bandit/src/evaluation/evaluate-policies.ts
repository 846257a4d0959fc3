import type { LearnerHooks } from "@leveret/learner/internal";
import { DataError, described, located, quoted } from "@leveret/runtime/internal";
import type { LearnerOptions } from "../learner.js";
import { requireKnownOptions, requireOption } from "../loop/rules.js";
import { type CandidatePolicy, candidateJudge, type Judge, rewardJudge } from "./candidates.js";
import { type LoggedEvent, readLoggedEvent, Skip, type SkipReason } from "./logged-event.js";
import { type PolicyEstimates, PolicyEstimator, type PolicyEstimatorOptions } from "./policy-estimator.js";

/** Lines of Decision Service JSON. `name` is what messages call them. */
export type LogLines = (Iterable<string> | AsyncIterable<string>) & { readonly name?: string };

export interface PolicyEvaluationOptions extends PolicyEstimatorOptions, LearnerHooks {
  /** Flags or typed options for the `--cb_adf` learner whose guesses the doubly robust estimate corrects. */
  readonly rewardModel?: LearnerOptions | string;
  readonly signal?: AbortSignal;
}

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

const OPTION_NAMES = ["confidence", "rewardRange", "rewardModel", "onWarning", "signal"];
const NOT_UTF8 = "the log has text that is not UTF-8, which a saved model will not know; name its encoding";

/** The logging policy and its rivals, which all see the same events. */
class Contest {
  readonly #names: string[];
  readonly #logged: PolicyEstimator;
  readonly #estimators: PolicyEstimator[];
  /** The reward model, and then each candidate. */
  readonly #judges: Judge[];

  constructor(candidates: [string, CandidatePolicy][], options: PolicyEvaluationOptions, hooks: LearnerHooks) {
    const { confidence, rewardRange, rewardModel = "" } = options;
    this.#names = ["logged", ...candidates.map(([name]) => name)];
    [this.#logged, ...this.#estimators] = this.#names.map(() => new PolicyEstimator({ confidence, rewardRange }));
    this.#judges = candidates.map(([name, candidate]) => candidateJudge(name, candidate, hooks));
    if (candidates.length > 0) this.#judges.unshift(rewardJudge(rewardModel, hooks));
  }

  add(event: LoggedEvent): Skip | undefined {
    const answers: (readonly number[])[] = [];
    for (const judge of this.#judges) {
      const answer = judge(event);
      if (answer instanceof Skip) return answer;
      answers.push(answer);
    }
    const { action, reward, probability: loggedProbability, dropProbability } = event;
    const [rewards, ...distributions] = answers;
    this.#logged.add({ reward, loggedProbability, probability: loggedProbability, dropProbability });
    for (const [at, chances] of distributions.entries()) {
      const policy = chances.reduce((sum, chance, other) => sum + chance * rewards[other], 0);
      const expected = { logged: rewards[action], policy };
      this.#estimators[at].add({ reward, loggedProbability, probability: chances[action], expected, dropProbability });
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
  requireOption(isLines, "the log", "its lines, such as readEventLog gives", log);
  const isNamed = typeof candidates === "object" && candidates !== null && !Array.isArray(candidates);
  requireOption(isNamed, "the candidates", "policies by name", candidates);
  requireKnownOptions(options, OPTION_NAMES);
  const warn = onceEach(options.onWarning ?? ((message) => console.warn(`leveret: ${message}`)));
  const entries = candidates instanceof Map ? [...candidates] : Object.entries(candidates);
  const contest = new Contest(entries, options, { onWarning: warn });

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
      skip = event instanceof Skip ? event : contest.add(event);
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
  return { events, skipped: [...skipped.values()], policies: contest.results() };
}

function oneLine(text: unknown): string {
  const line = typeof text === "string" ? text.trim() : undefined;
  if (line !== undefined && !line.includes("\n")) return line;
  throw new DataError(`a log must be given one line at a time, got ${described(text)}`);
}

/** Every learner reads every line, and would give the same advice on it. */
function onceEach(warn: (message: string) => void): (message: string) => void {
  const given = new Set<string>();
  return (message) => {
    if (!given.has(message)) warn(message);
    given.add(message);
  };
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
