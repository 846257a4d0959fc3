import type { VectorColumn } from "@leveret/table/internal";

/**
 * Adds one block of rows to `gram`: the sum of weight · x · xᵀ, in a row-major square of side `features.size`. Only
 * the lower triangle and the diagonal are read afterwards.
 */
export type GramFunction = (features: VectorColumn, weights: Float64Array, gram: Float64Array) => void | Promise<void>;

export function addGramMatrix(
  { size, offsets, indices, values }: VectorColumn,
  weights: Float64Array,
  gram: Float64Array,
): void {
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
