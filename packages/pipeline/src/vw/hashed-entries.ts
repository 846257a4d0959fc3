import type { ParamSpecs } from "@leveret/runtime/internal";
import { DataError, grown } from "@leveret/runtime/internal";
import type { VectorBuilder } from "@leveret/table/internal";
import type { TracedEntry } from "../stage/row-trace.js";

export const MAX_HASH_BITS = 30;

export const HASHING_PARAMS = {
  numBits: {
    type: "integer",
    default: 30,
    min: 1,
    max: 30,
    help: "Bits kept of each hash. A learner with fewer drops the rest.",
  },
  sumCollisions: {
    type: "boolean",
    default: true,
    help: "Whether features with the same index add up. Otherwise the first is kept.",
  },
} as const satisfies ParamSpecs;

/** An index and a place among this many fill the 53 bits of a double, which then sorts by both. */
export const MAX_ENTRIES = 8_388_608;
/** Up to here, insertion beats the call to the built-in sort. */
const INSERTION_SORT_LIMIT = 32;

/** One row's features, in the order in which they were hashed. */
export class HashedEntries {
  length = 0;
  #indices = new Int32Array(INSERTION_SORT_LIMIT);
  #values = new Float64Array(INSERTION_SORT_LIMIT);
  #keys = new Float64Array(INSERTION_SORT_LIMIT);
  readonly #mask: number;
  readonly #sumCollisions: boolean;

  constructor({ numBits, sumCollisions }: { numBits: number; sumCollisions: boolean }) {
    this.#mask = 2 ** numBits - 1;
    this.#sumCollisions = sumCollisions;
  }

  add(hash: number, value: number): void {
    if (this.length === this.#values.length) this.#grow();
    this.#indices[this.length] = hash & this.#mask;
    this.#values[this.length++] = value;
  }

  /** Writes each feature's place into the top bits of its index, so that sorting keeps their order. */
  encodePositions(bits: number): void {
    if (this.length > 2 ** bits) {
      throw new DataError(`a row has ${this.length} features, and preserveOrderNumBits ${bits} numbers ${2 ** bits}`);
    }
    for (let place = 0; place < this.length; place++) this.#indices[place] |= place << (MAX_HASH_BITS - bits);
  }

  /** Pushes the features by rising index, each index once, without zeros. */
  pushSorted(builder: VectorBuilder): void {
    const keys = this.#sortedKeys();
    for (let k = 0; k < this.length; ) {
      const index = Math.floor(keys[k] / MAX_ENTRIES);
      const lowest = index * MAX_ENTRIES;
      let value = this.#values[keys[k++] - lowest];
      for (; k < this.length && keys[k] < lowest + MAX_ENTRIES; k++) {
        if (this.#sumCollisions) value += this.#values[keys[k] - lowest];
      }
      if (value !== 0) builder.push(index, value);
    }
  }

  /** The features that `pushSorted` adds up, given the input columns of each. */
  traced(sources: readonly (readonly string[])[]): TracedEntry[] {
    const seen = new Set<number>();
    return sources
      .map((columns, k) => ({ slot: this.#indices[k], value: this.#values[k], columns }))
      .filter(({ slot }) => this.#sumCollisions || (!seen.has(slot) && seen.add(slot)));
  }

  #sortedKeys(): Float64Array {
    const { length } = this;
    const keys = this.#keys;
    for (let place = 0; place < length; place++) {
      const key = this.#indices[place] * MAX_ENTRIES + place;
      let at = place;
      if (length <= INSERTION_SORT_LIMIT) for (; at > 0 && keys[at - 1] > key; at--) keys[at] = keys[at - 1];
      keys[at] = key;
    }
    return length > INSERTION_SORT_LIMIT ? keys.subarray(0, length).sort() : keys;
  }

  #grow(): void {
    if (this.length >= MAX_ENTRIES) throw new DataError(`a row has over ${MAX_ENTRIES} features`);
    this.#indices = grown(this.#indices, 2 * this.length);
    this.#values = grown(this.#values, 2 * this.length);
    this.#keys = new Float64Array(this.#values.length);
  }
}
