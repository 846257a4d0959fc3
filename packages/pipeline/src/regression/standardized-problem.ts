import { DataError } from "@leveret/runtime/internal";
import type { VectorColumn } from "@leveret/table/internal";
import type { Moments } from "./moments.js";
import { dot } from "./solvers.js";

export interface Objective {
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

export interface NormalEquations {
  readonly problem: StandardizedProblem;
  readonly a: Float64Array;
}

/** A deviation below this fraction of the mean is the rounding of the values themselves. */
export const VALUE_PRECISION = 4e-15;

/**
 * Spark's elastic net, as A x = b with an L1 penalty. Features and label are divided by their deviations, and the
 * penalty by the label's; without `standardization` each feature's penalty is scaled back. A constant feature is left out.
 */
export class StandardizedProblem {
  /** The slot of each unknown. */
  readonly slots: readonly number[];
  /** By slot. */
  readonly means: Float64Array;
  readonly scales: Float64Array;
  readonly labelScale: number;
  /** What to subtract from a shifted feature or label to centre it or, with no intercept, to undo the shift. */
  readonly origins: Float64Array;
  readonly labelOrigin: number;
  /** By unknown. */
  readonly b: Float64Array;
  readonly l1: Float64Array;
  readonly l2: Float64Array;
  readonly #shiftedMeans: Float64Array;
  readonly #labelMean: number;

  /** `squares` is the diagonal of the Gram matrix. */
  constructor(
    readonly moments: Moments,
    readonly squares: Float64Array,
    readonly objective: Objective,
  ) {
    const { weight, shift } = moments;
    const { regParam, elasticNetParam, fitIntercept, standardization } = objective;
    const [shiftedMeans, shiftedLabelMean] = [moments.x.map((sum) => sum / weight), moments.y / weight];
    this.#shiftedMeans = shiftedMeans;
    this.means = shiftedMeans.map((mean, slot) => mean + shift.features[slot]);
    this.scales = shiftedMeans.map((mean, slot) => deviation(squares[slot] / weight, mean, shift.features[slot]));
    this.origins = fitIntercept ? shiftedMeans : shift.features.map((value) => -value);
    this.#labelMean = shiftedLabelMean + shift.label;
    this.labelOrigin = fitIntercept ? shiftedLabelMean : -shift.label;

    const labelDeviation = deviation(moments.yy / weight, shiftedLabelMean, shift.label);
    const needsNoFeature = labelDeviation === 0 && (fitIntercept || this.#labelMean === 0);
    if (labelDeviation === 0 && !needsNoFeature && regParam > 0) {
      throw new DataError("the label is constant, so the penalty has no scale");
    }
    this.labelScale = labelDeviation || Math.abs(this.#labelMean) || 1;
    this.slots = needsNoFeature ? [] : [...this.scales.keys()].filter((slot) => this.scales[slot] > 0);

    const unit = (slot: number): number => (standardization ? 1 : this.scales[slot]);
    const penalty = regParam / this.labelScale;
    this.l1 = Float64Array.from(this.slots, (slot) => (elasticNetParam * penalty) / unit(slot));
    this.l2 = Float64Array.from(this.slots, (slot) => ((1 - elasticNetParam) * penalty) / unit(slot) ** 2);
    this.b = Float64Array.from(this.slots, (slot) => {
      const covariance = moments.xy[slot] / weight - shiftedMeans[slot] * shiftedLabelMean;
      const uncentred = fitIntercept ? 0 : this.means[slot] * this.#labelMean;
      return (covariance + uncentred) / (this.scales[slot] * this.labelScale);
    });
  }

  /** A, from the Gram matrix of the shifted features. */
  matrix(gram: Float64Array): Float64Array {
    const { slots, means, scales } = this;
    const { size, weight } = this.moments;
    const shiftedMeans = this.#shiftedMeans;
    const n = slots.length;
    const a = new Float64Array(n * n);
    for (const [p, i] of slots.entries()) {
      for (let q = 0; q <= p; q++) {
        const j = slots[q];
        const covariance = gram[i * size + j] / weight - shiftedMeans[i] * shiftedMeans[j];
        const uncentred = this.objective.fitIntercept ? 0 : means[i] * means[j];
        a[p * n + q] = a[q * n + p] = (covariance + uncentred) / (scales[i] * scales[j]);
      }
      a[p * n + p] += this.l2[p];
    }
    return a;
  }

  /** For each row of shifted features, the product of its standardized features with `x`. */
  project({ offsets, indices, values }: VectorColumn, x: Float64Array): Float64Array {
    const bySlot = this.#unscaled(x);
    const constant = dot(bySlot, 0, this.origins, 0, bySlot.length);
    const products = new Float64Array(offsets.length - 1);
    for (let row = 0; row < products.length; row++) {
      const [start, end] = [offsets[row], offsets[row + 1]];
      let sum = indices ? 0 : dot(bySlot, 0, values, start, end - start);
      if (indices) for (let k = start; k < end; k++) sum += bySlot[indices[k]] * values[k];
      products[row] = sum - constant;
    }
    return products;
  }

  toFit(x: Float64Array): LinearFit {
    const coefficients = this.#unscaled(x).map((value) => value * this.labelScale);
    const intercept = this.#labelMean - dot(coefficients, 0, this.means, 0, coefficients.length);
    return { coefficients, intercept: this.objective.fitIntercept ? intercept : 0 };
  }

  #unscaled(x: Float64Array): Float64Array {
    const bySlot = new Float64Array(this.moments.size);
    for (const [p, slot] of this.slots.entries()) bySlot[slot] = x[p] / this.scales[slot];
    return bySlot;
  }
}

/** Zero where the variance is no more than the rounding error of the sums or of the values. */
function deviation(meanSquare: number, mean: number, shift: number): number {
  const variance = meanSquare - mean * mean;
  return variance > 1e-13 * meanSquare && variance > (VALUE_PRECISION * shift) ** 2 ? Math.sqrt(variance) : 0;
}
