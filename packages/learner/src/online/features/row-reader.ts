import { DataError } from "@leveret/runtime/internal";
import type { Field } from "../../examples/field.js";
import { type FieldVisitor, FieldWalker } from "../../examples/field-walker.js";
import type { FieldTypes } from "../../options/fields-option.js";
import { dateParts } from "../../text/dates.js";
import { hasUnspacedText, tokenize } from "../../text/tokenize.js";
import { CATEGORY, emptyRow, mix, NUMBER, type Row, type ValueKind, WORD } from "./row.js";

const MAX_VALUES = 2 ** 20;
const DAY_MS = 86_400_000;
const DECIMAL = /^-?\d{1,15}(\.\d+)?$/;
const SPACE = /[ \t\n]/;

// What a field's key is made from, beside its hash.
const OWN = 0;
const WORD_PAIRS = 1;
const TIME = 2;
const HOUR = 3;
const WEEKDAY = 4;
const MONTH = 5;
const AS_NUMBER = 6;

/** Reads objects into one reused row. */
export class RowReader implements FieldVisitor {
  readonly row: Row = emptyRow();
  /** The path of each of the row's values. */
  readonly paths: string[] = [];
  readonly #walker: FieldWalker;
  /** How often each value has come, and a linearly probed table of their places plus 1. */
  readonly #counts: number[] = [];
  #places = new Int32Array(64);

  constructor(fields: "auto" | FieldTypes) {
    this.#walker = new FieldWalker(fields === "auto" ? {} : fields);
  }

  /** Throws a DataError that names the field of a value that cannot be used. */
  read(features: unknown): Row {
    if (this.#places.length > 16 * Math.max(this.row.size, 64)) this.#places = new Int32Array(64);
    else this.#places.fill(0);
    this.row.size = 0;
    this.#walker.walk(features, this);
    return this.row;
  }

  number(field: Field, value: number): void {
    // Adding 0 turns -0, which JSON cannot hold, into 0.
    this.#add(field, OWN, NUMBER, value + 0);
  }

  /**
   * A string of several words may be a name or a sentence, and one of digits a code or an amount. It is given as both,
   * and learning finds which serves.
   */
  category(field: Field, value: string): void {
    this.#add(field, OWN, CATEGORY, field.categoryHash(value));
    if (field.declared !== undefined) return;
    // Most categories are one word of ASCII that starts with a letter.
    let at = 0;
    while (at < value.length && value.charCodeAt(at) > 0x20 && value.charCodeAt(at) < 0x80) at++;
    if (at < value.length) {
      if (SPACE.test(value) || hasUnspacedText(value)) this.text(field, value);
    } else if (value.charCodeAt(0) <= 0x39 && DECIMAL.test(value))
      this.#add(field, AS_NUMBER, NUMBER, Number(value) + 0);
  }

  text(field: Field, text: string): void {
    const hashes = tokenize(text).map((word) => field.categoryHash(word));
    for (const hash of hashes) this.#add(field, OWN, WORD, hash);
    for (let at = 1; at < hashes.length; at++) this.#add(field, WORD_PAIRS, WORD, mix(hashes[at - 1], hashes[at]));
  }

  date(field: Field, milliseconds: number): void {
    const { hour, weekday, month } = dateParts(milliseconds);
    this.#add(field, TIME, NUMBER, milliseconds / DAY_MS + 0);
    this.#add(field, HOUR, NUMBER, hour);
    this.#add(field, WEEKDAY, CATEGORY, mix(field.hash, weekday));
    this.#add(field, MONTH, NUMBER, month);
  }

  /**
   * The filters take features to be distinct, and would overshoot on repeats. So a category or word counts once, and a
   * number that comes again under one path, as in an array of objects, is averaged.
   */
  #add(field: Field, part: number, kind: ValueKind, value: number): void {
    const { row } = this;
    const key = (mix(field.hash, part) + kind) | 0;
    const slot = this.#slotOf(key, kind, value);
    const earlier = this.#places[slot] - 1;
    if (earlier >= 0) {
      if (kind === NUMBER) row.values[earlier] += (value - row.values[earlier]) / ++this.#counts[earlier];
      return;
    }
    if (row.size === MAX_VALUES) throw new DataError(`the features have more than ${MAX_VALUES} values`);
    const at = row.size++;
    row.keys[at] = key;
    row.kinds[at] = kind;
    row.values[at] = value;
    this.paths[at] = field.path;
    this.#counts[at] = 1;
    this.#places[slot] = row.size;
    if (2 * row.size <= this.#places.length) return;
    this.#places = new Int32Array(2 * this.#places.length);
    for (let moved = 0; moved < row.size; moved++)
      this.#places[this.#slotOf(row.keys[moved], row.kinds[moved], row.values[moved])] = moved + 1;
  }

  #slotOf(key: number, kind: ValueKind, value: number): number {
    const { keys, values } = this.row;
    const places = this.#places;
    for (let slot = kind === NUMBER ? key : key ^ value; ; slot++) {
      slot &= places.length - 1;
      const at = places[slot] - 1;
      if (at < 0 || (keys[at] === key && (kind === NUMBER || values[at] === value))) return slot;
    }
  }
}
