// Grows a tree on histograms, best leaf first (Ke et al., "LightGBM", 2017). Only the smaller child of a split is summed
// from its rows; the other's histogram is the parent's less that one.
import { seededRandom } from "@leveret/table/internal";
import { featuresPerNode } from "../forest/tree-params.js";
import type { Feature } from "./bin-table.js";
import { MISSING_BIN } from "./binners.js";
import type { BlockScheduler } from "./block-scheduler.js";
import { HISTOGRAM_TASK, NO_HISTOGRAM, PACK_TASK, rootTask, type Scales, splitTask } from "./block-tasks.js";
import type { BoostingSettings } from "./boosting-params.js";
import { type Split, type SplitLimits, SplitSearch, type Sums } from "./split-search.js";
import { BIN_SIDES, COUNT, GRADIENT, HESSIAN, histogramOf, strideOf, WEIGHT, type Workspace } from "./workspace.js";

export interface GrowingNode {
  readonly depth: number;
  readonly sums: Sums;
  /** As in `Workspace`. */
  readonly ranges: readonly number[];
  value: number;
  /** The best split, which was made if there are `children`. */
  split: Split | undefined;
  children: readonly [GrowingNode, GrowingNode] | undefined;
  histogram: number;
  /** The tree's features, less sparse ones with too few entries in the node. */
  candidates: readonly number[];
}

export interface GrownTree {
  readonly root: GrowingNode;
  readonly leaves: readonly GrowingNode[];
}

export class LeafwiseGrower {
  readonly #random: () => number;
  readonly #search: SplitSearch;
  readonly #allFeatures: readonly number[];
  readonly #featuresPerTree: number;
  readonly #featuresPerNode: number;
  readonly #freeHistograms: number[];
  /** The leaves that have a split to make. The last is next. */
  readonly #open: GrowingNode[] = [];
  #scales!: Scales;
  #limits!: SplitLimits;

