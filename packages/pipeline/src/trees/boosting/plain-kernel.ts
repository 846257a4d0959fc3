import {
  BEST_BIN,
  BEST_MISSING_GOES_LEFT,
  CELL_LENGTH,
  COUNT,
  GRADIENT,
  HESSIAN,
  histogramOf,
  LEAST_SUMS,
  NODE_SUMS,
  SCRATCH_LENGTH,
  strideOf,
  WEIGHT,
  type Workspace,
} from "./workspace.js";

/** The loops that take most of the time. Histograms are given by number, and rows as a range of the workspace's `order`. */
export interface Kernel {
  /** Copies a column's bins to a place in `rowBins`, for the rows themselves from `start` up to `end`. */
  packColumn(column: number, place: number, start: number, end: number): void;
  /** Adds each row's statistics to its cell of each packed or sparse feature. A sparse feature's zero bin is left as it is. */
  addRows(histogram: number, start: number, end: number): void;
  /** Moves the rows that go left to the front, in order, and returns where the others start. `sides` is a place in `goesLeft`. */
  partition(start: number, end: number, column: number, sides: number): number;
  add(target: number, source: number): void;
  subtract(target: number, source: number): void;
  /**
   * Tries each bin from `from` to `to` that has rows as the last on the left, with missing values on either side, for the
   * node in `search`. If one scores above `score`, the best goes in `search`. Returns the greater score.
   */
  scanThresholds(histogram: number, firstCell: number, from: number, to: number, lambda: number, score: number): number;
}

/** The reference for the SIMD kernel, and its stand-in where WebAssembly cannot be used. */
export class PlainKernel implements Kernel {
  readonly #left = new Int32Array(CELL_LENGTH);

  constructor(
    private readonly workspace: Workspace,
    private readonly thread: number,
  ) {}

  packColumn(column: number, place: number, start: number, end: number): void {
    const { rowBins, columnBins, numRows, packed } = this.workspace;
    const stride = strideOf(packed[0]);
    for (let row = start; row < end; row++) rowBins[row * stride + place] = columnBins[column * numRows + row];
  }

  addRows(histogram: number, start: number, end: number): void {
    const { order, statistics, rowBins, firstCells, packed, offsets, cells } = this.workspace;
    const stride = strideOf(packed[0]);
    const sums = histogramOf(this.workspace, histogram);
    for (let k = start; k < end; k++) {
      const row = order[k];
      const own = CELL_LENGTH * row;
      for (let feature = 0; feature < packed[0]; feature++) {
        addCell(sums, CELL_LENGTH * (firstCells[feature] + rowBins[row * stride + feature]), statistics, own);
      }
      for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
        addCell(sums, CELL_LENGTH * cells[entry], statistics, own);
      }
    }
  }

  partition(start: number, end: number, column: number, sides: number): number {
    const { order, columnBins, numRows, goesLeft, scratch } = this.workspace;
    const first = this.thread * SCRATCH_LENGTH;
    let [left, right] = [start, first];
    for (let k = start; k < end; k++) {
      const row = order[k];
      if (goesLeft[sides + columnBins[column * numRows + row]]) order[left++] = row;
      else scratch[right++] = row;
    }
    order.set(scratch.subarray(first, right), left);
    return left;
  }

  add(target: number, source: number): void {
    const [sums, others] = [histogramOf(this.workspace, target), histogramOf(this.workspace, source)];
    for (let k = 0; k < sums.length; k++) sums[k] += others[k];
  }

  subtract(target: number, source: number): void {
    const [sums, others] = [histogramOf(this.workspace, target), histogramOf(this.workspace, source)];
    for (let k = 0; k < sums.length; k++) sums[k] -= others[k];
  }

  scanThresholds(
    histogram: number,
    firstCell: number,
    from: number,
    to: number,
    lambda: number,
    score: number,
  ): number {
    const { histograms, numCells, search } = this.workspace;
    const first = CELL_LENGTH * (histogram * numCells + firstCell);
    const left = this.#left;
    let best = score;
    for (let missingGoesLeft = 0; missingGoesLeft <= Math.sign(histograms[first + COUNT]); missingGoesLeft++) {
      left.fill(0);
      if (missingGoesLeft) addCell(left, 0, histograms, first);
      for (let bin = 1; bin <= to; bin++) {
        if (histograms[first + CELL_LENGTH * bin + COUNT] === 0) continue;
        addCell(left, 0, histograms, first + CELL_LENGTH * bin);
        const own = bin < from ? 0 : scoreOfSplit(search, left, lambda);
        if (own <= best) continue;
        best = own;
        search[BEST_BIN] = bin;
        search[BEST_MISSING_GOES_LEFT] = missingGoesLeft;
      }
    }
    return best;
  }
}

/** The sum of G² / (H + λ) over both sides of a split of the node in `search`, or 0 if a side is too small. */
export function scoreOfSplit(search: Int32Array, left: Int32Array, lambda: number): number {
  for (let sum = HESSIAN; sum <= WEIGHT; sum++) {
    if (Math.min(left[sum], search[NODE_SUMS + sum] - left[sum]) < search[LEAST_SUMS + sum]) return 0;
  }
  const rightGradient = search[NODE_SUMS + GRADIENT] - left[GRADIENT];
  const rightHessian = search[NODE_SUMS + HESSIAN] - left[HESSIAN];
  return (
    (left[GRADIENT] * left[GRADIENT]) / (left[HESSIAN] + lambda) +
    (rightGradient * rightGradient) / (rightHessian + lambda)
  );
}

export function addCell(sums: Int32Array, at: number, statistics: Int32Array, own: number): void {
  sums[at] += statistics[own];
  sums[at + 1] += statistics[own + 1];
  sums[at + 2] += statistics[own + 2];
  sums[at + 3] += statistics[own + 3];
}
