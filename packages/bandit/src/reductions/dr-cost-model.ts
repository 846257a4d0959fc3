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
  run({ candidates, count }: Decision, outcome: Outcome, offset: number, learning: boolean): void {
    if (count > this.#costs.length) this.#costs = grown(this.#costs, count);
    this.#count = count;
    const weight = Math.fround(outcome.weight / outcome.probability);
    for (let action = 0; action < count; action++) {
      candidates[action].label = learning && action === outcome.action ? outcome.cost : Number.NaN;
      candidates[action].labelWeight = weight;
    }
    this.#lines.learn(candidates, count, offset + this.#width);
    for (let action = 0; action < count; action++) this.#costs[action] = candidates[action].prediction;
  }

  predictedCost(action: number): number {
    return action < this.#count ? this.#costs[action] : 0;
  }
}
