/** `values` holds one row after another, and nothing else. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
}

/** The matrix products that work on dense data comes down to. Each returns a new array, one row after another. */
export interface DenseKernels {
  /** The name of what does the work. */
  readonly backend: string;
  /** A B. */
  product(a: Matrix, b: Matrix): Float32Array;
  /** xᵀ Q x for each row x, where Q is `square`. */
  quadraticForms(rows: Matrix, square: Matrix): Float32Array;
  /** The sum of weight · x xᵀ over the rows x. */
  gram(rows: Matrix, weights: Float32Array): Float32Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float32Array(rows * columns) };
}
