// `--bag N`: N policies each learn from an event Poisson(1) times. An action's probability is its share of their votes.
// Eckles and Kaptein, "Thompson Sampling with the Online Bootstrap", 2014.
import { Ranking, type Stack } from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability, fillConstant, isTied, rankByVotes } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { Explorer, exploration } from "./explorer.js";

const f32 = Math.fround;
const { epsilon, firstOnly, greedify } = explorationOptions;

class Bag extends Explorer {
  readonly #size: number;
  readonly #epsilon: number;
  readonly #sharesTies: boolean;
  readonly #greedify: boolean;
  readonly #votes = new Ranking();
  readonly #costs = new Ranking();

  constructor(stack: Stack) {
    const { settings } = stack;
    const size = settings.get(explorationOptions.bag) ?? 1;
    super(stack, size);
    this.#size = size;
    this.#epsilon = settings.get(epsilon) ?? 0;
    this.#sharesTies = !settings.get(firstOnly);
    this.#greedify = settings.get(greedify);
  }

  predict(decision: Decision): void {
    const { ranking, count } = decision;
    const votes = this.#votes;
    const costs = this.#costs;
    fillConstant(votes, count, 0);
    fillConstant(costs, count, 0);
    for (let policy = 0; policy < this.#size; policy++) {
      decision.offset = decision.submodel + policy * this.base.width;
      this.base.ranker.score(decision);
      this.#addVote(decision);
    }
    let total = 0;
    for (let action = 0; action < count; action++) total += votes.scores[action];
    for (let action = 0; action < count; action++) votes.scores[action] *= f32(1 / f32(total));
    enforceMinimumProbability(votes, this.#epsilon);
    rankByVotes(ranking, votes, costs);
  }

  /** Finds the cheapest actions without ranking the rest. */
  #addVote({ scores, count }: Decision): void {
    const votes = this.#votes.scores;
    const costs = this.#costs.scores;
    let best = 0;
    for (let action = 0; action < count; action++) {
      costs[action] += scores[action];
      if (scores[action] < scores[best]) best = action;
    }
    const least = scores[best];
    let tied = 1;
    for (let action = 0; this.#sharesTies && action < count; action++) {
      if (action !== best && isTied(scores[action], least)) tied++;
    }
    votes[best] += f32(1 / tied);
    for (let action = 0; tied > 1 && action < count; action++) {
      if (action !== best && isTied(scores[action], least)) votes[action] += f32(1 / tied);
    }
  }

  override update(decision: Decision, outcome: Outcome): void {
    for (let policy = 0; policy < this.#size; policy++) {
      const times = policy === 0 && this.#greedify ? 1 : decision.random.generator.poisson();
      for (let time = 0; time < times; time++) this.base.update(decision, outcome, policy * this.base.width);
    }
  }
}

export const bag = exploration(
  "bag",
  [explorationOptions.bag],
  [epsilon, firstOnly, greedify],
  (stack) => new Bag(stack),
);
