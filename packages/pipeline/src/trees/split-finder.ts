import type { BinnedFeature, Bins } from "./bin-features.js";
import type { Criterion, Sample } from "./criterion.js";

export interface SplitRules {
  readonly minInstancesPerNode: number;
  readonly minWeightPerNode: number;
  readonly minInfoGain: number;
  /** A feature with up to this many categories has every subset of them tried. */
  readonly maxSubsetCategories: number;
}

const WHOLE = 0;
const LEFT = 1;
const RIGHT = 2;

/**
 * Finds a node's best split from a histogram of each feature, as in PLANET (Panda et al., 2009). Call `begin`, then
 * `consider` each feature, then read the fields. Of equally good splits the first one stays.
 */
export class SplitFinder {
  /** The best split's slot, or -1 while none gains anything. */
  slot = -1;
  gain = 0;
  /** 1 for each of that feature's bins that goes left. */
  readonly goesLeft: Uint8Array;
  readonly left: Float64Array;
  readonly right: Float64Array;

  readonly #histogram: Float64Array;
  readonly #order: Uint16Array;
  readonly #ranks: Float64Array;
  /** Three tallies: all the node's rows, and those on either side of the split on trial. */
  readonly #sides: Float64Array;
  #impurity = 0;
  #start = 0;
  #end = 0;

  constructor(
    private readonly criterion: Criterion,
    private readonly rules: SplitRules,
    private readonly bins: Bins,
    private readonly sample: Sample,
    mostBins: number,
  ) {
    this.goesLeft = new Uint8Array(mostBins);
    this.left = new Float64Array(criterion.width);
    this.right = new Float64Array(criterion.width);
    this.#histogram = new Float64Array(mostBins * criterion.width);
    this.#order = new Uint16Array(mostBins);
    this.#ranks = new Float64Array(mostBins);
    this.#sides = new Float64Array(3 * criterion.width);
  }

  /** Starts on the node that owns the sample's rows from `start` up to `end`. */
  begin(start: number, end: number, impurity: number): void {
    this.#start = start;
    this.#end = end;
    this.#impurity = impurity;
    this.slot = -1;
    this.gain = 0;
  }

  consider(slot: number, { start, numBins, thresholds }: BinnedFeature): void {
    this.#histogram.fill(0, 0, numBins * this.criterion.width);
    this.criterion.tally(this.#histogram, this.bins, start, this.sample, this.#start, this.#end);
    const count = this.#listFilledBins(numBins);
    if (count < 2) return;
    const bySubsets = !thresholds && numBins <= this.rules.maxSubsetCategories;
    if (!thresholds && !bySubsets) this.#sortByRank(count);
    this.#clear(WHOLE);
    for (let k = 0; k < count; k++) this.#add(WHOLE, this.#order[k]);
    if (bySubsets) this.#trySubsets(slot, numBins);
    else this.#tryCuts(slot, numBins, count, thresholds !== undefined);
  }

  #listFilledBins(numBins: number): number {
    const { width } = this.criterion;
    let count = 0;
    for (let bin = 0; bin < numBins; bin++) if (this.#histogram[bin * width] > 0) this.#order[count++] = bin;
    return count;
  }

  #sortByRank(count: number): void {
    const { criterion } = this;
    const order = this.#order;
    for (let k = 0; k < count; k++) {
      const at = order[k] * criterion.width;
      const weight = criterion.weight(this.#histogram, at);
      this.#ranks[order[k]] = weight > 0 ? criterion.rank(this.#histogram, at, weight) : Number.MAX_VALUE;
    }
    order.subarray(0, count).sort(this.#byRank);
  }

  readonly #byRank = (a: number, b: number): number => this.#ranks[a] - this.#ranks[b] || a - b;

  #tryCuts(slot: number, numBins: number, count: number, isContinuous: boolean): void {
    let best = -1;
    this.#clear(LEFT);
    for (let k = 0; k < count - 1; k++) {
      this.#add(LEFT, this.#order[k]);
      if (this.#improves()) best = k;
    }
    if (best < 0) return;
    this.slot = slot;
    this.goesLeft.fill(0, 0, numBins);
    if (isContinuous) this.goesLeft.fill(1, 0, this.#order[best] + 1);
    else for (let k = 0; k <= best; k++) this.goesLeft[this.#order[k]] = 1;
  }

  /** The last category stays on the right, so that no split is tried twice. */
  #trySubsets(slot: number, numBins: number): void {
    for (let subset = 1; subset < 1 << (numBins - 1); subset++) {
      this.#clear(LEFT);
      for (let bin = 0; bin < numBins; bin++) if ((subset >> bin) & 1) this.#add(LEFT, bin);
      if (!this.#improves()) continue;
      this.slot = slot;
      for (let bin = 0; bin < numBins; bin++) this.goesLeft[bin] = (subset >> bin) & 1;
    }
  }

  /** Whether the split on trial is allowed and the best so far. If so, its gain and tallies are kept. */
  #improves(): boolean {
    const { criterion, rules } = this;
    const { width } = criterion;
    const sides = this.#sides;
    const left = LEFT * width;
    const right = RIGHT * width;
    for (let k = 0; k < width; k++) sides[right + k] = sides[k] - sides[left + k];
    if (Math.min(sides[left], sides[right]) < rules.minInstancesPerNode) return false;
    const leftWeight = criterion.weight(sides, left);
    const rightWeight = criterion.weight(sides, right);
    const lighter = Math.min(leftWeight, rightWeight);
    if (lighter <= 0 || lighter < rules.minWeightPerNode) return false;
    const weight = leftWeight + rightWeight;
    const gain =
      this.#impurity -
      (leftWeight / weight) * criterion.impurity(sides, left, leftWeight) -
      (rightWeight / weight) * criterion.impurity(sides, right, rightWeight);
    if (!(gain > this.gain && gain >= rules.minInfoGain)) return false;
    this.gain = gain;
    for (let k = 0; k < width; k++) {
      this.left[k] = sides[left + k];
      this.right[k] = sides[right + k];
    }
    return true;
  }

  #clear(side: number): void {
    const { width } = this.criterion;
    for (let k = 0; k < width; k++) this.#sides[side * width + k] = 0;
  }

  #add(side: number, bin: number): void {
    const { width } = this.criterion;
    for (let k = 0; k < width; k++) this.#sides[side * width + k] += this.#histogram[bin * width + k];
  }
}
