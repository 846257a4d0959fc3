// The terms of a linear model: an intercept, standardized numbers, one term for each category, and perhaps splines.
import type { Layout, Problem } from "./candidate.js";

/** How one number becomes terms. This is the saved form. */
export interface NumberTerms {
  /** Values are clipped to this range, so that one far outside the training rows' cannot decide a prediction. */
  readonly low: number;
  readonly high: number;
  /** If above 0, the term follows log(1 + (value - low) / unit) in place of the value. */
  readonly unit: number;
  readonly mean: number;
  readonly scale: number;
  /** Each has a term that is 1 there, and falls to 0 at its neighbours: a linear B-spline. */
  readonly knots: readonly number[];
}

/** For each slot; null for a category, or a number that never varies. */
export type BasisState = readonly (NumberTerms | null)[];

/** Sparse rows: row r has the terms from `offsets[r]` up to `offsets[r + 1]`. */
export interface Terms {
  readonly offsets: Uint32Array;
  readonly indices: Uint32Array;
  readonly values: Float32Array;
}

const SAMPLE_SIZE = 5000;
const MAX_KNOTS = 24;
const SKEWED = 1.5;

export function fitBasis({ encoder, table, split }: Problem, hasSplines: boolean): BasisState {
  const { numSlots, numLevels } = encoder;
  const every = Math.ceil(table.numRows / SAMPLE_SIZE);
  const rows = split.order.filter((_, at) => at % every === 0);
  const numKnots = hasSplines ? Math.max(3, Math.min(MAX_KNOTS, Math.round(0.7 * Math.cbrt(table.numRows)))) : 0;
  const column = new Float64Array(rows.length);
  return Array.from({ length: numSlots }, (_, slot) => {
    if (numLevels[slot] > 0) return null;
    let count = 0;
    for (const row of rows)
      if (!Number.isNaN(table.values[row * numSlots + slot])) column[count++] = table.values[row * numSlots + slot];
    const sorted = column.subarray(0, count).sort();
    const [min, max] = [sorted[0], sorted[count - 1]];
    if (count === 0 || (min === max && count === rows.length)) return null;
    const raw = momentsOf(sorted);
    const knots = knotsOf(sorted, numKnots);
    if (knots.length === 0 || raw.skew < SKEWED) {
      return { low: 2 * min - max, high: 2 * max - min, unit: 0, mean: raw.mean, scale: raw.scale, knots };
    }
    const unit = (raw.mean - min) / 4;
    const { mean, scale } = momentsOf(sorted.map((value) => Math.log1p((value - min) / unit)));
    return { low: min, high: 2 * max - min, unit, mean, scale, knots };
  });
}

export function momentsOf(values: Float64Array): { mean: number; scale: number; skew: number } {
  let [mean, squares, cubes] = [0, 0, 0];
  for (let at = 0; at < values.length; at++) mean += values[at] / values.length;
  for (let at = 0; at < values.length; at++) {
    const square = (values[at] - mean) * (values[at] - mean);
    squares += square;
    cubes += square * (values[at] - mean);
  }
  const scale = Math.sqrt(squares / values.length) || 1;
  return { mean, scale, skew: cubes / values.length / scale ** 3 };
}

/** Quantiles among the values that differ, so that a column of mostly zeros has knots among the others. */
function knotsOf(sorted: Float64Array, count: number): number[] {
  if (count === 0) return [];
  const distinct = sorted.filter((value, at) => value !== sorted[at - 1]);
  const quantiles = (values: Float64Array): number[] => [
    ...new Set(Array.from({ length: count }, (_, k) => values[Math.round((k * (values.length - 1)) / (count - 1))])),
  ];
  const knots = quantiles(sorted);
  return distinct.length <= 2 ? [] : knots.length < 0.7 * count ? quantiles(distinct) : knots;
}

export class Basis {
  readonly size: number;
  /** The most terms that a row can have. */
  readonly maxTerms: number;
  readonly #starts: Int32Array;
  readonly #numLevels: Int32Array;

  constructor(
    readonly state: BasisState,
    { encoder }: Layout,
  ) {
    this.#numLevels = encoder.numLevels;
    this.#starts = new Int32Array(state.length);
    let [size, maxTerms] = [1, 1];
    for (const [slot, terms] of state.entries()) {
      this.#starts[slot] = size;
      // The first term of a slot stands for a missing value.
      size += 1 + (terms ? 1 + terms.knots.length : this.#numLevels[slot]);
      maxTerms += terms?.knots.length ? 3 : 1;
    }
    [this.size, this.maxTerms] = [size, maxTerms];
  }

  /** Writes the terms of the row that starts at `offset`, from `start` on, and returns their end. */
  expand(slots: Float64Array, offset: number, indices: Uint32Array, values: Float32Array, start: number): number {
    const { state } = this;
    let at = start;
    indices[at] = 0;
    values[at++] = 1;
    for (let slot = 0; slot < state.length; slot++) {
      const terms = state[slot];
      const first = this.#starts[slot];
      const value = slots[offset + slot];
      if (!terms && this.#numLevels[slot] === 0) continue;
      if (!terms || Number.isNaN(value)) {
        indices[at] = Number.isNaN(value) ? first : first + 1 + value;
        values[at++] = 1;
        continue;
      }
      const { low, unit, knots } = terms;
      const clipped = Math.min(terms.high, Math.max(low, value));
      indices[at] = first + 1;
      values[at++] = ((unit > 0 ? Math.log1p((clipped - low) / unit) : clipped) - terms.mean) / terms.scale;
      if (knots.length === 0) continue;
      let upper = 1;
      while (upper < knots.length - 1 && knots[upper] < value) upper++;
      const share = Math.max(0, Math.min(1, (value - knots[upper - 1]) / (knots[upper] - knots[upper - 1])));
      if (share < 1) {
        indices[at] = first + 1 + upper;
        values[at++] = 1 - share;
      }
      if (share > 0) {
        indices[at] = first + 2 + upper;
        values[at++] = share;
      }
    }
    return at;
  }

  expandRows({ table, encoder }: Problem, rows: Uint32Array): Terms {
    const offsets = new Uint32Array(rows.length + 1);
    const indices = new Uint32Array(rows.length * this.maxTerms);
    const values = new Float32Array(indices.length);
    for (let at = 0; at < rows.length; at++) {
      offsets[at + 1] = this.expand(table.values, rows[at] * encoder.numSlots, indices, values, offsets[at]);
    }
    return { offsets, indices, values };
  }
}

/** Writes the scores of the terms from `start` up to `end`. `weights` has `into.length` weights for each term. */
export function scoreTerms(
  { indices, values }: Omit<Terms, "offsets">,
  start: number,
  end: number,
  weights: Float64Array | Float32Array,
  into: Float64Array,
): void {
  const width = into.length;
  let k = 0;
  // Four classes at a time share the reading of each term.
  for (; k + 4 <= width; k += 4) {
    let a = 0;
    let b = 0;
    let c = 0;
    let d = 0;
    for (let at = start; at < end; at++) {
      const first = indices[at] * width + k;
      const value = values[at];
      a += weights[first] * value;
      b += weights[first + 1] * value;
      c += weights[first + 2] * value;
      d += weights[first + 3] * value;
    }
    into[k] = a;
    into[k + 1] = b;
    into[k + 2] = c;
    into[k + 3] = d;
  }
  for (; k < width; k++) {
    let sum = 0;
    for (let at = start; at < end; at++) sum += weights[indices[at] * width + k] * values[at];
    into[k] = sum;
  }
}
