import { DataError } from "@leveret/runtime/internal";
import { type SlotGroup, seededRandom, type VectorColumn } from "@leveret/table/internal";
import { toCscMatrix } from "../binning/csc-matrix.js";
import { type Binner, categoryBinner, type FeatureBins, numberBinner } from "./binners.js";

/** A slot whose rows fall in more than one bin. */
export interface Feature extends FeatureBins {
  readonly slot: number;
  /** Where its bins start among a histogram's cells. */
  readonly firstCell: number;
  /** The bin of a row that has no entry, if the feature is sparse. */
  readonly zeroBin: number;
}

/** A vector column with each value replaced by its bin. Any number of boosters can share one. */
export interface BinnedTable {
  readonly numRows: number;
  /** The dense features come first. */
  readonly features: readonly Feature[];
  /** The size of a histogram. */
  readonly numCells: number;
  /** For each dense feature, each row's bin. */
  readonly columns: readonly Uint8Array[];
  /** For the sparse features, row r is in the `cells` from `offsets[r]` up to `offsets[r + 1]`. */
  readonly offsets: Uint32Array;
  readonly cells: Uint32Array;
}

export interface BinningOptions {
  readonly maxBins: number;
  readonly maxCategories: number;
  readonly seed: number;
  /** A slot with fewer values other than zero can never be split, and is left out. */
  readonly minInstancesPerNode?: number;
}

/** A histogram starts with the sums of all its rows, and then a cell for each byte that may pad a row of bins. */
export const RESERVED_CELLS = 8;
const MAX_CELLS = 2 ** 25;
const SAMPLE_ROWS = 50_000;
/** An entry of a sparse feature takes 12 bytes in a booster, and a row of a dense one 2. */
const MAX_SPARSE_DENSITY = 1 / 8;
/** A dense table is read in tiles of about this many values, which stay in the cache while each slot is binned. */
const TILE_VALUES = 2 ** 15;

/** One slot's values: `count` of them, `step` apart from `start`. Without `rows` there is one for each row. */
interface SlotValues {
  readonly values: Float64Array;
  readonly start: number;
  readonly step: number;
  readonly count: number;
  readonly rows?: Uint32Array;
}

interface BinnedSlot {
  readonly slot: number;
  readonly binner: Binner;
  readonly source: SlotValues;
}

/** NaN is a missing value. A slot with `levels` is a category, in which anything but a level's index counts as missing. */
export async function binTable(
  column: VectorColumn,
  slots: readonly SlotGroup[],
  options: BinningOptions,
  pause: () => Promise<void>,
): Promise<BinnedTable> {
  const numRows = column.offsets.length - 1;
  const binned = await chooseBins(column, slots, options, pause);
  const isDense = ({ binner, source }: BinnedSlot) =>
    binner.bins.numBins <= 256 && source.count > MAX_SPARSE_DENSITY * numRows;
  const [dense, sparse] = [binned.filter(isDense), binned.filter((slot) => !isDense(slot))];
  let numCells = RESERVED_CELLS;
  const features = [...dense, ...sparse].map(({ slot, binner }): Feature => {
    const { numBins, thresholds, categories } = binner.bins;
    numCells += numBins;
    return { slot, numBins, thresholds, categories, firstCell: numCells - numBins, zeroBin: binner.binOf(0) };
  });
  if (numCells > MAX_CELLS) {
    throw new DataError(`the features have ${numCells} bins in all, over the limit of ${MAX_CELLS}; lower maxBins`);
  }
  const columns = await denseColumns(dense, numRows, pause);
  const entries = await sparseRows(sparse, features.slice(dense.length), numRows, pause);
  return { numRows, features, numCells, columns, ...entries };
}

