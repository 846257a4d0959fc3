import { seededRandom } from "@leveret/table/internal";
import type { BinnedFeature, BinnedFeatures } from "./bin-features.js";
import { type Criterion, criterionFor, type Impurity, type Sample } from "./criterion.js";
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

/** Grows the trees of a random forest (Breiman, 2001), depth first. A lone decision tree is the case of no sampling. */
export class TreeGrower {
  readonly #criterion: Criterion;
  readonly #sample: Sample;
  readonly #finder: SplitFinder;
  readonly #spareRows: Uint32Array;
  readonly #slots: Uint32Array;
  /** Puts every row in one bin. */
  readonly #zeros: Uint8Array;
  #random = seededRandom(0);

  constructor(private readonly plan: ForestPlan) {
    const { labels, features, bins } = plan;
    const numRows = labels.length;
    const mostBins = features.reduce((most, feature) => Math.max(most, feature?.numBins ?? 0), 0);
    const [draws, weights] = [new Float64Array(numRows), new Float64Array(numRows)];
    this.#criterion = criterionFor(plan.impurity, plan.numClasses);
    this.#sample = { rows: new Uint32Array(numRows), draws, weights, labels };
    this.#finder = new SplitFinder(this.#criterion, plan, bins, this.#sample, mostBins);
    this.#spareRows = new Uint32Array(numRows);
    this.#slots = new Uint32Array(features.length);
    this.#zeros = new Uint8Array(numRows);
  }

  grow(tree: number): Tree {
    this.#random = seededRandom(this.plan.seeds[tree]);
    for (let slot = 0; slot < this.#slots.length; slot++) this.#slots[slot] = slot;
    const count = this.#drawRows() || this.#drawOneRow();
    const tally = new Float64Array(this.#criterion.width);
    this.#criterion.tally(tally, this.#zeros, 0, this.#sample, 0, count);
    return flattenTree(this.#growNode(0, count, tally, 0));
  }

  /** With replacement, how often a row is drawn follows Poisson's law. Returns the number of distinct rows. */
  #drawRows(): number {
    const { bootstrap, subsamplingRate: rate, weights } = this.plan;
    const random = this.#random;
    const chanceOfNone = Math.exp(-rate);
    let count = 0;
    for (let row = 0; row < weights.length; row++) {
      const draws = bootstrap ? poisson(rate, chanceOfNone, random()) : Number(random() < rate);
      if (draws > 0 && weights[row] > 0) this.#take(count++, row, draws);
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

  #take(place: number, row: number, draws: number): void {
    this.#sample.rows[place] = row;
    this.#sample.draws[row] = draws;
    this.#sample.weights[row] = draws * this.plan.weights[row];
  }

  #growNode(start: number, end: number, tally: Float64Array, depth: number): TreeNode {
    const criterion = this.#criterion;
    const finder = this.#finder;
    const weight = criterion.weight(tally, 0);
    const impurity = criterion.impurity(tally, 0, weight);
    const mayGain = depth < this.plan.maxDepth && Math.abs(impurity) >= Number.EPSILON;
    if (!mayGain || !this.#findSplit(start, end, impurity)) {
      return { outputs: criterion.leaf(tally), verdict: criterion.verdict(tally) };
    }
    const { slot, gain, goesLeft } = finder;
    const { thresholds, numBins, start: first } = this.plan.features[slot] as BinnedFeature;
    const test = thresholds ? thresholds[goesLeft.indexOf(0) - 1] : goesLeft.slice(0, numBins);
    const [leftTally, rightTally] = [finder.left.slice(), finder.right.slice()];
    // Leaves need only their tallies.
    const middle = depth + 1 < this.plan.maxDepth ? this.#partition(start, end, first) : start;
    const left = this.#growNode(start, middle, leftTally, depth + 1);
    const right = this.#growNode(middle, end, rightTally, depth + 1);
    // As in Spark, two leaves that predict the same become one.
    if ("verdict" in left && "verdict" in right && left.verdict === right.verdict) {
      return { outputs: criterion.leaf(tally), verdict: left.verdict };
    }
    return { slot, test, gain: gain * weight, left, right };
  }

  #findSplit(start: number, end: number, impurity: number): boolean {
    const { features, featuresPerNode } = this.plan;
    const slots = this.#slots;
    this.#finder.begin(start, end, impurity);
    for (let k = 0; k < featuresPerNode; k++) {
      // The first steps of a shuffle draw a subset.
      const pick = featuresPerNode < slots.length ? k + Math.floor(this.#random() * (slots.length - k)) : k;
      const slot = slots[pick];
      slots[pick] = slots[k];
      slots[k] = slot;
      const feature = features[slot];
      if (feature) this.#finder.consider(slot, feature);
    }
    return this.#finder.slot >= 0;
  }

  /** Moves the rows that go left to the front, and returns where they end. Both sides keep their order. */
  #partition(start: number, end: number, first: number): number {
    const { rows } = this.#sample;
    const { bins } = this.plan;
    const { goesLeft } = this.#finder;
    const spare = this.#spareRows;
    let middle = start;
    // Each row is written to both sides, since a branch here could not be predicted.
    for (let k = start; k < end; k++) {
      const row = rows[k];
      spare[k - middle] = row;
      rows[middle] = row;
      middle += goesLeft[bins[first + row]];
    }
    rows.set(spare.subarray(0, end - middle), middle);
    return middle;
  }
}

/** Inverts the distribution function at `uniform`. */
function poisson(mean: number, chanceOfNone: number, uniform: number): number {
  let count = 0;
  for (let chance = chanceOfNone, rest = uniform - chance; rest > 0 && chance > 0; rest -= chance) {
    chance *= mean / ++count;
  }
  return count;
}
