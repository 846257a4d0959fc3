// `--cats_tree N`: a binary tree of classifiers whose leaves are actions. When a run of leaves costs c and the rest 0,
// only the ancestors of the run's two ends have children that differ, so an update trains at most two nodes on a level.
// Majzoubi et al., "Efficient Contextual Bandits with Continuous Actions", 2020, algorithm 2.
import { murmur3 } from "@leveret/hashing";
import {
  type CostSensitive,
  type Example,
  lossOptions,
  Query,
  Random,
  REGRESSOR,
  type Reduction,
  type Regressor,
  type Stack,
} from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import type { Outcome } from "../../labels/outcome.js";
import { catsOptions } from "../../options/cats-options.js";
import { banditOptions } from "../../options/options.js";
import { CB } from "../cb-legacy/cb.js";
import type { CbCostLearner, CbQuery } from "../cb-legacy/cb-query.js";
import { FIRST_SEED } from "../cbify/cbify-sampler.js";

const f32 = Math.fround;
const LEFT = -1;
const RIGHT = 1;
/** A smaller importance is raised to this, or else skipped. */
const MIN_WEIGHT = f32(1e-5);

/** VW means to decide that by a random draw, but draws the same number every time. */
function skippedUpTo(): number {
  const seed = murmur3(new Uint8Array(BigUint64Array.of(BigInt(FIRST_SEED)).buffer), FIRST_SEED) >>> 0;
  return f32(new Random(BigInt(seed)).next() * MIN_WEIGHT);
}

// Nodes are numbered as in a binary heap, and node i is submodel i.
const parentOf = (node: number): number => (node === 0 ? 0 : (node - 1) >> 1);
const leftOf = (node: number): number => 2 * node + 1;

export class CatsTree {
  readonly width: number;
  /** The number of leaves. */
  readonly count: number;
  readonly #base: Regressor;
  readonly #query: Query;
  /** Two nodes never route to the leaves within a bandwidth of the range's ends. Each is 0 or less if there is none. */
  readonly #rightOnly: number;
  readonly #leftOnly: number;
  readonly #skippedUpTo = skippedUpTo();

  constructor(stack: Stack) {
    const { settings } = stack;
    if (!settings.has(lossOptions.link)) settings.imply(lossOptions.binary);
    else if (settings.get(lossOptions.link) !== "glf1") {
      throw new OptionError(`--link ${settings.get(lossOptions.link)} cannot route the tree of --cats; only glf1 can`);
    }
    this.count = settings.get(catsOptions.catsTree) as number;
    const bandwidth = settings.get(catsOptions.treeBandwidth);
    const bands = bandwidth > 0 ? Math.floor(this.count / bandwidth) : 0;
    this.#rightOnly = (bands >> 1) - 1;
    this.#leftOnly = bands - 2;
    const nodes = Math.max(this.count - 1, 1);
    this.#base = stack.base(REGRESSOR, nodes);
    this.width = nodes * this.#base.width;
    this.#query = new Query(stack.objective);
  }

  /** Of the latest example, with interactions. */
  get featureCount(): number {
    return this.#query.featureCount;
  }

  /** The leaf, from 0, that the classifiers send an example to. */
  route(example: Example, offset = 0): number {
    const query = this.#queryFor(example);
    query.label = Number.NaN;
    query.featureCount = example.features.count;
    let node = 0;
    while (node < this.count - 1) {
      const goesLeft = this.#isFixed(node) ? node !== this.#rightOnly : this.#score(node, offset) < 0;
      node = leftOf(node) + (goesLeft ? 0 : 1);
    }
    return node - (this.count - 1);
  }

