import { type HashMode, nameHashers } from "@leveret/hashing/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { FieldTypes } from "../options/fields-option.js";
import { Byte } from "../text/byte.js";
import { dateParts, epochMilliseconds, parseIsoDate } from "../text/dates.js";
import { tokenize } from "../text/tokenize.js";
import { Field, type FieldRules, trimmed } from "./field.js";
import { MAX_DEPTH, MAX_FEATURES } from "./limits.js";
import { asJsonValue, builtInName, isList, isRecord, isVectorValue, type VectorValue } from "./values.js";

/** Takes each value of an object, in order. A missing value is not visited. */
export interface FieldVisitor {
  /** The value is finite in 32 bits, and may be 0. */
  number(field: Field, value: number): void;
  category(field: Field, value: string): void;
  /** Without this, `category` takes each word. */
  text?(field: Field, value: string): void;
  /** Without this, `category` takes the fields `hour`, `weekday` and `month` under the date's. */
  date?(field: Field, milliseconds: number): void;
}

/** Bounds the memory for objects whose keys are data, such as counts of words. Further paths are hashed each time. */
const MAX_CACHED_FIELDS = 2 ** 14;
const MAX_CACHED_PATH_LENGTH = 256;
/** After this many, the cache is taken to hold paths that are no longer in use. */
const MAX_CACHE_MISSES = 2 ** 22;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Goes through the fields of objects under the option `fields`, and gives each value its path and its type. */
export class FieldWalker {
  readonly #rules: FieldRules;
  #root: Field;
  #cachedFields = 0;
  #cacheMisses = 0;
  /** Bounds the work on an object whose parts repeat. */
  #valuesLeft = 0;

  constructor(types: FieldTypes = {}, seed = 0, hash: HashMode = "strings") {
    this.#rules = { types: new Map(Object.entries(types)), hasher: nameHashers[hash], seed };
    this.#root = new Field(this.#rules);
  }

  /** Throws a DataError that names the field of a value that cannot be used. Earlier fields have been visited by then. */
  walk(input: unknown, visitor: FieldVisitor): void {
    if (typeof input !== "object" || input === null) {
      throw new DataError(`the features must be an object or an array, got ${described(input)}`);
    }
    if (this.#cacheMisses > MAX_CACHE_MISSES) {
      this.#root = new Field(this.#rules);
      this.#cachedFields = this.#cacheMisses = 0;
    }
    this.#valuesLeft = MAX_FEATURES;
    this.#object(this.#root, input, visitor, 0);
  }

