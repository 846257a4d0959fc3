import { type Batch, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";
import type { LinearKernel } from "../../stack/optimizer.js";
import type { Query } from "../../stack/query.js";
import { indexOf, type Weights } from "../../weights/weights.js";
import { type DenseKernels, type Matrix, zeros } from "./dense-kernels.js";
import type { DenseTerms, TermList } from "./dense-terms.js";

/** What all the batches of one model share. */
export interface DenseModel {
  readonly kernels: DenseKernels;
  readonly terms: DenseTerms;
  readonly weights: Weights;
  readonly submodels: number;
}

/**
 * Answers queries about one batch from matrix products, as long as the weights do not change. With X the rows, w a
 * submodel's linear weights and Q its weights of pairs, the scores are X w + diag(X Q Xᵀ); and with s the slopes of the
 * loss, the gradient is Xᵀ s for w and Xᵀ diag(s) X for Q. `field` is an offset in a weight's stride.
 */
export class DenseBatch implements LinearKernel {
  readonly #model: DenseModel;
  readonly #x: Matrix;
  readonly #featureCounts: Int32Array;
  /** The row that starts at each run. */
  readonly #rowAt: Int32Array;
  /** By field: a row for each example, and a column for each submodel. */
  readonly #scores: Float32Array[] = [];
  /** By field: a row for each submodel, and a column for each example. */
  readonly #pending: ({ sizes: Matrix; ofSquares: boolean } | undefined)[] = [];

  constructor(model: DenseModel, { size, rows }: Batch, x: Matrix, featureCounts: Int32Array) {
    this.#model = model;
    this.#x = x;
    this.#featureCounts = featureCounts;
    this.#rowAt = new Int32Array(rows[size * ROW_WIDTH + RUNS_END]);
    for (let row = 0; row < size; row++) this.#rowAt[rows[row * ROW_WIDTH + RUNS_END]] = row;
    this.#scores[0] = this.#score(0);
  }

  /** Overflow depends on the order of summation, so a batch that overflows is left to the paths that use VW's order. */
  get isFinite(): boolean {
    const scores = this.#scores[0];
    let sum = 0;
    for (let at = 0; at < scores.length; at++) sum += scores[at];
    return Number.isFinite(sum);
  }

  dot(query: Query, field: number): number {
    const { features, offset, base } = query;
    query.featureCount = this.#featureCounts[this.#rowAt[features.firstRun]];
    this.#scores[field] ??= this.#score(field);
    return Math.fround(base + this.#scores[field][this.#rowAt[features.firstRun] * this.#model.submodels + offset]);
  }

  /** Makes `flush` add each feature's value, or else its square, times `size`, to the field. */
  accumulate({ features, offset }: Query, field: number, size: number, ofSquares: boolean): void {
    this.#pending[field] ??= { sizes: zeros(this.#model.submodels, this.#x.rows), ofSquares };
    this.#pending[field].sizes.values[offset * this.#x.rows + this.#rowAt[features.firstRun]] += size;
  }

  flush(): void {
    const { kernels, terms, submodels } = this.#model;
    for (const [field, pending] of this.#pending.entries()) {
      if (!pending) continue;
      const { sizes, ofSquares } = pending;
      const x = ofSquares ? squared(this.#x) : this.#x;
      const linear = kernels.product(sizes, x);
      for (let offset = 0; offset < submodels; offset++) {
        this.#scatter(terms.linear, offset, field, linear.subarray(offset * x.columns));
        if (terms.quadratic.cells.length === 0) continue;
        const own = sizes.values.slice(offset * x.rows, (offset + 1) * x.rows);
        this.#scatter(terms.quadratic, offset, field, kernels.gram(x, own));
      }
    }
  }

  #score(field: number): Float32Array {
    const { kernels, terms, submodels } = this.#model;
    const x = this.#x;
    const linear = zeros(x.columns, submodels);
    for (let offset = 0; offset < submodels; offset++) {
      this.#gather(terms.linear, offset, field, linear.values.subarray(offset), submodels);
    }
    const scores = kernels.product(x, linear);
    for (let offset = 0; offset < submodels && terms.quadratic.cells.length > 0; offset++) {
      const square = zeros(x.columns, x.columns);
      this.#gather(terms.quadratic, offset, field, square.values, 1);
      const forms = kernels.quadraticForms(x, square);
      for (let row = 0; row < x.rows; row++) scores[row * submodels + offset] += forms[row];
    }
    return scores;
  }

  #gather({ hashes, cells }: TermList, offset: number, field: number, target: Float32Array, step: number): void {
    const { weights } = this.#model;
    const { data, stride } = weights;
    for (let at = 0; at < cells.length; at++) {
      target[cells[at] * step] += data[indexOf(weights, hashes[at], offset) * stride + field];
    }
  }

  #scatter({ hashes, cells }: TermList, offset: number, field: number, source: Float32Array): void {
    const { weights } = this.#model;
    const { data, stride } = weights;
    for (let at = 0; at < cells.length; at++) {
      data[indexOf(weights, hashes[at], offset) * stride + field] += source[cells[at]];
    }
  }
}

function squared(x: Matrix): Matrix {
  const values = new Float32Array(x.values.length);
  for (let at = 0; at < values.length; at++) values[at] = x.values[at] * x.values[at];
  return { ...x, values };
}
