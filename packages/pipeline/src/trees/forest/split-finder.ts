import { type BinnedFeature, type BinnedFeatures, type Bins, binOfValue, SPARSE } from "../binning/bin-features.js";
import { SparseNodeIndex } from "../binning/sparse-bins.js";
import type { ImpurityAggregator, Sample } from "./impurity.js";

export interface SplitRules {
  readonly minInstancesPerNode: number;
  readonly minWeightPerNode: number;
  readonly minInfoGain: number;
  /** A feature with up to this many categories has every subset of them tried. */
  readonly maxSubsetCategories: number;
}

const PARENT = 0;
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
  readonly #centroids: Float64Array;
  /** The statistics of the node's rows, and of those on either side of the candidate split. */
  readonly #sides: Float64Array;
  readonly #bins: Bins;
  readonly #sparse: SparseNodeIndex | undefined;
  /** The sample, with the rows that the sparse index gathers. */
  readonly #sparseSample: Sample;
  #nodeStats: Float64Array;
  #impurity = 0;
  #start = 0;
  #end = 0;

  constructor(
    private readonly aggregator: ImpurityAggregator,
    private readonly rules: SplitRules,
    { features, bins, sparse }: BinnedFeatures,
    private readonly sample: Sample,
  ) {
    const maxNumBins = features.reduce((max, feature) => Math.max(max, feature?.numBins ?? 0), 0);
    this.#bins = bins;
    this.#sparse = sparse && new SparseNodeIndex(sparse, features.length);
    this.#sparseSample = { ...sample, rows: this.#sparse?.rows ?? sample.rows };
    this.#nodeStats = new Float64Array(aggregator.width);
    this.goesLeft = new Uint8Array(maxNumBins);
    this.left = new Float64Array(aggregator.width);
    this.right = new Float64Array(aggregator.width);
    this.#histogram = new Float64Array(maxNumBins * aggregator.width);
    this.#order = new Uint16Array(maxNumBins);
    this.#centroids = new Float64Array(maxNumBins);
    this.#sides = new Float64Array(3 * aggregator.width);
  }

  /** Starts on the node that owns the sample's rows from `start` up to `end`. */
  begin(start: number, end: number, stats: Float64Array, impurity: number): void {
    this.#sparse?.build(this.sample.rows, start, end);
    this.#nodeStats = stats;
    this.#start = start;
    this.#end = end;
    this.#impurity = impurity;
    this.slot = -1;
    this.gain = 0;
  }

  consider(slot: number, feature: BinnedFeature): void {
    const { start, numBins, thresholds } = feature;
    this.#histogram.fill(0, 0, numBins * this.aggregator.width);
    if (start === SPARSE) this.#aggregateSparse(slot, feature);
    else this.aggregator.aggregate(this.#histogram, this.#bins, start, this.sample, this.#start, this.#end);
    const count = this.#listFilledBins(numBins);
    if (count < 2) return;
    const bySubsets = !thresholds && numBins <= this.rules.maxSubsetCategories;
    if (!thresholds && !bySubsets) this.#sortByCentroid(count);
    this.#clear(PARENT);
    for (let k = 0; k < count; k++) this.#add(PARENT, this.#order[k]);
    if (bySubsets) this.#trySubsets(slot, numBins);
    else this.#tryCuts(slot, numBins, count, thresholds !== undefined);
  }

  /** The bins of one feature, by row. Only those of the node's rows are valid. */
  binsOf(slot: number, feature: BinnedFeature): Bins {
    if (feature.start !== SPARSE) return this.#bins.subarray(feature.start);
    const index = this.#sparse as SparseNodeIndex;
    const zeroBin = binOfValue(feature, 0);
    for (let k = this.#start; k < this.#end; k++) index.bins[this.sample.rows[k]] = zeroBin;
    index.gather(slot);
    return index.bins;
  }

  /** The bin of zero gets what the other bins leave of the node's statistics. */
  #aggregateSparse(slot: number, feature: BinnedFeature): void {
    const index = this.#sparse as SparseNodeIndex;
    const count = index.gather(slot);
    if (count === 0) return;
    const { width } = this.aggregator;
    const histogram = this.#histogram;
    const zeroBin = binOfValue(feature, 0);
    this.aggregator.aggregate(histogram, index.bins, 0, this.#sparseSample, 0, count);
    for (let k = 0; k < width; k++) {
      let rest = this.#nodeStats[k];
      for (let bin = 0; bin < feature.numBins; bin++) if (bin !== zeroBin) rest -= histogram[bin * width + k];
      histogram[zeroBin * width + k] = rest;
    }
  }

  #listFilledBins(numBins: number): number {
    const { width } = this.aggregator;
    let count = 0;
    for (let bin = 0; bin < numBins; bin++) if (this.#histogram[bin * width] > 0) this.#order[count++] = bin;
    return count;
  }

  #sortByCentroid(count: number): void {
    const { aggregator } = this;
    const order = this.#order;
    for (let k = 0; k < count; k++) {
      const at = order[k] * aggregator.width;
      const weight = aggregator.weight(this.#histogram, at);
      this.#centroids[order[k]] = weight > 0 ? aggregator.centroid(this.#histogram, at, weight) : Number.MAX_VALUE;
    }
    order.subarray(0, count).sort(this.#byCentroid);
  }

  readonly #byCentroid = (a: number, b: number): number => this.#centroids[a] - this.#centroids[b] || a - b;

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

  /** Whether the candidate split is allowed and the best so far. If so, its gain and statistics are kept. */
  #improves(): boolean {
    const { aggregator, rules } = this;
    const { width } = aggregator;
    const sides = this.#sides;
    const left = LEFT * width;
    const right = RIGHT * width;
    for (let k = 0; k < width; k++) sides[right + k] = sides[k] - sides[left + k];
    if (Math.min(sides[left], sides[right]) < rules.minInstancesPerNode) return false;
    const leftWeight = aggregator.weight(sides, left);
    const rightWeight = aggregator.weight(sides, right);
    const minWeight = Math.min(leftWeight, rightWeight);
    if (minWeight <= 0 || minWeight < rules.minWeightPerNode) return false;
    const weight = leftWeight + rightWeight;
    const gain =
      this.#impurity -
      (leftWeight / weight) * aggregator.impurity(sides, left, leftWeight) -
      (rightWeight / weight) * aggregator.impurity(sides, right, rightWeight);
    if (!(gain > this.gain && gain >= rules.minInfoGain)) return false;
    this.gain = gain;
    for (let k = 0; k < width; k++) {
      this.left[k] = sides[left + k];
      this.right[k] = sides[right + k];
    }
    return true;
  }

  #clear(side: number): void {
    const { width } = this.aggregator;
    for (let k = 0; k < width; k++) this.#sides[side * width + k] = 0;
  }

  #add(side: number, bin: number): void {
    const { width } = this.aggregator;
    for (let k = 0; k < width; k++) this.#sides[side * width + k] += this.#histogram[bin * width + k];
  }
}
