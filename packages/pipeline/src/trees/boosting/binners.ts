import { distributionOf, findThresholds } from "../binning/thresholds.js";

/** The bin of missing values, and of categories that have none of their own. Values have the bins from 1. */
export const MISSING_BIN = 0;

/** A feature has either `thresholds` or `categories`. */
export interface FeatureBins {
  /** Counts the missing bin. */
  readonly numBins: number;
  /** The greatest value of each bin from 1. The last is infinite. */
  readonly thresholds: Float64Array | undefined;
  /** The category of each bin from 1, in rising order. */
  readonly categories: Uint32Array | undefined;
}

/** Gives a bin to each of the `maxCategories` most frequent categories. `counts` has the rows of each. */
export function categoryBinner(counts: Uint32Array, maxCategories: number): Binner {
  const seen = [...counts.keys()].filter((level) => counts[level] > 0).sort((a, b) => counts[b] - counts[a]);
  const categories = Uint32Array.from(seen.slice(0, maxCategories)).sort();
  return new Binner({ numBins: categories.length + 1, thresholds: undefined, categories });
}

/** Cuts a sample, and `otherZeros` zeros beside it, into bins of about equal size. The sample is overwritten. */
export function numberBinner(sample: Float64Array, otherZeros: number, maxBins: number): Binner {
  let [length, zeros] = [0, otherZeros];
  for (let k = 0; k < sample.length; k++) {
    const value = sample[k];
    if (value === 0) zeros++;
    // An infinite value is cut off from the others like any large one.
    else if (!Number.isNaN(value)) sample[length++] = Math.max(-Number.MAX_VALUE, Math.min(Number.MAX_VALUE, value));
  }
  const { values, weights } = distributionOf(sample.subarray(0, length));
  // With the missing bin, 256 would not fit in a byte.
  const numBins = maxBins === 256 ? 255 : maxBins;
  const cap = values.length < numBins ? Infinity : binSize([...weights, zeros], numBins);
  const [capped, cappedZeros] = [weights.map((weight) => Math.min(weight, cap)), Math.min(zeros, cap)];
  const total = capped.reduce((sum, weight) => sum + weight, cappedZeros);
  const cuts = findThresholds({ values, weights: capped }, cappedZeros, total, numBins);
  const thresholds = Float64Array.of(...cuts, Infinity);
  return new Binner({ numBins: thresholds.length + 1, thresholds, categories: undefined });
}

/** The rows in a bin, if a value with more than that fills just one. Otherwise a frequent value would use up many cuts. */
function binSize(counts: readonly number[], numBins: number): number {
  let rest = counts.reduce((sum, count) => sum + count, 0);
  let restBins = numBins;
  const frequent = counts.filter((count) => count > 1).sort((a, b) => b - a);
  for (const count of frequent) {
    if (restBins === 1 || count <= rest / restBins) break;
    rest -= count;
    restBins--;
  }
  return rest / restBins;
}

const STEPS_PER_CUT = 16;

/**
 * Finds a value's bin. An even grid over the thresholds mostly leaves none to compare with, where a binary search would
 * mispredict four branches. One class serves numbers and categories, so that its method is inlined into loops.
 */
export class Binner {
  readonly #low: number = Number.NaN;
  readonly #scale: number = Number.NaN;
  /** For each step of the grid, the number of thresholds in earlier steps. For each category, its bin. */
  readonly #table: Uint16Array;

  constructor(readonly bins: FeatureBins) {
    const { thresholds, categories = new Uint32Array(0) } = bins;
    if (!thresholds) {
      this.#table = new Uint16Array((categories.at(-1) ?? 0) + 1);
      for (const [place, level] of categories.entries()) this.#table[level] = place + 1;
      return;
    }
    const numCuts = thresholds.length - 1;
    const below = new Uint16Array(STEPS_PER_CUT * numCuts + 2);
    this.#table = below;
    this.#low = thresholds[0];
    this.#scale = (STEPS_PER_CUT * numCuts) / (thresholds[numCuts - 1] - thresholds[0]);
    for (let cut = 0; cut < numCuts; cut++) below[this.#stepOf(thresholds[cut]) + 1]++;
    for (let step = 1; step < below.length; step++) below[step] += below[step - 1];
  }

  binOf(value: number): number {
    const { thresholds } = this.bins;
    const table = this.#table;
    if (!thresholds) return value >>> 0 === value && value < table.length ? table[value >>> 0] : MISSING_BIN;
    if (Number.isNaN(value)) return MISSING_BIN;
    const step = this.#stepOf(value);
    let low = table[step];
    let high = table[step + 1];
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (thresholds[middle] < value) low = middle + 1;
      else high = middle;
    }
    // Without a branch. If no threshold is left to compare with, the one at `low` is known not to be below the value.
    return low + 1 + +(thresholds[low] < value);
  }

  /** Never falls as the value rises, which is all that `binOf` relies on. */
  #stepOf(value: number): number {
    const step = (value - this.#low) * this.#scale;
    const lastStep = this.#table.length - 2;
    if (step < lastStep) return step > 0 ? step | 0 : 0;
    return value > this.#low ? lastStep : 0;
  }
}
