import type { Bins } from "../binning/bin-features.js";

/** The rows that one tree learns from. A node owns a run of `rows`. */
export interface Sample {
  readonly rows: Uint32Array;
  /** By row: how often it was sampled, and its weight times that. */
  readonly counts: Float64Array;
  readonly weights: Float64Array;
  /** By row: a number, or the index of a class. */
  readonly labels: Float64Array;
}

/**
 * Summarizes the labels of a set of rows in `width` statistics, of which the first counts the rows. Statistics add and
 * subtract slot by slot. The arithmetic keeps Spark's order, since rounding decides ties between equally good splits.
 */
export interface ImpurityAggregator {
  readonly width: number;
  /** Adds each of a run of rows to its bin's statistics. Row r's bin is `bins[first + r]`. */
  aggregate(histogram: Float64Array, bins: Bins, first: number, sample: Sample, start: number, end: number): void;
  weight(stats: Float64Array, at: number): number;
  impurity(stats: Float64Array, at: number, weight: number): number;
  /** Categories are sorted by this number, and cut like the bins of a continuous feature. */
  centroid(stats: Float64Array, at: number, weight: number): number;
  /** What a leaf stores: the mean label, or the weight of each class. */
  leaf(stats: Float64Array): number[];
  /** What a leaf predicts: the mean label, or the index of the class with the most weight. */
  prediction(stats: Float64Array): number;
}

export type Impurity = "variance" | "gini" | "entropy";

export function aggregatorFor(impurity: Impurity, numClasses: number): ImpurityAggregator {
  if (impurity === "variance") return new Variance();
  return impurity === "gini" ? new Gini(numClasses) : new Entropy(numClasses);
}

/** The first of the greatest of `values` from `start` up to `end`, counted from `start`. */
export function indexOfMax(values: ArrayLike<number>, start = 0, end = values.length): number {
  let best = start;
  for (let k = start + 1; k < end; k++) if (values[k] > values[best]) best = k;
  return best - start;
}

/** The statistics are the count, the weight, and the weighted sums of the labels and of their squares. */
class Variance implements ImpurityAggregator {
  readonly width = 4;

  aggregate(histogram: Float64Array, bins: Bins, first: number, sample: Sample, start: number, end: number): void {
    const { rows, counts, weights, labels } = sample;
    for (let k = start; k < end; k++) {
      const row = rows[k];
      const at = 4 * bins[first + row];
      const weight = weights[row];
      const label = labels[row];
      histogram[at] += counts[row];
      histogram[at + 1] += weight;
      histogram[at + 2] += weight * label;
      histogram[at + 3] += weight * label * label;
    }
  }

  weight(stats: Float64Array, at: number): number {
    return stats[at + 1];
  }

  impurity(stats: Float64Array, at: number, weight: number): number {
    return (stats[at + 3] - (stats[at + 2] * stats[at + 2]) / weight) / weight;
  }

  centroid(stats: Float64Array, at: number, weight: number): number {
    return stats[at + 2] / weight;
  }

  leaf(stats: Float64Array): number[] {
    return [this.prediction(stats)];
  }

  prediction(stats: Float64Array): number {
    return stats[2] / stats[1];
  }
}

/** The statistics are the count, and then the weight of each class. */
abstract class ClassImpurity implements ImpurityAggregator {
  readonly width: number;

  constructor(numClasses: number) {
    this.width = 1 + numClasses;
  }

  abstract impurity(stats: Float64Array, at: number, weight: number): number;

  aggregate(histogram: Float64Array, bins: Bins, first: number, sample: Sample, start: number, end: number): void {
    const { rows, counts, weights, labels } = sample;
    const { width } = this;
    for (let k = start; k < end; k++) {
      const row = rows[k];
      const at = width * bins[first + row];
      histogram[at] += counts[row];
      histogram[at + 1 + (labels[row] | 0)] += weights[row];
    }
  }

  weight(stats: Float64Array, at: number): number {
    let sum = 0;
    for (let k = at + 1; k < at + this.width; k++) sum += stats[k];
    return sum;
  }

  /** Of two classes, Spark goes by the second one's weight, and not by its share. */
  centroid(stats: Float64Array, at: number, weight: number): number {
    return this.width === 3 ? stats[at + 2] : this.impurity(stats, at, weight);
  }

  leaf(stats: Float64Array): number[] {
    return Array.from(stats.subarray(1));
  }

  prediction(stats: Float64Array): number {
    return indexOfMax(stats, 1);
  }
}

class Gini extends ClassImpurity {
  impurity(stats: Float64Array, at: number, weight: number): number {
    let impurity = 1;
    for (let k = at + 1; k < at + this.width; k++) {
      const share = stats[k] / weight;
      impurity -= share * share;
    }
    return impurity;
  }
}

class Entropy extends ClassImpurity {
  impurity(stats: Float64Array, at: number, weight: number): number {
    let bits = 0;
    for (let k = at + 1; k < at + this.width; k++) {
      const share = stats[k] / weight;
      if (share > 0) bits -= share * (Math.log(share) / Math.LN2);
    }
    return bits;
  }
}
