import { seededRandom } from "@leveret/table/internal";
import type { BinnedFeature, BinnedFeatures, Bins } from "../binning/bin-features.js";
import { aggregatorFor, type Impurity, type ImpurityAggregator, type Sample } from "./impurity.js";
import { SplitFinder, type SplitRules } from "./split-finder.js";
import { flattenTree, type Tree, type TreeNode } from "./tree.js";

/** All that decides a forest, as plain data that can go to another thread. */
export interface ForestPlan extends BinnedFeatures, SplitRules {
  readonly labels: Float64Array;
  readonly weights: Float64Array;
  readonly impurity: Impurity;
  readonly numClasses: number;
  readonly maxDepth: number;
  readonly featuresPerNode: number;
  readonly bootstrap: boolean;
  readonly subsamplingRate: number;
  /** One for each tree, so that a tree is the same whichever thread grows it. */
  readonly seeds: readonly number[];
}

/** Counted in rows and bins visited. */
const WORK_BETWEEN_PAUSES = 2 ** 22;

/** Grows the trees of a random forest (Breiman, 2001), depth first. A lone decision tree is the case of no sampling. */
export class TreeGrower {
  readonly #aggregator: ImpurityAggregator;
  readonly #sample: Sample;
  readonly #finder: SplitFinder;
  readonly #rightRows: Uint32Array;
  readonly #slots: Uint32Array;
  /** Puts every row in one bin. */
  readonly #zeros: Uint8Array;
  #random = seededRandom(0);
  #work = 0;

  constructor(private readonly plan: ForestPlan) {
    const { labels, features } = plan;
    const numRows = labels.length;
    const [counts, weights] = [new Float64Array(numRows), new Float64Array(numRows)];
    this.#aggregator = aggregatorFor(plan.impurity, plan.numClasses);
    this.#sample = { rows: new Uint32Array(numRows), counts, weights, labels };
    this.#finder = new SplitFinder(this.#aggregator, plan, plan, this.#sample);
    this.#rightRows = new Uint32Array(numRows);
    this.#slots = new Uint32Array(features.length);
    this.#zeros = new Uint8Array(numRows);
  }

  /** `pause` is awaited after every few milliseconds of work. */
  async grow(tree: number, pause?: () => Promise<void>): Promise<Tree> {
    this.#random = seededRandom(this.plan.seeds[tree]);
    for (let slot = 0; slot < this.#slots.length; slot++) this.#slots[slot] = slot;
    const count = this.#drawRows() || this.#drawOneRow();
    const stats = new Float64Array(this.#aggregator.width);
    this.#aggregator.aggregate(stats, this.#zeros, 0, this.#sample, 0, count);
    const growth = this.#growNode(0, count, stats, 0);
    let step = growth.next();
    for (; !step.done; step = growth.next()) await pause?.();
    return flattenTree(step.value);
  }

  /** With replacement, how often a row is drawn has a Poisson distribution. Returns the number of distinct rows. */
  #drawRows(): number {
    const { bootstrap, subsamplingRate: rate, weights } = this.plan;
    const random = this.#random;
    const probabilityOfZero = Math.exp(-rate);
    let count = 0;
    for (let row = 0; row < weights.length; row++) {
      const counts = bootstrap ? poisson(rate, probabilityOfZero, random()) : Number(random() < rate);
      if (counts > 0 && weights[row] > 0) this.#take(count++, row, counts);
    }
    return count;
  }

  /** A tree of no rows would have nothing to predict. */
  #drawOneRow(): number {
    const { weights } = this.plan;
    let row = Math.floor(this.#random() * weights.length);
    while (weights[row] === 0) row = (row + 1) % weights.length;
    this.#take(0, row, 1);
    return 1;
  }

  #take(place: number, row: number, counts: number): void {
    this.#sample.rows[place] = row;
    this.#sample.counts[row] = counts;
    this.#sample.weights[row] = counts * this.plan.weights[row];
  }

  *#growNode(start: number, end: number, stats: Float64Array, depth: number): Generator<void, TreeNode> {
    const aggregator = this.#aggregator;
    const finder = this.#finder;
    const weight = aggregator.weight(stats, 0);
    const impurity = aggregator.impurity(stats, 0, weight);
    const canSplit = depth < this.plan.maxDepth && Math.abs(impurity) >= Number.EPSILON;
    if (canSplit) {
      finder.begin(start, end, stats, impurity);
      const numFeatures = this.plan.featuresPerNode;
      for (let k = 0; k < numFeatures; ) {
        k = this.#considerFeatures(k, end - start);
        if (this.#work < WORK_BETWEEN_PAUSES) continue;
        this.#work = 0;
        yield;
      }
    }
    if (!canSplit || finder.slot < 0) {
      return { outputs: aggregator.leaf(stats), prediction: aggregator.prediction(stats) };
    }
    const { slot, gain, goesLeft } = finder;
    const feature = this.plan.features[slot] as BinnedFeature;
    const { thresholds, numBins } = feature;
    const test = thresholds ? thresholds[goesLeft.indexOf(0) - 1] : goesLeft.slice(0, numBins);
    const [leftStats, rightStats] = [finder.left.slice(), finder.right.slice()];
    // Leaves need only their statistics.
    const middle = depth + 1 < this.plan.maxDepth ? this.#partition(start, end, finder.binsOf(slot, feature)) : start;
    const left = yield* this.#growNode(start, middle, leftStats, depth + 1);
    const right = yield* this.#growNode(middle, end, rightStats, depth + 1);
    // As in Spark, two leaves that predict the same become one.
    if ("prediction" in left && "prediction" in right && left.prediction === right.prediction) {
      return { outputs: aggregator.leaf(stats), prediction: left.prediction };
    }
    return { slot, test, gain: gain * weight, left, right };
  }

  /** Goes on from the node's feature number `first` until a pause is due, and returns where it stopped. */
  #considerFeatures(first: number, numRows: number): number {
    const { features, featuresPerNode } = this.plan;
    const slots = this.#slots;
    let k = first;
    for (; k < featuresPerNode && this.#work < WORK_BETWEEN_PAUSES; k++) {
      // The first steps of a shuffle draw a subset.
      const pick = featuresPerNode < slots.length ? k + Math.floor(this.#random() * (slots.length - k)) : k;
      const slot = slots[pick];
      slots[pick] = slots[k];
      slots[k] = slot;
      const feature = features[slot];
      if (!feature) continue;
      this.#finder.consider(slot, feature);
      this.#work += numRows + feature.numBins * this.#aggregator.width;
    }
    return k;
  }

  /** Moves the rows that go left to the front, and returns where they end. Both sides keep their order. */
  #partition(start: number, end: number, bins: Bins): number {
    const { rows } = this.#sample;
    const { goesLeft } = this.#finder;
    const rightRows = this.#rightRows;
    let middle = start;
    // Each row is written to both sides, since a branch here could not be predicted.
    for (let k = start; k < end; k++) {
      const row = rows[k];
      rightRows[k - middle] = row;
      rows[middle] = row;
      middle += goesLeft[bins[row]];
    }
    rows.set(rightRows.subarray(0, end - middle), middle);
    return middle;
  }
}

/** Inverts the distribution function at `uniform`. */
function poisson(mean: number, probabilityOfZero: number, uniform: number): number {
  let count = 0;
  for (
    let probability = probabilityOfZero, rest = uniform - probability;
    rest > 0 && probability > 0;
    rest -= probability
  ) {
    probability *= mean / ++count;
  }
  return count;
}
