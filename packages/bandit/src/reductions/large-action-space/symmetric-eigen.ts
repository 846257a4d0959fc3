// Eigenvalues and eigenvectors of a small symmetric matrix: Householder reflections make it tridiagonal, and implicit QR
// steps with Wilkinson's shift make that diagonal. Golub and Van Loan, "Matrix Computations", section 8.3.

/** Far more than any matrix of finite numbers needs. */
const MAX_STEPS_EACH = 60;

export class SymmetricEigen {
  readonly size: number;
  /** The input, row after row. `solve` overwrites it. */
  readonly matrix: Float64Array;
  /** In no order. Row i of `vectors` belongs to value i. */
  readonly values: Float64Array;
  readonly vectors: Float64Array;
  /** Entry i lies between diagonal entries i and i + 1. */
  readonly #beside: Float64Array;
  readonly #reflector: Float64Array;
  readonly #product: Float64Array;

  constructor(size: number) {
    this.size = size;
    [this.matrix, this.vectors] = [0, 1].map(() => new Float64Array(size * size));
    [this.values, this.#beside, this.#reflector, this.#product] = [0, 1, 2, 3].map(() => new Float64Array(size));
  }

  solve(): void {
    const { size, matrix, values, vectors } = this;
    const beside = this.#beside;
    vectors.fill(0);
    for (let row = 0; row < size; row++) vectors[row * size + row] = 1;
    for (let row = 0; row < size - 2; row++) this.#reflect(row);
    if (size > 1) beside[size - 2] = matrix[(size - 2) * size + size - 1];
    let scale = 0;
    for (let row = 0; row < size; row++) {
      values[row] = matrix[row * size + row];
      scale = Math.max(scale, Math.abs(values[row]));
    }

    const negligible = scale * Number.EPSILON;
    for (let last = size - 1, steps = MAX_STEPS_EACH * size; last > 0 && steps > 0; steps--) {
      let first = last;
      while (first > 0 && Math.abs(beside[first - 1]) > negligible) first--;
      if (first === last) last--;
      else this.#qrStep(first, last);
    }
  }

  /** Zeroes a row and its column beyond the entry beside the diagonal, by the reflection I - 2vvᵀ. */
  #reflect(row: number): void {
    const { size, matrix, vectors } = this;
    const v = this.#reflector;
    const p = this.#product;
    const from = row + 1;
    let squares = 0;
    for (let at = from; at < size; at++) {
      v[at] = matrix[row * size + at];
      squares += v[at] * v[at];
    }
    const image = (v[from] > 0 ? -1 : 1) * Math.sqrt(squares);
    this.#beside[row] = image;
    const length = Math.sqrt(2 * (squares - image * v[from]));
    if (!(length > 0)) return;
    v[from] -= image;
    for (let at = from; at < size; at++) v[at] /= length;

    let vp = 0;
    for (let i = from; i < size; i++) {
      let sum = 0;
      for (let j = from; j < size; j++) sum += matrix[i * size + j] * v[j];
      p[i] = 2 * sum;
      vp += v[i] * p[i];
    }
    for (let i = from; i < size; i++) p[i] -= vp * v[i];
    for (let i = from; i < size; i++) {
      for (let j = from; j < size; j++) matrix[i * size + j] -= v[i] * p[j] + p[i] * v[j];
    }

    p.fill(0);
    for (let i = from; i < size; i++) for (let j = 1; j < size; j++) p[j] += v[i] * vectors[i * size + j];
    for (let i = from; i < size; i++) for (let j = 1; j < size; j++) vectors[i * size + j] -= 2 * v[i] * p[j];
  }

  /** Chases the bulge that the shift makes from row `first` down to row `last`, by plane rotations. */
  #qrStep(first: number, last: number): void {
    const { size, values, vectors } = this;
    const beside = this.#beside;
    const half = (values[last - 1] - values[last]) / 2;
    const corner = beside[last - 1] * beside[last - 1];
    const shift = values[last] - corner / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + corner));
    let x = values[first] - shift;
    let bulge = beside[first];
    for (let k = first; k < last; k++) {
      const radius = Math.sqrt(x * x + bulge * bulge);
      const cos = radius > 0 ? x / radius : 1;
      const sin = radius > 0 ? bulge / radius : 0;
      if (k > first) beside[k - 1] = radius;
      const upper = values[k];
      const lower = values[k + 1];
      const between = beside[k];
      values[k] = cos * cos * upper + 2 * cos * sin * between + sin * sin * lower;
      values[k + 1] = upper + lower - values[k];
      x = beside[k] = cos * sin * (lower - upper) + (cos * cos - sin * sin) * between;
      if (k + 1 < last) {
        bulge = sin * beside[k + 1];
        beside[k + 1] *= cos;
      }
      for (let at = k * size, end = at + size; at < end; at++) {
        const one = vectors[at];
        const other = vectors[at + size];
        vectors[at] = cos * one + sin * other;
        vectors[at + size] = cos * other - sin * one;
      }
    }
  }
}
