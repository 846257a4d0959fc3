import { finishHash, mixBlock } from "@leveret/hashing/internal";
import { BLANK } from "../examples/batch.js";
import type { BatchBuilder } from "../examples/batch-builder.js";
import { Byte } from "../text/byte.js";
import type { LineParser } from "./line-parser.js";
import { endsNumber, NumberScanner } from "./number-scanner.js";
import { TextGrammar } from "./text-grammar.js";

/** Sets the top bit of the first of four bytes that ends a name: white space, `:` or `|`. Later bits may be wrong. */
function nameEnds(word: number): number {
  const colons = word ^ 0x3a3a3a3a;
  const bars = word ^ 0x7c7c7c7c;
  return ((word - 0x21212121) | 0 | ((colons - 0x01010101) | 0) | ((bars - 0x01010101) | 0)) & ~word & 0x80808080;
}

/** Sets the top bit of each of four bytes that is not a digit; after the first such, of any. */
function nonDigits(word: number): number {
  const offsets = word ^ 0x30303030;
  return ((offsets + 0x76767676) | 0 | offsets) & 0x80808080;
}

/**
 * Reads VW's text format. Most features are `name` or `name:number`; one tight loop takes those, finding the end of
 * a name and hashing it four bytes at a time, and leaves everything else to the full grammar.
 */
export class TextParser implements LineParser {
  readonly #builder: BatchBuilder;
  readonly #grammar: TextGrammar;
  readonly #scanner = new NumberScanner();
  readonly #digitsAreNumbers: boolean;
  #bytes: Uint8Array = new Uint8Array(0);
  #view: DataView = new DataView(this.#bytes.buffer);

  constructor(builder: BatchBuilder) {
    this.#builder = builder;
    this.#grammar = new TextGrammar(builder);
    this.#digitsAreNumbers = builder.rules.hash === "strings";
  }

  parseLine(bytes: Uint8Array, start: number): number {
    if (bytes !== this.#bytes) {
      this.#bytes = bytes;
      this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    }
    const builder = this.#builder;
    const grammar = this.#grammar;
    let at = bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf ? start + 3 : start;
    if (bytes[at] === Byte.Newline || (bytes[at] === Byte.Return && bytes[at + 1] === Byte.Newline)) {
      builder.closeExample(BLANK);
      return at + (bytes[at] === Byte.Newline ? 1 : 2);
    }
    at = grammar.labelAndTag(bytes, at);
    while (bytes[at] === Byte.Bar) {
      at = grammar.openNamespace(bytes, at + 1);
      while (bytes[at] === Byte.Space || bytes[at] === Byte.Tab) {
        if (!builder.rules.names) at = this.#usualFeatures(bytes, at);
        if (bytes[at] === Byte.Space || bytes[at] === Byte.Tab) at = grammar.feature(bytes, at + 1);
      }
      grammar.closeNamespace(bytes, at);
    }
    if (bytes[at] !== Byte.Newline) at = grammar.skipRest(bytes, at);
    builder.closeExample();
    return at + 1;
  }

  /** Takes features from the space at `start`, and returns the end of the last one that it could take. */
  #usualFeatures(bytes: Uint8Array, start: number): number {
    const view = this.#view;
    const scanner = this.#scanner;
    const digitsAreNumbers = this.#digitsAreNumbers;
    const { namespace, scale } = this.#grammar;
    const { features } = this.#builder;
    const { hashes, values } = features;
    let count = features.end;
    let done = start;
    while (bytes[done] === Byte.Space && count < hashes.length) {
      const name = done + 1;
      let at = name;
      let state = namespace;
      let letters = 0;
      let word = view.getInt32(at, true);
      let ends = nameEnds(word);
      while (ends === 0) {
        state = mixBlock(state, word);
        letters |= nonDigits(word);
        at += 4;
        word = view.getInt32(at, true);
        ends = nameEnds(word);
      }
      const firstEnd = ends & -ends;
      const tailMask = (firstEnd >>> 7) - 1;
      at += (31 - Math.clz32(firstEnd)) >> 3;
      const length = at - name;
      let next = bytes[at];
      if (length === 0) {
        if (!endsNumber(next) && next !== Byte.Bar) break;
        done = at;
        continue;
      }

      let hash = 0;
      if ((letters | (nonDigits(word) & tailMask)) !== 0 || !digitsAreNumbers) {
        hash = finishHash(state, word & tailMask, length);
      } else {
        for (let digit = name; digit < at; digit++) hash = (Math.imul(hash, 10) + bytes[digit] - Byte.Zero) | 0;
        hash = (hash + namespace) | 0;
      }

      let value = scale;
      if (next === Byte.Colon) {
        const number = at + 1;
        at = scanner.scanUsual(bytes, number);
        value = Math.fround(scale * scanner.value);
        if (bytes[at - 1] > Byte.Nine || bytes[at - 1] < Byte.Point || value - value !== 0) break;
        next = bytes[at];
      }
      if (!endsNumber(next)) break;
      hashes[count] = hash;
      values[count] = value;
      if (value !== 0) count++;
      done = at;
    }
    features.end = count;
    return done;
  }
}
