import type { VectorColumn } from "@leveret/table/internal";

/** A vector column in compressed sparse column form: slot s has the `rows` and `values` from `starts[s]` up to `ends[s]`. */
export interface CscMatrix {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly rows: Uint32Array;
  readonly values: Float64Array;
}

/** Rows are visited in blocks of about this many entries, with a pause after each. */
const BLOCK_ENTRIES = 2 ** 21;

/** Zeros are left out, and a slot that a row lists twice is added up. */
export async function toCscMatrix(column: VectorColumn, pause: () => Promise<void>): Promise<CscMatrix> {
  const { size, offsets } = column;
  const numRows = offsets.length - 1;
  const blockRows = Math.ceil((BLOCK_ENTRIES * numRows) / Math.max(1, offsets[numRows]));
  const inBlocks = async (visit: (start: number, end: number) => void): Promise<void> => {
    for (let start = 0; start < numRows; start += blockRows) {
      visit(start, Math.min(numRows, start + blockRows));
      await pause();
    }
  };
  const starts = new Uint32Array(size + 1);
  await inBlocks((start, end) => countEntries(column, start, end, starts.subarray(1)));
  for (let slot = 0; slot < size; slot++) starts[slot + 1] += starts[slot];
  const total = starts[size];
  const matrix = { starts, ends: starts.slice(0, size), rows: new Uint32Array(total), values: new Float64Array(total) };
  await inBlocks((start, end) => fillEntries(column, start, end, matrix));
  return matrix;
}

function countEntries(
  { offsets, indices, values }: VectorColumn,
  start: number,
  end: number,
  counts: Uint32Array,
): void {
  for (let row = start; row < end; row++) {
    const first = offsets[row];
    for (let k = first; k < offsets[row + 1]; k++) if (values[k] !== 0) counts[indices ? indices[k] : k - first]++;
  }
}

function fillEntries({ offsets, indices, values }: VectorColumn, start: number, end: number, matrix: CscMatrix): void {
  const { starts, ends, rows, values: sums } = matrix;
  for (let row = start; row < end; row++) {
    const first = offsets[row];
    for (let k = first; k < offsets[row + 1]; k++) {
      if (values[k] === 0) continue;
      const slot = indices ? indices[k] : k - first;
      if (ends[slot] === starts[slot] || rows[ends[slot] - 1] !== row) rows[ends[slot]++] = row;
      sums[ends[slot] - 1] += values[k];
    }
  }
}
