import { finishHash, mixBlock, type NameHasher } from "@leveret/hashing/internal";
import { quoted } from "../../errors.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { Features } from "../../examples/features.js";
import { grown } from "../../examples/grow.js";
import type { Complain } from "../../examples/problem.js";
import { Byte } from "../../text/byte.js";
import { decodeUtf8 } from "../../text/utf8.js";
import { bytesBefore, type JsonScanner, stringStops } from "./json-scanner.js";

/** A namespace that is being read. */
export interface Scope {
  letter: number;
  hash: number;
  /** Only where names are kept. */
  name: string;
  hasFeatures: boolean;
}

/** As `stringStops`, and also at the `:` and `|` that a value must not keep. */
function valueStops(word: number): number {
  const separators = ((word ^ 0x3a3a3a3a) - 0x01010101) | 0 | (((word ^ 0x7c7c7c7c) - 0x01010101) | 0);
  return stringStops(word) | (separators & ~word & 0x80808080);
}

/** The bits of the bytes that come before the first stop. */
const maskBefore = (stops: number): number => ((stops & -stops) >>> 7) - 1;

const isBlank = (byte: number): boolean => byte === Byte.Space || byte === Byte.Tab;

/** Hashes JSON's keys and values into features. Each method returns where its value ends. */
export class JsonFeatures {
  readonly features = new Features();
  readonly #scanner: JsonScanner;
  readonly #hasher: NameHasher;
  readonly #complain: Complain;
  readonly #chains: boolean;
  /** A key and then its value, with separators written as `_`. */
  #joined = new Uint8Array(64);

  constructor(scanner: JsonScanner, builder: BatchBuilder, chains: boolean) {
    this.#scanner = scanner;
    this.#hasher = builder.hasher;
    this.#complain = builder.complain;
    this.#chains = chains;
    if (builder.rules.names) this.features.names = [];
  }

  /**
   * Takes `"key":"word"` or `"key":number` with nothing to unescape or replace, which is most of any log, finding each
   * end and hashing four bytes at a time. Returns 0 for anything else.
   */
  usual(quote: number, namespace: number): number {
    const scanner = this.#scanner;
    const { bytes, view } = scanner;
    const key = quote + 1;
    let at = key;
    let state = namespace;
    let word = view.getInt32(at, true);
    let stops = stringStops(word);
    while (stops === 0) {
      state = mixBlock(state, word);
      at += 4;
      word = view.getInt32(at, true);
      stops = stringStops(word);
    }
    at += bytesBefore(stops);
    if (bytes[at] !== Byte.Quote || bytes[at + 1] !== Byte.Colon) return 0;
    const keyEnd = at;
    const tail = word & maskBefore(stops);
    const mayBeDigits = bytes[key] <= Byte.Nine;
    at += bytes[at + 2] === Byte.Space ? 3 : 2;
    const isString = bytes[at] === Byte.Quote;
    if (isString && !this.#chains) return mayBeDigits ? 0 : this.#usualWord(at + 1, state, tail, keyEnd - key);
    if (!isString && bytes[at] > Byte.Nine) return 0;

    const hash = mayBeDigits
      ? this.#hasher.bytes(bytes, key, keyEnd, namespace)
      : finishHash(state, tail, keyEnd - key);
    if (isString) return bytes[at + 1] <= Byte.Nine ? 0 : this.#usualWord(at + 1, hash, 0, 0);
    const end = scanner.scan(bytes, at);
    if (end === at || scanner.value - scanner.value !== 0) return 0;
    if (scanner.value !== 0) this.features.add(hash, scanner.value);
    return end;
  }

  /** Goes on with a hash that has taken `taken` bytes, of which `tail` holds those that did not fill a block. */
  #usualWord(start: number, from: number, tail: number, taken: number): number {
    const { bytes, view } = this.#scanner;
    const shift = (taken & 3) << 3;
    let state = from;
    let carried = tail;
    let at = start;
    let word = view.getInt32(at, true);
    let stops = valueStops(word);
    while (stops === 0) {
      state = mixBlock(state, carried | (word << shift));
      // In two steps, since a shift by 32 is no shift at all.
      carried = (word >>> 1) >>> (31 - shift);
      at += 4;
      word = view.getInt32(at, true);
      stops = valueStops(word);
    }
    const last = bytesBefore(stops);
    at += last;
    if (bytes[at] !== Byte.Quote) return 0;
    word &= maskBefore(stops);
    carried |= word << shift;
    if ((taken & 3) + last >= 4) {
      state = mixBlock(state, carried);
      carried = word >>> (32 - shift);
    }
    this.features.add(finishHash(state, carried, taken + at - start), 1);
    return at + 1;
  }

