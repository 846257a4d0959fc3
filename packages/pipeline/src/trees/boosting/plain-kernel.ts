import { CELL_LENGTH, histogramOf, SCRATCH_LENGTH, type Workspace } from "./workspace.js";

/** The loops that take most of the time. Histograms are given by number, and rows as a range of the workspace's `order`. */
export interface Kernel {
  /** Adds each row's statistics to its cell of each feature. A sparse feature's zero bin is left as it is. */
  addRows(histogram: number, start: number, end: number): void;
  /** Moves the rows that go left to the front, in order, and returns where the others start. `sides` is a place in `goesLeft`. */
  partition(start: number, end: number, column: number, sides: number): number;
  add(target: number, source: number): void;
  subtract(target: number, source: number): void;
}

/** The reference for the SIMD kernel, and its stand-in where WebAssembly cannot be used. */
export class PlainKernel implements Kernel {
  constructor(
    private readonly workspace: Workspace,
    private readonly thread: number,
  ) {}

  addRows(histogram: number, start: number, end: number): void {
    const { order, statistics, rowBins, stride, firstCells, numDense, offsets, cells } = this.workspace;
    const sums = histogramOf(this.workspace, histogram);
    for (let k = start; k < end; k++) {
      const row = order[k];
      const own = CELL_LENGTH * row;
      for (let feature = 0; feature < numDense; feature++) {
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
}

function addCell(sums: Int32Array, at: number, statistics: Int32Array, own: number): void {
  sums[at] += statistics[own];
  sums[at + 1] += statistics[own + 1];
  sums[at + 2] += statistics[own + 2];
  sums[at + 3] += statistics[own + 3];
}
