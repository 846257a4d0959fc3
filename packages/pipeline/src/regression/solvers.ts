// Each solver minimizes ½ xᵀAx − bᵀx, for a symmetric, positive semi-definite, row-major A.

export type Pause = () => Promise<void>;

/** A pivot that has lost this much of its diagonal is mostly rounding error: its column depends on the earlier ones. */
const MIN_RELATIVE_PIVOT = 1e-9;

/** Cholesky's factorization A = L Lᵀ, over the columns that do not depend on earlier ones. */
export class Cholesky {
  /** The columns that were left out, each with the fraction of its diagonal that the earlier ones do not explain. */
  readonly dependent: { readonly column: number; readonly pivot: number }[] = [];
  /** A column that is left out has an infinite diagonal, which makes its part of every solution 0. */
  readonly #lower: Float64Array;

  private constructor(readonly size: number) {
    this.#lower = new Float64Array(size * size);
  }

  static async of(a: Float64Array, n: number, pause: Pause): Promise<Cholesky> {
    const factor = new Cholesky(n);
    for (let i = 0; i < n; i++) {
      factor.#addRow(a, i);
      await pause();
    }
    return factor;
  }

  solve(b: Float64Array): Float64Array {
    const [n, lower] = [this.size, this.#lower];
    const x = new Float64Array(n);
    for (let i = 0; i < n; i++) x[i] = (b[i] - dot(lower, i * n, x, 0, i)) / lower[i * n + i];
    for (let i = n - 1; i >= 0; i--) {
      x[i] /= lower[i * n + i];
      for (let j = 0; j < i; j++) x[j] -= lower[i * n + j] * x[i];
    }
    return x;
  }

  /** The combination of a dependent column of A, at 1, and the independent ones that is nearest to zero. */
  nullVector(a: Float64Array, column: number): Float64Array {
    const x = this.solve(a.subarray(column * this.size, (column + 1) * this.size)).map((value) => -value);
    x[column] = 1;
    return x;
  }

  #addRow(a: Float64Array, i: number): void {
    const [n, lower] = [this.size, this.#lower];
    for (let j = 0; j < i; j++)
      lower[i * n + j] = (a[i * n + j] - dot(lower, i * n, lower, j * n, j)) / lower[j * n + j];
    const pivot = a[i * n + i] - dot(lower, i * n, lower, i * n, i);
    const isIndependent = pivot > MIN_RELATIVE_PIVOT * a[i * n + i];
    lower[i * n + i] = isIndependent ? Math.sqrt(pivot) : Infinity;
    if (!isIndependent) this.dependent.push({ column: i, pivot: pivot / a[i * n + i] });
  }
}

/** Writes A times `vector` to `product`. */
export type Multiply = (vector: Float64Array, product: Float64Array) => Promise<void>;

export function multiplyBy(a: Float64Array, pause: Pause): Multiply {
  return (vector, product) => {
    for (let i = 0; i < vector.length; i++) product[i] = dot(a, i * vector.length, vector, 0, vector.length);
    return pause();
  };
}

/** Conjugate gradients from zero, which for a singular A end at the shortest of the solutions. */
export async function solveConjugateGradient(
  multiply: Multiply,
  b: Float64Array,
  { maxSteps, tolerance }: { maxSteps: number; tolerance: number },
): Promise<{ x: Float64Array; hasConverged: boolean }> {
  const n = b.length;
  const [x, residual, direction, product] = [new Float64Array(n), b.slice(), b.slice(), new Float64Array(n)];
  let squared = dot(residual, 0, residual, 0, n);
  const target = tolerance ** 2 * squared;
  for (let step = 0; step < maxSteps && squared > target; step++) {
    await multiply(direction, product);
    const curvature = dot(direction, 0, product, 0, n);
    if (!(curvature > 1e-13 * dot(direction, 0, direction, 0, n))) break;
    for (let i = 0; i < n; i++) {
      x[i] += (squared / curvature) * direction[i];
      residual[i] -= (squared / curvature) * product[i];
    }
    const previous = squared;
    squared = dot(residual, 0, residual, 0, n);
    for (let i = 0; i < n; i++) direction[i] = residual[i] + (squared / previous) * direction[i];
  }
  return { x, hasConverged: squared <= target };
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

export function dot(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[aStart + k] * b[bStart + k];
  return sum;
}
