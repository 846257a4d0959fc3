import type { NameHasher } from "@leveret/hashing/internal";
import { decodeUtf8, grown, quoted } from "@leveret/runtime/internal";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { Features } from "../../examples/features.js";
import { Byte } from "../../text/byte.js";
import type { JsonScanner } from "./json-scanner.js";
import { type KeyKinds, NUMBER_KIND, STRING_KIND } from "./key-kinds.js";

/** A namespace that is being read. */
export interface OpenNamespace {
  letter: number;
  hash: number;
  /** Only where names are kept. */
  name: string;
  hasFeatures: boolean;
}

const isBlank = (byte: number): boolean => byte === Byte.Space || byte === Byte.Tab;

/** Whole numbers in quotes are often ids, and so are hexadecimal words such as "12e45678", which overflow. */
function isQuotedFraction(scanner: JsonScanner, quote: number): boolean {
  const end = scanner.scan(scanner.bytes, quote + 1);
  return end > quote + 1 && scanner.bytes[end] === Byte.Quote && Math.abs(scanner.value % 1) > 0;
}

/** Hashes JSON's keys and values into features. Each method returns where its value ends. */
export class JsonFeatures {
  readonly features = new Features();
  readonly #scanner: JsonScanner;
  readonly #hasher: NameHasher;
  readonly #builder: BatchBuilder;
  readonly #chains: boolean;
  readonly #keyKinds: KeyKinds;
  /** A key and then its value, with separators written as `_`. */
  #joined = new Uint8Array(64);

  constructor(scanner: JsonScanner, builder: BatchBuilder, chains: boolean, keyKinds: KeyKinds) {
    this.#keyKinds = keyKinds;
    this.#scanner = scanner;
    this.#hasher = builder.hasher;
    this.#builder = builder;
    this.#chains = chains;
    if (builder.rules.names) this.features.names = [];
  }

  /** Takes a string, a number, a boolean or null, under the key that the scanner has just read. */
  keyed(start: number, namespace: OpenNamespace): number {
    const scanner = this.#scanner;
    const { features } = this;
    const keyLength = this.#join(0, false);
    const key = this.#hash(0, keyLength, namespace.hash);
    const name = features.names && { namespace: namespace.name, name: scanner.decoded };
    if (scanner.bytes[start] === Byte.Quote) {
      const end = scanner.string(start);
      const length = this.#join(keyLength, true);
      this.#checkCategory(start, keyLength);
      if (this.#keyKinds.isFirstMixed(key, STRING_KIND))
        this.#mixed(keyLength, `is ${quoted(scanner.decoded)} here and a number on an earlier line`);
      const from = this.#chains ? keyLength : 0;
      const seed = this.#chains ? key : namespace.hash;
      const word = name && decodeUtf8(this.#joined, from, length);
      features.add(this.#hash(from, length, seed), 1, name && { ...name, [this.#chains ? "value" : "name"]: word });
      return end;
    }
    if (scanner.isWord(start, "false")) return start + 5;
    if (scanner.isWord(start, "null")) return start + 4;
    const isTrue = scanner.isWord(start, "true");
    const end = isTrue ? start + 4 : scanner.number(start, "a value");
    const value = isTrue ? 1 : scanner.value;
    if (!isTrue && this.#keyKinds.isFirstMixed(key, NUMBER_KIND))
      this.#mixed(keyLength, "is a number here and a string on an earlier line");
    if (!Number.isFinite(value)) this.#dropped(decodeUtf8(this.#joined, 0, keyLength));
    else if (value !== 0) features.add(key, value, name);
    return end;
  }

  /** Points out a string that is unlikely to be meant as a category of its own. */
  #checkCategory(quote: number, keyLength: number): void {
    const scanner = this.#scanner;
    const { text, start, end } = scanner;
    const isPadded = end > start && (isBlank(text[start]) || isBlank(text[end - 1]));
    if (!isPadded && !(isQuotedFraction(scanner, quote) && this.#keyKinds.isFirstQuotedNumber())) return;
    const fault = isPadded
      ? "starts or ends with a space, which makes it another category"
      : "is in quotes, so it is read as a category and not as a number";
    this.#builder.advise(
      isPadded ? "padded" : "quoted-number",
      () => `${quoted(scanner.decoded)} under ${quoted(decodeUtf8(this.#joined, 0, keyLength))} ${fault}`,
    );
  }

  /** Takes the number at a position of an array. */
  positioned(start: number, position: number, namespace: OpenNamespace): number {
    const { features } = this;
    const end = this.#scanner.number(start, "a number, a string or an object");
    const { value } = this.#scanner;
    if (!Number.isFinite(value)) this.#dropped(`[${position}]`);
    else if (value !== 0)
      features.add(
        namespace.hash + position,
        value,
        features.names && { namespace: namespace.name, name: `[${position}]` },
      );
    return end;
  }

  /** Takes a string as one feature or, if `splits`, as one for each word. */
  text(start: number, namespace: OpenNamespace, splits: boolean): number {
    const scanner = this.#scanner;
    const { features } = this;
    const end = scanner.string(start);
    const length = this.#join(0, true);
    for (let word = 0, at = 0; at <= length; at++) {
      if (at < length && !(splits && isBlank(scanner.text[scanner.start + at]))) continue;
      if (at > word || !splits) {
        const name = features.names && { namespace: namespace.name, name: decodeUtf8(this.#joined, word, at) };
        features.add(this.#hash(word, at, namespace.hash), 1, name);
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

  #mixed(keyLength: number, kinds: string): void {
    const key = quoted(decodeUtf8(this.#joined, 0, keyLength));
    this.#builder.advise(
      "mixed-key",
      () => `${key} ${kinds}; a string is read as a category, so write null for a missing number`,
    );
  }

  #dropped(name: string): void {
    this.#builder.complain(
      "not-finite",
      () => `the value of ${quoted(name)} is not a finite 32-bit number, so the feature is dropped`,
    );
  }
}
