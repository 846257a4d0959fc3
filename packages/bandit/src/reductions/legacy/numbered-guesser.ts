import { type CostSensitive, Query, type Regressor, type Stack } from "@leveret/learner/internal";
import type { Outcome } from "../../outcome.js";
import type { Choice } from "./choice.js";

/** A regression of each numbered action's cost, for the direct and doubly robust methods. */
export class NumberedGuesser {
  readonly #regressor: Regressor;
  readonly #query: Query;
  /** By action, from 1. */
  readonly #guesses: Float32Array;

  constructor({ regressor, classes }: CostSensitive, stack: Stack) {
    this.#regressor = regressor;
    this.#query = new Query(stack.objective);
    this.#guesses = new Float32Array(classes.count + 1);
  }

  /** Guesses with the submodels from `offset` on, learns any outcome, and returns the cheapest action. */
  run(choice: Choice, offset: number, outcome?: Outcome): number {
    const { example, allowed } = choice;
    const query = this.#query;
    const guesses = this.#guesses.fill(0);
    query.example = example;
    query.features = example.features;
    if (outcome) query.weight = Math.fround(outcome.weight / outcome.probability);
    let best = allowed[0] ?? 1;
    for (let at = 0; at < (allowed.length || guesses.length - 1); at++) {
      const action = allowed[at] ?? at + 1;
      query.offset = offset + (action - 1) * this.#regressor.width;
      query.label = action === outcome?.action ? outcome.cost : Number.NaN;
      if (action === outcome?.action) this.#regressor.learn(query);
      else this.#regressor.predict(query);
      guesses[action] = query.prediction;
      if (guesses[action] < guesses[best] || (guesses[action] === guesses[best] && action < best)) best = action;
    }
    choice.featureCount = query.featureCount;
    return best;
  }

  guess(action: number): number {
    return this.#guesses[action] ?? 0;
  }
}