  #value(field: Field, value: unknown, visitor: FieldVisitor, depth: number): void {
    if (typeof value === "string") this.#string(field, trimmed(value), visitor);
    else if (typeof value === "number") this.#number(field, value, visitor);
    else if (value === null || value === undefined) return;
    else if (typeof value === "object") this.#object(field, value, visitor, depth + 1);
    else if (typeof value === "boolean" && field.declared !== "date") {
      if (field.declared === "number") visitor.number(field, Number(value));
      else visitor.category(field, value ? "true" : "false");
    } else if (typeof value === "bigint") {
      // One that a number cannot hold is an id.
      if (Number.isSafeInteger(Number(value))) this.#number(field, Number(value), visitor);
      else this.#string(field, String(value), visitor);
    } else throw badValue(field, value);
  }

  #string(field: Field, value: string, visitor: FieldVisitor): void {
    if (value === "") return;
    const { declared } = field;
    if (declared === "category") visitor.category(field, value);
    else if (declared === "text") this.#text(field, value, visitor);
    else {
      const time = declared === "number" ? Number.NaN : parseIsoDate(value);
      if (!Number.isNaN(time)) this.#date(field, time, visitor);
      else if (declared === undefined) visitor.category(field, value);
      else if (DECIMAL.test(value) && (declared === "number" || value.length > 8))
        this.#number(field, Number(value), visitor);
      else throw badValue(field, value);
    }
  }

  #number(field: Field, value: number, visitor: FieldVisitor): void {
    const { declared } = field;
    if (declared === undefined || declared === "number") {
      if (!Number.isFinite(Math.fround(value))) throw badValue(field, value);
      visitor.number(field, value);
    } else if (!Number.isFinite(declared === "date" ? epochMilliseconds(value) : value)) throw badValue(field, value);
    else if (declared === "date") this.#date(field, epochMilliseconds(value), visitor);
    else this.#string(field, String(value), visitor);
  }

  #text(field: Field, text: string, visitor: FieldVisitor): void {
    this.#countValues(text.length >> 1);
    if (visitor.text) visitor.text(field, text);
    else for (const word of tokenize(text)) visitor.category(field, word);
  }

  #date(field: Field, time: number, visitor: FieldVisitor): void {
    if (visitor.date) visitor.date(field, time);
    else {
      const { hour, weekday, month } = dateParts(time);
      visitor.category(this.#child(field, "hour"), String(hour));
      visitor.category(this.#child(field, "weekday"), String(weekday));
      visitor.category(this.#child(field, "month"), String(month));
    }
  }

  #object(field: Field, value: object, visitor: FieldVisitor, depth: number): void {
    if (depth > MAX_DEPTH) {
      throw new DataError(`${quoted(field.path)} is nested more than ${MAX_DEPTH} deep, or contains itself`);
    }
    if (isList(value)) this.#items(field, value, visitor, depth);
    else if (isRecord(value) && typeof value.toJSON !== "function") {
      if (isVectorValue(value)) this.#vector(field, value, visitor);
      else this.#fields(field, value, visitor, depth);
    } else if (builtInName(value) === "Date") {
      const time = (value as Date).getTime();
      if (Number.isNaN(time)) throw new DataError(`the field ${quoted(field.path)} is an invalid Date`);
      if (field.declared === "number") visitor.number(field, time);
      else if ((field.declared ?? "date") === "date") this.#date(field, time, visitor);
      else this.#string(field, (value as Date).toISOString(), visitor);
    } else if (builtInName(value) === "Set") {
      for (const item of value as Set<unknown>) {
        this.#countValues(1);
        this.#value(field, typeof item === "number" && !field.declared ? String(item) : item, visitor, depth);
      }
    } else {
      const converted = "toJSON" in value && typeof value.toJSON === "function" ? value.toJSON() : asJsonValue(value);
      if (converted === value) throw badValue(field, value);
      this.#value(field, converted, visitor, depth);
    }
  }

  #fields(parent: Field, fields: Record<string, unknown>, visitor: FieldVisitor, depth: number): void {
    let previous: Field | undefined;
    let count = 0;
    for (const key in fields) {
      count++;
      let field = previous ? previous.next : parent.first;
      if (field === undefined || field.key !== key) {
        // As in VW's JSON, these two are not features.
        if (parent === this.#root && (key === "_label" || key === "_tag")) continue;
        field = this.#child(parent, key);
        const isCached = parent.byKey?.has(key);
        if (isCached && previous) previous.next = field;
        else if (isCached) parent.first = field;
      }
      previous = field;
      const value = fields[key];
      // The two usual cases save several calls.
      if (field.declared !== undefined) this.#value(field, value, visitor, depth);
      else if (typeof value === "number" && Number.isFinite(Math.fround(value))) visitor.number(field, value);
      else if (typeof value === "string" && isPlainCategory(value)) visitor.category(field, value);
      else this.#value(field, value, visitor, depth);
    }
    this.#countValues(count);
  }

  /** Numbers, booleans and inner arrays count by position. Categories, words, dates and objects share the array's path. */
  #items(field: Field, items: ArrayLike<unknown>, visitor: FieldVisitor, depth: number): void {
    this.#countValues(items.length);
    const { declared } = field;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const isPositional =
        declared === undefined
          ? typeof item === "number" || typeof item === "boolean" || typeof item === "bigint" || isList(item)
          : declared === "number" && !isRecord(item);
      this.#value(isPositional ? this.#position(field, index) : field, item, visitor, depth);
    }
  }

  #vector(field: Field, { indices, values }: VectorValue, visitor: FieldVisitor): void {
    this.#countValues(values.length);
    for (let at = 0; at < values.length; at++) {
      this.#number(this.#position(field, indices ? indices[at] : at), values[at], visitor);
    }
  }

  #child(parent: Field, key: string): Field {
    let field = parent.byKey?.get(key);
    if (field) return field;
    field = new Field(this.#rules, parent, key);
    if (key.length <= MAX_CACHED_PATH_LENGTH && this.#mayCache(field)) {
      parent.byKey ??= new Map();
      parent.byKey.set(key, field);
    }
    return field;
  }

  #position(parent: Field, index: number): Field {
    let field = parent.byPosition?.[index];
    if (field) return field;
    field = new Field(this.#rules, parent, String(index), true);
    if (this.#mayCache(field)) {
      parent.byPosition ??= [];
      parent.byPosition[index] = field;
    }
    return field;
  }

  #mayCache({ path }: Field): boolean {
    const hasRoom = this.#cachedFields < MAX_CACHED_FIELDS && path.length <= MAX_CACHED_PATH_LENGTH;
    if (hasRoom) this.#cachedFields++;
    else this.#cacheMisses++;
    return hasRoom;
  }

  #countValues(count: number): void {
    this.#valuesLeft -= count;
    if (this.#valuesLeft < 0) throw new DataError(`the example has more than ${MAX_FEATURES} values`);
  }
}

/** Whether a string is not empty, needs no trimming, and cannot be an ISO date. */
function isPlainCategory(text: string): boolean {
  const { length } = text;
  if (length === 0 || text.charCodeAt(0) <= Byte.Space || text.charCodeAt(length - 1) <= Byte.Space) return false;
  return length < 10 || text.charCodeAt(4) !== Byte.Minus;
}

function badValue({ path, declared }: Field, value: unknown): DataError {
  let expected = "a number, a string, a boolean, a Date, an array, a Map, a Set or a plain object";
  if (declared === "date")
    expected = "a Date, an ISO date such as 2024-03-04T10:30:00Z, or seconds or milliseconds since 1970";
  else if (typeof value === "number" || declared === "number")
    expected = "a finite 32-bit number, or null if it is missing";
  const subject = path === "" ? "the example" : `the field ${quoted(path)}`;
  return new DataError(`${subject} is ${described(value)}; expected ${expected}`);
}
