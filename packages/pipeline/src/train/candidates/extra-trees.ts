// Extremely randomized trees: deep trees whose splits are the best of a few drawn at random. Geurts, Ernst and Wehenkel,
// 2006. Unlike the forest stages they take missing values, and a leaf stores only the classes that it has.
import { ModelError } from "@leveret/runtime/internal";
import { seededRandom } from "@leveret/table/internal";
import type { EncodedRow } from "../columns/encoder.js";
import { fromProbabilities, toProbabilities } from "../validation/loss.js";
import { type Candidate, type Layout, type Predictor, type Problem, type Step, validationScores } from "./candidate.js";

/** Each node is followed by its left branch. */
interface ExtraTree {
  /** Twice the slot, plus 1 if a missing value goes left. For a leaf, minus the number of its outputs. */
  readonly tests: Int32Array;
  /** A number up to this goes left. For a category, the seed of the random set that does. */
  readonly thresholds: Float32Array;
  /** The right child, or where a leaf's outputs start. */
  readonly links: Uint32Array;
  /** For each output its class and that class's share; or 0 and the mean label. */
  readonly classes: Uint16Array;
  readonly outputs: Float32Array;
}

export interface ExtraTreesState {
  readonly type: "extra trees";
  readonly trees: readonly ExtraTree[];
}

const TREES_PER_FOLD = 20;
const TREES_WITHOUT_FOLDS = 40;
/** Bounds a tree's size. */
const ROWS_PER_LEAF_UNIT = 3000;
const MAX_DEPTH = 60;
/** The share of the votes that goes by the prior, so that no class has none. */
const SMOOTHING = 0.02;

function goesLeft(value: number, test: number, threshold: number, isCategory: boolean): boolean {
  if (Number.isNaN(value)) return (test & 1) === 1;
  if (!isCategory) return value <= threshold;
  const hash = Math.imul(value + threshold, 0x9e3779b1);
  return Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) < 0;
}

export class ExtraTreesPredictor implements Predictor {
  readonly #smoothing: Float64Array;
  readonly #votes: Float64Array;

  constructor(
    private readonly state: ExtraTreesState,
    private readonly layout: Layout,
  ) {
    const { numClasses, prior } = layout.target;
    this.#votes = new Float64Array(numClasses || 1);
    this.#smoothing = new Float64Array(numClasses || 1);
    if (numClasses > 0) this.#smoothing = toProbabilities(prior, 0, this.#smoothing).map((share) => SMOOTHING * share);
    for (const { tests, links } of state.trees) {
      // A link that led backward would never end.
      if (tests.some((test, node) => test >= 0 && !(links[node] > node)))
        throw new ModelError("a saved tree is malformed");
    }
  }