async function chooseBins(
  column: VectorColumn,
  slots: readonly SlotGroup[],
  { maxBins, maxCategories, seed, minInstancesPerNode = 1 }: BinningOptions,
  pause: () => Promise<void>,
): Promise<BinnedSlot[]> {
  const numRows = column.offsets.length - 1;
  const matrix = column.indices && (await toCscMatrix(column, pause));
  const binned: BinnedSlot[] = [];
  let slot = -1;
  for (const { size, levels } of slots) {
    for (let k = 0; k < size; k++) {
      slot++;
      const count = matrix ? matrix.ends[slot] - matrix.starts[slot] : numRows;
      if (count < minInstancesPerNode) continue;
      const source: SlotValues = matrix
        ? { values: matrix.values, start: matrix.starts[slot], step: 1, count, rows: matrix.rows }
        : { values: column.values, start: slot, step: column.size, count, rows: undefined };
      const binner = levels
        ? categoryBinner(countLevels(source, levels.length, numRows), maxCategories)
        : sampledBinner(source, numRows, maxBins, seed);
      if (!isConstant(source, binner, numRows)) binned.push({ slot, binner, source });
      await pause();
    }
  }
  return binned;
}

function countLevels({ values, start, step, count }: SlotValues, numLevels: number, numRows: number): Uint32Array {
  const counts = new Uint32Array(numLevels);
  counts[0] = numRows - count;
  for (let k = 0, at = start; k < count; k++, at += step) {
    const level = values[at] >>> 0;
    if (level === values[at] && level < numLevels) counts[level]++;
  }
  return counts;
}

/** Draws one value from each run of neighbouring rows, so that a sorted table is covered evenly. */
function sampledBinner(source: SlotValues, numRows: number, maxBins: number, seed: number): Binner {
  // Every dense slot draws the same rows, which then are in the cache.
  const random = seededRandom(seed);
  const { values, start, step, count } = source;
  const sample = new Float64Array(Math.min(count, Math.max(SAMPLE_ROWS, 16 * maxBins)));
  const run = count / sample.length;
  for (let k = 0; k < sample.length; k++) {
    sample[k] = values[start + step * (run > 1 ? Math.floor((k + random()) * run) : k)];
  }
  return numberBinner(sample, (numRows - count) / run, maxBins);
}

function isConstant({ values, start, step, count }: SlotValues, binner: Binner, numRows: number): boolean {
  const first = binner.binOf(count < numRows ? 0 : values[start]);
  for (let k = 0; k < count; k++) if (binner.binOf(values[start + k * step]) !== first) return false;
  return true;
}

async function denseColumns(slots: readonly BinnedSlot[], numRows: number, pause: () => Promise<void>) {
  const columns = slots.map(({ binner }) => new Uint8Array(numRows).fill(binner.binOf(0)));
  const tileRows = Math.max(256, Math.ceil(TILE_VALUES / slots.length));
  for (let first = 0; first < numRows; first += tileRows) {
    for (const [place, slot] of slots.entries()) fillColumn(columns[place], slot, first, first + tileRows);
    await pause();
  }
  return columns;
}

function fillColumn(bins: Uint8Array, { binner, source }: BinnedSlot, first: number, end: number): void {
  const { values, start, step, count, rows } = source;
  for (let k = first, last = Math.min(end, count); k < last; k++) {
    bins[rows ? rows[start + k] : k] = binner.binOf(values[start + k * step]);
  }
}

async function sparseRows(
  slots: readonly BinnedSlot[],
  features: readonly Feature[],
  numRows: number,
  pause: () => Promise<void>,
): Promise<Pick<BinnedTable, "offsets" | "cells">> {
  const eachEntry = async (visit: (row: number, cell: number) => void): Promise<void> => {
    for (const [place, { binner, source }] of slots.entries()) {
      const { values, start, step, count, rows } = source;
      const { firstCell, zeroBin } = features[place];
      for (let k = 0; k < count; k++) {
        const bin = binner.binOf(values[start + k * step]);
        if (bin !== zeroBin) visit(rows ? rows[start + k] : k, firstCell + bin);
      }
      await pause();
    }
  };
  const offsets = new Uint32Array(numRows + 1);
  await eachEntry((row) => offsets[row + 1]++);
  for (let row = 0; row < numRows; row++) offsets[row + 1] += offsets[row];
  const [cells, next] = [new Uint32Array(offsets[numRows]), offsets.slice()];
  await eachEntry((row, cell) => {
    cells[next[row]++] = cell;
  });
  return { offsets, cells };
}
