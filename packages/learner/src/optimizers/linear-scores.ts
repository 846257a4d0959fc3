import type { LinearModel } from "../execution/linear-model.js";
import type { Stack } from "../stack/reduction.js";
import type { Query } from "../stack/regressor.js";

/** Answers queries from a linear model that has no regularization pending. */
export class LinearScores {
  readonly #stack: Stack;
  readonly #model: LinearModel;

  constructor(stack: Stack, model: LinearModel) {
    this.#stack = stack;
    this.#model = model;
  }

  predict(query: Query): void {
    if (this.#model.dense) {
      this.#model.dense.predict(query);
      return;
    }
    this.#model.expansion.load(query.features);
    query.raw = this.#model.kernel.dot(query.offset, query.base);
    this.finish(query);
  }

  /** Fills in the rest of the answer, given `query.raw`. */
  finish(query: Query): void {
    query.updated = query.prediction = query.objective.clamp(query.raw);
    query.featureCount = this.#model.expansion.count;
    if (Number.isNaN(query.raw)) {
      this.#stack.advise(
        "overflow",
        "a prediction is not a number and is taken as 0; feature values are too large for 32-bit floats",
      );
    }
    this.#stack.inspector?.inspect(this.#model, query.offset, query.prediction, query.example?.tag ?? "", false);
  }
}
