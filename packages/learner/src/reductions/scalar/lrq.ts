// Low-rank quadratics (`--lrq abK`). The weight of a pair of features is the dot product of their K latent factors,
// which follow each feature's weight in the table. With one namespace's factors fixed the model is linear in the
// other's, so each example makes two updates of the base.
// Rendle, "Factorization Machines", 2010.
import { DataError, grown } from "@leveret/runtime/internal";
import type { FeatureName } from "../../examples/features.js";
import { lettersIn } from "../../examples/letters.js";
import { MAX_FEATURES, MAX_NAMED_FEATURES } from "../../examples/limits.js";
import type { ModelFields } from "../../model/fields.js";
import type { Query } from "../../stack/query.js";
import { Random } from "../../stack/random.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import { Dropout } from "./dropout.js";
import { IndexedLayer } from "./indexed-layer.js";
import { scalarOptions } from "./scalar-options.js";
import { Side } from "./side.js";

const f32 = Math.fround;
/** VW sets these bits in the seed of its dropout. */
const SEED_BITS = 8675309n;

interface Pair {
  readonly letters: readonly number[];
  readonly rank: number;
}

function pairOf(word: string): Pair {
  const [left, right, ...digits] = lettersIn(word);
  return { letters: [left, right], rank: Number(String.fromCharCode(...digits)) };
}

/** The latent factors of the side that is fixed. */
class Factors {
  /** The feature of the side that each belongs to, and its number from 1 to the rank. */
  features: Int32Array = new Int32Array(0);
  numbers: Int32Array = new Int32Array(0);
  indices: Int32Array = new Int32Array(0);
  positions: Uint32Array = new Uint32Array(0);
  weights: Float32Array = new Float32Array(0);
  count = 0;

  /** Lists those that are not dropped. */
  list({ hashes, count }: Side, rank: number, dropout: Dropout | undefined): void {
    if (count * rank > this.features.length) {
      this.features = grown(this.features, count * rank);
      this.numbers = grown(this.numbers, count * rank);
      this.indices = grown(this.indices, count * rank);
      this.positions = grown(this.positions, count * rank);
      this.weights = grown(this.weights, count * rank);
    }
    const { features, numbers, indices } = this;
    let listed = 0;
    for (let feature = 0; feature < count; feature++) {
      for (let number = 1; number <= rank; number++) {
        if (dropout && dropout.next() <= 0.5) continue;
        features[listed] = feature;
        numbers[listed] = number;
        indices[listed++] = hashes[feature] + number;
      }
    }
    this.count = listed;
  }
}

class Lrq extends IndexedLayer {
  readonly predictsApart = this.base.predictsApart;
  readonly #pairs: readonly Pair[];
  readonly #stats: RunStats;
  readonly #dropout: Dropout | undefined;
  readonly #initialRandom = new Random(0n);
  /** For each pair, the example's features of its two letters. */
  readonly #sides: readonly (readonly Side[])[];
  /** What VW takes an index modulo, before it seeds a factor with it. */
  readonly #seedModulus = 2 ** this.model.weights.bits * this.spread;
  readonly #factors = new Factors();
  /** Where the runs of the example's own features end. */
  #ownRuns = 0;

  constructor(stack: Stack, pairs: readonly Pair[]) {
    super(stack, 1 + Math.max(...pairs.map(({ rank }) => rank)));
    this.#pairs = pairs;
    this.#sides = pairs.map(() => [new Side(), new Side()]);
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
    const runs = features.endRun;
    const limit = features.names ? MAX_NAMED_FEATURES : MAX_FEATURES;
    let count = features.count;
    for (let pair = 0; pair < this.#pairs.length; pair++) {
      const { letters, rank } = this.#pairs[pair];
      const sides = this.#sides[pair];
      count += rank * sides[0].find(features, runs, letters[0]) * sides[1].find(features, runs, letters[1]);
    }
    if (count > limit) throw new DataError(`--lrq gives this example more than ${limit} features`);
    this.#ownRuns = runs;
  }

  /** Gives the example a feature for every factor of the side that is not `fixed`. */
  #addFactors(fixed: number, learning: boolean): void {
    const { features } = this.inner;
    // Outside training both halves of the factors are present.
    const scale = this.#dropout && !learning ? 0.5 : 1;
    features.truncate(this.#ownRuns);
    for (let pair = 0; pair < this.#pairs.length; pair++) {
      const { letters, rank } = this.#pairs[pair];
      const held = this.#sides[pair][fixed];
      const learnt = this.#sides[pair][1 - fixed];
      this.#factors.list(held, rank, learning ? this.#dropout : undefined);
      this.#readFactors(held, learning);
      if (features.names) this.#nameProducts(features.names, learnt, letters[1 - fixed]);
      this.#addProducts(held, learnt, scale);
      features.closeRun(letters[1 - fixed]);
    }
  }

  #readFactors({ hashes }: Side, learning: boolean): void {
    const { features, numbers, indices, positions, weights, count } = this.#factors;
    const table = this.model.weights;
    const { offset } = this.inner;
    table.locate(indices, 0, count, offset, positions, learning);
    const { data } = table;
    // In a loop of their own, the reads wait for memory together.
    for (let at = 0; at < count; at++) weights[at] = data[positions[at]];
    for (let at = 0; learning && at < count; at++) {
      if (weights[at] !== 0) continue;
      // Two factors at zero would never move, so a new one starts at a random value that its place decides.
      const place = ((hashes[features[at]] >>> 0) % this.#seedModulus) + offset + numbers[at];
      this.#initialRandom.restart(place * table.stride);
      weights[at] = data[positions[at]] ||= this.#initialRandom.next();
    }
  }

  #addProducts(held: Side, { hashes: otherHashes, values: otherValues, count: others }: Side, scale: number): void {
    const { features } = this.inner;
    const factors = this.#factors;
    features.reserve(factors.count * others);
    const { hashes, values } = features;
    let to = features.end;
    for (let at = 0; at < factors.count; at++) {
      const multiplier = f32(scale * factors.weights[at] * held.values[factors.features[at]]);
      const number = factors.numbers[at];
      for (let other = 0; other < others; other++, to++) {
        hashes[to] = otherHashes[other] + number;
        values[to] = multiplier * otherValues[other];
      }
    }
    features.end = to;
  }

  #nameProducts(names: FeatureName[], { places, count }: Side, letter: number): void {
    let to = this.inner.features.end;
    for (const number of this.#factors.numbers.subarray(0, this.#factors.count)) {
      for (let other = 0; other < count; other++) names[to++] = factorName("lrq", letter, names[places[other]], number);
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

export function factorName(namespace: string, letter: number, { name }: FeatureName, factor: number): FeatureName {
  return { namespace, name: `${String.fromCharCode(letter)}^${name}^${factor}` };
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