  score({ values }: EncodedRow, into: Float64Array): void {
    const { trees } = this.state;
    const { numLevels } = this.layout.encoder;
    const votes = this.#votes;
    votes.set(this.#smoothing);
    for (const { tests, thresholds, links, classes, outputs } of trees) {
      let node = 0;
      for (let test = tests[0]; test >= 0; test = tests[node]) {
        node = goesLeft(values[test >> 1], test, thresholds[node], numLevels[test >> 1] > 0) ? node + 1 : links[node];
      }
      for (let at = links[node]; at < links[node] - tests[node]; at++) votes[classes[at]] += outputs[at] / trees.length;
    }
    if (votes.length === 1) into[0] = votes[0];
    else fromProbabilities(votes, into);
  }

  save(): ExtraTreesState {
    return this.state;
  }
}

export const extraTreesCandidate: Candidate = {
  name: "extra trees",
  cost: 2,
  async validate(problem, step) {
    const { folds, order, method } = problem.split;
    const grower = new ExtraTreeGrower(problem);
    const count = method === "folds" ? TREES_PER_FOLD : TREES_WITHOUT_FOLDS;
    const grow = async (rows: Uint32Array, report: Step): Promise<ExtraTree[]> => {
      const trees: ExtraTree[] = [];
      while (trees.push(grower.grow(rows)) < count) await report(trees.length / count);
      return trees;
    };
    const predictorOf = (trees: ExtraTree[]) => new ExtraTreesPredictor({ type: "extra trees", trees }, problem);
    const forests: ExtraTree[][] = [];
    for (const [fold, { training }] of folds.entries()) {
      forests.push(await grow(training, (done) => step((fold + done) / folds.length)));
    }
    const predictors = forests.map(predictorOf);
    return {
      scores: validationScores(problem, predictors),
      predictors,
      async finish(report) {
        if (method === "folds") return predictorOf(forests.flat());
        // Trees that never saw the latest rows are out of date.
        return predictorOf([...(method === "latest" ? [] : forests[0]), ...(await grow(order, report))]);
      },
    };
  },
};

class ExtraTreeGrower {
  readonly #random: () => number;
  /** Slot after slot. */
  readonly #columns: Float64Array;
  readonly #slots: Int32Array;
  readonly #numTried: number;
  readonly #values: Float64Array;
  /** The node's labels, and for the node and a left branch the count of each class or the sum of the labels. */
  readonly #labels: Float64Array;
  readonly #sums: Float64Array;
  readonly #leftSums: Float64Array;
  /** For the split being tried and for the best so far, 1 for each row that goes left. */
  #sides: Uint8Array;
  #bestSides: Uint8Array;
  #test = 0;
  #threshold = 0;

