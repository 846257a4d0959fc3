// All that the threads of one booster share. Rows are numbered afresh: those for training, and then those for validation.
// They are cut into blocks of a fixed size, which threads claim one at a time. Sums in histograms are whole numbers, so
// they are exact in any order, and the model does not depend on which thread took which block.
import { DataError } from "@leveret/runtime/internal";
import type { BinnedTable } from "./bin-table.js";
import type { LossName } from "./losses.js";
import { allocateKernelMemory, type KernelMemory } from "./simd-memory.js";

export const BLOCK_ROWS = 16_384;
/** Keep in step with the learner package's assembly/histogram. */
const GATHER_ROWS = 1024;
export const SCRATCH_LENGTH = Math.max(BLOCK_ROWS, 6 * GATHER_ROWS);
/** The sums in a histogram's cell, and in a row's statistics. */
export const [GRADIENT, HESSIAN, COUNT, WEIGHT, CELL_LENGTH] = [0, 1, 2, 3, 4];
/** `goesLeft` starts with 0 and 1, which is the table for a column that holds sides rather than bins. */
export const BIN_SIDES = 2;
/** Places in `search`: a node's sums, the least sums of a side, and the best threshold that a scan found. */
export const [NODE_SUMS, LEAST_SUMS, BEST_BIN, BEST_MISSING_GOES_LEFT] = [0, 4, 8, 9];
/** Each row keeps about 5 bits of its gradient at this many. */
const MAX_ROWS = 2 ** 25;

export interface WorkspaceOptions {
  readonly loss: LossName;
  readonly numOutputs: number;
  readonly numTraining: number;
  readonly numThreads: number;
  /** Not counting those that threads fill for themselves. */
  readonly numHistograms: number;
  readonly usesSimd: boolean;
}

/** The arrays that a kernel reads and writes. */
interface KernelArrays {
  /** The bins of the `packed` features, row after row, each row padded with zeros to a multiple of 8. */
  readonly rowBins: Uint8Array;
  /** The dense features' bins, feature after feature. A last column takes each row's side in a split on a sparse feature. */
  readonly columnBins: Uint8Array;
  /** For each byte of a row of `rowBins`, the cell of its bin 0. */
  readonly firstCells: Uint32Array;
  /** The sparse features, as in `BinnedTable`. */
  readonly offsets: Uint32Array;
  readonly cells: Uint32Array;
  readonly statistics: Int32Array;
  /** In each block, the rows in the tree's sample and then the others. The rows of a node are a range of each. */
  readonly order: Uint32Array;
  readonly goesLeft: Uint8Array;
  readonly search: Int32Array;
  /** A part for each thread. Between tasks, a scan of thresholds uses it all. */
  readonly scratch: Uint32Array;
  /** Histogram t - 1 is thread t's own. The others are for nodes. */
  readonly histograms: Int32Array;
}

export interface Workspace extends WorkspaceOptions, KernelArrays {
  /** Holds the kernel's arrays, unless the plain kernel is to be used. */
  readonly memory: KernelMemory | undefined;
  readonly numRows: number;
  readonly numBlocks: number;
  readonly numDense: number;
  readonly numCells: number;
  /** The number of dense features that histograms are made for, and then those features. */
  readonly packed: Uint32Array;
  /** Sparse feature f has the entries from `entryStarts[f]` up to `entryStarts[f + 1]`, by rising row. */
  readonly entryStarts: Uint32Array;
  readonly entryRows: Uint32Array;
  readonly entryBins: Uint16Array;
  readonly labels: Float64Array;
  readonly weights: Float64Array;
  readonly scores: Float64Array;
  /** A run for each output. Once its tree has grown, a run holds what the tree adds to each score. */
  readonly gradients: Float64Array;
  /** For each block and output, the sums of the absolute gradients and of the hessians. */
  readonly blockSums: Float64Array;
  /** The arguments of the task at hand. */
  readonly task: Float64Array;
  /** A node's rows: for each block, the start and end in `order` of its sampled rows, and of its others. */
  readonly ranges: Uint32Array;
  /** After a split, where the right child starts in each range. */
  readonly middles: Uint32Array;
}

interface ArrayType<Values> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Values;
}

