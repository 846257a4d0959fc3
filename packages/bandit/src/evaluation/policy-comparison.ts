import type { LearnerHooks } from "@leveret/learner/internal";
import type { LearnerOptions } from "../api/learner.js";
import { type CandidatePolicy, candidateScorer, type EventScorer, rewardScorer } from "./candidates.js";
import { type LoggedEvent, Skip } from "./logged-event.js";
import { type PolicyEstimates, PolicyEstimator, type PolicyEstimatorOptions } from "./policy-estimator.js";
import { RareRewards } from "./rare-rewards.js";

type ComparisonOptions = PolicyEstimatorOptions & { readonly rewardModel?: LearnerOptions | string };

/** The logging policy and the candidates, which all see the same events. */
export class PolicyComparison {
  readonly #names: string[];
  readonly #logged: PolicyEstimator;
  readonly #estimators: PolicyEstimator[];
  readonly #rareRewards: RareRewards[];
  /** The reward model, and then each candidate. */
  readonly #scorers: EventScorer[];

  constructor(candidates: [string, CandidatePolicy][], options: ComparisonOptions, hooks: LearnerHooks) {
    const { confidence, rewardRange, rewardModel = "" } = options;
    this.#names = ["logged", ...candidates.map(([name]) => name)];
    [this.#logged, ...this.#estimators] = this.#names.map(() => new PolicyEstimator({ confidence, rewardRange }));
    this.#rareRewards = this.#names.map(() => new RareRewards());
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
    this.#rareRewards[0].add(1, reward);
    for (const [at, probabilities] of distributions.entries()) {
      const policy = probabilities.reduce((sum, probability, other) => sum + probability * rewards[other], 0);
      this.#rareRewards[at + 1].add(probabilities[action] / loggedProbability, reward);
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

  /** The names of the policies whose normal intervals rest on too few events. */
  withUnreliableIntervals(): string[] {
    return this.#names.filter((_, at) => this.#rareRewards[at].areTooFew);
  }

  results(): (PolicyEstimates & { readonly name: string })[] {
    return [this.#logged, ...this.#estimators].map((each, at) => ({ name: this.#names[at], ...each.estimates() }));
  }
}
