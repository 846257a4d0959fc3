import { DataError } from "@leveret/runtime/internal";
import type { Moments } from "./moments.js";
import { solveCholesky, solveConjugateGradient, solveLasso } from "./solvers.js";

interface Objective {
  readonly regParam: number;
  readonly elasticNetParam: number;
  readonly fitIntercept: boolean;
  readonly standardization: boolean;
  readonly maxIter: number;
  readonly tol: number;
}

export interface LinearFit {
  readonly coefficients: Float64Array;
  readonly intercept: number;
}

/**
 * Solves Spark's elastic net. Features and label are divided by their deviations, and the penalty by the label's;
 * without `standardization` each feature's penalty is scaled back. A constant feature gets no weight.
 */
export async function solveLeastSquares(
  moments: Moments,
  objective: Objective,
  pause: () => Promise<void>,
): Promise<LinearFit> {
  const { size, weight } = moments;
  const { regParam, elasticNetParam, fitIntercept } = objective;
  const coefficients = new Float64Array(size);
  const yMean = moments.y / weight;
  const yDeviation = deviation(moments.yy / weight, yMean);
  if (yDeviation === 0 && (fitIntercept || yMean === 0)) return { coefficients, intercept: yMean };
  if (yDeviation === 0 && regParam > 0) throw new DataError("the label is constant, so the penalty has no scale");
  const yScale = yDeviation || Math.abs(yMean);

  const { a, b, l1, slots, means, scales } = normalEquations(moments, objective, yScale);
  const x =
    elasticNetParam * regParam > 0
      ? await solveLasso(a, b, l1, objective, pause)
      : ((await solveCholesky(a, b, pause)) ?? (await solveConjugateGradient(a, b, pause)));
  for (const [p, i] of slots.entries()) coefficients[i] = (x[p] * yScale) / scales[i];
  const intercept = fitIntercept ? coefficients.reduce((rest, value, i) => rest - value * means[i], yMean) : 0;
  return { coefficients, intercept };
}

/** Sums in 32 bits are off by about 1e-7, and the solution by that over the least eigenvalue of the equations. */
const MIN_EIGENVALUE = 0.01;

/** Whether a Gram matrix that was summed in 32 bits gives the coefficients to about 1e-4. */
export async function isWellConditioned(
  moments: Moments,
  objective: Objective,
  pause: () => Promise<void>,
): Promise<boolean> {
  const yMean = moments.y / moments.weight;
  const { a, b } = normalEquations(
    moments,
    objective,
    deviation(moments.yy / moments.weight, yMean) || Math.abs(yMean) || 1,
  );
  // Cholesky's factor exists only if every eigenvalue is still positive.
  for (let p = 0; p < b.length; p++) a[p * b.length + p] -= MIN_EIGENVALUE;
  return (await solveCholesky(a, b, pause)) !== undefined;
}

/** A x = b over the `slots` that vary, in standard units, with each one's L1 penalty. */
function normalEquations(moments: Moments, objective: Objective, yScale: number) {
  const { size, weight, xx, xy } = moments;
  const { regParam, elasticNetParam, fitIntercept, standardization } = objective;
  const yMean = moments.y / weight;
  const means = moments.x.map((sum) => sum / weight);
  const scales = means.map((mean, i) => deviation(xx[i * size + i] / weight, mean));
  const slots = [...scales.keys()].filter((i) => scales[i] > 0);
  const n = slots.length;
  const [a, b, l1] = [new Float64Array(n * n), new Float64Array(n), new Float64Array(n)];
  const centre = fitIntercept ? 1 : 0;
  for (const [p, i] of slots.entries()) {
    for (let q = 0; q <= p; q++) {
      const j = slots[q];
      a[p * n + q] = a[q * n + p] =
        (xx[i * size + j] / weight - centre * means[i] * means[j]) / (scales[i] * scales[j]);
    }
    b[p] = (xy[i] / weight - centre * means[i] * yMean) / (scales[i] * yScale);
    const unit = standardization ? 1 : scales[i];
    a[p * n + p] += ((1 - elasticNetParam) * regParam) / yScale / unit ** 2;
    l1[p] = (elasticNetParam * regParam) / yScale / unit;
  }
  return { a, b, l1, slots, means, scales };
}

/** Zero where the variance is no more than the rounding error of the sums. */
function deviation(meanSquare: number, mean: number): number {
  const variance = meanSquare - mean * mean;
  return variance > 1e-13 * meanSquare ? Math.sqrt(variance) : 0;
}
