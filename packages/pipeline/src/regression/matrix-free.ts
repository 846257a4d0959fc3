// The Gram matrix costs the square of the number of features. Conjugate gradients on the rows themselves cost only
// the entries, once for each step, and on well-conditioned data they need few steps.
import type { VectorColumn } from "@leveret/table/internal";
import type { Block } from "./shift.js";
import { type Multiply, type Pause, solveConjugateGradient } from "./solvers.js";
import type { StandardizedProblem } from "./standardized-problem.js";

/** With fewer steps to spend, convergence is unlikely. */
const MIN_STEPS = 25;
const TOLERANCE = 1e-12;

/** The steps that take about half the time of the normal equations, or 0 if they are too few to try. */
export function affordableSteps({ size, offsets }: VectorColumn): number {
  const numRows = offsets.length - 1;
  let multiplications = size ** 3 / 6;
  for (let row = 0; row < numRows; row++) multiplications += (offsets[row + 1] - offsets[row]) ** 2 / 2;
  const steps = Math.floor(multiplications / (4 * (offsets[numRows] + numRows + size)));
  return steps < MIN_STEPS ? 0 : steps;
}

/** Adds a block to the diagonal of the Gram matrix. */
export function addSquares(
  { features: { size, offsets, indices, values }, weights }: Block,
  squares: Float64Array,
): void {
  // A sparse row may list a slot twice, so it is summed before it is squared.
  const sums = new Float64Array(size);
  for (let row = 0; row < weights.length; row++) {
    const [start, end] = [offsets[row], offsets[row + 1]];
    for (let k = start; k < end; k++) sums[indices ? indices[k] : k - start] += values[k];
    for (let k = start; k < end; k++) {
      const slot = indices ? indices[k] : k - start;
      squares[slot] += weights[row] * sums[slot] * sums[slot];
      sums[slot] = 0;
    }
  }
}

/** The solution, or undefined if it takes more than `maxSteps`. The blocks are shifted. */
export async function solveMatrixFree(
  problem: StandardizedProblem,
  blocks: readonly Block[],
  maxSteps: number,
  pause: Pause,
): Promise<Float64Array | undefined> {
  const { slots, scales, origins, l2, moments } = problem;
  const multiply: Multiply = async (vector, product) => {
    const sums = new Float64Array(moments.size);
    let total = 0;
    for (const block of blocks) {
      total += addWeightedRows(block, problem.project(block.features, vector), sums);
      await pause();
    }
    for (const [p, slot] of slots.entries()) {
      product[p] = (sums[slot] - total * origins[slot]) / (moments.weight * scales[slot]) + l2[p] * vector[p];
    }
  };
  const { x, hasConverged } = await solveConjugateGradient(multiply, problem.b, { maxSteps, tolerance: TOLERANCE });
  return hasConverged ? x : undefined;
}

/** Adds each row times its weight and its factor to `sums`. Returns the sum of those multipliers. */
function addWeightedRows(
  { features: { offsets, indices, values }, weights }: Block,
  factors: Float64Array,
  sums: Float64Array,
): number {
  let total = 0;
  for (let row = 0; row < factors.length; row++) {
    const multiplier = weights[row] * factors[row];
    const [start, end] = [offsets[row], offsets[row + 1]];
    if (indices) for (let k = start; k < end; k++) sums[indices[k]] += multiplier * values[k];
    else for (let k = start; k < end; k++) sums[k - start] += multiplier * values[k];
    total += multiplier;
  }
  return total;
}
