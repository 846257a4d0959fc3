import type { LearnerHooks } from "@leveret/learner/internal";
import type { LearnerOptions } from "../api/learner.js";
import { type CandidatePolicy, candidateScorer, type EventScorer, rewardScorer } from "./candidates.js";
import { type LoggedEvent, Skip } from "./logged-event.js";
import type { PolicyEstimates, PolicyEstimatorOptions } from "./policy-estimator.js";
import { type SlotEstimates, SlotEstimators, type SlotScores } from "./slot-estimators.js";

type ComparisonOptions = PolicyEstimatorOptions & { readonly rewardModel?: LearnerOptions | string };

/** Where events have slots, the estimates are of the sum of an event's rewards. */
export interface NamedEstimates extends PolicyEstimates {
  readonly name: string;
  /** Only if the log has events with slots. */
  readonly slots?: readonly SlotEstimates[];
}

/** The logging policy and the candidates, which all see the same events. */
export class PolicyComparison {
  readonly #names: string[];
  readonly #estimators: SlotEstimators[];
  /** The reward model, and then each candidate. */
  readonly #scorers: EventScorer[];

  constructor(candidates: [string, CandidatePolicy][], options: ComparisonOptions, hooks: LearnerHooks) {
    const { confidence, rewardRange, rewardModel = "" } = options;
    this.#names = ["logged", ...candidates.map(([name]) => name)];
    this.#estimators = this.#names.map(() => new SlotEstimators({ confidence, rewardRange }));
    this.#scorers = candidates.map(([name, candidate]) => candidateScorer(name, candidate, hooks));
    if (candidates.length > 0) this.#scorers.unshift(rewardScorer(rewardModel, hooks));
  }

  add(event: LoggedEvent): Skip | undefined {
    const answers: SlotScores[] = [];
    for (const score of this.#scorers) {
      const answer = score(event);
      if (answer instanceof Skip) return answer;
      answers.push(answer);
    }
    this.#estimators[0].add(event);
    for (let at = 1; at < answers.length; at++) this.#estimators[at].add(event, answers[at], answers[0]);
    return undefined;
  }

  /** The names of the policies whose normal intervals rest on too few events. */
  withUnreliableIntervals(): string[] {
    return this.#names.filter((_, at) => this.#estimators[at].hasTooFewRewards);
  }

  results(): NamedEstimates[] {
    return this.#estimators.map((each, at) => ({ name: this.#names[at], ...each.estimates() }));
  }
}
