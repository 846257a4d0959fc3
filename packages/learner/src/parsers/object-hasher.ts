import { finishHash, mixBlock } from "@leveret/hashing/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { BatchBuilder } from "../examples/batch-builder.js";
import { letterOf } from "../examples/letters.js";
import { MAX_DEPTH, MAX_FEATURES } from "../examples/limits.js";
import { asJsonValue, expectedInstead, isList, isRecord } from "../examples/values.js";

/** VW's JSON parser writes these as `_`. Doing the same gives an object and its JSON the same features. */
const SEPARATOR = /[ \t|:]/;
const withoutSeparators = (text: string): string => (SEPARATOR.test(text) ? text.replace(/[ \t|:]/g, "_") : text);

const KEY_CACHE_SIZE = 256;

// Digits have neither bit, since a word of nothing else stands for its number.
const PLAIN = 1;
const SPECIAL = 2;
const CHARACTER_KINDS = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const character = String.fromCharCode(code);
  return code < 0x20 || SEPARATOR.test(character) ? SPECIAL : /\d/.test(character) ? 0 : PLAIN;
});

/** Hashes plain objects and arrays into a batch, as VW hashes the same JSON under `--chain_hash`. */
export class ObjectHasher {
  readonly #builder: BatchBuilder;
  /** Values left to visit in this example, which bounds the work on an object whose parts repeat. */
  #valuesLeft = 0;
  // Objects of one shape meet the same keys in the same order, and keys compare as pointers.
  readonly #keys: string[] = new Array(KEY_CACHE_SIZE).fill("");
  /** Each key's seed, and then its hash. */
  readonly #hashes = new Int32Array(2 * KEY_CACHE_SIZE);
  #cacheIndex = 0;

  constructor(builder: BatchBuilder) {
    this.#builder = builder;
  }

  addFeatures(input: unknown): void {
    if (typeof input !== "object" || input === null) {
      throw new DataError(
        `an example must be a line of text, an object or an array of numbers, got ${described(input)}`,
      );
    }
    this.#valuesLeft = MAX_FEATURES;
    if (this.#builder.size === 0 || this.#cacheIndex > KEY_CACHE_SIZE / 2) this.#cacheIndex = 0;
    this.#namespace("", input, 0);
  }

  #namespace(name: string, content: object, depth: number): void {
    if (depth > MAX_DEPTH)
      throw new DataError(`${quoted(name)} is nested more than ${MAX_DEPTH} deep, or contains itself`);
    const builder = this.#builder;
    const hash = name === "" ? builder.defaultNamespace : this.#hashKey(name, builder.rules.seed);
    const letter = letterOf(name);
    if (builder.crossed.isNewNamespace(letter, hash)) builder.crossed.note(letter, hash, name);
    if (isList(content)) {
      this.#items(name, hash, content, depth);
    } else if (isRecord(content)) {
      this.#fields(name, hash, content, depth);
    } else {
      const fields = asJsonValue(content);
      if (!isRecord(fields)) throw badValue("", name, content);
      this.#fields(name, hash, fields, depth);
    }
    builder.closeNamespace(letter, hash);
  }

