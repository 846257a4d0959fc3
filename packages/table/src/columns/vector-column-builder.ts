import { DataError, grown } from "@leveret/runtime/internal";
import { lengthOf, type VectorColumn } from "./column.js";

/** A column's offsets have 32 bits. */
const MAX_ENTRIES = 2 ** 32 - 1;

/** Joins vector columns end to end. The result is dense if every part is, and otherwise leaves out zeros. */
export class VectorColumnBuilder {
  length = 0;
  #size = 0;
  #offsets: Uint32Array;
  #indices?: Uint32Array;
  #values: Float64Array = new Float64Array(0);
  #missing?: Uint8Array;
  #denseRows?: Uint8Array;
  readonly #sparseEntries: number;

  /** `rows` and `sparseEntries` are what is expected in all. More still fit, at the cost of a copy. */
  constructor(rows: number, sparseEntries = 0) {
    this.#offsets = new Uint32Array(rows + 1);
    this.#sparseEntries = sparseEntries;
  }

  append(part: VectorColumn): void {
    const rows = lengthOf(part);
    this.#size = part.size;
    if (part.indices && !this.#indices) this.#makeSparse();
    this.#offsets = grown(this.#offsets, this.length + rows + 1);
    if (part.missing || this.#missing) {
      this.#missing = grown(this.#missing ?? new Uint8Array(0), this.#offsets.length);
      if (part.missing) this.#missing.set(part.missing, this.length);
    }
    const entries = this.#offsets[this.length] + part.values.length;
    if (entries > MAX_ENTRIES) throw new DataError(`a vector column holds at most ${MAX_ENTRIES} values; use a stream`);
    const expected = this.#indices ? this.#sparseEntries : (this.#offsets.length - 1) * part.size;
    this.#values = grown(this.#values, Math.max(entries, Math.min(expected, MAX_ENTRIES)));
    if (this.#indices) {
      this.#indices = grown(this.#indices, this.#values.length);
      this.#appendSparse(part, this.#indices);
      return;
    }
    this.#values.set(part.values, this.#offsets[this.length]);
    for (let row = 0; row < rows; row++, this.length++)
      this.#offsets[this.length + 1] = this.#offsets[this.length] + part.size;
  }

  finish(): VectorColumn {
    const entries = this.#offsets[this.length];
    return {
      type: "vector",
      size: this.#size,
      offsets: trimmed(this.#offsets, this.length + 1),
      ...(this.#indices && { indices: trimmed(this.#indices, entries) }),
      values: trimmed(this.#values, entries),
      ...(this.#missing && { missing: trimmed(this.#missing, this.length) }),
      ...(this.#denseRows && { denseRows: trimmed(this.#denseRows, this.length) }),
    };
  }

  #makeSparse(): void {
    const dense = this.finish();
    this.#offsets = new Uint32Array(this.#offsets.length);
    this.#values = new Float64Array(dense.values.length);
    this.#indices = new Uint32Array(dense.values.length);
    this.length = 0;
    this.#appendSparse(dense, this.#indices);
  }

  #appendSparse({ offsets, indices, values, denseRows }: VectorColumn, allIndices: Uint32Array): void {
    if (this.#denseRows || denseRows || (!indices && offsets.length > 1)) {
      this.#denseRows = grown(this.#denseRows ?? new Uint8Array(0), this.#offsets.length);
      if (denseRows) this.#denseRows.set(denseRows, this.length);
      else if (!indices) this.#denseRows.fill(1, this.length, this.length + offsets.length - 1);
    }
    let at = this.#offsets[this.length];
    for (let row = 0; row < offsets.length - 1; row++) {
      for (let k = offsets[row]; k < offsets[row + 1]; k++) {
        if (values[k] === 0) continue;
        allIndices[at] = indices ? indices[k] : k - offsets[row];
        this.#values[at++] = values[k];
      }
      this.#offsets[++this.length] = at;
    }
  }
}

/** The first items. They are copied only if much is left over, since a copy briefly needs the memory twice. */
export function trimmed<Items extends Float64Array | Uint32Array | Uint8Array>(items: Items, length: number): Items {
  return (items.length - length > length / 8 ? items.slice(0, length) : items.subarray(0, length)) as Items;
}
