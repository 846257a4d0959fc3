// A node with gradient sum G and hessian sum H has the value -G / (H + λ), and a split gains the rise in the sum of
// G² / (H + λ) (Chen and Guestrin, "XGBoost", 2016). All sums here are in the rounded units of the histograms.
import type { Feature } from "./bin-table.js";
import { MISSING_BIN } from "./binners.js";
import { addCell, type Kernel, scoreOfSplit } from "./plain-kernel.js";
import {
  BEST_BIN,
  BEST_MISSING_GOES_LEFT,
  CELL_LENGTH,
  COUNT,
  GRADIENT,
  HESSIAN,
  LEAST_SUMS,
  NODE_SUMS,
  WEIGHT,
  type Workspace,
} from "./workspace.js";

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
  readonly missingGoesLeft: boolean;
  /** For a category, the bins that go the other way than missing values, in rising order. */
  readonly listedBins: readonly number[] | undefined;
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
  /** The most categories on the left. */
  readonly maxSetSize: number;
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
  readonly #cells: Int32Array;
  readonly #left = new Int32Array(CELL_LENGTH);
  readonly #sortKeys: Float64Array;
  /** The low bits of each sort key, which are overwritten with its bin, so that a plain sort of numbers will do. */
  readonly #keyBins: Uint16Array;
  /** For the best split so far, if it is on a category: 1 for each bin that goes left. */
  readonly #isChosen: Uint8Array;
  #histogram = 0;
  #sums!: Sums;
  #limits!: SplitLimits;
  /** The sum of G² / (H + λ) over both sides, for the best split so far. */
  #score = Number.NaN;
  #feature = -1;

  /** With `random`, each continuous feature gets one threshold, drawn from the node's range (Geurts et al., 2006). */
  constructor(
    private readonly workspace: Workspace,
    private readonly kernel: Kernel,
    private readonly features: readonly Feature[],
    private readonly random: (() => number) | undefined,
  ) {
    this.#cells = workspace.histograms;
    this.#isChosen = new Uint8Array(workspace.goesLeft.length);
    this.#sortKeys = new Float64Array(workspace.goesLeft.length);
    this.#keyBins = new Uint16Array(this.#sortKeys.buffer);
  }

  start(histogram: number, sums: Sums, limits: SplitLimits): void {
    const { search } = this.workspace;
    this.#histogram = histogram;
    this.#sums = sums;
    this.#limits = limits;
    this.#feature = -1;
    const own = this.#ownScore();
    this.#score = own + Math.max(own * MIN_RELATIVE_GAIN, limits.minGain * sums.weight);
    search[NODE_SUMS + GRADIENT] = sums.gradient;
    search[NODE_SUMS + HESSIAN] = sums.hessian;
    search[NODE_SUMS + COUNT] = sums.count;
    search[NODE_SUMS + WEIGHT] = sums.weight;
    search[LEAST_SUMS + GRADIENT] = -(2 ** 31);
    search[LEAST_SUMS + HESSIAN] = limits.minHessian;
    search[LEAST_SUMS + COUNT] = limits.minCount;
    search[LEAST_SUMS + WEIGHT] = limits.minWeight;
  }

  /** Fills a sparse feature's zero bin with what its other bins lack. Returns the number of rows in those. */
  fillZeroBin(feature: number): number {
    const { numBins, zeroBin } = this.features[feature];
    const cells = this.#cells;
    const first = this.#startOf(feature);
    const zero = first + CELL_LENGTH * zeroBin;
    let { gradient, hessian, count, weight } = this.#sums;
    for (let at = first; at < first + CELL_LENGTH * numBins; at += CELL_LENGTH) {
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
    const to = this.random ? this.#drawBin(feature, this.random) : numBins - 1;
    const from = this.random ? to : 1;
    const score = this.kernel.scanThresholds(this.#histogram, firstCell, from, to, this.#limits.lambda, this.#score);
    if (score === this.#score) return;
    this.#score = score;
    this.#feature = feature;
  }

  finish(): Split | undefined {
    const feature = this.#feature;
    if (feature < 0) return undefined;
    const { numBins, categories } = this.features[feature];
    const { search } = this.workspace;
    const [first, isChosen] = [this.#startOf(feature), this.#isChosen];
    let lastBin = search[BEST_BIN];
    const sums = this.#emptyLeft();
    let missingGoesLeft = categories ? isChosen[MISSING_BIN] === 1 : search[BEST_MISSING_GOES_LEFT] === 1;
    for (let bin = missingGoesLeft ? MISSING_BIN : 1, end = categories ? numBins : lastBin + 1; bin < end; bin++) {
      if (!categories || isChosen[bin]) addCell(sums, 0, this.#cells, first + CELL_LENGTH * bin);
    }
    const left = { gradient: sums[GRADIENT], hessian: sums[HESSIAN], count: sums[COUNT], weight: sums[WEIGHT] };
    // A missing value or a category that the node has not seen goes with the most rows.
    const unseenGoesLeft = 2 * left.weight > this.#sums.weight;
    if (!this.#hasRows(first, MISSING_BIN)) missingGoesLeft = unseenGoesLeft;
    const listedBins: number[] | undefined = categories && [];
    if (listedBins) {
      for (let bin = 1; bin < numBins; bin++) {
        const goesLeft = this.#hasRows(first, bin) ? isChosen[bin] === 1 : unseenGoesLeft;
        if (goesLeft !== missingGoesLeft) listedBins.push(bin);
      }
    } else {
      // Where the node has no rows between two values, the cut goes midway.
      let next = lastBin + 1;
      while (next < numBins && !this.#hasRows(first, next)) next++;
      lastBin = next === numBins ? numBins - 1 : (lastBin + next - 1) >> 1;
    }
    return { feature, gain: this.#score - this.#ownScore(), left, missingGoesLeft, listedBins, lastBin };
  }

  #ownScore(): number {
    return (this.#sums.gradient * this.#sums.gradient) / (this.#sums.hessian + this.#limits.lambda);
  }

  /** Where a feature's cells start. */
  #startOf(feature: number): number {
    return CELL_LENGTH * (this.#histogram * this.workspace.numCells + this.features[feature].firstCell);
  }

  #hasRows(first: number, bin: number): boolean {
    return this.#cells[first + CELL_LENGTH * bin + COUNT] > 0;
  }

  #emptyLeft(): Int32Array {
    const left = this.#left;
    left[GRADIENT] = left[HESSIAN] = left[COUNT] = left[WEIGHT] = 0;
    return left;
  }

  #drawBin(feature: number, random: () => number): number {
    const first = this.#startOf(feature);
    let low = 1;
    let high = this.features[feature].numBins - 1;
    while (low < high && !this.#hasRows(first, low)) low++;
    while (low < high && !this.#hasRows(first, high)) high--;
    // The last bin makes a split only if there are missing values to part from the others.
    let bin = low + Math.floor(random() * (high - low + Number(this.#hasRows(first, MISSING_BIN))));
    while (bin > low && !this.#hasRows(first, bin)) bin--;
    return bin;
  }

  /** Tries each category alone. The best larger set is a run at one end of their order by G / H (Fisher, 1958). */
  #considerCategories(feature: number): void {
    const { numBins } = this.features[feature];
    const { lambda, minCount, minCategoryCount, categoryLambda } = this.#limits;
    const cells = this.#cells;
    const keyBins = this.#keyBins;
    const first = this.#startOf(feature);
    let numSeen = 0;
    for (let bin = 0; bin < numBins; bin++) {
      keyBins[4 * numSeen] = bin;
      numSeen += Number(this.#hasRows(first, bin));
    }
    const isFew = numSeen <= FEW_CATEGORIES;
    const penalty = isFew ? lambda : lambda + categoryLambda;
    let length = 0;
    for (let place = 0; place < numSeen; place++) {
      const bin = keyBins[4 * place];
      const at = first + CELL_LENGTH * bin;
      if (cells[at + COUNT] >= minCount) this.#scanCategories(feature, place, 1, 1, lambda);
      if (!isFew && cells[at + COUNT] < minCategoryCount) continue;
      this.#sortKeys[length] = cells[at + GRADIENT] / (cells[at + HESSIAN] + penalty + Number.EPSILON);
      keyBins[4 * length++] = bin;
    }
    if (numSeen < FEW_CATEGORIES || length < 2) return;
    sortStart(this.#sortKeys, length);
    const most = Math.min(length, this.#limits.maxSetSize);
    this.#scanCategories(feature, 0, 1, most, penalty);
    // Unless that went through every category, the other end gives other splits.
    if (most < numSeen) this.#scanCategories(feature, length - 1, -1, most, penalty);
  }

  /** Moves up to `length` categories to the left, one at a time, in the order of the keys from `start`. */
  #scanCategories(feature: number, start: number, step: number, length: number, lambda: number): void {
    const first = this.#startOf(feature);
    const left = this.#emptyLeft();
    let best = 0;
    for (let taken = 0; taken < length; taken++) {
      addCell(left, 0, this.#cells, first + CELL_LENGTH * this.#keyBins[4 * (start + step * taken)]);
      const score = scoreOfSplit(this.workspace.search, left, lambda);
      if (score <= this.#score) continue;
      this.#score = score;
      best = taken + 1;
    }
    if (best === 0) return;
    this.#feature = feature;
    this.#isChosen.fill(0, 0, this.features[feature].numBins);
    for (let taken = 0; taken < best; taken++) this.#isChosen[this.#keyBins[4 * (start + step * taken)]] = 1;
  }
}

/** Sorts the first values. For a few, insertion takes less time than the call of the built-in sort. */
function sortStart(values: Float64Array, length: number): void {
  if (length > 24) {
    values.subarray(0, length).sort();
    return;
  }
  for (let next = 1; next < length; next++) {
    const value = values[next];
    let place = next;
    for (; place > 0 && values[place - 1] > value; place--) values[place] = values[place - 1];
    values[place] = value;
  }
}