  /** Takes the usual values itself, and is kept short so that V8 inlines its calls. */
  #fields(namespace: string, hash: number, fields: Record<string, unknown>, depth: number): void {
    const { features, affixSpelling } = this.#builder;
    const needsNames = features.names !== undefined || affixSpelling !== undefined;
    let count = 0;
    for (const name in fields) {
      count++;
      const value = fields[name];
      const isString = typeof value === "string";
      const rounded = isString ? 1 : typeof value === "number" ? Math.fround(value) : Number.NaN;
      if (needsNames || !Number.isFinite(rounded)) this.#field(namespace, hash, name, value, depth);
      else if (rounded !== 0) {
        const keyHash = this.#hashKey(name, hash);
        const featureHash = isString ? this.#hashWord(value, keyHash) : keyHash;
        const { end } = features;
        if (end === features.hashes.length) features.reserve(1);
        features.hashes[end] = featureHash;
        features.values[end] = rounded;
        features.end = end + 1;
      }
    }
    this.#countValues(count);
  }

  /** Takes any value. */
  #field(namespace: string, hash: number, name: string, value: unknown, depth: number): void {
    const { features, affixSpelling } = this.#builder;
    if (typeof value === "object" && value !== null) {
      this.#builder.closeNamespace(letterOf(namespace), hash);
      this.#namespace(name, value, depth + 1);
    } else if (typeof value === "string") {
      const chained = this.#hashWord(value, this.#hashKey(name, hash));
      features.add(chained, 1, features.names && { namespace, name, value: withoutSeparators(value) });
      affixSpelling?.addText(name, 1, letterOf(namespace), hash);
    } else if (value !== false && value !== null && value !== undefined) {
      const number = value === true ? 1 : asJsonValue(value);
      const rounded = typeof number === "number" ? Math.fround(number) : Number.NaN;
      if (!Number.isFinite(rounded)) throw badValue(namespace, name, value);
      if (rounded === 0) return;
      features.add(this.#hashKey(name, hash), rounded, features.names && { namespace, name });
      affixSpelling?.addText(name, rounded, letterOf(namespace), hash);
    }
  }

  #items(namespace: string, hash: number, items: ArrayLike<unknown>, depth: number): void {
    const { features, affixSpelling } = this.#builder;
    this.#countValues(items.length);
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      if (typeof item === "number" || (typeof item === "bigint" && asJsonValue(item) !== item)) {
        const rounded = Math.fround(Number(item));
        if (!Number.isFinite(rounded)) throw badValue(namespace, `[${index}]`, item);
        if (rounded === 0) continue;
        features.add(hash + index, rounded, features.names && { namespace, name: `[${index}]` });
        affixSpelling?.addText("", rounded, letterOf(namespace), hash);
      } else if (typeof item === "string") {
        features.add(this.#hashWord(item, hash), 1, features.names && { namespace, name: withoutSeparators(item) });
        affixSpelling?.addText(withoutSeparators(item), 1, letterOf(namespace), hash);
      } else if (typeof item === "object" && item !== null) {
        this.#builder.closeNamespace(letterOf(namespace), hash);
        this.#namespace(namespace, item, depth + 1);
      } else if (item !== null && item !== undefined) {
        throw badValue(namespace, `[${index}]`, item);
      }
    }
  }

  #hashKey(key: string, seed: number): number {
    const index = this.#cacheIndex++ & (KEY_CACHE_SIZE - 1);
    const hashes = this.#hashes;
    if (this.#keys[index] !== key || hashes[2 * index] !== seed) this.#cacheKey(index, key, seed);
    return hashes[2 * index + 1];
  }

  #cacheKey(index: number, key: string, seed: number): void {
    this.#keys[index] = key;
    this.#hashes[2 * index] = seed;
    this.#hashes[2 * index + 1] = this.#builder.hasher.text(key, seed);
  }

  /** Most words are short, and plain ASCII: those are checked and hashed in one pass. */
  #hashWord(word: string, seed: number): number {
    const { length } = word;
    let state = seed;
    let block = 0;
    let kinds = 0;
    for (let at = 0; at < length; at++) {
      const code = word.charCodeAt(at);
      kinds |= code < 0x80 ? CHARACTER_KINDS[code] : SPECIAL;
      block |= code << (8 * (at & 3));
      if ((at & 3) !== 3) continue;
      state = mixBlock(state, block);
      block = 0;
    }
    return kinds === PLAIN
      ? finishHash(state, block, length)
      : this.#builder.hasher.text(withoutSeparators(word), seed);
  }

  #countValues(values: number): void {
    this.#valuesLeft -= values;
    if (this.#valuesLeft < 0) throw new DataError(`the example has more than ${MAX_FEATURES} values`);
  }
}

function badValue(namespace: string, name: string, value: unknown): DataError {
  const place = namespace === "" ? quoted(name) : `${quoted(name)} in namespace ${quoted(namespace)}`;
  const subject = name === "" && namespace === "" ? "the example" : `the feature ${place}`;
  return new DataError(`${subject} is ${described(value)}; ${expectedInstead(value)}`);
}
