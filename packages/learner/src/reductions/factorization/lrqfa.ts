// Field-aware low-rank quadratics (`--lrqfa abcK`). Each namespace is a field, and a feature has K latent factors for
// each field. The weight of a pair is the dot product of each one's factors for the other's field. As under `--lrq`,
// each example makes two updates of the base, with one side of every pair held fixed.
// Juan, Zhuang, Chin and Lin, "Field-aware Factorization Machines for CTR Prediction", 2016.
import { DataError, grown } from "@leveret/runtime/internal";
import type { Features } from "../../examples/features.js";
import { lettersIn } from "../../examples/letters.js";
import { MAX_FEATURES, MAX_NAMED_FEATURES } from "../../examples/limits.js";
import type { ModelFields } from "../../model/fields.js";
import type { FactorPairing } from "../../stack/derived-features.js";
import type { Query } from "../../stack/query.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import { IndexedLayer } from "../scalar/indexed-layer.js";
import { factorizationOptions } from "./factorization-options.js";

const f32 = Math.fround;

class Field {
  readonly letter: number;
  /** Where the factors for this field start, after any feature's own weight. */
  readonly column: number;
  /** How it is learnt against each field that comes before it in the option, and after it. */
  readonly earlier: FactorPairing[] = [];
  readonly later: FactorPairing[] = [];
  /** The indices of the factors that queries about the current example have given this field, in order. */
  indices: Int32Array = new Int32Array(0);
  indexCount = 0;

  constructor(letter: number, column: number) {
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
  #example: Features | undefined = undefined;
  #exampleVersion = 0;

  constructor(stack: Stack, letters: readonly number[], rank: number) {
    super(stack, 1 + letters.length * rank);
    const byLetter = new Map(letters.map((letter, at) => [letter, new Field(letter, 1 + at * rank)]));
    this.#distinct = [...byLetter.values()];
    this.#fields = letters.map((letter) => byLetter.get(letter) as Field);
    const pairing = (held: Field, learnt: Field): FactorPairing => ({
      held: held.letter,
      learnt: learnt.letter,
      rank,
      heldShift: learnt.column,
      learntShift: held.column,
      divisor: 2 * f32(Math.sqrt(rank)),
      name: "lrqfa",
    });
    for (const [at, field] of this.#fields.entries()) {
      for (const other of this.#fields.slice(at + 1)) {
        field.later.push(pairing(other, field));
        other.earlier.push(pairing(field, other));
      }
    }
    this.#rank = rank;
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
    for (let at = 0; isNew && at < this.#distinct.length; at++) this.#distinct[at].indexCount = 0;
    const limit = features.names ? MAX_NAMED_FEATURES : MAX_FEATURES;
    // The bound is quicker to work out than the count, and few examples pass it.
    const most = this.#fields.length * features.count;
    if (most * most * this.#rank > limit && features.count + this.#countPairs() * this.#rank > limit)
      throw new DataError(`--lrqfa gives this example more than ${limit} features`);
  }

  #countPairs(): number {
    let pairs = 0;
    let earlier = 0;
    for (const { letter } of this.#fields) {
      const count = this.derived.countOf(letter);
      pairs += earlier * count;
      earlier += count;
    }
    return pairs;
  }

  /** Gives the example a feature for every factor that is learnt: that of each pair's earlier field, or of its later one. */
  #addFactors(holdsLater: boolean, learning: boolean): void {
    const { derived } = this;
    const { features } = derived;
    derived.restart();
    for (let at = 0; at < this.#distinct.length; at++) {
      const learnt = this.#distinct[at];
      const pairings = holdsLater ? learnt.later : learnt.earlier;
      if (pairings.length === 0) continue;
      const start = features.end;
      // As in VW, every submodel holds the first one's factors.
      for (let other = 0; other < pairings.length; other++) derived.addProducts(pairings[other], 0, learning);
      reuseIndices(learnt, features.hashes, start, features.end);
      features.closeRun(learnt.letter);
    }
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
