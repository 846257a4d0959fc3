import { grown } from "@leveret/runtime/internal";
import type { WeightShape, Weights } from "./weights.js";

type Fill = Parameters<Weights["initialize"]>[0];

/** Entry 0 is all zeros, and stands for every weight that has not been made. */
const ABSENT = 0;
const FIRST_TABLE_BITS = 6;
/** 2^32 over the golden ratio: Knuth's multiplicative hashing, since indices often lie side by side. */
const SPREAD = 0x9e3779b1;

/** `--sparse_weights`, created when first used: entries in order of creation, found through a linearly probed table. */
export class SparseWeights implements Weights {
  readonly bits: number;
  readonly width: number;
  readonly stride: number;
  data: Float32Array;
  /** Entries, the absent one included. */
  size = 1;
  #indices = new Int32Array(1);
  /** Pairs of an index and its entry, so that a search reads nothing else. At most half full. */
  #table = new Int32Array(2 * 2 ** FIRST_TABLE_BITS);
  /** Keeps the compiler from dropping the reads that only fill the cache. */
  #fetched = 0;
  #shift = 32 - FIRST_TABLE_BITS;
  readonly #fills: Fill[] = [];

  constructor({ bits, width, stride }: WeightShape) {
    this.bits = bits;
    this.width = width;
    this.stride = stride;
    this.data = new Float32Array(stride);
  }

  /** Whether reading a weight creates it, since its initial value is not zero. */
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
    const { width, stride } = this;
    const mask = -1 >>> (32 - this.bits);
    // A search branches on what it reads, so its cache misses come one by one. In a loop of reads alone they overlap.
    let fetched = 0;
    for (let at = start; at < end; at++)
      fetched |= this.#table[this.#homeOf((Math.imul(hashes[at], width) + offset) & mask)];
    for (let at = start; at < end; at++)
      positions[at] = this.#entry((Math.imul(hashes[at], width) + offset) & mask, makes) * stride;
    this.#fetched ^= fetched;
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

  /**
   * Forgets the entries made since there were `size`. The latest lies on no other's probe path, so it needs no
   * tombstone.
   */
  truncate(size: number): void {
    this.data.fill(0, size * this.stride, this.size * this.stride);
    while (this.size > size) this.#table[this.#slotOf(this.#indices[--this.size]) + 1] = ABSENT;
  }

  /** Where the search for an index starts. */
  #homeOf(index: number): number {
    return (Math.imul(index, SPREAD) >>> this.#shift) << 1;
  }

  #slotOf(index: number): number {
    const table = this.#table;
    let slot = this.#homeOf(index);
    while (table[slot + 1] !== ABSENT && table[slot] !== index) slot = (slot + 2) & (table.length - 1);
    return slot;
  }

  #entry(index: number, makes: boolean): number {
    const slot = this.#slotOf(index);
    const entry = this.#table[slot + 1];
    return entry === ABSENT && makes ? this.#make(index, slot) : entry;
  }

  #make(index: number, slot: number): number {
    const entry = this.size++;
    if (entry === this.#indices.length) {
      this.#indices = grown(this.#indices, entry + 1);
      this.data = grown(this.data, this.#indices.length * this.stride);
    }
    this.#indices[entry] = this.#table[slot] = index;
    this.#table[slot + 1] = entry;
    for (let at = 0; at < this.#fills.length; at++) this.#fills[at](this.data, entry * this.stride, index >>> 0);
    if (4 * this.size > this.#table.length) this.#growTable();
    return entry;
  }

  #growTable(): void {
    const old = this.#table;
    this.#table = new Int32Array(2 * old.length);
    this.#shift--;
    // In order of creation where entries may be truncated, and otherwise in the table's, which is in step with the new one.
    if (this.growsByReading) for (let entry = 1; entry < this.size; entry++) this.#insert(this.#indices[entry], entry);
    else for (let at = 0; at < old.length; at += 2) if (old[at + 1] !== ABSENT) this.#insert(old[at], old[at + 1]);
  }

  #insert(index: number, entry: number): void {
    const slot = this.#slotOf(index);
    this.#table[slot] = index;
    this.#table[slot + 1] = entry;
  }
}
