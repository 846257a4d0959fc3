import { type DenseKernels, zeros } from "@leveret/learner/internal";
import type { VectorColumn } from "@leveret/table/internal";
import { addGramMatrix } from "./gram-matrix.js";

/** Rows that are summed in 32 bits, before their sum joins the others in 64. */
const PART_ROWS = 512;
const MIN_SCALE = 1e-300;
// At these limits the products were measured to be about twice as fast; below them the gain soon goes.
const MIN_SLOTS = 64;
const MIN_ROWS = 256;
const MIN_DENSITY = 0.7;

/** Sums the Gram matrix by matrix products, for the blocks that gain by it. */
export class DenseGram {
  /** Whether any block was summed in 32 bits. */
  isRounded = false;
  readonly #kernels: DenseKernels;

  constructor(kernels: DenseKernels) {
    this.#kernels = kernels;
  }

  async add(
    features: VectorColumn,
    weights: Float64Array,
    gram: Float64Array,
    pause: () => Promise<void>,
  ): Promise<void> {
    const { size, offsets, indices, values } = features;
    const rows = weights.length;
    if (indices || size < MIN_SLOTS || rows < MIN_ROWS || density(values) < MIN_DENSITY) {
      return addGramMatrix(features, weights, gram, pause);
    }
    this.isRounded = true;
    for (let start = 0; start < rows; start += PART_ROWS) {
      const end = Math.min(rows, start + PART_ROWS);
      this.#addPart(values.subarray(offsets[start], offsets[end]), size, weights.subarray(start, end), gram);
      await pause();
    }
  }

  /**
   * Σ w x xᵀ = Σ w (x − m)(x − m)ᵀ + (Σ w) m mᵀ, for the mean m. Only the first sum is left to 32 bits, with each column
   * scaled to about 1; otherwise a large mean would round the variance away, and large values would overflow.
   */
  #addPart(values: Float64Array, size: number, weights: Float64Array, gram: Float64Array): void {
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (total === 0) return;
    const shares = weights.map((weight) => weight / total);
    const means = new Float64Array(size);
    const scales = new Float64Array(size).fill(MIN_SCALE);
    for (let row = 0, at = 0; row < shares.length; row++) {
      for (let i = 0; i < size; i++, at++) {
        means[i] += shares[row] * values[at];
        if (Math.abs(values[at]) > scales[i]) scales[i] = Math.abs(values[at]);
      }
    }
    const x = zeros(shares.length, size);
    const inverses = scales.map((scale) => 1 / scale);
    for (let row = 0, at = 0; row < shares.length; row++) {
      for (let i = 0; i < size; i++, at++) x.values[at] = (values[at] - means[i]) * inverses[i];
    }
    const centred = this.#kernels.gram(x, new Float32Array(shares));
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) {
        gram[i * size + j] += total * (scales[i] * scales[j] * centred[i * size + j] + means[i] * means[j]);
      }
    }
  }
}

/** The share of values that are not zero, which are all that the plain loop spends time on. */
function density(values: Float64Array): number {
  let filled = 0;
  for (let at = 0; at < values.length; at++) if (values[at] !== 0) filled++;
  return filled / values.length;
}
