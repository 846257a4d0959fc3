// Each solver minimizes ½ xᵀAx − bᵀx, for a symmetric, positive semi-definite, row-major A.

type Pause = () => Promise<void>;

/** A pivot that has lost this much of its diagonal is rounding error: its column depends on the earlier ones. */
const MIN_RELATIVE_PIVOT = 1e-9;

/** The exact solution by Cholesky's factorization, or undefined if A is singular. */
export async function solveCholesky(a: Float64Array, b: Float64Array, pause: Pause): Promise<Float64Array | undefined> {
  const n = b.length;
  const lower = new Float64Array(n * n);
  const x = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++)
      lower[i * n + j] = (a[i * n + j] - dot(lower, i * n, lower, j * n, j)) / lower[j * n + j];
    const pivot = a[i * n + i] - dot(lower, i * n, lower, i * n, i);
    if (!(pivot > MIN_RELATIVE_PIVOT * a[i * n + i])) return undefined;
    lower[i * n + i] = Math.sqrt(pivot);
    x[i] = (b[i] - dot(lower, i * n, x, 0, i)) / lower[i * n + i];
    await pause();
  }
  for (let i = n - 1; i >= 0; i--) {
    x[i] /= lower[i * n + i];
    for (let j = 0; j < i; j++) x[j] -= lower[i * n + j] * x[i];
  }
  return x;
}

/** Conjugate gradients from zero, which for a singular A end at the shortest of the solutions. */
export async function solveConjugateGradient(a: Float64Array, b: Float64Array, pause: Pause): Promise<Float64Array> {
  const n = b.length;
  const [x, residual, direction, product] = [new Float64Array(n), b.slice(), b.slice(), new Float64Array(n)];
  let squared = dot(residual, 0, residual, 0, n);
  const target = 1e-20 * squared;
  for (let step = 0; step < 20 * n && squared > target; step++) {
    for (let i = 0; i < n; i++) product[i] = dot(a, i * n, direction, 0, n);
    const curvature = dot(direction, 0, product, 0, n);
    if (!(curvature > 1e-13 * dot(direction, 0, direction, 0, n))) break;
    for (let i = 0; i < n; i++) {
      x[i] += (squared / curvature) * direction[i];
      residual[i] -= (squared / curvature) * product[i];
    }
    const previous = squared;
    squared = dot(residual, 0, residual, 0, n);
    for (let i = 0; i < n; i++) direction[i] = residual[i] + (squared / previous) * direction[i];
    await pause();
  }
  return x;
}

/**
 * Adds the penalty Σ l1[i] · |x[i]|, by coordinate descent with covariance updates (Friedman, Hastie and Tibshirani,
 * "Regularization Paths for Generalized Linear Models via Coordinate Descent", 2010).
 */
export async function solveLasso(
  a: Float64Array,
  b: Float64Array,
  l1: Float64Array,
  { maxIter, tol }: { maxIter: number; tol: number },
  pause: Pause,
): Promise<Float64Array> {
  const n = b.length;
  const [x, residual] = [new Float64Array(n), b.slice()];
  // A sweep gains less than one of Spark's quasi-Newton steps, so an iteration is worth many.
  for (let sweep = 0, maxChange = Infinity; sweep < 100 * maxIter && maxChange > tol / 100; sweep++) {
    maxChange = 0;
    for (let i = 0; i < n; i++) {
      const correlation = residual[i] + a[i * n + i] * x[i];
      const change = (Math.sign(correlation) * Math.max(0, Math.abs(correlation) - l1[i])) / a[i * n + i] - x[i];
      if (change === 0) continue;
      x[i] += change;
      for (let j = 0; j < n; j++) residual[j] -= change * a[i * n + j];
      maxChange = Math.max(maxChange, Math.abs(change));
    }
    await pause();
  }
  return x;
}

function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[aStart + k] * b[bStart + k];
  return sum;
}
