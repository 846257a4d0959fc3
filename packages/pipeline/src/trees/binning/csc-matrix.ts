import type { VectorColumn } from "@leveret/table/internal";

/** A vector column in compressed sparse column form: slot s has the `rows` and `values` from `starts[s]` up to `ends[s]`. */
export interface CscMatrix {
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  readonly rows: Uint32Array;
  readonly values: Float64Array;
}

/** Zeros are left out, and a slot that a row lists twice is added up. */
export function toCscMatrix({ size, offsets, indices, values }: VectorColumn): CscMatrix {
  const starts = new Uint32Array(size + 1);
  countEntries(offsets, indices, values, starts.subarray(1));
  for (let slot = 0; slot < size; slot++) starts[slot + 1] += starts[slot];
  const total = starts[size];
  const entries = {
    starts,
    ends: starts.slice(0, size),
    rows: new Uint32Array(total),
    values: new Float64Array(total),
  };
  fillEntries(offsets, indices, values, entries);
  return entries;
}

function countEntries(
  offsets: Uint32Array,
  indices: Uint32Array | undefined,
  values: Float64Array,
  counts: Uint32Array,
): void {
  for (let row = 0; row < offsets.length - 1; row++) {
    const first = offsets[row];
    for (let k = first; k < offsets[row + 1]; k++) if (values[k] !== 0) counts[indices ? indices[k] : k - first]++;
  }
}

function fillEntries(
  offsets: Uint32Array,
  indices: Uint32Array | undefined,
  values: Float64Array,
  { starts, ends, rows, values: sums }: CscMatrix,
): void {
  for (let row = 0; row < offsets.length - 1; row++) {
    const first = offsets[row];
    for (let k = first; k < offsets[row + 1]; k++) {
      if (values[k] === 0) continue;
      const slot = indices ? indices[k] : k - first;
      if (ends[slot] === starts[slot] || rows[ends[slot] - 1] !== row) rows[ends[slot]++] = row;
      sums[ends[slot] - 1] += values[k];
    }
  }
}
