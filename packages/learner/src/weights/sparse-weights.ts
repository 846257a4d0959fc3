import { grown } from "@leveret/runtime/internal";
import { indexOf, type WeightShape, type Weights } from "./weights.js";

type Fill = Parameters<Weights["initialize"]>[0];

/** Entry 0 is all zeros, and stands for every weight that has not been made. */
const ABSENT = 0;
const FIRST_TABLE_BITS = 6;
/** 2^32 over the golden ratio: Knuth's multiplicative hashing, since indices often lie side by side. */
const SPREAD = 0x9e3779b1;

/** Weights that are made when first used: entries in order of creation, found through a linearly probed table. */
export class SparseWeights implements Weights {
  readonly bits: number;
  readonly width: number;
  readonly stride: number;
  data: Float32Array;
  /** Entries, the absent one included. */
  size = 1;
  #indices = new Int32Array(1);
  /** At most half full. */
  #table = new Int32Array(2 ** FIRST_TABLE_BITS);
  #shift = 32 - FIRST_TABLE_BITS;
  readonly #fills: Fill[] = [];

  constructor({ bits, width, stride }: WeightShape) {
    this.bits = bits;
    this.width = width;
    this.stride = stride;
    this.data = new Float32Array(stride);
  }

  /** Whether reading a weight makes it, since its first value is not zero. */
  get growsByReading(): boolean {
    return this.#fills.length > 0;
  }

  locate(
    hashes: Int32Array,
    start: number,
    end: number,
    offset: number,
    positions: Uint32Array,
    writing: boolean,
  ): void {
    const makes = writing || this.growsByReading;
    for (let at = start; at < end; at++)
      positions[at] = this.#entry(indexOf(this, hashes[at], offset) | 0, makes) * this.stride;
  }

  positionOf(index: number): number {
    return this.#entry(index | 0, true) * this.stride;
  }

  initialize(fill: Fill): void {
    this.#fills.push(fill);
    for (let entry = 1; entry < this.size; entry++) fill(this.data, entry * this.stride, this.#indices[entry] >>> 0);
  }

  forEach(visit: (position: number, index: number) => void): void {
    for (const index of new Uint32Array(this.#indices.subarray(1, this.size)).sort())
      visit(this.positionOf(index), index);
  }

  /** Forgets the entries made since there were `size`. The latest lies on no other's probe path, so it can simply go. */
  truncate(size: number): void {
    this.data.fill(0, size * this.stride, this.size * this.stride);
    while (this.size > size) this.#table[this.#slotOf(this.#indices[--this.size])] = ABSENT;
  }

  #slotOf(index: number): number {
    const table = this.#table;
    const indices = this.#indices;
    let slot = Math.imul(index, SPREAD) >>> this.#shift;
    while (table[slot] !== ABSENT && indices[table[slot]] !== index) slot = (slot + 1) & (table.length - 1);
    return slot;
  }

  #entry(index: number, makes: boolean): number {
    const slot = this.#slotOf(index);
    return this.#table[slot] === ABSENT && makes ? this.#make(index, slot) : this.#table[slot];
  }

  #make(index: number, slot: number): number {
    const entry = this.size;
    this.#indices = grown(this.#indices, entry + 1);
    this.data = grown(this.data, (entry + 1) * this.stride);
    this.#indices[entry] = index;
    this.#table[slot] = this.size++;
    for (const fill of this.#fills) fill(this.data, entry * this.stride, index >>> 0);
    if (2 * this.size > this.#table.length) {
      this.#table = new Int32Array(2 * this.#table.length);
      this.#shift--;
      for (let moved = 1; moved < this.size; moved++) this.#table[this.#slotOf(this.#indices[moved])] = moved;
    }
    return entry;
  }
}
