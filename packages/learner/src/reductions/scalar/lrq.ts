// Low-rank quadratics (`--lrq abK`). The weight of a pair of features is the dot product of their K latent factors,
// which follow each feature's weight in the table. With one namespace's factors fixed the model is linear in the
// other's, so each example makes two updates of the base.
// Rendle, "Factorization Machines", 2010.
import { DataError } from "@leveret/runtime/internal";
import { lettersIn } from "../../examples/letters.js";
import { MAX_FEATURES, MAX_NAMED_FEATURES } from "../../examples/limits.js";
import type { ModelFields } from "../../model/fields.js";
import type { FactorPairing } from "../../stack/derived-features.js";
import type { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import { Dropout } from "./dropout.js";
import { IndexedLayer } from "./indexed-layer.js";
import { scalarOptions } from "./scalar-options.js";

/** VW sets these bits in the seed of its dropout. */
const SEED_BITS = 8675309n;

/** With the first letter held, and with the second. */
type Pair = readonly [FactorPairing, FactorPairing];

function pairOf(word: string): Pair {
  const [left, right, ...digits] = lettersIn(word);
  const factors = {
    rank: Number(String.fromCharCode(...digits)),
    heldShift: 1,
    learntShift: 1,
    divisor: 1,
    name: "lrq",
  };
  return [
    { held: left, learnt: right, ...factors },
    { held: right, learnt: left, ...factors },
  ];
}

/** Outside training both halves of the factors are present. */
const halve = (): number => 0.5;

class Lrq extends IndexedLayer {
  readonly predictsApart = this.base.predictsApart;
  readonly #pairs: readonly Pair[];
  readonly #stats: RunStats;
  readonly #dropout: Dropout | undefined;
  readonly #dropHalf = (): number => Number((this.#dropout as Dropout).next() > 0.5);

  constructor(stack: Stack, pairs: readonly Pair[]) {
    super(stack, 1 + Math.max(...pairs.map(([{ rank }]) => rank)));
    this.#pairs = pairs;
    this.#stats = stack.stats;
    this.#dropout = stack.settings.get(scalarOptions.lrqDropout) ? new Dropout(stack, SEED_BITS) : undefined;
  }

  predict(query: Query): void {
    this.#load(query);
    this.#addFactors(0, false);
    this.base.predict(this.inner);
    query.answerAs(this.inner);
    query.featureCount = this.countOwnFeatures(query);
  }

  learn(query: Query): void {
    // The sides take turns to go first. VW counts the end of a pass as an example here.
    const { examples, heldOutExamples, passes } = this.#stats;
    const first = (examples + heldOutExamples + passes) % 2;
    this.#load(query);
    this.#addFactors(first, true);
    this.base.learn(this.inner);
    const { prediction, confidence } = this.inner;
    this.#addFactors(1 - first, true);
    this.base.learn(this.inner);
    // As in VW, the prediction is the first update's and the raw score is the second's.
    query.answerAs(this.inner);
    query.prediction = prediction;
    query.confidence = confidence;
    query.featureCount = this.countOwnFeatures(query);
  }

  #load(query: Query): void {
    this.copyQuery(query);
    const { features } = this.inner;
    const limit = features.names ? MAX_NAMED_FEATURES : MAX_FEATURES;
    let count = features.count;
    for (let pair = 0; pair < this.#pairs.length; pair++) {
      const { held, learnt, rank } = this.#pairs[pair][0];
      count += rank * this.derived.countOf(held) * this.derived.countOf(learnt);
    }
    if (count > limit) throw new DataError(`--lrq gives this example more than ${limit} features`);
  }

  /** Gives the example a feature for every factor of the side that is not `fixed`. */
  #addFactors(fixed: number, learning: boolean): void {
    const { derived } = this;
    const scaleOf = this.#dropout && (learning ? this.#dropHalf : halve);
    derived.restart();
    for (let pair = 0; pair < this.#pairs.length; pair++) {
      const pairing = this.#pairs[pair][fixed];
      derived.addProducts(pairing, this.inner.offset, learning, scaleOf);
      derived.features.closeRun(pairing.learnt);
    }
  }

  endPass(): undefined {
    this.#dropout?.endPass();
  }

  extraState(fields: ModelFields): void {
    this.#stats.heldOutExamples = fields.field("", "uint64", this.#stats.heldOutExamples);
    this.#dropout?.extraState(fields);
  }
}

export const lrq: Reduction<Regressor> = {
  name: "low-rank",
  options: [scalarOptions.lrq, scalarOptions.lrqDropout],
  provides: REGRESSOR,
  build(stack) {
    stack.settings.refuseWithout(scalarOptions.lrqDropout, scalarOptions.lrq);
    return new Lrq(stack, [...new Set(stack.settings.get(scalarOptions.lrq))].sort().map(pairOf));
  },
};
