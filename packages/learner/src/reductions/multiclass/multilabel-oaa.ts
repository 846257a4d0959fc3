import type { Example } from "../../examples/example.js";
import { lossOptions } from "../../options/learning-options.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { Query, type Regressor } from "../../stack/regressor.js";
import { REGRESSOR } from "../scalar/scalar-task.js";
import { classOptions } from "./class-options.js";
import { TAGGER, type Tagger } from "./multilabel-task.js";
import { prepareProbabilities } from "./probabilities.js";

class IndependentClasses implements Tagger {
  readonly width: number;
  readonly scores: Float32Array;
  readonly chosen: number[] = [];
  readonly #base: Regressor;
  readonly #query: Query;
  /** A class applies if its score is above this. */
  readonly #boundary: number;

  constructor(stack: Stack) {
    const count = stack.settings.get(classOptions.multilabelOaa) as number;
    prepareProbabilities(stack, "logistic");
    this.#boundary = stack.settings.get(lossOptions.link) === "logistic" ? 0.5 : 0;
    this.#base = stack.base(REGRESSOR, count);
    this.width = count * this.#base.width;
    this.scores = new Float32Array(count);
    this.#query = new Query(stack.objective);
  }

  get featureCount(): number {
    return this.#query.featureCount;
  }

  run(example: Example<number[]>, learning: boolean): void {
    const { scores, chosen } = this;
    const { label } = example;
    const base = this.#base;
    const query = this.#query;
    query.features = example.features;
    query.example = example;
    query.weight = example.weight;
    query.label = Number.NaN;
    chosen.length = 0;
    for (let number = 0, next = 0; number < scores.length; number++) {
      query.offset = number * base.width;
      if (learning) {
        const applies = next < label.length && label[next] === number;
        if (applies) next++;
        query.label = applies ? 1 : -1;
        base.learn(query);
      } else {
        base.predict(query);
      }
      scores[number] = query.prediction;
      if (query.prediction > this.#boundary) chosen.push(number);
    }
  }
}

/** A set of classes to a set of classes: one regressor for each class tells whether it applies. */
export const multilabelOaa: Reduction<Tagger> = {
  name: "multilabel-oaa",
  options: [classOptions.multilabelOaa],
  provides: TAGGER,
  build: (stack) => new IndependentClasses(stack),
};
