// The elementwise product of two namespaces (`--interact ab`). Each starts with an anchor of value 1, and then has
// numbered features in rising order. Those of a are multiplied by those of b with the same number, and b is dropped.
import { Features } from "../../examples/features.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import { indexOf } from "../../weights/weights.js";
import { COST_SENSITIVE } from "../cost-sensitive/cost-task.js";
import { type AnyLearner, learnerLike } from "../learner-like.js";
import { CLASSIFIER } from "../multiclass/class-task.js";
import { isFirstOfLetter, Side } from "../scalar/side.js";
import { derivedFeatureOptions } from "./derived-feature-options.js";

interface AnyQuery {
  features: Features;
  featureCount: number;
}

class Product {
  readonly #stack: Stack;
  readonly #letters: readonly number[];
  readonly #first = new Side();
  readonly #second = new Side();
  readonly #features = new Features();

  constructor(stack: Stack, letters: string) {
    this.#stack = stack;
    this.#letters = [letters.charCodeAt(0), letters.charCodeAt(1)];
  }

  /** The example with the product in place of the two namespaces; or itself, if it lacks either or its anchor. */
  of(features: Features): Features {
    const { runLetters, runNamespaces, firstRun, endRun } = features;
    const [first, second] = this.#letters;
    if (!this.#first.find(features, endRun, first) || !this.#second.find(features, endRun, second)) return features;
    if (this.#first.values[0] !== 1 || this.#second.values[0] !== 1) {
      this.#stack.complain(
        "interact-anchor",
        () => "a namespace of --interact does not start with a value of 1, so there is no product",
      );
      return features;
    }
    const product = this.#features;
    if (features.names) product.names ??= [];
    product.clear();
    for (let run = firstRun; run < endRun; run++) {
      const letter = runLetters[run];
      if (letter !== first && letter !== second) product.addRun(features, run);
      else if (letter === first && isFirstOfLetter(features, run)) this.#multiply(features);
      product.closeRun(letter, runNamespaces[run]);
    }
    return product;
  }

  #multiply({ names }: Features): void {
    const [first, second] = [this.#first, this.#second];
    const { weights } = this.#stack.model;
    const numberAt = ({ hashes }: Side, at: number): number => indexOf(weights, hashes[at] - hashes[0], 0);
    for (let a = 0, b = 0, lastA = 0, lastB = 0; a < first.count && b < second.count; ) {
      const [numberA, numberB] = [numberAt(first, a), numberAt(second, b)];
      if (numberA < lastA || numberB < lastB) {
        this.#stack.complain(
          "interact-order",
          () => "the features of --interact are out of order, so the rest are skipped",
        );
        return;
      }
      if (numberA === numberB)
        this.#features.add(first.hashes[a], first.values[a] * second.values[b], names?.[first.places[a]]);
      if (numberA <= numberB) a++;
      if (numberA >= numberB) b++;
      lastA = numberA;
      lastB = numberB;
    }
  }
}

export const interact: Reduction = {
  name: "interact",
  options: [derivedFeatureOptions.interact],
  provides: "same",
  build(stack) {
    const base = stack.baseOf([REGRESSOR, CLASSIFIER, COST_SENSITIVE]).layer as AnyLearner<AnyQuery>;
    const product = new Product(stack, stack.settings.get(derivedFeatureOptions.interact) as string);
    function run(query: AnyQuery, method: "predict" | "learn"): void {
      const { features } = query;
      query.features = product.of(features);
      try {
        base[method](query);
        query.featureCount += features.count - query.features.count;
      } finally {
        query.features = features;
      }
    }
    return learnerLike(base, { predict: (query) => run(query, "predict"), learn: (query) => run(query, "learn") });
  },
};