/** A workspace with the bins of these rows of the table. */
export function createWorkspace(table: BinnedTable, rows: Uint32Array, options: WorkspaceOptions): Workspace {
  const { numOutputs, numThreads, numHistograms } = options;
  const { numCells, features } = table;
  const [numRows, numDense] = [rows.length, table.columns.length];
  const numBlocks = Math.ceil(numRows / BLOCK_ROWS);
  const stride = strideOf(numDense);
  if (numRows > MAX_ROWS || numRows * Math.max(stride + 1, numOutputs) > 2 ** 31) {
    throw new DataError(
      `boosting takes up to ${MAX_ROWS} rows, and 2^31 of rows times dense features or classes; use a sample of the ${numRows} rows`,
    );
  }
  const numEntries = rows.reduce((sum, row) => sum + table.offsets[row + 1] - table.offsets[row], 0);
  const mostBins = features.reduce((most, { numBins }) => Math.max(most, numBins), 0);
  const apart = <Values>(Type: ArrayType<Values>, length: number): Values =>
    new Type(new (numThreads > 1 ? SharedArrayBuffer : ArrayBuffer)(length * Type.BYTES_PER_ELEMENT), 0, length);
  const kernelArrays = (allocate: typeof apart): KernelArrays => ({
    rowBins: allocate(Uint8Array, numRows * stride),
    columnBins: allocate(Uint8Array, numRows * (numDense + 1)),
    firstCells: allocate(Uint32Array, stride),
    offsets: allocate(Uint32Array, numRows + 1),
    cells: allocate(Uint32Array, numEntries),
    statistics: allocate(Int32Array, CELL_LENGTH * numRows),
    order: allocate(Uint32Array, numRows),
    goesLeft: allocate(Uint8Array, BIN_SIDES + mostBins),
    search: allocate(Int32Array, BEST_MISSING_GOES_LEFT + 1),
    scratch: allocate(Uint32Array, Math.max(numThreads * SCRATCH_LENGTH, 8 * mostBins)),
    histograms: allocate(Int32Array, (numThreads - 1 + numHistograms) * CELL_LENGTH * numCells),
  });
  let bytes = 0;
  const within =
    (buffer?: ArrayBufferLike) =>
    <Values>(Type: ArrayType<Values>, length: number): Values => {
      const start = bytes;
      bytes += 64 * Math.ceil((length * Type.BYTES_PER_ELEMENT) / 64);
      return (buffer && new Type(buffer, start, length)) as Values;
    };
  // The first pass only measures.
  kernelArrays(within());
  const memory = options.usesSimd ? allocateKernelMemory(bytes, numThreads > 1) : undefined;
  bytes = 0;
  const workspace: Workspace = {
    ...options,
    ...kernelArrays(memory ? within(memory.buffer) : apart),
    ...{ memory, numRows, numBlocks, numDense, numCells },
    packed: apart(Uint32Array, 1 + numDense),
    entryStarts: apart(Uint32Array, features.length + 1),
    entryRows: apart(Uint32Array, numEntries),
    entryBins: apart(Uint16Array, numEntries),
    labels: apart(Float64Array, numRows),
    weights: apart(Float64Array, numRows),
    scores: apart(Float64Array, numRows * numOutputs),
    gradients: apart(Float64Array, numRows * numOutputs),
    blockSums: apart(Float64Array, 2 * numBlocks * numOutputs),
    task: apart(Float64Array, 16),
    ranges: apart(Uint32Array, 4 * numBlocks),
    middles: apart(Uint32Array, 2 * numBlocks),
  };
  workspace.goesLeft[1] = 1;
  for (const [feature, column] of table.columns.entries()) {
    copyRows(column, rows, workspace.columnBins.subarray(feature * numRows));
  }
  if (numEntries > 0) copySparse(table, rows, workspace);
  return workspace;
}

export function strideOf(numFeatures: number): number {
  return 8 * Math.ceil(numFeatures / 8);
}

export function histogramOf({ histograms, numCells }: Workspace, histogram: number): Int32Array {
  return histograms.subarray(histogram * CELL_LENGTH * numCells, (histogram + 1) * CELL_LENGTH * numCells);
}

export function clearHistogram({ histograms, numCells }: Workspace, histogram: number): void {
  histograms.fill(0, histogram * CELL_LENGTH * numCells, (histogram + 1) * CELL_LENGTH * numCells);
}

function copyRows(column: Uint8Array, rows: Uint32Array, copy: Uint8Array): void {
  for (let row = 0; row < rows.length; row++) copy[row] = column[rows[row]];
}

function copySparse(table: BinnedTable, rows: Uint32Array, workspace: Workspace): void {
  const { offsets, cells, entryStarts, entryRows, entryBins } = workspace;
  const { features } = table;
  const featureOfCell = new Uint32Array(table.numCells);
  for (const [place, { firstCell, numBins }] of features.entries()) {
    featureOfCell.fill(place, firstCell, firstCell + numBins);
  }
  for (let row = 0, next = 0; row < rows.length; offsets[++row] = next) {
    for (let entry = table.offsets[rows[row]]; entry < table.offsets[rows[row] + 1]; entry++) {
      cells[next++] = table.cells[entry];
      entryStarts[featureOfCell[table.cells[entry]] + 1]++;
    }
  }
  for (let feature = 0; feature < features.length; feature++) entryStarts[feature + 1] += entryStarts[feature];
  const next = entryStarts.slice();
  for (let row = 0; row < rows.length; row++) {
    for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) {
      const feature = featureOfCell[cells[entry]];
      entryRows[next[feature]] = row;
      entryBins[next[feature]++] = cells[entry] - features[feature].firstCell;
    }
  }
}
