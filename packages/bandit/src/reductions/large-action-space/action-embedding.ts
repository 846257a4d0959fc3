// A few coordinates for each action: the leading left singular vectors of AΩ, where A has a row of features for each
// action and Ω is a sparse matrix of random signs. Halko, Martinsson and Tropp, "Finding Structure with Randomness", 2011.
import { type Features, indexOf, type LinearModel, type RankQuery, type Stack } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { vwStrideBits } from "../../stack/vw-stride.js";
import { Combination } from "./combination.js";
import { SymmetricEigen } from "./symmetric-eigen.js";

/** Columns of Ω beyond the coordinates that are wanted. */
const OVERSAMPLING = 10;
/** Singular values are kept until they make up this share of the sum. */
const KEPT_SHARE = 0.99;
export const MAX_SEED = 20;

function parity(bits: number): number {
  let folded = bits ^ (bits >>> 16);
  folded ^= folded >>> 8;
  folded ^= folded >>> 4;
  return (0x6996 >>> (folded & 15)) & 1;
}

export class ActionEmbedding {
  /** Column after column, each with an entry for every action. */
  coordinates = new Float64Array(0);
  /** How many singular values are not negligible, of which up to `maxRank` have their columns. */
  rank = 0;
  readonly #model: LinearModel;
  readonly #strideBits: number;
  readonly #maxRank: number;
  /** AΩ, column after column. */
  #sketch = new Float64Array(0);
  readonly #row: Float64Array;
  #eigen = new SymmetricEigen(0);
  readonly #combination = new Combination();
  readonly #lowBits: number;
  readonly #signs: Float64Array;

  /**
   * VW's Ω[i, j] is 0 if i + j has an even number of ones, and otherwise has the sign that the ones of i + j + seed give.
   * So a row of Ω is a slice of one of four short sequences, chosen by i's high bits and by those after a carry.
   */
  constructor(stack: Stack, maxRank: number, seed: number) {
    this.#model = stack.model;
    this.#strideBits = vwStrideBits(stack);
    this.#maxRank = maxRank;
    this.#row = new Float64Array(maxRank + OVERSAMPLING);
    const lowBits = Math.ceil(Math.log2(maxRank + OVERSAMPLING + MAX_SEED));
    const lowMask = (1 << lowBits) - 1;
    this.#lowBits = lowBits;
    this.#signs = Float64Array.from({ length: 8 << lowBits }, (_, at) => {
      const [highParities, sum] = [at >> (lowBits + 1), at & (2 * lowMask + 1)];
      const parityOf = (low: number): number => ((highParities >> (low >> lowBits)) & 1) ^ parity(low & lowMask);
      return parityOf(sum) * (1 - 2 * parityOf(sum + seed));
    });
  }

  /** `scales` multiply the actions' rows. Shared features take no part. */
  compute(query: RankQuery, scales: Float64Array): void {
    const { count } = query;
    const columns = Math.min(count, this.#row.length);
    if (this.#sketch.length < count * columns) this.#sketch = grown(this.#sketch, count * columns);
    const sketch = this.#sketch;
    const row = this.#row;
    for (let action = 0; action < count; action++) {
      this.#project(query.own(action), columns);
      for (let column = 0; column < columns; column++) sketch[column * count + action] = row[column] * scales[action];
    }
    this.#decompose(count, columns);
  }

  #project(features: Features, columns: number): void {
    const { expansion, weights } = this.#model;
    // VW's i is the place of a feature's weight in its own table.
    const strideBits = this.#strideBits;
    const lowBits = this.#lowBits;
    const signs = this.#signs;
    const row = this.#row.fill(0);
    expansion.loadFirstPart(features);
    do {
      const { hashes, values, start, end } = expansion;
      for (let at = start; at < end; at++) {
        const index = indexOf(weights, hashes[at], 0);
        const high = index >>> (lowBits - strideBits);
        const low = (index << strideBits) & ((1 << lowBits) - 1);
        const slice = ((parity(high) | (parity(high + 1) << 1)) << (lowBits + 1)) + low;
        this.#combination.add(slice, values[at]);
      }
      this.#combination.addTo(row, 0, signs, columns);
    } while (expansion.loadNextPart());
  }

  /** With few columns, the quickest way to the singular vectors is through the eigenvectors of the Gram matrix. */
  #decompose(count: number, columns: number): void {
    if (this.#eigen.size !== columns) this.#eigen = new SymmetricEigen(columns);
    const { matrix, values, vectors } = this.#eigen;
    const sketch = this.#sketch;
    for (let i = 0; i < columns; i++) {
      for (let j = 0; j <= i; j++) {
        matrix[i * columns + j] = matrix[j * columns + i] = dot(sketch, i * count, j * count, count);
      }
    }
    this.#eigen.solve();

    const singular = Array.from(values, (value) => Math.sqrt(Math.max(value, 0)));
    const order = [...singular.keys()].sort((a, b) => singular[b] - singular[a]);
    const total = singular.reduce((sum, value) => sum + value, 0);
    this.rank = 0;
    for (let sum = 0; sum <= KEPT_SHARE * total && total > 0 && this.rank < columns; )
      sum += singular[order[this.rank++]];

    const kept = Math.min(this.rank, this.#maxRank);
    if (this.coordinates.length < count * kept) this.coordinates = grown(this.coordinates, count * kept);
    const coordinates = this.coordinates.fill(0, 0, count * kept);
    for (let axis = 0; axis < kept; axis++) {
      for (let column = 0; column < columns; column++) {
        const factor = vectors[order[axis] * columns + column] / singular[order[axis]];
        this.#combination.add(column * count, factor);
      }
      this.#combination.addTo(coordinates, axis * count, sketch, count);
    }
  }
}

function dot(data: Float64Array, first: number, second: number, length: number): number {
  // Two sums, so that each addition need not wait for the one before.
  let even = length % 2 === 1 ? data[first + length - 1] * data[second + length - 1] : 0;
  let odd = 0;
  for (let at = 0; at + 1 < length; at += 2) {
    even += data[first + at] * data[second + at];
    odd += data[first + at + 1] * data[second + at + 1];
  }
  return even + odd;
}
