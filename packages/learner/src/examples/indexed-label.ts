import { Byte } from "../text/byte.js";
import { ExactNumber, isDigit } from "../text/exact-number.js";
import { NumberScanner } from "../text/number-scanner.js";

/** So that the index is a small integer. */
const MAX_INDEX_DIGITS = 9;

/** A label of the form `index`, `index:cost` or `index:cost:probability`, read in place and in one pass. */
export class IndexedLabel {
  index = 0;
  /** NaN where the label has none. */
  cost = Number.NaN;
  probability = Number.NaN;
  readonly #scanner = new NumberScanner();
  readonly #exactScanner = new ExactNumber();

  /** False for any other label, and for one whose numbers are not finite or not in the usual form. */
  read(text: Uint8Array, start: number, end: number, exact: boolean): boolean {
    if (start === end) return false;
    // Text has a space after its label, and JSON's parser puts one before it.
    const first = text[start] === Byte.Space ? start + 1 : start;
    const stop = text[end - 1] === Byte.Space ? end - 1 : end;
    let at = first;
    let index = 0;
    for (; at < stop && isDigit(text[at]); at++) index = 10 * index + text[at] - Byte.Zero;
    if (at === first || at - first > MAX_INDEX_DIGITS) return false;
    this.index = index;
    this.cost = this.probability = Number.NaN;
    for (let part = 0; part < 2 && at < stop && text[at] === Byte.Colon; part++) {
      at = exact ? this.#exactScanner.scan(text, at + 1) : this.#scanner.scanUsual(text, at + 1);
      const value = exact ? this.#exactScanner.value : this.#scanner.value;
      if (!isDigit(text[at - 1]) || !Number.isFinite(value)) return false;
      if (part === 0) this.cost = value;
      else this.probability = value;
    }
    return at === stop;
  }
}