  constructor(private readonly problem: Problem) {
    const { table, encoder, target } = problem;
    const { numRows } = table;
    const { numSlots } = encoder;
    this.#random = seededRandom(problem.seed);
    this.#columns = new Float64Array(table.values.length);
    for (let row = 0; row < numRows; row++) {
      for (let slot = 0; slot < numSlots; slot++)
        this.#columns[slot * numRows + row] = table.values[row * numSlots + slot];
    }
    this.#slots = Int32Array.from({ length: numSlots }, (_, slot) => slot);
    this.#numTried = Math.ceil((target.numClasses > 0 ? 1.25 : 2) * Math.sqrt(numSlots));
    [this.#values, this.#labels] = [new Float64Array(numRows), new Float64Array(numRows)];
    [this.#sides, this.#bestSides] = [new Uint8Array(numRows), new Uint8Array(numRows)];
    [this.#sums, this.#leftSums] = [new Float64Array(target.numClasses || 1), new Float64Array(target.numClasses || 1)];
  }

  grow(training: Uint32Array): ExtraTree {
    const { target } = this.problem;
    const rows = training.slice();
    const minRows = Math.max(target.numClasses > 2 ? 2 : 4, rows.length / ROWS_PER_LEAF_UNIT);
    const [tests, thresholds, links, classes, outputs]: number[][] = [[], [], [], [], []];
    const append = (start: number, end: number, depth: number): void => {
      const node = links.push(outputs.length) - 1;
      const isMixed = this.#sumLabels(rows, start, end);
      if (!isMixed || end - start < minRows || depth === MAX_DEPTH || !this.#findSplit(rows, start, end)) {
        for (let k = 0; k < this.#sums.length; k++) {
          if (this.#sums[k] === 0 && target.numClasses > 0) continue;
          classes.push(k);
          outputs.push(this.#sums[k] / (end - start));
        }
        tests.push(links[node] - outputs.length);
        thresholds.push(0);
        return;
      }
      const middle = this.#partition(rows, start, end);
      tests.push(this.#test);
      thresholds.push(this.#threshold);
      append(start, middle, depth + 1);
      links[node] = tests.length;
      append(middle, end, depth + 1);
    };
    append(0, rows.length, 0);
    return {
      tests: new Int32Array(tests),
      thresholds: new Float32Array(thresholds),
      links: new Uint32Array(links),
      classes: new Uint16Array(classes),
      outputs: new Float32Array(outputs),
    };
  }

  /** Moves the rows that go left to the front, without a branch that the processor would guess wrong, and returns their end. */
  #partition(rows: Uint32Array, start: number, end: number): number {
    const sides = this.#bestSides;
    let middle = start;
    for (let at = start; at < end; at++) {
      const row = rows[at];
      rows[at] = rows[middle];
      rows[middle] = row;
      middle += sides[at];
    }
    return middle;
  }

  /** Tells whether the labels differ. */
  #sumLabels(rows: Uint32Array, start: number, end: number): boolean {
    const { labels } = this.problem;
    const sums = this.#sums;
    for (let k = 0; k < sums.length; k++) sums[k] = 0;
    let isMixed = false;
    for (let at = start; at < end; at++) {
      const label = labels[rows[at]];
      this.#labels[at] = label;
      if (sums.length > 1) sums[label | 0]++;
      else sums[0] += label;
      if (label !== this.#labels[start]) isMixed = true;
    }
    return isMixed;
  }

  /** Keeps the drawn split that lowers the Gini impurity or the variance most, and tells whether there was any. */
  #findSplit(rows: Uint32Array, start: number, end: number): boolean {
    const slots = this.#slots;
    const values = this.#values;
    const columns = this.#columns;
    let bestGain = -1;
    for (let drawn = 0, tried = 0; drawn < slots.length && tried < this.#numTried; drawn++) {
      const pick = drawn + Math.floor(this.#random() * (slots.length - drawn));
      const slot = slots[pick];
      slots[pick] = slots[drawn];
      slots[drawn] = slot;
      const offset = slot * this.problem.table.numRows;
      let min = Infinity;
      let max = -Infinity;
      let hasMissing = false;
      for (let at = start; at < end; at++) {
        const value = columns[offset + rows[at]];
        values[at] = value;
        if (value < min) min = value;
        if (value > max) max = value;
        if (Number.isNaN(value)) hasMissing = true;
      }
      if (!(min < max || (min === max && hasMissing))) continue;
      const isCategory = this.problem.encoder.numLevels[slot] > 0;
      const test = 2 * slot + Number(min < max && hasMissing && this.#random() < 0.5);
      let threshold = min < max ? Math.fround(min + this.#random() * (max - min)) : Infinity;
      // A category's set must part the least from the greatest, or the one value from missing ones.
      while (isCategory) {
        threshold = Math.floor(this.#random() * 2 ** 24);
        if (goesLeft(min, test, threshold, true) && (min === max || !goesLeft(max, test, threshold, true))) break;
      }
      const gain = this.#gainOf(start, end, test, threshold, isCategory);
      tried++;
      if (gain <= bestGain) continue;
      bestGain = gain;
      const sides = this.#sides;
      this.#sides = this.#bestSides;
      this.#bestSides = sides;
      this.#test = test;
      this.#threshold = threshold;
    }
    return bestGain >= 0;
  }

  /** Up to a constant of the node; -1 if one side is empty. */
  #gainOf(start: number, end: number, test: number, threshold: number, isCategory: boolean): number {
    const values = this.#values;
    const labels = this.#labels;
    const sums = this.#sums;
    const leftSums = this.#leftSums;
    for (let k = 0; k < sums.length; k++) leftSums[k] = 0;
    const sides = this.#sides;
    const isPlain = !isCategory && (test & 1) === 0;
    let left = 0;
    for (let at = start; at < end; at++) {
      const side = isPlain ? +(values[at] <= threshold) : +goesLeft(values[at], test, threshold, isCategory);
      sides[at] = side;
      left += side;
      if (sums.length > 1) leftSums[labels[at] | 0] += side;
      else leftSums[0] += side * labels[at];
    }
    const right = end - start - left;
    if (left === 0 || right === 0) return -1;
    let leftSquares = 0;
    let rightSquares = 0;
    for (let k = 0; k < sums.length; k++) {
      leftSquares += leftSums[k] * leftSums[k];
      rightSquares += (sums[k] - leftSums[k]) * (sums[k] - leftSums[k]);
    }
    return leftSquares / left + rightSquares / right;
  }
}
