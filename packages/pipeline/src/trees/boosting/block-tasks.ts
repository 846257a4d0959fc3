import { seededRandom } from "@leveret/table/internal";
import { fillGradients, hessianFactor } from "./losses.js";
import { type Kernel, PlainKernel } from "./plain-kernel.js";
import { SimdKernel } from "./simd-kernel.js";
import {
  BIN_SIDES,
  BLOCK_ROWS,
  CELL_LENGTH,
  COUNT,
  GRADIENT,
  HESSIAN,
  strideOf,
  WEIGHT,
  type Workspace,
} from "./workspace.js";

/** What a row's statistics are multiplied by, before they are rounded to whole numbers. */
export interface Scales {
  readonly gradient: number;
  readonly hessian: number;
  readonly weight: number;
}

const [GRADIENTS, ROOT, SPLIT, HISTOGRAM, PACK] = [0, 1, 2, 3, 4];

/** A task as numbers, which other threads can read: its kind, and then its arguments. */
export type Task = readonly number[];

/** Adds the last round's steps to the scores, and then fills `gradients` and `blockSums`. */
export const GRADIENTS_TASK: Task = [GRADIENTS];
/** Fills `rowBins` with the `packed` features. */
export const PACK_TASK: Task = [PACK];
/** Sums the sampled rows in `ranges`. */
export const HISTOGRAM_TASK: Task = [HISTOGRAM];

/** Draws a tree's sample into `ranges`, rounds its statistics, and sums them. */
export function rootTask(output: number, scales: Scales, subsamplingRate: number, seed: number): Task {
  return [ROOT, output, scales.gradient, scales.hessian, scales.weight, subsamplingRate, seed];
}

/** Parts the rows in `ranges` by `goesLeft`, and sums one side's sampled rows if there is a histogram to fill. */
export function splitTask(feature: number, zeroBin: number, sumsLeft: boolean): Task {
  return [SPLIT, feature, zeroBin, Number(sumsLeft)];
}

export const NO_HISTOGRAM = -1;
/** Few enough that they stay in the cache from one feature to the next. */
const PACK_ROWS = 512;

/** Does the workspace's task for one block of rows. Each thread has its own. */
export class BlockRunner {
  readonly kernel: Kernel;
  readonly #hessianFactor: number;

  constructor(
    private readonly workspace: Workspace,
    thread: number,
  ) {
    const { memory } = workspace;
    this.kernel = memory ? new SimdKernel(workspace, memory, thread) : new PlainKernel(workspace, thread);
    this.#hessianFactor = hessianFactor(workspace.loss, workspace.numOutputs);
  }

  run(block: number, histogram: number): void {
    const { task, ranges, middles } = this.workspace;
    const kind = task[0];
    if (kind === GRADIENTS) {
      this.#addSteps(block);
      this.#findGradients(block);
    } else if (kind === PACK) this.#pack(block);
    else if (kind === ROOT) {
      this.#sample(block, task[5], task[6]);
      this.#roundStatistics(block, histogram, task[1] | 0, task[2], task[3], task[4]);
    } else if (kind === SPLIT) this.#split(block, task[1] | 0, task[2] | 0);
    if (histogram === NO_HISTOGRAM) return;
    const start = kind === SPLIT && task[3] === 0 ? middles[2 * block] : ranges[4 * block];
    const end = kind === SPLIT && task[3] === 1 ? middles[2 * block] : ranges[4 * block + 1];
    if (start < end) this.kernel.addRows(histogram, start, end);
  }

