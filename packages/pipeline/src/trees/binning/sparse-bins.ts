// A feature that is nearly always zero keeps bins only for the rows where it is not, as in XGBoost's sparsity-aware
// split finding (Chen and Guestrin, 2016). Time and memory then follow the entries, and not rows times features.
import type { CscMatrix } from "./csc-matrix.js";

/** Row r has the `slots` and `bins` from `offsets[r]` up to `offsets[r + 1]`. */
export interface SparseBins {
  readonly offsets: Uint32Array;
  readonly slots: Uint32Array;
  readonly bins: Uint16Array;
}

const MAX_DENSITY = 1 / 32;
// Below these, dense bins are fast enough, and they sum in Spark's order, which decides ties between splits.
const MIN_FEATURES = 128;
const MIN_CELLS = 2 ** 21;

/** Which of these slots to store sparsely. */
export function chooseSparseSlots({ starts, ends }: CscMatrix, slots: readonly number[], numRows: number): number[] {
  const rare = slots.filter((slot) => ends[slot] - starts[slot] <= MAX_DENSITY * numRows);
  return rare.length >= MIN_FEATURES && rare.length * numRows >= MIN_CELLS ? rare : [];
}

export async function toSparseBins(
  { starts, ends, rows, values }: CscMatrix,
  sparseSlots: readonly number[],
  numRows: number,
  binOf: (slot: number, value: number) => number,
  pause: () => Promise<void>,
): Promise<SparseBins> {
  const offsets = new Uint32Array(numRows + 1);
  for (const slot of sparseSlots) for (let k = starts[slot]; k < ends[slot]; k++) offsets[rows[k] + 1]++;
  for (let row = 0; row < numRows; row++) offsets[row + 1] += offsets[row];
  const [slots, bins] = [new Uint32Array(offsets[numRows]), new Uint16Array(offsets[numRows])];
  const next = offsets.slice(0, numRows);
  for (const slot of sparseSlots) {
    for (let k = starts[slot]; k < ends[slot]; k++) {
      const entry = next[rows[k]]++;
      slots[entry] = slot;
      bins[entry] = binOf(slot, values[k]);
    }
    await pause();
  }
  return { offsets, slots, bins };
}

/** The sparse entries of one node's rows, as a linked list for each slot. */
export class SparseNodeIndex {
  /** What `gather` found: the rows that have an entry, and by row, their bins. */
  readonly rows: Uint32Array;
  readonly bins: Uint16Array;
  readonly #sparse: SparseBins;
  readonly #rowOfEntry: Uint32Array;
  readonly #next: Int32Array;
  /** Each slot's first entry, or -1. */
  readonly #first: Int32Array;
  readonly #usedSlots: number[] = [];

  constructor(sparse: SparseBins, numSlots: number) {
    const { offsets, slots } = sparse;
    const numRows = offsets.length - 1;
    this.#sparse = sparse;
    this.rows = new Uint32Array(numRows);
    this.bins = new Uint16Array(numRows);
    this.#rowOfEntry = new Uint32Array(slots.length);
    this.#next = new Int32Array(slots.length);
    this.#first = new Int32Array(numSlots).fill(-1);
    for (let row = 0; row < numRows; row++) {
      for (let entry = offsets[row]; entry < offsets[row + 1]; entry++) this.#rowOfEntry[entry] = row;
    }
  }

  /** Indexes the node that owns `rows` from `start` up to `end`. */
  build(rows: Uint32Array, start: number, end: number): void {
    const { offsets, slots } = this.#sparse;
    const first = this.#first;
    for (const slot of this.#usedSlots) first[slot] = -1;
    this.#usedSlots.length = 0;
    for (let k = end - 1; k >= start; k--) {
      for (let entry = offsets[rows[k]]; entry < offsets[rows[k] + 1]; entry++) {
        const slot = slots[entry];
        if (first[slot] < 0) this.#usedSlots.push(slot);
        this.#next[entry] = first[slot];
        first[slot] = entry;
      }
    }
  }

  /** Writes one slot's entries to `rows` and `bins`, and returns their number. */
  gather(slot: number): number {
    let count = 0;
    for (let entry = this.#first[slot]; entry >= 0; entry = this.#next[entry]) {
      const row = this.#rowOfEntry[entry];
      this.rows[count++] = row;
      this.bins[row] = this.#sparse.bins[entry];
    }
    return count;
  }
}
