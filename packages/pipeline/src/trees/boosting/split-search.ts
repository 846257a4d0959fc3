// A node with gradient sum G and hessian sum H has the value -G / (H + λ), and a split gains the rise in the sum of
// G² / (H + λ) (Chen and Guestrin, "XGBoost", 2016). All sums here are in the rounded units of the histograms.
import type { Feature } from "./bin-table.js";
import { MISSING_BIN } from "./binners.js";
import { CELL_LENGTH, COUNT, GRADIENT, HESSIAN, WEIGHT } from "./workspace.js";

export interface Sums {
  readonly gradient: number;
  readonly hessian: number;
  readonly count: number;
  readonly weight: number;
}

export interface Split {
  readonly feature: number;
  readonly gain: number;
  readonly left: Sums;
  /** For each bin, 1 if it goes left. */
  readonly goesLeft: Uint8Array;
  /** For a continuous feature, the last bin that goes left. */
  readonly lastBin: number;
}

export interface SplitLimits {
  readonly lambda: number;
  readonly minCount: number;
  readonly minHessian: number;
  readonly minWeight: number;
  /** For each unit of the node's weight. */
  readonly minGain: number;
  /** The rows that a category needs to be split off with others, and the extra penalty of such a split. */
  readonly minCategoryCount: number;
  readonly categoryLambda: number;
}

/** A smaller share of the node's own score is rounding error. */
const MIN_RELATIVE_GAIN = 1e-12;
/** With no more categories than this in a node, there is too little choice to fit noise. */
const FEW_CATEGORIES = 4;

/** Finds one node's best split: call `start`, `consider` for each feature, and `finish`. */
export class SplitSearch {
  readonly #sortKeys: Float64Array;
  /** The low bits of each sort key, which are overwritten with its bin, so that a plain sort of numbers will do. */
  readonly #keyBins: Uint16Array;
  #cells!: Int32Array;
  #sums!: Sums;
  #limits!: SplitLimits;
  /** The sum of G² / (H + λ) over both sides, for the best split so far. */
  #score = Number.NaN;
  #feature = -1;
  #lastBin = 0;
  #missingGoesLeft = false;
  /** The categories' bins that go left. */
  #chosen: number[] = [];

  /** With `random`, each continuous feature gets one threshold, drawn from the node's range (Geurts et al., 2006). */
  constructor(
    private readonly features: readonly Feature[],
    private readonly random: (() => number) | undefined,
  ) {
    const numBins = features.reduce((most, feature) => Math.max(most, feature.categories?.length ?? 0), 0) + 1;
    this.#sortKeys = new Float64Array(numBins);
    this.#keyBins = new Uint16Array(this.#sortKeys.buffer);
  }

  start(histogram: Int32Array, sums: Sums, limits: SplitLimits): void {
    this.#cells = histogram;
    this.#sums = sums;
    this.#limits = limits;
    this.#feature = -1;
    const own = this.#ownScore();
    this.#score = own + Math.max(own * MIN_RELATIVE_GAIN, limits.minGain * sums.weight);
  }

  /** Fills a sparse feature's zero bin with what its other bins lack. Returns the number of rows in those. */
  fillZeroBin(feature: number): number {
    const { firstCell, numBins, zeroBin } = this.features[feature];
    const cells = this.#cells;
    const zero = CELL_LENGTH * (firstCell + zeroBin);
    let { gradient, hessian, count, weight } = this.#sums;
    for (let at = CELL_LENGTH * firstCell; at < CELL_LENGTH * (firstCell + numBins); at += CELL_LENGTH) {
      if (at === zero) continue;
      gradient -= cells[at + GRADIENT];
      hessian -= cells[at + HESSIAN];
      count -= cells[at + COUNT];
      weight -= cells[at + WEIGHT];
    }
    cells[zero + GRADIENT] = gradient;
    cells[zero + HESSIAN] = hessian;
    cells[zero + COUNT] = count;
    cells[zero + WEIGHT] = weight;
    return this.#sums.count - count;
  }

