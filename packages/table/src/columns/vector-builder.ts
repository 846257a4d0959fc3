import { grown } from "@leveret/runtime/internal";
import type { VectorColumn } from "./column.js";
import type { Vector } from "./vector.js";

/**
 * Collects sparse entries. Call `endRow` after each row and then `toColumn`; or, to score single rows, keep one
 * builder and call `clear`, `push` and `toVector`.
 */
export class VectorBuilder {
  #indices: Uint32Array;
  #values: Float64Array;
  #length = 0;
  #offsets = [0];

  /** `capacity` is a guess at the number of entries. */
  constructor(capacity = 64) {
    this.#indices = new Uint32Array(capacity);
    this.#values = new Float64Array(capacity);
  }

  push(index: number, value: number): void {
    if (this.#length === this.#values.length) this.#grow();
    this.#indices[this.#length] = index;
    this.#values[this.#length++] = value;
  }

  /** Pushes a vector's entries other than zeros, moved along by `shift` slots. */
  pushVector({ indices, values }: Vector, shift = 0): void {
    for (let k = 0; k < values.length; k++)
      if (values[k] !== 0) this.push(shift + (indices ? indices[k] : k), values[k]);
  }

  /** As `pushVector`, for one row of a column. */
  pushRow({ offsets, indices, values }: VectorColumn, row: number, shift = 0): void {
    const start = offsets[row];
    for (let k = start; k < offsets[row + 1]; k++) {
      if (values[k] !== 0) this.push(shift + (indices ? indices[k] : k - start), values[k]);
    }
  }

  endRow(): void {
    this.#offsets.push(this.#length);
  }

  clear(): void {
    this.#length = 0;
    if (this.#offsets.length > 1) this.#offsets = [0];
  }

  toVector(size: number): Vector {
    return { size, indices: this.#indices.slice(0, this.#length), values: this.#values.slice(0, this.#length) };
  }

  toColumn(size: number): VectorColumn {
    const offsets = Uint32Array.from(this.#offsets);
    if (2 * this.#length < this.#values.length) return { type: "vector", offsets, ...this.toVector(size) };
    // A copy would double the peak memory, and the unused end of a large array is never paged in.
    const [indices, values] = [this.#indices.subarray(0, this.#length), this.#values.subarray(0, this.#length)];
    return { type: "vector", offsets, size, indices, values };
  }

  #grow(): void {
    this.#indices = grown(this.#indices, this.#length + 1);
    this.#values = grown(this.#values, this.#length + 1);
  }
}

/** Wraps values that are laid out row after row, without copying them. */
export function denseColumn(values: Float64Array, numRows: number, size: number): VectorColumn {
  const offsets = new Uint32Array(numRows + 1);
  for (let row = 1; row <= numRows; row++) offsets[row] = row * size;
  return { type: "vector", size, offsets, values };
}
