import type { JsonScanner } from "./json-scanner.js";

/** Tells which of a few words the scanner has just read, without making a string of it. */
export class Keywords<const Word extends string> {
  readonly #byLength: Word[][];
  readonly #exactLetters: number;

  /** Case counts only in the first `exactLetters`. */
  constructor(words: readonly Word[], exactLetters: number) {
    const longest = Math.max(...words.map((word) => word.length));
    this.#byLength = Array.from({ length: longest + 1 }, (_, length) => words.filter((word) => word.length === length));
    this.#exactLetters = exactLetters;
  }

  find({ text, start, end }: JsonScanner): Word | undefined {
    const length = end - start;
    if (length >= this.#byLength.length) return undefined;
    for (const word of this.#byLength[length]) {
      let at = 0;
      while (at < length && ((text[start + at] ^ word.charCodeAt(at)) & (at < this.#exactLetters ? 0xff : 0xdf)) === 0)
        at++;
      if (at === length) return word;
    }
    return undefined;
  }
}
