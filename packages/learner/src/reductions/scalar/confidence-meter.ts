import type { Stack } from "../../stack/reduction.js";
import { Query, type Regressor } from "../../stack/regressor.js";

/**
 * Measures how much importance one example would need to move a prediction to a threshold: Karampatziakis and
 * Langford, "Online Importance Weight Aware Updates", 2011.
 */
export class ConfidenceMeter {
  readonly #base: Regressor;
  readonly #supposed: Query;

  constructor(stack: Stack, base: Regressor) {
    this.#base = base;
    this.#supposed = new Query(stack.objective);
  }

  /** How far a unit of importance would move the prediction, if it were `prediction` and the label were `label`. */
  sensitivity(query: Query, prediction: number, label: number): number {
    const supposed = this.#supposed;
    supposed.askAs(query);
    supposed.features = query.features;
    supposed.prediction = prediction;
    supposed.label = label;
    return this.#base.sensitivity(supposed);
  }

  /** For a query that has just been answered. */
  measure(query: Query, label: number, threshold = 0): number {
    const distance = Math.abs(Math.fround(query.prediction - threshold));
    return Math.fround(distance / this.sensitivity(query, query.prediction, label));
  }
}