  /** Takes a string, a number, a boolean or null, under the key that the scanner has just read. */
  keyed(start: number, scope: Scope): number {
    const scanner = this.#scanner;
    const { features } = this;
    const keyLength = this.#join(0, false);
    const name = features.names && { namespace: scope.name, name: scanner.decoded };
    if (scanner.bytes[start] === Byte.Quote) {
      const end = scanner.string(start);
      const length = this.#join(keyLength, true);
      const from = this.#chains ? keyLength : 0;
      const seed = this.#chains ? this.#hash(0, keyLength, scope.hash) : scope.hash;
      const word = name && decodeUtf8(this.#joined, from, length);
      features.add(this.#hash(from, length, seed), 1, name && { ...name, [this.#chains ? "value" : "name"]: word });
      return end;
    }
    if (scanner.isWord(start, "false")) return start + 5;
    if (scanner.isWord(start, "null")) return start + 4;
    const isTrue = scanner.isWord(start, "true");
    const end = isTrue ? start + 4 : scanner.number(start, "a value");
    const value = isTrue ? 1 : scanner.value;
    if (!Number.isFinite(value)) this.#dropped(decodeUtf8(this.#joined, 0, keyLength));
    else if (value !== 0) features.add(this.#hash(0, keyLength, scope.hash), value, name);
    return end;
  }

  /** Takes the number at a position of an array. */
  positioned(start: number, position: number, scope: Scope): number {
    const { features } = this;
    const end = this.#scanner.number(start, "a number, a string or an object");
    const { value } = this.#scanner;
    if (!Number.isFinite(value)) this.#dropped(`[${position}]`);
    else if (value !== 0)
      features.add(scope.hash + position, value, features.names && { namespace: scope.name, name: `[${position}]` });
    return end;
  }

  /** Takes a string as one feature or, if `splits`, as one for each word. */
  text(start: number, scope: Scope, splits: boolean): number {
    const scanner = this.#scanner;
    const { features } = this;
    const end = scanner.string(start);
    const length = this.#join(0, true);
    for (let word = 0, at = 0; at <= length; at++) {
      if (at < length && !(splits && isBlank(scanner.text[scanner.start + at]))) continue;
      if (at > word || !splits) {
        const name = features.names && { namespace: scope.name, name: decodeUtf8(this.#joined, word, at) };
        features.add(this.#hash(word, at, scope.hash), 1, name);
      }
      word = at + 1;
    }
    return end;
  }

  /** Copies the scanner's string to `to`, and returns where it ends. */
  #join(to: number, replaces: boolean): number {
    const { text, start, end } = this.#scanner;
    if (to + end - start > this.#joined.length) this.#joined = grown(this.#joined, to + end - start);
    const joined = this.#joined;
    for (let at = start; at < end; at++) {
      const byte = text[at];
      const isSeparator = isBlank(byte) || byte === Byte.Colon || byte === Byte.Bar;
      joined[to + at - start] = replaces && isSeparator ? Byte.Underscore : byte;
    }
    return to + end - start;
  }

  #hash(start: number, end: number, seed: number): number {
    return this.#hasher.bytes(this.#joined, start, end, seed);
  }

  #dropped(name: string): void {
    this.#complain(
      "not-finite",
      () => `the value of ${quoted(name)} is not a finite 32-bit number, so the feature is dropped`,
    );
  }
}
