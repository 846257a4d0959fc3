import { finishHash, mixBlock } from "@leveret/hashing/internal";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import type { Features } from "../../examples/features.js";
import { Byte } from "../../text/byte.js";
import { bytesBefore, type JsonScanner, stringStops } from "./json-scanner.js";

/** As `stringStops`, and also at the `:` and `|` that a value must not keep. */
function valueStops(word: number): number {
  const colons = ((word ^ 0x3a3a3a3a) - 0x01010101) | 0;
  // Leaving out one bit makes `|` and `\` alike.
  const strokes = (((word | 0x20202020) ^ 0x7c7c7c7c) - 0x01010101) | 0;
  return ((word - 0x23232323) | 0 | colons | strokes) & ~word & 0x80808080;
}

/** Whole numbers in quotes are often ids, and others seldom. */
export function isQuotedFraction(scanner: JsonScanner, quote: number): boolean {
  return (
    scanner.bytes[scanner.scan(scanner.bytes, quote + 1)] === Byte.Quote &&
    scanner.bytes[quote + 1] !== Byte.Quote &&
    scanner.value % 1 !== 0
  );
}

/**
 * The fast path: `"key":"word"` and `"key":number` with nothing to unescape or replace, which is most of any log. One
 * loop finds each end and hashes four bytes at a time. `JsonFeatures` is its reference, and takes all the rest.
 */
export class UsualMembers {
  /** If the loop stopped at a plain key whose value is an object or an array, where that starts; otherwise 0. */
  nested = 0;
  /** That key's hash as a namespace. */
  nestedHash = 0;
  readonly #scanner: JsonScanner;
  readonly #features: Features;
  readonly #builder: BatchBuilder;
  readonly #chains: boolean;

  constructor(scanner: JsonScanner, features: Features, builder: BatchBuilder, chains: boolean) {
    this.#scanner = scanner;
    this.#features = features;
    this.#builder = builder;
    this.#chains = chains;
  }

  /** Takes members from `start` on, and returns where the next one or the closing brace is. */
  take(start: number, namespace: number): number {
    const scanner = this.#scanner;
    const features = this.#features;
    const { bytes, view } = scanner;
    const { hashes, values } = features;
    let count = features.end;
    let done = start;
    this.nested = 0;
    while (bytes[done] === Byte.Quote && count < hashes.length) {
      const key = done + 1;
      const first = bytes[key];
      let at = key;
      let stops = stringStops(view.getInt32(at, true));
      while (stops === 0) {
        at += 4;
        stops = stringStops(view.getInt32(at, true));
      }
      const lastBlock = at;
      at += bytesBefore(stops);
      if (first === Byte.Underscore || bytes[at] !== Byte.Quote || bytes[at + 1] !== Byte.Colon) break;
      let length = at - key;
      at += bytes[at + 2] === Byte.Space ? 3 : 2;
      const kind = bytes[at];
      const isNested = kind === Byte.OpenBrace || kind === Byte.OpenBracket;
      let state = isNested ? this.#builder.rules.seed : namespace;
      for (let block = key; block < lastBlock; block += 4) state = mixBlock(state, view.getInt32(block, true));
      let tail = view.getInt32(lastBlock, true) & (((stops & -stops) >>> 7) - 1);
      let value = 1;

      if (kind === Byte.Quote) {
        // A name of digits alone stands for that number.
        if (first <= Byte.Nine) break;
        if (bytes[at + 1] <= Byte.Nine && (this.#chains || isQuotedFraction(scanner, at))) break;
        if (this.#chains) {
          state = finishHash(state, tail, length);
          tail = length = 0;
        }
        // The word goes on where the key left off, so its blocks are shifted by the bytes that were left over.
        const shift = (length & 3) << 3;
        const word = ++at;
        let block = view.getInt32(at, true);
        for (stops = valueStops(block); stops === 0; stops = valueStops(block)) {
          state = mixBlock(state, tail | (block << shift));
          tail = (block >>> 1) >>> (31 - shift);
          at += 4;
          block = view.getInt32(at, true);
        }
        const last = bytesBefore(stops);
        at += last;
        length += at - word;
        if (bytes[at++] !== Byte.Quote) break;
        block &= ((stops & -stops) >>> 7) - 1;
        tail |= block << shift;
        if (shift + (last << 3) >= 32) {
          state = mixBlock(state, tail);
          tail = (block >>> 1) >>> (31 - shift);
        }
      } else if (!isNested) {
        const number = at;
        at = scanner.scan(bytes, number);
        value = scanner.value;
        if (at === number || value - value !== 0) break;
      }

      if (isNested && first <= Byte.Nine) break;
      const hash =
        first > Byte.Nine
          ? finishHash(state, tail, length)
          : this.#builder.hasher.bytes(bytes, key, key + length, namespace);
      if (isNested) {
        this.nested = at;
        this.nestedHash = hash;
        break;
      }
      if (bytes[at] === Byte.Comma) at += bytes[at + 1] === Byte.Space ? 2 : 1;
      else if (bytes[at] !== Byte.CloseBrace) break;
      hashes[count] = hash;
      values[count] = value;
      if (value !== 0) count++;
      done = at;
    }
    features.end = count;
    return done;
  }
}
