// Multilabel one-against-all (`--multilabel_oaa k`), or binary relevance. Each class's regressor learns +1 if the class
// applies and -1 if not.
// Tsoumakas and Katakis, "Multi-Label Classification: An Overview", 2007.
import type { Example } from "../../examples/example.js";
import { lossOptions } from "../../options/learning-options.js";
import type { Submodels } from "../../stack/bulk.js";
import { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import { classOptions } from "./class-options.js";
import { MULTILABEL, type MultilabelClassifier } from "./multilabel-task.js";
import { prepareProbabilities } from "./probabilities.js";

class MultilabelOaa implements MultilabelClassifier {
  readonly width: number;
  readonly scores: Float32Array;
  readonly rawScores: Float32Array;
  readonly chosen: number[] = [];
  readonly #submodels: Submodels;
  readonly #query: Query;
  /** A class applies if its score is above this. */
  readonly #boundary: number;

  constructor(stack: Stack) {
    const count = stack.settings.get(classOptions.multilabelOaa) as number;
    prepareProbabilities(stack, "logistic");
    this.#boundary = stack.settings.get(lossOptions.link) === "logistic" ? 0.5 : 0;
    const base = stack.base(REGRESSOR, count);
    this.#submodels = stack.submodels(base, count);
    this.width = count * base.width;
    this.scores = this.#submodels.predictions;
    this.rawScores = this.#submodels.raws;
    this.#query = new Query(stack.objective);
  }

  get featureCount(): number {
    return this.#query.featureCount;
  }

  run(example: Example<number[]>, learning: boolean): void {
    const { scores, chosen } = this;
    const { label } = example;
    const { labels, weights } = this.#submodels;
    const query = this.#query;
    query.features = example.features;
    query.example = example;
    for (let number = 0, next = 0; number < scores.length; number++) {
      const applies = next < label.length && label[next] === number;
      if (applies) next++;
      labels[number] = learning ? (applies ? 1 : -1) : Number.NaN;
      weights[number] = example.weight;
    }
    if (learning) this.#submodels.learn(query, 0, scores.length);
    else this.#submodels.predict(query, 0, scores.length);
    chosen.length = 0;
    for (let number = 0; number < scores.length; number++) if (scores[number] > this.#boundary) chosen.push(number);
  }
}

export const multilabelOaa: Reduction<MultilabelClassifier> = {
  name: "multilabel-oaa",
  options: [classOptions.multilabelOaa],
  provides: MULTILABEL,
  build: (stack) => new MultilabelOaa(stack),
};
