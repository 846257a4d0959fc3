/** 2^32 over the golden ratio: Knuth's multiplicative hashing. */
const SPREAD = 0x9e3779b1;
const FIRST_BITS = 2;
/** Where `find` sends a key that has no row. That row keeps the initial numbers, and must not be written. */
export const ABSENT = 0;

/**
 * A few numbers for each whole-number key, in one linearly probed array. A look-up waits for memory once, where one in a
 * `Map` of objects waits four or five times.
 */
export class KeyedRows {
  /** A row is its numbers, after its key plus 1. Replaced when a key is added. */
  data: Float64Array;
  size = 0;
  readonly #initial: readonly number[];
  #bits = FIRST_BITS;

  constructor(initial: readonly number[]) {
    this.#initial = initial;
    this.data = this.#allocate();
  }

  /** Where the key's numbers start in `data`. */
  find(key: number): number {
    const row = this.#search(key);
    return this.data[row - 1] === 0 ? ABSENT : row;
  }

  /** `find`, which first gives a new key the initial numbers. */
  add(key: number): number {
    const row = this.#search(key);
    if (this.data[row - 1] !== 0) return row;
    if (4 * (this.size + 1) > 3 << this.#bits) {
      this.#grow();
      return this.add(key);
    }
    this.size++;
    this.data[row - 1] = key + 1;
    for (let at = 0; at < this.#initial.length; at++) this.data[row + at] = this.#initial[at];
    return row;
  }

  /** In rising order. */
  keys(): Float64Array {
    const keys = new Float64Array(this.size);
    const pitch = this.#initial.length + 1;
    for (let at = pitch - 1, count = 0; at < this.data.length; at += pitch)
      if (this.data[at] !== 0) keys[count++] = this.data[at] - 1;
    return keys.sort();
  }

  #allocate(): Float64Array {
    const { length } = this.#initial;
    const data = new Float64Array(length + (length + 1) * 2 ** this.#bits);
    data.set(this.#initial, ABSENT);
    return data;
  }

  /** The key's row, or else the empty one where it belongs. */
  #search(key: number): number {
    const { data } = this;
    const pitch = this.#initial.length + 1;
    let row = (1 + (Math.imul(key, SPREAD) >>> (32 - this.#bits))) * pitch;
    while (data[row - 1] !== key + 1 && data[row - 1] !== 0) row = row + pitch < data.length ? row + pitch : pitch;
    return row;
  }

  #grow(): void {
    const old = this.data;
    const pitch = this.#initial.length + 1;
    this.#bits++;
    this.data = this.#allocate();
    for (let from = pitch - 1; from < old.length; from += pitch) {
      if (old[from] === 0) continue;
      const to = this.#search(old[from] - 1) - 1;
      for (let at = 0; at < pitch; at++) this.data[to + at] = old[from + at];
    }
  }
}