  /** Learns that the leaves from `first` to `last` have this cost, and the others none. */
  learnRun(example: Example, first: number, last: number, cost: number, offset = 0): void {
    this.#queryFor(example);
    let low = this.count - 1 + Math.min(first, this.count - 1);
    let high = this.count - 1 + Math.min(last, this.count - 1);
    let lowCost = cost;
    let highCost = cost;
    for (let level = 32 - Math.clz32(this.count - 1); level > 0; level--) {
      const ends = parentOf(low) === parentOf(high) ? 1 : 2;
      let nextLowCost = lowCost;
      let nextHighCost = highCost;
      for (let end = 0; end < ends; end++) {
        const node = end === 0 ? low : high;
        const left = leftOf(parentOf(node));
        const sibling = node === left ? left + 1 : left;
        const isInside = sibling > low && sibling < high;
        const other = sibling === low ? lowCost : isInside ? cost : sibling === high && high > low ? highCost : 0;
        if (end === 0) nextLowCost = this.#trainParent(node, sibling, lowCost, other, offset);
        else nextHighCost = this.#trainParent(node, sibling, highCost, other, offset);
      }
      low = parentOf(low);
      high = parentOf(high);
      lowCost = nextLowCost;
      highCost = nextHighCost;
    }
  }

  /** Trains a node's parent to prefer its cheaper child, and returns the expected cost of the parent's new choice. */
  #trainParent(node: number, sibling: number, cost: number, siblingCost: number, offset: number): number {
    const parent = parentOf(node);
    const gap = Math.abs(f32(cost - siblingCost));
    if (this.#isFixed(parent) || !(gap > this.#skippedUpTo)) return cost;
    const query = this.#query;
    const side = (cost < siblingCost ? node : sibling) === leftOf(parent) ? LEFT : RIGHT;
    query.label = side;
    query.weight = Math.max(gap, MIN_WEIGHT);
    query.offset = offset + parent * this.#base.width;
    this.#base.learn(query);

    query.label = Number.NaN;
    const score = this.#score(parent, offset);
    const isCorrect = (score < 0 ? LEFT : RIGHT) === side;
    const chosen = isCorrect ? Math.min(cost, siblingCost) : Math.max(cost, siblingCost);
    const passedOver = isCorrect ? Math.max(cost, siblingCost) : Math.min(cost, siblingCost);
    const margin = Math.abs(score);
    return f32(f32(chosen * f32(1 + margin)) / 2 + f32(passedOver * f32(1 - margin)) / 2);
  }

  #isFixed(node: number): boolean {
    return node > 0 && (node === this.#rightOnly || node === this.#leftOnly);
  }

  #score(node: number, offset: number): number {
    const query = this.#query;
    query.offset = offset + node * this.#base.width;
    this.#base.predict(query);
    return query.prediction;
  }

  #queryFor(example: Example): Query {
    const query = this.#query;
    if (query.example !== example) query.example = example;
    if (query.features !== example.features) query.features = example.features;
    return query;
  }
}

/** The tree in the place of `--cb`, for numbered actions. It has no model of their costs. */
class NumberedTree extends CatsTree implements CbCostLearner {
  readonly scores = new Float32Array(0);

  get classifier(): CostSensitive {
    throw new OptionError("--cover cannot be used with --cats_tree");
  }

  predict(query: CbQuery, offset = 0): void {
    query.prediction = this.route(query.example, offset) + 1;
    query.featureCount = this.featureCount;
  }

  update({ example }: CbQuery, outcome: Outcome, offset = 0): void {
    this.learnRun(example, outcome.action - 1, outcome.action - 1, outcome.estimate(outcome.action), offset);
  }

  predictCosts(): void {}

  predictedCost(): number {
    return 0;
  }
}

export const catsTree: Reduction<CbCostLearner> = {
  name: "cats-tree",
  options: [catsOptions.catsTree],
  provides: CB,
  isOn: (settings) => settings.has(catsOptions.catsTree) && !settings.has(catsOptions.catsPdf),
  build(stack) {
    const { settings } = stack;
    const { cb, cbExplore } = banditOptions;
    const [leaves, actions] = [settings.get(catsOptions.catsTree), settings.get(cbExplore)];
    if (actions !== undefined && actions !== leaves) {
      throw new OptionError(`--cats_tree ${leaves} needs a leaf for each of the ${actions} actions`);
    }
    // `--cb_explore` has implied the learner that this one stands in for.
    if (actions !== undefined) settings.delete(cb);
    settings.refuseTogether(catsOptions.catsTree, cb);
    return new NumberedTree(stack);
  },
};
