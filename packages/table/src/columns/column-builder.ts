// Builds a column from parts as they arrive, in little more memory than the finished column takes.
import { DataError, grown } from "@leveret/runtime/internal";
import type { Column, NumberColumn } from "./column.js";
import type { ColumnType } from "./field.js";
import { trimmed, VectorColumnBuilder } from "./vector-column-builder.js";

/** How much is expected. A wrong guess costs a copy, and nothing else. */
export interface Capacity {
  readonly rows: number;
  /** The entries of a sparse vector column. */
  readonly sparseEntries?: number;
}

export interface ColumnBuilder {
  readonly length: number;
  /** The part must have the builder's type. */
  append(part: Column): void;
  finish(): Column;
}

/** V8 aborts the process on an array of 2^27 items. */
export const MAX_ROWS = 130_000_000;

export function checkRowCount(rows: number, source?: string): void {
  if (rows > MAX_ROWS) throw new DataError(`a table in memory has at most ${MAX_ROWS} rows; use a stream`, { source });
}

export function columnBuilder(type: ColumnType, capacity: Capacity): ColumnBuilder {
  const rows = Math.min(capacity.rows, MAX_ROWS);
  if (type === "number") return new NumberColumnBuilder(rows);
  if (type === "vector") return new VectorColumnBuilder(rows, capacity.sparseEntries);
  return type === "string" || type === "boolean" ? new DictionaryBuilder(type, rows) : new ObjectColumnBuilder(type);
}

class NumberColumnBuilder implements ColumnBuilder {
  length = 0;
  #values: Float64Array;

  constructor(rows: number) {
    this.#values = new Float64Array(rows);
  }

  append({ values }: NumberColumn): void {
    this.#values = grown(this.#values, this.length + values.length);
    this.#values.set(values, this.length);
    this.length += values.length;
  }

  finish(): Column {
    return { type: "number", values: trimmed(this.#values, this.length) };
  }
}

/** A column with this many distinct values, of which under one in 16 was a repeat, holds ids or free text. */
const MIN_DISTINCT_TO_STOP = 2 ** 14;
const MAX_DISTINCT = 2 ** 21;

/**
 * Dictionary encoding: each distinct value is kept once, and each row is a code of 1, 2 or 4 bytes until the end. The
 * codes lie outside the JavaScript heap, so the garbage collector does not visit them while the file is read.
 */
class DictionaryBuilder implements ColumnBuilder {
  length = 0;
  readonly #type: "string" | "boolean";
  readonly #dictionary: unknown[] = [null];
  #codeOf: Map<unknown, number> | undefined = new Map();
  #codes: Uint8Array | Uint16Array | Uint32Array;

  constructor(type: "string" | "boolean", rows: number) {
    this.#type = type;
    this.#codes = new Uint8Array(rows);
  }

  append({ values }: Column): void {
    const end = this.length + values.length;
    if (end > this.#codes.length) this.#recode(Math.max(end, 2 * this.#codes.length));
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      const code = value === null ? 0 : (this.#codeOf?.get(value) ?? this.#add(value));
      this.#codes[this.length++] = code;
    }
  }

  finish(): Column {
    const values = arrayOfLength(this.length);
    for (let row = 0; row < this.length; row++) values[row] = this.#dictionary[this.#codes[row]];
    return { type: this.#type, values } as Column;
  }

  #add(value: unknown): number {
    const own = typeof value === "string" ? copyOfText(value) : value;
    const code = this.#dictionary.push(own) - 1;
    if (code === 2 ** 8 || code === 2 ** 16) this.#recode(this.#codes.length);
    if (code < MAX_DISTINCT) this.#codeOf?.set(own, code);
    // Of n rows drawn evenly from d values, about n / 2d are repeats. So this gives up only beyond some 130,000 values.
    if (code === MIN_DISTINCT_TO_STOP && this.length - code < code / 16) this.#codeOf = undefined;
    return code;
  }

  #recode(capacity: number): void {
    const count = this.#dictionary.length;
    const codes = new (count > 2 ** 16 ? Uint32Array : count > 2 ** 8 ? Uint16Array : Uint8Array)(capacity);
    codes.set(this.#codes.subarray(0, this.length));
    this.#codes = codes;
  }
}

class ObjectColumnBuilder implements ColumnBuilder {
  readonly #type: "array" | "object";
  readonly #values: unknown[] = [];

  constructor(type: "array" | "object") {
    this.#type = type;
  }

  get length(): number {
    return this.#values.length;
  }

  append({ values }: Column): void {
    for (const value of values) this.#values.push(value);
  }

  finish(): Column {
    return { type: this.#type, values: this.#values } as Column;
  }
}

/** In V8 a substring of 13 characters or more keeps all of the text that it was cut from alive. A join copies. */
function copyOfText(text: string): string {
  return text.length < 13 ? text : [text[0], text.slice(1)].join("");
}

/** V8 makes `new Array(n)` a slow hash table from 2^25 items on, but not the result of `concat`. */
function arrayOfLength(length: number): unknown[] {
  const step = 2 ** 20;
  const rest = new Array(length < 2 ** 25 ? length : length % step);
  return length < 2 ** 25 ? rest : rest.concat(...new Array(Math.floor(length / step)).fill(new Array(step)));
}
