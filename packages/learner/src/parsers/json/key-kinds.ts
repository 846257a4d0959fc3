/** The table has a slot for each value of these bits of a key's hash, and then a bit for each warning given. */
const SLOTS = 2 ** 12;
export const KEY_KINDS_LENGTH: number = SLOTS + 1;

export const NUMBER_KIND = 1;
export const STRING_KIND = 2;

const MIXED_KEY = 1;
const QUOTED_NUMBER = 2;

/**
 * Notices a key that has a number on one line and a string on another, such as `"n/a"`. Each slot holds the latest key
 * that fell in it, with its kind in the two lowest bits. assembly/scanner/json/features.ts works on the same table.
 */
export class KeyKinds {
  readonly #table: Int32Array;

  constructor(table: Int32Array = new Int32Array(KEY_KINDS_LENGTH)) {
    this.#table = table;
  }

  /** Notes the key, and says whether it is the first to have had both kinds. */
  isFirstMixed(hash: number, kind: number): boolean {
    const table = this.#table;
    const slot = hash & (SLOTS - 1);
    const entry = (hash & ~3) | kind;
    const isMixed = (table[slot] ^ entry) === (NUMBER_KIND ^ STRING_KIND);
    table[slot] = entry;
    return isMixed && this.#isFirst(MIXED_KEY);
  }

  /** Notes a number in quotes. After the first, the scanner takes them as the categories that they are. */
  isFirstQuotedNumber(): boolean {
    return this.#isFirst(QUOTED_NUMBER);
  }

  #isFirst(warning: number): boolean {
    const isFirst = (this.#table[SLOTS] & warning) === 0;
    this.#table[SLOTS] |= warning;
    return isFirst;
  }
}
