import { type CostSensitive, Query, type Regressor, type Stack } from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import type { CbQuery } from "./cb-query.js";

/** A regression of each numbered action's cost, for the direct and doubly robust methods. */
export class PerActionCostModel {
  readonly #regressor: Regressor;
  readonly #query: Query;
  /** By action, from 1. */
  readonly #costs: Float32Array;

  constructor({ regressor, classes }: CostSensitive, stack: Stack) {
    this.#regressor = regressor;
    this.#query = new Query(stack.objective);
    this.#costs = new Float32Array(classes.count + 1);
  }

  /** Predicts with the submodels from `offset` on, learns any outcome, and returns the cheapest action. */
  run(cbQuery: CbQuery, offset: number, outcome?: Outcome): number {
    const { example, allowed } = cbQuery;
    const query = this.#query;
    const costs = this.#costs.fill(0);
    query.example = example;
    query.features = example.features;
    if (outcome) query.weight = Math.fround(outcome.weight / outcome.probability);
    let best = allowed[0] ?? 1;
    for (let at = 0; at < (allowed.length || costs.length - 1); at++) {
      const action = allowed[at] ?? at + 1;
      query.offset = offset + (action - 1) * this.#regressor.width;
      query.label = action === outcome?.action ? outcome.cost : Number.NaN;
      if (action === outcome?.action) this.#regressor.learn(query);
      else this.#regressor.predict(query);
      costs[action] = query.prediction;
      if (costs[action] < costs[best] || (costs[action] === costs[best] && action < best)) best = action;
    }
    cbQuery.featureCount = query.featureCount;
    return best;
  }

  predictedCost(action: number): number {
    return this.#costs[action] ?? 0;
  }
}
