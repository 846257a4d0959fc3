import type { Kernel } from "./plain-kernel.js";
import type { KernelMemory } from "./simd-memory.js";
import { SCRATCH_LENGTH, strideOf, type Workspace } from "./workspace.js";

/** See the learner package's assembly/histogram. */
type Exports = Record<
  "packColumn" | "addDense" | "addSparse" | "partition" | "add" | "subtract" | "scanThresholds",
  (...values: number[]) => number
>;

export class SimdKernel implements Kernel {
  readonly #exports: Exports;
  readonly #scratch: number;
  readonly #search: number;
  readonly #histograms: number;

  constructor(
    private readonly workspace: Workspace,
    { module, memory }: KernelMemory,
    thread: number,
  ) {
    this.#exports = new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
    this.#scratch = workspace.scratch.byteOffset + 4 * thread * SCRATCH_LENGTH;
    this.#search = workspace.search.byteOffset;
    this.#histograms = workspace.histograms.byteOffset;
  }

  packColumn(column: number, place: number, start: number, end: number): void {
    const { rowBins, columnBins, numRows, packed } = this.workspace;
    const stride = strideOf(packed[0]);
    const bins = columnBins.byteOffset + column * numRows + start;
    this.#exports.packColumn(rowBins.byteOffset + start * stride + place, stride, bins, end - start);
  }

  addRows(histogram: number, start: number, end: number): void {
    const { order, statistics, rowBins, firstCells, packed, offsets, cells } = this.workspace;
    const stride = strideOf(packed[0]);
    const [sums, rows, own] = [this.#addressOf(histogram), order.byteOffset + 4 * start, statistics.byteOffset];
    if (stride > 0) {
      const bins = rowBins.byteOffset;
      this.#exports.addDense(sums, rows, end - start, own, bins, stride, firstCells.byteOffset, this.#scratch);
    }
    if (cells.length > 0) this.#exports.addSparse(sums, rows, end - start, own, offsets.byteOffset, cells.byteOffset);
  }

  partition(start: number, end: number, column: number, sides: number): number {
    const { order, columnBins, numRows, goesLeft } = this.workspace;
    const [rows, bins] = [order.byteOffset + 4 * start, columnBins.byteOffset + column * numRows];
    return start + this.#exports.partition(rows, end - start, bins, goesLeft.byteOffset + sides, this.#scratch);
  }

  add(target: number, source: number): void {
    this.#exports.add(this.#addressOf(target), this.#addressOf(source), this.workspace.numCells);
  }

  subtract(target: number, source: number): void {
    this.#exports.subtract(this.#addressOf(target), this.#addressOf(source), this.workspace.numCells);
  }

  scanThresholds(
    histogram: number,
    firstCell: number,
    from: number,
    to: number,
    lambda: number,
    score: number,
  ): number {
    const cells = this.#addressOf(histogram) + 16 * firstCell;
    return this.#exports.scanThresholds(cells, from, to, this.#search, lambda, score, this.#scratch);
  }

  #addressOf(histogram: number): number {
    return this.#histograms + 16 * histogram * this.workspace.numCells;
  }
}
