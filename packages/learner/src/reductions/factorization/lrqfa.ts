// Field-aware low-rank quadratics (`--lrqfa abcK`). Each namespace is a field, and a feature has K latent factors for
// each field. The weight of a pair is the dot product of each one's factors for the other's field. As under `--lrq`,
// each example makes two updates of the base, with one side of every pair held fixed.
// Juan, Zhuang, Chin and Lin, "Field-aware Factorization Machines for CTR Prediction", 2016.
import { DataError, grown } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";
import { lettersIn } from "../../examples/letters.js";
import { MAX_FEATURES, MAX_NAMED_FEATURES } from "../../examples/limits.js";
import type { ModelFields } from "../../model/fields.js";
import type { Query } from "../../stack/query.js";
import { Random } from "../../stack/random.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import { IndexedLayer } from "../scalar/indexed-layer.js";
import { factorName } from "../scalar/lrq.js";
import { Side } from "../scalar/side.js";
import { factorizationOptions } from "./factorization-options.js";

const f32 = Math.fround;

class Field extends Side {
  readonly letter: number;
  /** Where the factors for this field start, after any feature's own weight. */
  readonly column: number;
  /** The fields that come before it and after it in the option. */
  readonly earlier: Field[] = [];
  readonly later: Field[] = [];
  /** The indices of the factors that queries about the current example have given this field, in order. */
  indices: Int32Array = new Int32Array(0);
  indexCount = 0;

  constructor(letter: number, column: number) {
    super();
    this.letter = letter;
    this.column = column;
  }
}

class Lrqfa extends IndexedLayer {
  readonly predictsApart = this.base.predictsApart;
  /** A letter that is given twice is one field. */
  readonly #distinct: readonly Field[];
  readonly #fields: readonly Field[];
  readonly #rank: number;
  readonly #stats: RunStats;
  readonly #random = new Random(0n);
  readonly #seedModulus = 2 ** this.model.weights.bits * this.spread;
  /** Room to look up one feature's factors for one field. */
  readonly #indices: Int32Array;
  readonly #positions: Uint32Array;
  #ownRuns = 0;
  #example: Features | undefined = undefined;
  #exampleVersion = 0;

