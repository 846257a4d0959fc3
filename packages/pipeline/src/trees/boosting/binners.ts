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

export interface Binner {
  readonly bins: FeatureBins;
  binOf(value: number): number;
}

/** Gives a bin to each of the `maxCategories` most frequent categories. `counts` has the rows of each. */
export function categoryBinner(counts: Uint32Array, maxCategories: number): Binner {
  const seen = [...counts.keys()].filter((level) => counts[level] > 0).sort((a, b) => counts[b] - counts[a]);
  return new CategoryBinner(Uint32Array.from(seen.slice(0, maxCategories)).sort());
}

class CategoryBinner implements Binner {
  readonly bins: FeatureBins;
  readonly #binOfLevel: Uint16Array;

  constructor(categories: Uint32Array) {
    this.bins = { numBins: categories.length + 1, thresholds: undefined, categories };
    this.#binOfLevel = new Uint16Array((categories.at(-1) ?? 0) + 1);
    for (const [place, level] of categories.entries()) this.#binOfLevel[level] = place + 1;
  }

  binOf(value: number): number {
    const level = value >>> 0;
    return level === value && level < this.#binOfLevel.length ? this.#binOfLevel[level] : MISSING_BIN;
  }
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
  return new NumberBinner(Float64Array.of(...cuts, Infinity));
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

/** An even grid over the thresholds leaves one or two to compare with, where a binary search mispredicts four times. */
class NumberBinner implements Binner {
  readonly bins: FeatureBins;
  readonly #thresholds: Float64Array;
  readonly #low: number;
  readonly #scale: number;
  readonly #lastStep: number;
  /** For each step of the grid, the number of thresholds in earlier steps. */
  readonly #below: Uint16Array;

  constructor(thresholds: Float64Array) {
    const numCuts = thresholds.length - 1;
    this.bins = { numBins: numCuts + 2, thresholds, categories: undefined };
    this.#thresholds = thresholds;
    this.#low = thresholds[0];
    this.#lastStep = 16 * numCuts;
    this.#scale = this.#lastStep / (thresholds[numCuts - 1] - thresholds[0]);
    this.#below = new Uint16Array(this.#lastStep + 2);
    for (let cut = 0; cut < numCuts; cut++) this.#below[this.#stepOf(thresholds[cut]) + 1]++;
    for (let step = 0; step <= this.#lastStep; step++) this.#below[step + 1] += this.#below[step];
  }

  binOf(value: number): number {
    if (Number.isNaN(value)) return MISSING_BIN;
    const step = this.#stepOf(value);
    let [low, high] = [this.#below[step], this.#below[step + 1]];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.#thresholds[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  }

  /** Never falls as the value rises, which is all that `binOf` relies on. */
  #stepOf(value: number): number {
    const step = (value - this.#low) * this.#scale;
    if (step < this.#lastStep) return step > 0 ? step | 0 : 0;
    return value > this.#low ? this.#lastStep : 0;
  }
}
