import { murmurBytes } from "@leveret/hashing/internal";

/** An open-addressed set of numbers other than 0. It takes a fraction of the memory of a Set of strings. */
class HashSet {
  size = 0;
  #slots = new Float64Array(64);

  has(hash: number): boolean {
    return this.#slots[this.#slotOf(hash)] !== 0;
  }

  /** The hash must be new. */
  add(hash: number): void {
    this.#slots[this.#slotOf(hash)] = hash;
    if (2 * ++this.size <= this.#slots.length) return;
    const old = this.#slots;
    this.#slots = new Float64Array(2 * old.length);
    for (const held of old) if (held !== 0) this.#slots[this.#slotOf(held)] = held;
  }

  #slotOf(hash: number): number {
    const mask = this.#slots.length - 1;
    let slot = hash & mask;
    while (this.#slots[slot] !== 0 && this.#slots[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }
}

/** Remembers at least the last `capacity` ids, by hashes of 53 bits. That takes at most 40 bytes for each. */
export class RecentIds {
  readonly #capacity: number;
  #recent = new HashSet();
  #older = new HashSet();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  /** Notes the id in these bytes, and returns whether it is new. */
  add(bytes: Uint8Array, start = 0, end: number = bytes.length): boolean {
    const hash = (murmurBytes(bytes, start, end, 1) >>> 11) * 2 ** 32 + (murmurBytes(bytes, start, end, 2) >>> 0) || 1;
    if (this.#recent.has(hash) || this.#older.has(hash)) return false;
    if (this.#recent.size === this.#capacity) [this.#older, this.#recent] = [this.#recent, new HashSet()];
    this.#recent.add(hash);
    return true;
  }
}
