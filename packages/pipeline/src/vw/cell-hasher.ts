import { murmurText, PrefixHasher } from "@leveret/hashing/internal";
import { builtInName, DEFAULT_LETTER, Features, MAX_DEPTH, Ngrams } from "@leveret/learner/internal";
import { DataError, quoted } from "@leveret/runtime/internal";
import { isMissing, isVector, type Vector } from "@leveret/table/internal";
import { splitUnspaced } from "../features/unspaced-text.js";
import { badValue } from "../stage/checks.js";
import { type HashedEntries, MAX_ENTRIES } from "./hashed-entries.js";

interface HashingRules {
  readonly outputCol: string;
  readonly seed: number;
  readonly stringSplitInputCols: readonly string[];
  readonly mapInputCols: readonly string[];
  readonly prefixStringsWithColumnName: boolean;
  readonly categoricalCols: readonly string[];
  readonly splitUnspacedText: boolean;
  readonly ngram: number;
  readonly skips: number;
}

/** Java's `\w+` over all of Unicode. */
const WORD = /[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]+/gu;

export function splitWords(text: string, splitsUnspaced: boolean): string[] {
  const words = text.match(WORD) ?? [];
  return splitsUnspaced ? splitUnspaced(words) : words;
}

const hash = (text: string, seed: number): number => murmurText(text, 0, text.length, seed);

/** Hashes the cells of one column to SynapseML's indices, which docs/vw-stages.md lists by type. */
export class CellHasher {
  readonly column: string;
  readonly #entries: HashedEntries;
  readonly #seed: number;
  readonly #namespace: number;
  readonly #isPrefixed: boolean;
  readonly #splitNames: ReadonlySet<string>;
  readonly #splitsUnspaced: boolean;
  readonly #holdsMaps: boolean;
  readonly #isCategorical: boolean;
  readonly #ngrams: Ngrams | undefined;
  /** For a cell that is one category or one number, which most are. Undefined if text is split. */
  readonly #category: PrefixHasher | undefined;
  readonly #numberIndex: number;
  readonly #words = new Features();
  /** Values left to visit in this cell, which bounds the work on an object whose parts repeat. */
  #remainingValues = 0;

  constructor(column: string, rules: HashingRules, entries: HashedEntries) {
    this.column = column;
    this.#entries = entries;
    this.#seed = rules.seed;
    this.#namespace = hash(rules.outputCol, rules.seed);
    this.#isPrefixed = rules.prefixStringsWithColumnName;
    this.#splitNames = new Set(rules.stringSplitInputCols);
    this.#splitsUnspaced = rules.splitUnspacedText;
    this.#isCategorical = rules.categoricalCols.includes(column);
    this.#holdsMaps = rules.mapInputCols.includes(column);
    this.#ngrams = rules.ngram > 1 ? new Ngrams([String(rules.ngram)], [String(rules.skips)]) : undefined;
    const prefix = this.#isPrefixed ? column : "";
    this.#category = this.#splitNames.has(column) ? undefined : new PrefixHasher(prefix, this.#namespace);
    this.#numberIndex = hash(prefix, this.#namespace);
  }

  add(cell: unknown): void {
    const isCategory = this.#isCategorical && typeof cell !== "object" && !isMissing(cell);
    const value = isCategory ? String(cell) : cell;
    if (typeof value === "string" && this.#category) {
      if (value !== "") this.#entries.add(this.#category.hash(value), 1);
    } else if (typeof value === "number" && !Number.isNaN(value)) this.#number(value, this.#numberIndex);
    else {
      this.#remainingValues = 4 * MAX_ENTRIES;
      this.#value(value, this.column, this.#namespace, 0, 0);
    }
  }

  /** `place` is the value's position in its array. */
  #value(value: unknown, name: string, namespace: number, place: number, depth: number): void {
    if (--this.#remainingValues < 0 || depth > MAX_DEPTH) {
      throw new DataError(`column ${quoted(this.column)} holds a value that is too large, too deep, or inside itself`);
    }
    if (isMissing(value)) return;
    const prefix = this.#isPrefixed ? name : "";
    if (typeof value === "string") {
      if (this.#splitNames.has(name)) this.#sequence(splitWords(value, this.#splitsUnspaced), prefix, namespace);
      else if (value !== "") this.#entries.add(hash(prefix + value, namespace), 1);
    } else if (typeof value !== "object") this.#number(value, hash(prefix, namespace) + place);
    else if (Array.isArray(value)) this.#array(value, name, namespace, depth + 1);
    else if (isVector(value)) this.#vector(value);
    else if (ArrayBuffer.isView(value) && "length" in value) this.#vector({ values: value as Float64Array });
    else if (builtInName(value as object) === "Map") this.#map(value as Map<unknown, unknown>, prefix, namespace);
    else if (builtInName(value as object) !== "Object") throw this.#unknown(value);
    else if (this.#holdsMaps) this.#map(Object.entries(value as object), prefix, namespace);
    else {
      const own = hash(name, this.#seed);
      for (const [field, item] of Object.entries(value as object)) this.#value(item, field, own, 0, depth + 1);
    }
  }

  #number(value: unknown, index: number): void {
    if (typeof value !== "number" && typeof value !== "boolean" && typeof value !== "bigint")
      throw this.#unknown(value);
    const number = Number(value);
    if (!Number.isFinite(number)) throw badValue(this.column, value, "a finite number");
    if (number !== 0) this.#entries.add(index, number);
  }

  /** Strings stay in the namespace and lose the name; all else keeps the name and loses the namespace. */
  #array(items: readonly unknown[], name: string, namespace: number, depth: number): void {
    this.#remainingValues -= items.length;
    this.#sequence(items, "", namespace);
    for (let place = 0; place < items.length; place++) {
      if (typeof items[place] !== "string") this.#value(items[place], name, this.#seed, place, depth);
    }
  }

  /** The strings among `items`, and then their n-grams. */
  #sequence(items: readonly unknown[], prefix: string, namespace: number): void {
    const words = this.#words;
    words.clear();
    for (const item of items) if (typeof item === "string" && item !== "") words.add(hash(prefix + item, namespace), 1);
    words.closeRun(DEFAULT_LETTER);
    this.#ngrams?.extend(words, 0);
    for (let k = 0; k < words.end; k++) this.#entries.add(words.hashes[k], 1);
  }

  #vector({ indices, values }: Pick<Vector, "indices"> & { values: ArrayLike<number> }): void {
    for (let k = 0; k < values.length; k++) {
      if (!Number.isNaN(values[k])) this.#number(values[k], indices ? indices[k] : k);
    }
  }

  #map(pairs: Iterable<[unknown, unknown]>, prefix: string, namespace: number): void {
    for (const [key, value] of pairs) {
      if (typeof key !== "string" && typeof key !== "number")
        throw badValue(this.column, key, "a string or a number as a map's key");
      if (isMissing(value)) continue;
      if (typeof value === "object") throw badValue(this.column, value, "a number or a string as a map's value");
      if (typeof value === "string") this.#entries.add(hash(prefix + key + value, namespace), 1);
      else this.#number(value, hash(prefix + key, namespace));
    }
  }

  #unknown(value: unknown): DataError {
    const name = typeof value === "object" && builtInName(value as object);
    if (name === "Date") return badValue(this.column, value, "its parts, such as the hour and the weekday, as columns");
    if (name === "Set") return badValue(this.column, value, "its items as an array");
    return badValue(this.column, value, "a number, string, boolean, array, vector, Map or plain object");
  }
}
