import type { Lines, Ranker } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import type { Outcome } from "../labels/outcome.js";
import type { Decision } from "../stack/policy.js";

/** The regression behind doubly robust estimates. It is the submodel after the policy's own. */
export class DrCostModel {
  readonly #lines: Lines;
  readonly #width: number;
  #costs = new Float32Array(0);
  #count = 0;

  constructor({ lines, regressor }: Ranker) {
    this.#lines = lines;
    this.#width = regressor.width;
  }

  /** Predicts the cost of every action and, if `learning`, learns the cost of the one that was taken. */
  run(decision: Decision, outcome: Outcome, offset: number, learning: boolean): void {
    const { costs, weights, count } = decision;
    if (count > this.#costs.length) this.#costs = grown(this.#costs, count);
    this.#count = count;
    for (let action = 0; action < count; action++) {
      costs[action] = learning && action === outcome.action ? outcome.cost : Number.NaN;
      weights[action] = outcome.weight / outcome.probability;
    }
    decision.offset = offset + this.#width;
    this.#lines.learn(decision, 0, count, costs, weights, this.#costs);
  }

  predictedCost(action: number): number {
    return action < this.#count ? this.#costs[action] : 0;
  }
}
