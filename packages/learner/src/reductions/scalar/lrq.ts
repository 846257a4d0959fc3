// Low-rank quadratics (`--lrq abK`). The weight of a pair of features is the dot product of their K latent factors,
// which follow each feature's weight in the table. With one namespace's factors fixed the model is linear in the
// other's, so each example makes two updates of the base.
// Rendle, "Factorization Machines", 2010.
import { DataError, grown } from "@leveret/runtime/internal";
import type { FeatureName, Features } from "../../examples/features.js";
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

/** The features of one letter. */
class Side {
  places: Int32Array = new Int32Array(0);
  hashes: Int32Array = new Int32Array(0);
  /** In 64 bits: converting each as it is used would take longer than the rest of a product. */
  values: Float64Array = new Float64Array(0);
  count = 0;

  /** Looks in the first `runs` runs, and returns the count. */
  find({ runLetters, runBounds, hashes, values }: Features, runs: number, letter: number): number {
    if (runBounds[runs] > this.places.length) {
      this.places = grown(this.places, runBounds[runs]);
      this.hashes = grown(this.hashes, runBounds[runs]);
      this.values = grown(this.values, runBounds[runs]);
    }
    let count = 0;
    for (let run = 0; run < runs; run++) {
      for (let at = runBounds[run]; runLetters[run] === letter && at < runBounds[run + 1]; at++, count++) {
        this.places[count] = at;
        this.hashes[count] = hashes[at];
        this.values[count] = values[at];
      }
    }
    this.count = count;
    return count;
  }
}

class Lrq extends IndexedLayer {
  readonly predictsApart = this.base.predictsApart;
  readonly #pairs: readonly Pair[];
  readonly #stats: RunStats;
  readonly #dropout: Dropout | undefined;
  readonly #initialRandom = new Random(0n);
  readonly #held = new Side();
  readonly #learnt = new Side();
  /** What VW takes an index modulo, before it seeds a factor with it. */
  readonly #seedModulus = 2 ** this.model.weights.bits * this.spread;
  /** Room to look up one weight. */
  readonly #lookup = { one: new Int32Array(1), position: new Uint32Array(1) };
  /** Where the runs of the example's own features end. */
  #ownRuns = 0;

  constructor(stack: Stack, pairs: readonly Pair[]) {
    super(stack, 1 + Math.max(...pairs.map(({ rank }) => rank)));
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
    const runs = features.endRun;
    const limit = features.names ? MAX_NAMED_FEATURES : MAX_FEATURES;
    let count = features.count;
    for (const { letters, rank } of this.#pairs)
      count += rank * this.#held.find(features, runs, letters[0]) * this.#learnt.find(features, runs, letters[1]);
    if (count > limit) throw new DataError(`--lrq gives this example more than ${limit} features`);
    this.#ownRuns = runs;
  }

  /** Gives the example a feature for every factor of the side that is not `fixed`. */
  #addFactors(fixed: number, learning: boolean): void {
    const { features } = this.inner;
    const dropout = learning ? this.#dropout : undefined;
    // Outside training both halves of the factors are present.
    const scale = this.#dropout && !learning ? 0.5 : 1;
    features.truncate(this.#ownRuns);
    for (const { letters, rank } of this.#pairs) {
      const held = this.#held;
      const learnt = this.#learnt;
      held.find(features, this.#ownRuns, letters[fixed]);
      learnt.find(features, this.#ownRuns, letters[1 - fixed]);
      features.reserve(rank * held.count * learnt.count);
      const { hashes, values, names } = features;
      const { places, count, hashes: otherHashes, values: otherValues } = learnt;
      let to = features.end;
      for (let one = 0; one < held.count; one++) {
        for (let factor = 1; factor <= rank; factor++) {
          if (dropout && dropout.next() <= 0.5) continue;
          const multiplier = f32(scale * this.#factorOf(held.hashes[one], factor, learning) * held.values[one]);
          for (let other = 0; other < count; other++, to++) {
            hashes[to] = (otherHashes[other] + factor) | 0;
            values[to] = multiplier * otherValues[other];
            if (names) names[to] = factorName(letters[1 - fixed], names[places[other]], factor);
          }
        }
      }
      features.end = to;
      features.closeRun(letters[1 - fixed]);
    }
  }

  #factorOf(hash: number, factor: number, learning: boolean): number {
    const { weights } = this.model;
    const shift = this.inner.offset + factor;
    const { one, position } = this.#lookup;
    one[0] = hash;
    weights.locate(one, 0, 1, shift, position, learning);
    // Two factors at zero would never move, so a new one starts at a random value that its place decides.
    if (learning && weights.data[position[0]] === 0) {
      const place = ((hash >>> 0) % this.#seedModulus) + shift;
      this.#initialRandom.restart(place * weights.stride);
      weights.data[position[0]] = this.#initialRandom.next();
    }
    return weights.data[position[0]];
  }

  endPass(): undefined {
    this.#dropout?.endPass();
  }

  extraState(fields: ModelFields): void {
    this.#stats.heldOutExamples = fields.field("", "uint64", this.#stats.heldOutExamples);
    this.#dropout?.extraState(fields);
  }
}

function factorName(letter: number, { name }: FeatureName, factor: number): FeatureName {
  return { namespace: "lrq", name: `${String.fromCharCode(letter)}^${name}^${factor}` };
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