  constructor(
    private readonly workspace: Workspace,
    private readonly scheduler: BlockScheduler,
    private readonly features: readonly Feature[],
    private readonly settings: BoostingSettings,
  ) {
    this.#random = seededRandom(settings.seed);
    this.#search = new SplitSearch(
      workspace,
      scheduler.kernel,
      features,
      settings.extraTrees ? this.#random : undefined,
    );
    this.#allFeatures = [...features.keys()];
    const size = Math.ceil(settings.featureFraction * features.length);
    this.#featuresPerTree = size;
    this.#featuresPerNode = featuresPerNode(settings.featureSubsetStrategy, { size, numTrees: 1, isClassifier: false });
    const last = workspace.numThreads + workspace.numHistograms - 2;
    this.#freeHistograms = Array.from({ length: workspace.numHistograms }, (_, k) => last - k);
  }

  /** Fits a tree to one output's gradients. */
  grow(output: number, scales: Scales): GrownTree {
    const { numLeaves = Infinity } = this.settings;
    const root = this.#plantRoot(output, scales);
    const nodes = [root];
    this.#findSplit(root);
    for (let leaves = 1; leaves < numLeaves && this.#open.length > 0; leaves++) {
      nodes.push(...this.#split(this.#open.pop() as GrowingNode, leaves + 1 === numLeaves));
    }
    for (const node of this.#open.splice(0)) this.#release(node);
    return { root, leaves: nodes.filter((node) => !node.children) };
  }

  #plantRoot(output: number, scales: Scales): GrowingNode {
    const { workspace, settings } = this;
    const candidates = this.#draw(this.#allFeatures, this.features.length, this.#featuresPerTree);
    this.#pack(candidates);
    const histogram = this.#acquire();
    const seed = this.#random() * 2 ** 32;
    this.scheduler.run(rootTask(output, scales, settings.subsamplingRate, seed), histogram, workspace.numRows);
    const totals = histogramOf(workspace, histogram);
    const sums = { gradient: totals[GRADIENT], hessian: totals[HESSIAN], count: totals[COUNT], weight: totals[WEIGHT] };
    this.#scales = scales;
    this.#limits = {
      lambda: settings.lambdaL2 * scales.hessian,
      minCount: settings.minInstancesPerNode,
      minHessian: Math.ceil(Math.max(1, settings.minSumHessianInLeaf * scales.hessian)),
      minWeight: Math.ceil(settings.minWeightFractionPerNode * sums.weight),
      minGain: (settings.minInfoGain * scales.gradient * scales.gradient) / scales.hessian / scales.weight,
      maxSetSize: settings.maxCatThreshold,
      minCategoryCount: settings.catSmooth,
      categoryLambda: settings.catSmooth * scales.hessian,
    };
    const root = this.#node(undefined, sums, Array.from(workspace.ranges));
    root.histogram = histogram;
    root.candidates = candidates;
    return root;
  }

  /** Histograms are made for the tree's own features, where that saves more time than packing them takes. */
  #pack(candidates: readonly number[]): void {
    const { numDense, packed, firstCells, numTraining } = this.workspace;
    const own = candidates.filter((feature) => feature < numDense);
    const takesOwn = strideOf(own.length) <= 0.75 * strideOf(numDense);
    if (!takesOwn && packed[0] === numDense) return;
    const chosen = takesOwn ? own : this.#allFeatures.slice(0, numDense);
    packed[0] = chosen.length;
    packed.set(chosen, 1);
    for (let place = 0; place < strideOf(chosen.length); place++) {
      firstCells[place] = place < chosen.length ? this.features[chosen[place]].firstCell : 1 + place - chosen.length;
    }
    this.scheduler.run(PACK_TASK, NO_HISTOGRAM, numTraining);
  }

  #node(parent: GrowingNode | undefined, sums: Sums, ranges: readonly number[]): GrowingNode {
    const { pathSmooth } = this.settings;
    const hessian = (sums.hessian + this.#limits.lambda) / this.#scales.hessian;
    let value = hessian > 0 ? (0 - sums.gradient) / this.#scales.gradient / hessian : 0;
    if (parent) value += ((parent.value - value) * pathSmooth) / (sums.count + pathSmooth);
    const [depth, candidates] = parent ? [parent.depth + 1, parent.candidates] : [0, []];
    return { depth, sums, ranges, value, split: undefined, children: undefined, histogram: NO_HISTOGRAM, candidates };
  }

  #split(parent: GrowingNode, isLast: boolean): readonly GrowingNode[] {
    const { workspace, scheduler } = this;
    const { feature, left: leftSums, lastBin, missingGoesLeft, listedBins } = parent.split as Split;
    const rightSums = difference(parent.sums, leftSums);
    const leftIsSmaller = leftSums.count <= rightSums.count;
    const goesOn = !isLast && this.#canSplit(parent.depth + 1, leftIsSmaller ? rightSums : leftSums);
    const histogram = goesOn ? this.#acquire() : NO_HISTOGRAM;
    workspace.ranges.set(parent.ranges);
    const { goesLeft } = workspace;
    goesLeft.fill(
      Number(listedBins !== undefined && missingGoesLeft),
      BIN_SIDES,
      BIN_SIDES + this.features[feature].numBins,
    );
    if (listedBins) for (const bin of listedBins) goesLeft[BIN_SIDES + bin] = Number(!missingGoesLeft);
    else goesLeft.fill(1, BIN_SIDES + (missingGoesLeft ? MISSING_BIN : 1), BIN_SIDES + lastBin + 1);
    scheduler.run(splitTask(feature, this.features[feature].zeroBin, leftIsSmaller), histogram, parent.sums.count);
    const [leftRanges, rightRanges] = [parent.ranges.slice(), parent.ranges.slice()];
    for (let range = 0; range < workspace.middles.length; range++) {
      leftRanges[2 * range + 1] = rightRanges[2 * range] = workspace.middles[range];
    }
    const [left, right] = [this.#node(parent, leftSums, leftRanges), this.#node(parent, rightSums, rightRanges)];
    parent.children = [left, right];
    if (!goesOn) {
      this.#release(parent);
      return parent.children;
    }
    const [smaller, larger] = leftIsSmaller ? [left, right] : [right, left];
    smaller.histogram = histogram;
    if (parent.histogram === NO_HISTOGRAM) {
      larger.histogram = this.#acquire();
      workspace.ranges.set(larger.ranges);
      scheduler.run(HISTOGRAM_TASK, larger.histogram, larger.sums.count);
    } else {
      larger.histogram = parent.histogram;
      scheduler.kernel.subtract(larger.histogram, histogram);
    }
    this.#findSplit(larger);
    this.#findSplit(smaller);
    return parent.children;
  }

  #canSplit(depth: number, { count, hessian }: Sums): boolean {
    const { minCount, minHessian } = this.#limits;
    return depth < this.settings.maxDepth && count >= 2 * minCount && hessian >= 2 * minHessian;
  }

  #findSplit(node: GrowingNode): void {
    if (this.#canSplit(node.depth, node.sums)) {
      const search = this.#search;
      const { numDense } = this.workspace;
      search.start(node.histogram, node.sums, this.#limits);
      if (numDense < this.features.length) {
        const { minCount } = this.#limits;
        node.candidates = node.candidates.filter((at) => at < numDense || search.fillZeroBin(at) >= minCount);
      }
      for (const feature of this.#draw(node.candidates, this.#featuresPerTree, this.#featuresPerNode)) {
        search.consider(feature);
      }
      node.split = search.finish();
    }
    if (!node.split) {
      this.#release(node);
      return;
    }
    // With no limit on leaves the order does not matter, and depth first keeps the fewest histograms.
    const open = this.#open;
    let place = open.length;
    if (this.settings.numLeaves !== undefined) {
      for (; place > 0 && (open[place - 1].split as Split).gain > node.split.gain; place--)
        open[place] = open[place - 1];
    }
    open[place] = node;
  }

  /** Draws `count` of `total` features, and returns those that are among the `candidates`. */
  #draw(candidates: readonly number[], total: number, count: number): readonly number[] {
    if (count >= total) return candidates;
    const drawn: number[] = [];
    for (let seen = 0; seen < candidates.length; seen++) {
      if (this.#random() * (total - seen) < count - drawn.length) drawn.push(candidates[seen]);
    }
    return drawn;
  }

  /** If none is free, the leaf that is last in line loses its own. */
  #acquire(): number {
    if (this.#freeHistograms.length === 0) {
      this.#release(this.#open.find((node) => node.histogram !== NO_HISTOGRAM) as GrowingNode);
    }
    return this.#freeHistograms.pop() as number;
  }

  #release(node: GrowingNode): void {
    if (node.histogram !== NO_HISTOGRAM) this.#freeHistograms.push(node.histogram);
    node.histogram = NO_HISTOGRAM;
  }
}

function difference(all: Sums, part: Sums): Sums {
  return {
    gradient: all.gradient - part.gradient,
    hessian: all.hessian - part.hessian,
    count: all.count - part.count,
    weight: all.weight - part.weight,
  };
}
