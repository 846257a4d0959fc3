// Coordinate ascent on the dual of an SVM without a bias, over a changing set of support vectors.
import type { Random } from "../../stack/random.js";
import type { SupportVector } from "./support-vector.js";

const f32 = Math.fround;
/** A vector leaves the model once its coefficient is no larger. */
const NEGLIGIBLE = 1e-6;
/** Kernel values are forgotten past this many, 1 GB of them. */
const MAX_CACHED = 2 ** 28;
const NO_ROW = new Float32Array(0);

/** A kernel, from two vectors' dot product and the sum of their squared norms. */
export type Kernel = (dot: number, squaredNorms: number) => number;

export class Lasvm {
  /** The score sums them in this order. */
  readonly vectors: SupportVector[] = [];
  readonly #kernel: Kernel;
  readonly #lambda: number;
  /** All zeros between calls. One vector is spread out in it, so that a dot product reads only the other's features. */
  readonly #spread: Float32Array;
  readonly #freeIds: number[] = [];
  /** The values of each row that were given by place, and have no vector yet. */
  readonly #surplus = new Map<SupportVector, number[]>();

  constructor(kernel: Kernel, lambda: number, spread: Float32Array) {
    this.#kernel = kernel;
    this.#lambda = lambda;
    this.#spread = spread;
  }

  /** Leaves the example's kernel values in its row. */
  score(example: SupportVector): number {
    return f32(this.#weightedSum(example) / this.#lambda);
  }

  /** An example's row, in the order of the vectors. */
  rowByPlace(example: SupportVector): number[] {
    return this.vectors.map(({ id }) => example.row[id]);
  }

  /** Adds a vector with a coefficient of 0. `stale` are kernel values to take for it by place, right or not. */
  add(vector: SupportVector, stale: number[] = []): void {
    const { vectors } = this;
    vector.id = this.#freeIds.pop() ?? vectors.length;
    vectors.push(vector);
    for (const [owner, values] of this.#surplus) {
      this.#rowOf(owner)[vector.id] = values.shift() as number;
      if (values.length === 0) this.#surplus.delete(owner);
    }
    for (let place = 0; place < Math.min(stale.length, vectors.length); place++)
      this.#rowOf(vector)[vectors[place].id] = stale[place];
    if (stale.length > vectors.length) this.#surplus.set(vector, stale.slice(vectors.length));
    // The vectors that have needed the most work are at the front.
    if (vectors.length ** 2 > MAX_CACHED)
      for (let place = Math.floor(MAX_CACHED / vectors.length); place < vectors.length - 1; place++)
        vectors[place].row = NO_ROW;
  }

  /** Solves for one coefficient, with the others fixed. It moves by at most 1. */
  optimize(place: number): void {
    const { vectors } = this;
    const lambda = this.#lambda;
    const vector = vectors[place];
    const { label, alpha, bound } = vector;
    const sum = this.#weightedSum(vector);
    const { row } = vector;
    vector.gradient = f32(f32(f32(sum * label) / lambda) - 1);
    const others = f32(sum - f32(alpha * row[vector.id]));
    const best = f32(f32(lambda - f32(others * label)) / row[vector.id]);
    let next = f32(Math.max(Math.min(best, bound), 0) * label) || 0;
    let step = f32(next - alpha);
    if (Math.abs(step) > 1) {
      step = Math.sign(step);
      next = f32(alpha + step);
    }
    for (const other of vectors)
      other.gradient = f32(other.gradient + f32(f32(f32(step * row[other.id]) * other.label) / lambda));
    if (Math.abs(next) <= NEGLIGIBLE) this.#remove(place);
    else vector.alpha = next;
  }

  /** Revisits a random vector, or else the place of the one that is furthest from its optimum. */
  reprocess(random: Random): void {
    const { vectors } = this;
    if (random.next() < 0.5) {
      this.optimize(Math.min(Math.floor(f32(random.next() * vectors.length)), vectors.length - 1));
      return;
    }
    let [worst, violation] = [-1, 0];
    for (let place = 0; place < vectors.length; place++) {
      const { alpha, label, bound, gradient } = vectors[place];
      const canMove = gradient < 0 ? f32(alpha * label) < bound : alpha * label > 0;
      if (!canMove || !(Math.abs(gradient) > violation)) continue;
      worst = place;
      violation = Math.abs(gradient);
    }
    if (worst < 0) return;
    // VW moves that vector to the front first, and so optimizes the one that takes its place.
    this.#moveToFront(worst);
    this.optimize(worst);
  }

  #moveToFront(place: number): void {
    const { vectors } = this;
    const [vector] = vectors.splice(place, 1);
    vectors.unshift(vector);
    const row = this.#completeRow(vector);
    for (const other of vectors) {
      const own = this.#rowOf(other);
      if (Number.isNaN(own[vector.id])) own[vector.id] = row[other.id];
    }
  }

  #remove(place: number): void {
    const [vector] = this.vectors.splice(place, 1);
    for (const { row } of this.vectors) if (vector.id < row.length) row[vector.id] = Number.NaN;
    this.#freeIds.push(vector.id);
    this.#surplus.delete(vector);
  }

  #weightedSum(vector: SupportVector): number {
    const row = this.#completeRow(vector);
    let sum = 0;
    for (const { id, alpha } of this.vectors) sum = f32(sum + f32(row[id] * alpha));
    return sum;
  }

  /** The vector's row, with room for every id. */
  #rowOf(vector: SupportVector): Float32Array {
    const ids = this.vectors.length + this.#freeIds.length;
    const { row } = vector;
    if (row.length >= ids) return row;
    vector.row = new Float32Array(ids + 16 + (ids >> 2)).fill(Number.NaN, row.length);
    vector.row.set(row);
    return vector.row;
  }

  #completeRow(vector: SupportVector): Float32Array {
    const row = this.#rowOf(vector);
    const spread = this.#spread;
    const { indices, values, squaredNorm } = vector;
    for (let at = 0; at < indices.length; at++) spread[indices[at]] = values[at];
    for (const other of this.vectors) {
      if (Number.isNaN(row[other.id]))
        row[other.id] = this.#kernel(dot(spread, other), f32(squaredNorm + other.squaredNorm));
    }
    for (let at = 0; at < indices.length; at++) spread[indices[at]] = 0;
    return row;
  }
}

function dot(spread: Float32Array, { indices, values }: SupportVector): number {
  let sum = 0;
  for (let at = 0; at < indices.length; at++) {
    const value = spread[indices[at]];
    if (value !== 0) sum = f32(sum + f32(value * values[at]));
  }
  return sum;
}