  #addSteps(block: number): void {
    const { numRows, numOutputs, gradients, scores } = this.workspace;
    for (let row = block * BLOCK_ROWS, end = Math.min(numRows, row + BLOCK_ROWS); row < end; row++) {
      for (let output = 0; output < numOutputs; output++)
        scores[row * numOutputs + output] += gradients[output * numRows + row];
    }
  }

  #findGradients(block: number): void {
    const { loss, numTraining, numRows, numOutputs, gradients, weights, blockSums } = this.workspace;
    const [start, end] = [block * BLOCK_ROWS, Math.min(numTraining, (block + 1) * BLOCK_ROWS)];
    const factor = this.#hessianFactor;
    fillGradients(loss, this.workspace, start, end);
    for (let output = 0; output < numOutputs; output++) {
      let gradientSum = 0;
      let hessianSum = 0;
      for (let row = start; row < end; row++) {
        const size = Math.abs(gradients[output * numRows + row]);
        gradientSum += weights[row] * size;
        hessianSum += weights[row] * hessianOf(size, factor);
      }
      blockSums[2 * (block * numOutputs + output)] = gradientSum;
      blockSums[2 * (block * numOutputs + output) + 1] = hessianSum;
    }
  }

  #pack(block: number): void {
    const { packed, rowBins, numTraining } = this.workspace;
    const stride = strideOf(packed[0]);
    const last = Math.min(numTraining, (block + 1) * BLOCK_ROWS);
    for (let start = block * BLOCK_ROWS; start < last; start += PACK_ROWS) {
      const end = Math.min(last, start + PACK_ROWS);
      rowBins.fill(0, start * stride, end * stride);
      for (let place = 0; place < packed[0]; place++) this.kernel.packColumn(packed[1 + place], place, start, end);
    }
  }

  /** Rows outside the sample go down the tree too, which is the quickest way to their leaves. */
  #sample(block: number, rate: number, seed: number): void {
    const { order, ranges, numRows, numTraining } = this.workspace;
    const [start, end] = [block * BLOCK_ROWS, Math.min(numRows, (block + 1) * BLOCK_ROWS)];
    let middle = Math.max(start, Math.min(end, numTraining));
    for (let row = rate < 1 ? middle : start; row < end; row++) order[row] = row;
    if (rate < 1) {
      const random = seededRandom(seed + block);
      const trainingEnd = middle;
      for (let row = start, next = start; row < trainingEnd; row++) {
        const isSampled = Number(random() < rate);
        order[next] = order[middle - 1] = row;
        next += isSampled;
        middle -= 1 - isSampled;
      }
    }
    ranges[4 * block] = start;
    ranges[4 * block + 1] = ranges[4 * block + 2] = middle;
    ranges[4 * block + 3] = end;
  }

  /** Also adds them to the histogram's first cell. */
  #roundStatistics(
    block: number,
    histogram: number,
    output: number,
    gradientScale: number,
    hessianScale: number,
    weightScale: number,
  ): void {
    const { order, ranges, gradients, weights, statistics, numRows, histograms, numCells } = this.workspace;
    const [start, end, factor] = [ranges[4 * block] | 0, ranges[4 * block + 1] | 0, this.#hessianFactor];
    let gradientSum = 0;
    let hessianSum = 0;
    let weightSum = 0;
    for (let k = start; k < end; k++) {
      const row = order[k] | 0;
      const slope = gradients[output * numRows + row];
      const gradient = Math.floor(weights[row] * slope * gradientScale + 0.5) | 0;
      // Upward, so that no step is too long for it.
      const hessian = Math.ceil(weights[row] * hessianOf(Math.abs(slope), factor) * hessianScale) | 0;
      const weight = Math.ceil(weights[row] * weightScale) | 0;
      statistics[CELL_LENGTH * row + GRADIENT] = gradient;
      statistics[CELL_LENGTH * row + HESSIAN] = hessian;
      statistics[CELL_LENGTH * row + COUNT] = 1;
      statistics[CELL_LENGTH * row + WEIGHT] = weight;
      gradientSum = (gradientSum + gradient) | 0;
      hessianSum = (hessianSum + hessian) | 0;
      weightSum = (weightSum + weight) | 0;
    }
    const totals = histogram * CELL_LENGTH * numCells;
    histograms[totals + GRADIENT] += gradientSum;
    histograms[totals + HESSIAN] += hessianSum;
    histograms[totals + COUNT] += end - start;
    histograms[totals + WEIGHT] += weightSum;
  }

  #split(block: number, feature: number, zeroBin: number): void {
    const { ranges, middles, numDense } = this.workspace;
    const isDense = feature < numDense;
    if (!isDense) this.#fillSides(block, feature, zeroBin);
    for (let range = 2 * block; range < 2 * block + 2; range++) {
      const [start, end] = [ranges[2 * range], ranges[2 * range + 1]];
      if (start === end) middles[range] = start;
      else middles[range] = this.kernel.partition(start, end, Math.min(feature, numDense), isDense ? BIN_SIDES : 0);
    }
  }

  #fillSides(block: number, feature: number, zeroBin: number): void {
    const { columnBins, numDense, numRows, goesLeft, entryStarts, entryRows, entryBins } = this.workspace;
    const [start, end, column] = [block * BLOCK_ROWS, Math.min(numRows, (block + 1) * BLOCK_ROWS), numDense * numRows];
    columnBins.fill(goesLeft[BIN_SIDES + zeroBin], column + start, column + end);
    const last = entryStarts[feature + 1];
    let entry = entryStarts[feature];
    for (let high = last; entry < high; ) {
      const middle = (entry + high) >>> 1;
      if (entryRows[middle] < start) entry = middle + 1;
      else high = middle;
    }
    for (; entry < last && entryRows[entry] < end; entry++) {
      columnBins[column + entryRows[entry]] = goesLeft[BIN_SIDES + entryBins[entry]];
    }
  }
}

function hessianOf(absoluteGradient: number, factor: number): number {
  return factor === 0 ? 1 : factor * absoluteGradient * (1 - absoluteGradient);
}