  consider(feature: number): void {
    const { firstCell, numBins, categories } = this.features[feature];
    if (categories) {
      this.#considerCategories(feature);
      return;
    }
    const hasMissing = this.#countAt(firstCell + MISSING_BIN) > 0;
    let from = 1;
    let to = numBins - 1;
    if (this.random) {
      while (from < to && this.#countAt(firstCell + from) === 0) from++;
      while (from < to && this.#countAt(firstCell + to) === 0) to--;
      from = to = from + Math.floor(this.random() * (to - from + Number(hasMissing)));
    }
    this.#scanThresholds(feature, from, to, false);
    if (hasMissing) this.#scanThresholds(feature, from, to, true);
  }

  finish(): Split | undefined {
    const feature = this.#feature;
    if (feature < 0) return undefined;
    const { firstCell, numBins, categories } = this.features[feature];
    const goesLeft = new Uint8Array(numBins);
    let lastBin = this.#lastBin;
    if (categories) for (const bin of this.#chosen) goesLeft[bin] = 1;
    else {
      // Where the node has no rows between two values, the cut goes midway.
      let [low, high] = [lastBin, lastBin + 1];
      while (low > 1 && this.#countAt(firstCell + low) === 0) low--;
      while (high < numBins && this.#countAt(firstCell + high) === 0) high++;
      lastBin = high === numBins ? numBins - 1 : (low + high - 1) >> 1;
      goesLeft.fill(1, this.#missingGoesLeft ? MISSING_BIN : 1, lastBin + 1);
    }
    const left = { gradient: 0, hessian: 0, count: 0, weight: 0 };
    for (let bin = 0, at = CELL_LENGTH * firstCell; bin < numBins; bin++, at += CELL_LENGTH) {
      if (!goesLeft[bin]) continue;
      left.gradient += this.#cells[at + GRADIENT];
      left.hessian += this.#cells[at + HESSIAN];
      left.count += this.#cells[at + COUNT];
      left.weight += this.#cells[at + WEIGHT];
    }
    // A category that the node has not seen, or a missing value, goes with the most rows.
    for (let bin = 0; bin < (categories ? numBins : 1); bin++) {
      if (this.#countAt(firstCell + bin) === 0) goesLeft[bin] = Number(2 * left.weight > this.#sums.weight);
    }
    return { feature, gain: this.#score - this.#ownScore(), left, goesLeft, lastBin };
  }

  #ownScore(): number {
    return this.#sums.gradient ** 2 / (this.#sums.hessian + this.#limits.lambda);
  }

  #countAt(cell: number): number {
    return this.#cells[CELL_LENGTH * cell + COUNT];
  }

  /** Tries each bin from `from` to `to` as the last on the left. */
  #scanThresholds(feature: number, from: number, to: number, missingGoesLeft: boolean): void {
    const cells = this.#cells;
    const { lambda, minCount, minHessian, minWeight } = this.#limits;
    const { gradient: allGradient, hessian: allHessian, count: allCount, weight: allWeight } = this.#sums;
    const first = CELL_LENGTH * this.features[feature].firstCell;
    let gradient = 0;
    let hessian = 0;
    let count = 0;
    let weight = 0;
    let score = this.#score;
    let best = -1;
    for (let bin = missingGoesLeft ? MISSING_BIN : 1; bin <= to; bin++) {
      const at = first + CELL_LENGTH * bin;
      gradient = (gradient + cells[at + GRADIENT]) | 0;
      hessian = (hessian + cells[at + HESSIAN]) | 0;
      count = (count + cells[at + COUNT]) | 0;
      weight = (weight + cells[at + WEIGHT]) | 0;
      if (count < minCount || hessian < minHessian || weight < minWeight || bin < from) continue;
      if (allCount - count < minCount || allHessian - hessian < minHessian || allWeight - weight < minWeight) break;
      const own = scoreOf(gradient, hessian + lambda, allGradient - gradient, allHessian - hessian + lambda);
      if (own > score) {
        score = own;
        best = bin;
      }
    }
    if (best < 0) return;
    this.#score = score;
    this.#feature = feature;
    this.#lastBin = best;
    this.#missingGoesLeft = missingGoesLeft;
  }

  /** Tries each category alone. The best larger set is a run at one end of their order by G / H (Fisher, 1958). */
  #considerCategories(feature: number): void {
    const { firstCell, numBins } = this.features[feature];
    const [cells, keys, keyBins] = [this.#cells, this.#sortKeys, this.#keyBins];
    const { lambda, minCategoryCount, categoryLambda } = this.#limits;
    let numSeen = 0;
    for (let bin = 0; bin < numBins; bin++) if (this.#countAt(firstCell + bin) > 0) keyBins[4 * numSeen++] = bin;
    const isFew = numSeen <= FEW_CATEGORIES;
    const penalty = isFew ? lambda : lambda + categoryLambda;
    let length = 0;
    for (let place = 0; place < numSeen; place++) {
      this.#scanCategories(feature, place, 1, 1, lambda);
      const bin = keyBins[4 * place];
      const at = CELL_LENGTH * (firstCell + bin);
      if (!isFew && cells[at + COUNT] < minCategoryCount) continue;
      keys[length] = cells[at + GRADIENT] / (cells[at + HESSIAN] + penalty + Number.EPSILON);
      keyBins[4 * length++] = bin;
    }
    if (numSeen < FEW_CATEGORIES || length < 2) return;
    keys.subarray(0, length).sort();
    this.#scanCategories(feature, 0, 1, length, penalty);
    // Categories with too few rows stay on the right, so the other end gives other splits.
    if (length < numSeen) this.#scanCategories(feature, length - 1, -1, length, penalty);
  }

  /** Moves up to `length` categories to the left, one at a time, in the order of the keys from `first`. */
  #scanCategories(feature: number, first: number, step: number, length: number, lambda: number): void {
    const cells = this.#cells;
    const { firstCell } = this.features[feature];
    const { minCount, minHessian, minWeight } = this.#limits;
    const all = this.#sums;
    let gradient = 0;
    let hessian = 0;
    let count = 0;
    let weight = 0;
    let best = 0;
    for (let taken = 0; taken < length; taken++) {
      const at = CELL_LENGTH * (firstCell + this.#keyBins[4 * (first + step * taken)]);
      gradient += cells[at + GRADIENT];
      hessian += cells[at + HESSIAN];
      count += cells[at + COUNT];
      weight += cells[at + WEIGHT];
      if (count < minCount || hessian < minHessian || weight < minWeight) continue;
      if (all.count - count < minCount || all.hessian - hessian < minHessian || all.weight - weight < minWeight) break;
      const own = scoreOf(gradient, hessian + lambda, all.gradient - gradient, all.hessian - hessian + lambda);
      if (own > this.#score) {
        this.#score = own;
        best = taken + 1;
      }
    }
    if (best === 0) return;
    this.#feature = feature;
    this.#chosen.length = 0;
    for (let taken = 0; taken < best; taken++) this.#chosen.push(this.#keyBins[4 * (first + step * taken)]);
  }
}

function scoreOf(leftGradient: number, leftHessian: number, rightGradient: number, rightHessian: number): number {
  return (
    (leftGradient * leftGradient * rightHessian + rightGradient * rightGradient * leftHessian) /
    (leftHessian * rightHessian)
  );
}
