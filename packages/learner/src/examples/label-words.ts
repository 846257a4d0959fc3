import type { Complain } from "@leveret/runtime/internal";
import { decodeUtf8, grown, quoted } from "@leveret/runtime/internal";
import { Byte } from "../text/byte.js";
import { ExactNumber } from "../text/exact-number.js";
import { NumberScanner } from "../text/number-scanner.js";

/** Starts the kind of every warning about a label that begins with a word in place of a number. */
export const WORD_LABEL = "word-label:";

/** A label's text, split at spaces, for a label type to read without making strings. */
export class LabelWords {
  count = 0;
  /** The label alone, with a space after it. */
  bytes: Uint8Array = new Uint8Array(64);
  readonly complain: Complain;
  readonly #scanner = new NumberScanner();
  #bounds = new Int32Array(16);
  readonly #exactScanner = new ExactNumber();
  #exact = false;

  constructor(complain: Complain) {
    this.complain = (kind, message) => {
      const isWord = this.count > 0 && !/^[-+]?\.?\d/.test(this.text(0));
      complain(isWord ? WORD_LABEL + kind : kind, message);
    };
  }

  load(text: Uint8Array, start: number, end: number, exact: boolean): void {
    const length = end - start;
    if (length >= this.bytes.length) this.bytes = grown(this.bytes, length + 1);
    if (length + 2 > this.#bounds.length) this.#bounds = grown(this.#bounds, length + 2);
    const { bytes } = this;
    let edges = 0;
    for (let at = 0; at <= length; at++) {
      const byte = at < length ? text[start + at] : Byte.Space;
      bytes[at] = byte;
      if ((byte === Byte.Space) === ((edges & 1) === 1)) this.#bounds[edges++] = at;
    }
    this.count = edges >> 1;
    this.#exact = exact;
  }

  start(word: number): number {
    return this.#bounds[2 * word];
  }

  end(word: number): number {
    return this.#bounds[2 * word + 1];
  }

  text(word: number): string {
    return decodeUtf8(this.bytes, this.start(word), this.end(word));
  }

  /** Whether there is such a word, and it is this ASCII text. */
  is(word: number, text: string): boolean {
    const start = this.start(word);
    if (word >= this.count || this.end(word) - start !== text.length) return false;
    for (let at = 0; at < text.length; at++) if (this.bytes[start + at] !== text.charCodeAt(at)) return false;
    return true;
  }

  number(word: number, role: string): number {
    return this.numberBetween(this.start(word), this.end(word), role);
  }

  /** The number in part of a word. What is not a finite number is reported, and read as VW reads it or as 0. */
  numberBetween(start: number, end: number, role: string): number {
    const scanner = this.#scanner;
    const exact = this.#exact ? this.#exactScanner : undefined;
    if (exact && end > start && exact.scan(this.bytes, start) === end && Number.isFinite(exact.value))
      return exact.value;
    let stop = scanner.scanUsual(this.bytes, start);
    if (stop !== end || exact) stop = scanner.scanAsC(this.bytes, start, end);
    if (stop === end && this.bytes[end - 1] >= Byte.Point && Number.isFinite(scanner.value)) return scanner.value;
    return this.#misread(start, end, role);
  }

  #misread(start: number, end: number, role: string): number {
    const value = Number.isFinite(this.#scanner.value) ? this.#scanner.value : 0;
    const text = decodeUtf8(this.bytes, start, end);
    const cause = /^-?\d+,\d+$/.test(text) ? "has a decimal comma" : "is not a finite number";
    this.complain("label-number", () => `the ${role} ${quoted(text)} ${cause}, and reads as ${value}`);
    return value;
  }
}