  constructor(stack: Stack, letters: readonly number[], rank: number) {
    super(stack, 1 + letters.length * rank);
    const byLetter = new Map(letters.map((letter, at) => [letter, new Field(letter, 1 + at * rank)]));
    this.#distinct = [...byLetter.values()];
    this.#fields = letters.map((letter) => byLetter.get(letter) as Field);
    for (const [at, field] of this.#fields.entries()) {
      field.later.push(...this.#fields.slice(at + 1));
      for (const other of this.#fields.slice(at + 1)) other.earlier.push(field);
    }
    this.#rank = rank;
    this.#indices = new Int32Array(rank);
    this.#positions = new Uint32Array(rank);
    this.#stats = stack.stats;
  }

  predict(query: Query): void {
    this.#load(query);
    this.#addFactors(true, false);
    this.base.predict(this.inner);
    query.answerAs(this.inner);
    query.featureCount = this.countOwnFeatures(query);
  }

  learn(query: Query): void {
    const { examples, heldOutExamples, passes } = this.#stats;
    const holdsLater = (examples + heldOutExamples + passes) % 2 === 0;
    this.#load(query);
    this.#addFactors(holdsLater, true);
    this.base.learn(this.inner);
    const { prediction } = this.inner;
    this.#addFactors(!holdsLater, true);
    this.base.learn(this.inner);
    query.answerAs(this.inner);
    query.prediction = prediction;
    query.featureCount = this.countOwnFeatures(query);
  }

  extraState(fields: ModelFields): void {
    this.#stats.heldOutExamples = fields.field("", "uint64", this.#stats.heldOutExamples);
  }

  #load(query: Query): void {
    this.copyQuery(query);
    const { features } = this.inner;
    const isNew = query.features !== this.#example || query.features.version !== this.#exampleVersion;
    if (query.features !== this.#example) this.#example = query.features;
    this.#exampleVersion = query.features.version;
    this.#ownRuns = features.endRun;
    for (const field of this.#distinct) {
      field.find(features, features.endRun, field.letter);
      if (isNew) field.indexCount = 0;
    }
    let pairs = 0;
    let earlier = 0;
    for (const { count } of this.#fields) {
      pairs += earlier * count;
      earlier += count;
    }
    const limit = features.names ? MAX_NAMED_FEATURES : MAX_FEATURES;
    if (features.count + pairs * this.#rank > limit)
      throw new DataError(`--lrqfa gives this example more than ${limit} features`);
    features.reserve(pairs * this.#rank);
  }

  /** Gives the example a feature for every factor that is learnt: that of each pair's earlier field, or of its later one. */
  #addFactors(holdsLater: boolean, learning: boolean): void {
    const { features } = this.inner;
    features.truncate(this.#ownRuns);
    for (let at = 0; at < this.#distinct.length; at++) {
      const learnt = this.#distinct[at];
      const partners = holdsLater ? learnt.later : learnt.earlier;
      const start = features.end;
      for (let other = 0; other < partners.length; other++) this.#cross(partners[other], learnt, learning);
      reuseIndices(learnt, features.hashes, start, features.end);
      features.closeRun(learnt.letter);
    }
  }

  #cross(held: Field, learnt: Field, learning: boolean): void {
    const { features } = this.inner;
    const { hashes, values, names } = features;
    const { places, count, hashes: learntHashes, values: learntValues } = learnt;
    const rank = this.#rank;
    const positions = this.#positions;
    const { column } = held;
    let to = features.end;
    for (let one = 0; one < held.count; one++) {
      const data = this.#locateFactors(held.hashes[one], learnt.column, learning);
      const value = held.values[one];
      // A field often has one feature, so the loop over factors is the inner one.
      for (let other = 0; other < count; other++) {
        const first = (learntHashes[other] + column) | 0;
        const learntValue = learntValues[other];
        for (let k = 0, at = to + other; k < rank; k++, at += count) {
          hashes[at] = first + k;
          values[at] = f32(data[positions[k]] * value) * learntValue;
        }
      }
      for (let at = 0; names && at < rank * count; at++)
        names[to + at] = factorName("lrqfa", learnt.letter, names[places[at % count]], 1 + Math.floor(at / count));
      to += rank * count;
    }
    features.end = to;
  }

  /** Fills `#positions`, and returns the array that they are in. As in VW, every submodel holds the first one's factors. */
  #locateFactors(hash: number, column: number, learning: boolean): Float32Array {
    const { weights } = this.model;
    const indices = this.#indices;
    const positions = this.#positions;
    for (let k = 0; k < indices.length; k++) indices[k] = (hash + k) | 0;
    weights.locate(indices, 0, indices.length, column, positions, learning);
    const { data } = weights;
    // Two factors at zero would never move, so a new one starts at a random value that its place decides.
    for (let k = 0; learning && k < indices.length; k++) {
      if (data[positions[k]] !== 0) continue;
      this.#random.restart((((hash >>> 0) % this.#seedModulus) + column + k) * weights.stride);
      data[positions[k]] = (this.#random.next() * 0.5) / f32(Math.sqrt(indices.length));
    }
    return data;
  }
}

/**
 * VW clears the values that a query has added to a field, but not their indices. So a later query about the same example
 * puts its values on those indices first. That affects a field which both of an example's updates learn.
 */
function reuseIndices(field: Field, hashes: Int32Array, start: number, end: number): void {
  const known = field.indexCount;
  const count = end - start;
  if (known + count > field.indices.length) field.indices = grown(field.indices, known + count);
  const { indices } = field;
  if (known < count) {
    field.indexCount += count;
    for (let at = 0; at < count; at++) indices[known + at] = hashes[start + at];
  }
  for (let at = 0; known > 0 && at < count; at++) hashes[start + at] = indices[at];
}

export const lrqfa: Reduction<Regressor> = {
  name: "lrqfa",
  options: [factorizationOptions.lrqfa],
  provides: REGRESSOR,
  build(stack) {
    const bytes = lettersIn(stack.settings.get(factorizationOptions.lrqfa) as string);
    const rank = /\d+$/.exec(String.fromCharCode(...bytes)) as RegExpExecArray;
    return new Lrqfa(stack, bytes.slice(0, rank.index), Number(rank[0]));
  },
};
