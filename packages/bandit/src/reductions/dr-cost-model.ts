import { Query, type Regressor, type Stack } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import type { Outcome } from "../labels/outcome.js";
import type { Decision } from "../stack/policy.js";

/** The regression behind doubly robust estimates. It is the submodel after the policy's own. */
export class DrCostModel {
  readonly #regressor: Regressor;
  readonly #query: Query;
  #costs = new Float32Array(0);
  #count = 0;

  constructor(regressor: Regressor, stack: Stack) {
    this.#regressor = regressor;
    this.#query = new Query(stack.objective);
  }

  /** Predicts the cost of every action and, if `learning`, learns the cost of the one that was taken. */
  run({ candidates, count }: Decision, outcome: Outcome, offset: number, learning: boolean): void {
    const query = this.#query;
    if (count > this.#costs.length) this.#costs = grown(this.#costs, count);
    this.#count = count;
    query.offset = offset + this.#regressor.width;
    query.weight = Math.fround(outcome.weight / outcome.probability);
    for (let action = 0; action < count; action++) {
      const isLearnt = learning && action === outcome.action;
      query.features = candidates[action].features;
      query.example = candidates[action].example;
      query.label = isLearnt ? outcome.cost : Number.NaN;
      if (isLearnt) this.#regressor.learn(query);
      else this.#regressor.predict(query);
      this.#costs[action] = query.prediction;
    }
  }

  predictedCost(action: number): number {
    return action < this.#count ? this.#costs[action] : 0;
  }
}
