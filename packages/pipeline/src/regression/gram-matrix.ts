import type { VectorColumn } from "@leveret/table/internal";

/**
 * Adds one block of rows to `gram`: the sum of weight · x · xᵀ, in a row-major square of side `features.size`. Only
 * the lower triangle and the diagonal are read afterwards. A feature far from 0 arrives with a constant subtracted.
 */
export type GramFunction = (features: VectorColumn, weights: Float64Array, gram: Float64Array) => void | Promise<void>;

/** Multiplications between two pauses. */
const WORK_BETWEEN_PAUSES = 2 ** 24;

/** The plain `GramFunction`, with pauses. */
export async function addGramMatrix(
  features: VectorColumn,
  weights: Float64Array,
  gram: Float64Array,
  pause: () => Promise<void>,
): Promise<void> {
  const { offsets } = features;
  for (let start = 0, end = 0; start < weights.length; start = end) {
    for (let work = 0; end < weights.length && work < WORK_BETWEEN_PAUSES; end++) {
      work += (offsets[end + 1] - offsets[end]) ** 2 / 2;
    }
    addRows({ ...features, offsets: offsets.subarray(start, end + 1) }, weights.subarray(start, end), gram);
    await pause();
  }
}

function addRows({ size, offsets, indices, values }: VectorColumn, weights: Float64Array, gram: Float64Array): void {
  for (let row = 0; row < weights.length; row++) {
    const [start, end] = [offsets[row], offsets[row + 1]];
    for (let a = start; a < end; a++) {
      const scaled = weights[row] * values[a];
      if (!indices) {
        const line = (a - start) * size - start;
        if (scaled !== 0) for (let b = start; b <= a; b++) gram[line + b] += scaled * values[b];
        continue;
      }
      const i = indices[a];
      gram[i * size + i] += scaled * values[a];
      for (let b = start; b < a; b++) {
        const j = indices[b];
        // Indices may come in any order, and may repeat.
        gram[j < i ? i * size + j : j * size + i] += (i === j ? 2 : 1) * scaled * values[b];
      }
    }
  }
}
