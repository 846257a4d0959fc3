import type { Bins } from "./bin-features.js";

/** The rows that one tree learns from. A node owns a run of `rows`. */
export interface Sample {
  readonly rows: Uint32Array;
  /** By row: how often it was drawn, and its weight times that. */
  readonly draws: Float64Array;
  readonly weights: Float64Array;
  /** By row: a number, or the index of a class. */
  readonly labels: Float64Array;
}

/**
 * Sums up the labels of a set of rows in a tally of `width` numbers, of which the first counts the rows. Tallies add and
 * subtract slot by slot. The arithmetic keeps Spark's order, since rounding settles ties between equally good splits.
 */
export interface Criterion {
  readonly width: number;
  /** Adds each of a run of rows to its bin's tally. Row r's bin is `bins[first + r]`. */
  tally(histogram: Float64Array, bins: Bins, first: number, sample: Sample, start: number, end: number): void;
  weight(tallies: Float64Array, at: number): number;
  impurity(tallies: Float64Array, at: number, weight: number): number;
  /** Categories are lined up by this number, and cut like the bins of a continuous feature. */
  rank(tallies: Float64Array, at: number, weight: number): number;
  /** What a leaf stores: the mean label, or the weight of each class. */
  leaf(tally: Float64Array): number[];
  /** What a leaf predicts: the mean label, or the index of the heaviest class. */
  verdict(tally: Float64Array): number;
}

export type Impurity = "variance" | "gini" | "entropy";

export function criterionFor(impurity: Impurity, numClasses: number): Criterion {
  if (impurity === "variance") return new Variance();
  return impurity === "gini" ? new Gini(numClasses) : new Entropy(numClasses);
}

/** The first of the greatest of `values` from `start` up to `end`, counted from `start`. */
export function indexOfMax(values: ArrayLike<number>, start = 0, end = values.length): number {
  let best = start;
  for (let k = start + 1; k < end; k++) if (values[k] > values[best]) best = k;
  return best - start;
}

/** A tally is the count, the weight, and the weighted sums of the labels and of their squares. */
class Variance implements Criterion {
  readonly width = 4;

  tally(histogram: Float64Array, bins: Bins, first: number, sample: Sample, start: number, end: number): void {
    const { rows, draws, weights, labels } = sample;
    for (let k = start; k < end; k++) {
      const row = rows[k];
      const at = 4 * bins[first + row];
      const weight = weights[row];
      const label = labels[row];
      histogram[at] += draws[row];
      histogram[at + 1] += weight;
      histogram[at + 2] += weight * label;
      histogram[at + 3] += weight * label * label;
    }
  }

  weight(tallies: Float64Array, at: number): number {
    return tallies[at + 1];
  }

  impurity(tallies: Float64Array, at: number, weight: number): number {
    return (tallies[at + 3] - (tallies[at + 2] * tallies[at + 2]) / weight) / weight;
  }

  rank(tallies: Float64Array, at: number, weight: number): number {
    return tallies[at + 2] / weight;
  }

  leaf(tally: Float64Array): number[] {
    return [this.verdict(tally)];
  }

  verdict(tally: Float64Array): number {
    return tally[2] / tally[1];
  }
}

/** A tally is the count, and then the weight of each class. */
abstract class ClassWeights implements Criterion {
  readonly width: number;

  constructor(numClasses: number) {
    this.width = 1 + numClasses;
  }

  abstract impurity(tallies: Float64Array, at: number, weight: number): number;

  tally(histogram: Float64Array, bins: Bins, first: number, sample: Sample, start: number, end: number): void {
    const { rows, draws, weights, labels } = sample;
    const { width } = this;
    for (let k = start; k < end; k++) {
      const row = rows[k];
      const at = width * bins[first + row];
      histogram[at] += draws[row];
      histogram[at + 1 + (labels[row] | 0)] += weights[row];
    }
  }

  weight(tallies: Float64Array, at: number): number {
    let sum = 0;
    for (let k = at + 1; k < at + this.width; k++) sum += tallies[k];
    return sum;
  }

  /** Of two classes, Spark goes by the second one's weight, and not by its share. */
  rank(tallies: Float64Array, at: number, weight: number): number {
    return this.width === 3 ? tallies[at + 2] : this.impurity(tallies, at, weight);
  }

  leaf(tally: Float64Array): number[] {
    return Array.from(tally.subarray(1));
  }

  verdict(tally: Float64Array): number {
    return indexOfMax(tally, 1);
  }
}

class Gini extends ClassWeights {
  impurity(tallies: Float64Array, at: number, weight: number): number {
    let impurity = 1;
    for (let k = at + 1; k < at + this.width; k++) {
      const share = tallies[k] / weight;
      impurity -= share * share;
    }
    return impurity;
  }
}

class Entropy extends ClassWeights {
  impurity(tallies: Float64Array, at: number, weight: number): number {
    let bits = 0;
    for (let k = at + 1; k < at + this.width; k++) {
      const share = tallies[k] / weight;
      if (share > 0) bits -= share * (Math.log(share) / Math.LN2);
    }
    return bits;
  }
}
