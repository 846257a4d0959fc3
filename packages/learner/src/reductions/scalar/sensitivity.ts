import { Query } from "../../stack/query.js";
import type { Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";

/**
 * Measures how much importance one example would need to move a prediction to a threshold: Karampatziakis and
 * Langford, "Online Importance Weight Aware Updates", 2011.
 */
export class Sensitivity {
  readonly #base: Regressor;
  readonly #hypothetical: Query;

  constructor(stack: Stack, base: Regressor) {
    this.#base = base;
    this.#hypothetical = new Query(stack.objective);
  }

  /** How far a unit of importance would move the prediction, if it were `prediction` and the label were `label`. */
  at(query: Query, prediction: number, label: number): number {
    const hypothetical = this.#hypothetical;
    hypothetical.askAs(query);
    hypothetical.features = query.features;
    hypothetical.prediction = prediction;
    hypothetical.label = label;
    return this.#base.sensitivity(hypothetical);
  }

  /** The distance to `threshold` over the sensitivity, for a query that has just been answered. */
  confidence(query: Query, label: number, threshold = 0): number {
    const distance = Math.abs(Math.fround(query.prediction - threshold));
    return Math.fround(distance / this.at(query, query.prediction, label));
  }
}
