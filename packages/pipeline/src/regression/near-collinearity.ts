// A Gram matrix holds half of the data's digits, so it cannot tell a column that nearly depends on others (an end time,
// given the start) from one that does. A second pass computes what is left of each such column from the rows
// themselves, and regresses the residual on that.
import type { Block } from "./shift.js";
import { Cholesky, dot, type Pause } from "./solvers.js";
import { type NormalEquations, type StandardizedProblem, VALUE_PRECISION } from "./standardized-problem.js";

const MAX_COLUMNS = 64;
/** The error of a null vector's entries, in standard units. */
const NULL_VECTOR_PRECISION = 1e-11;
/** A remainder with less of its column's variance may be rounding that was done to the data, such as to 32 bits. */
const MAX_ROUNDING_VARIANCE = 1e-9;
/** The F statistic that such remainders must reach. Fitting mere rounding would only give huge coefficients. */
const MIN_F = 20;
/** The least fraction of the label's variance that they must explain. */
const MIN_EXPLAINED = 1e-12;

/** The solution with the nearly dependent columns used, or undefined if they add nothing. `pass` gives shifted rows. */
export async function solveNearlyCollinear(
  { problem, a: matrix }: NormalEquations,
  factor: Cholesky,
  pass: () => AsyncIterable<Block>,
  pause: Pause,
): Promise<Float64Array | undefined> {
  const { moments, slots, squares } = problem;
  // Indicators, such as those of a one-hot encoding, depend on each other exactly or not at all.
  const directions = factor.dependent
    .filter(
      ({ column }) =>
        squares[slots[column]] !== moments.x[slots[column]] || moments.shift.features[slots[column]] !== 0,
    )
    .sort((a, b) => b.pivot - a.pivot)
    .slice(0, MAX_COLUMNS)
    .map(({ column }) => factor.nullVector(matrix, column));
  if (directions.length === 0) return undefined;

  const x = factor.solve(problem.b);
  const means = await meanProducts(problem, directions, x, pass(), pause);
  const last = directions.length;
  const real = [...directions.keys()].filter((j) => Math.sqrt(means[j][j]) > roundingError(problem, directions[j]));
  const a = Float64Array.from(real.flatMap((i) => real.map((j) => means[Math.max(i, j)][Math.min(i, j)])));
  const b = Float64Array.from(real, (j) => means[last][j]);
  const steps = (await Cholesky.of(a, real.length, pause)).solve(b);
  const explained = dot(steps, 0, b, 0, real.length);
  const degreesOfFreedom = Math.max(1, moments.numRows - slots.length);
  const unexplained = means[last][last] - explained;
  const isSignificant = explained > MIN_EXPLAINED && explained / real.length > (MIN_F * unexplained) / degreesOfFreedom;
  if (!isSignificant && real.every((j) => means[j][j] < MAX_ROUNDING_VARIANCE)) return undefined;
  for (const [k, j] of real.entries()) for (let p = 0; p < x.length; p++) x[p] += steps[k] * directions[j][p];
  return x;
}

/** The lower triangle of the mean products of the rows' projections on `directions` and, last, the residual of `x`. */
async function meanProducts(
  problem: StandardizedProblem,
  directions: readonly Float64Array[],
  x: Float64Array,
  blocks: AsyncIterable<Block>,
  pause: Pause,
): Promise<Float64Array[]> {
  const { labelOrigin, labelScale, moments } = problem;
  const means = [...directions, x].map((_, i) => new Float64Array(i + 1));
  for await (const { features, labels, weights } of blocks) {
    const columns: Float64Array[] = [];
    for (const [i, direction] of [...directions, x].entries()) {
      const projected = problem.project(features, direction);
      columns[i] =
        direction === x ? projected.map((fitted, row) => (labels[row] - labelOrigin) / labelScale - fitted) : projected;
      const weighted = columns[i].map((value, row) => (value * weights[row]) / moments.weight);
      for (let j = 0; j <= i; j++) means[i][j] += dot(weighted, 0, columns[j], 0, labels.length);
      await pause();
    }
  }
  return means;
}

/** How far from zero a projection on a true null vector can be. */
function roundingError({ slots, means, scales }: StandardizedProblem, direction: Float64Array): number {
  const errorOf = (slot: number) => NULL_VECTOR_PRECISION + (VALUE_PRECISION * Math.abs(means[slot])) / scales[slot];
  return slots.reduce((sum, slot, p) => sum + Math.abs(direction[p]) * errorOf(slot), 0);
}
