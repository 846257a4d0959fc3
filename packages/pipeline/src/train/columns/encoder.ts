// Turns a row's cells into the slots that the models read.
import { tokenize } from "@leveret/learner/internal";
import type { Row, Table } from "@leveret/table/internal";
import { requiredCell } from "../../stage/checks.js";
import { type Feature, readCell } from "./feature.js";
import { cellsOf, valueAt } from "./fields.js";
import { missingReplacer } from "./missing-values.js";

/** One row, as every model reads it. */
export interface EncodedRow {
  /** A number for each slot, with NaN for a missing one: a category's place among its levels, or a text's length. */
  readonly values: Float64Array;
  /** For each feature that is a category or a text, that string. */
  readonly strings: (string | null)[];
}

/** Many rows. */
export interface EncodedTable {
  readonly numRows: number;
  /** Row after row. */
  readonly values: Float64Array;
  readonly strings: readonly ((string | null)[] | undefined)[];
}

const DAY_MS = 86_400_000;
/** Its time, month, day of the month, weekday and hour. */
const DATE_SLOTS = 5;

export class Encoder {
  /** Where each feature's slots start, and after them their number. */
  readonly starts: readonly number[];
  readonly numSlots: number;
  /** For each slot, the number of its categories, of which the last stands for all rare and unseen ones; or 0. */
  readonly numLevels: Int32Array;
  readonly #codes: readonly (ReadonlyMap<string, number> | undefined)[];
  readonly #replace: (cell: unknown) => unknown;

  constructor(
    readonly features: readonly Feature[],
    missingValues: readonly string[] = [],
  ) {
    this.#replace = missingReplacer(missingValues);
    const starts = [0];
    for (const { kind, words = [] } of features)
      starts.push(starts[starts.length - 1] + (kind === "date" ? DATE_SLOTS : 1 + words.length));
    this.starts = starts;
    this.numSlots = starts[features.length];
    this.numLevels = new Int32Array(this.numSlots);
    this.#codes = features.map(({ levels, words }, at) => {
      if (levels) this.numLevels[starts[at]] = levels.length + 1;
      const listed = levels ?? words;
      return listed && new Map(listed.map((name, code) => [name, code]));
    });
  }

  newRow(): EncodedRow {
    return { values: new Float64Array(this.numSlots), strings: this.features.map(() => null) };
  }

  /** Throws a `DataError` if the row lacks a column, or a cell is not of its kind. */
  encodeRow(row: Row, into: EncodedRow): EncodedRow {
    const { features } = this;
    for (let at = 0; at < features.length; at++) {
      const { column, path } = features[at];
      const cell = requiredCell(row, column);
      into.strings[at] = this.#write(at, path.length > 0 ? valueAt(cell, path) : cell, into.values, 0);
    }
    return into;
  }

  encodeTable(table: Table): EncodedTable {
    const { numRows } = table;
    const values = new Float64Array(numRows * this.numSlots);
    const strings = this.features.map((feature, at) => {
      const cells = cellsOf(table, feature);
      const own = feature.kind === "category" || feature.kind === "text" ? new Array(numRows) : undefined;
      for (let row = 0; row < numRows; row++) {
        const text = this.#write(at, cells[row], values, row * this.numSlots);
        if (own) own[row] = text;
      }
      return own;
    });
    return { numRows, values, strings };
  }

  /** Copies one of a table's rows. */
  load({ values, strings }: EncodedTable, row: number, into: EncodedRow): EncodedRow {
    const { numSlots } = this;
    for (let slot = 0; slot < numSlots; slot++) into.values[slot] = values[row * numSlots + slot];
    for (let at = 0; at < strings.length; at++) into.strings[at] = strings[at]?.[row] ?? null;
    return into;
  }

  #write(at: number, cell: unknown, values: Float64Array, offset: number): string | null {
    const feature = this.features[at];
    const start = offset + this.starts[at];
    const value = readCell(feature, this.#replace(cell));
    if (typeof value === "number") {
      values[start] = value;
      if (feature.kind === "date") writeDateParts(value, values, start);
      return null;
    }
    const codes = this.#codes[at];
    if (value === null) values[start] = Number.NaN;
    else values[start] = feature.levels ? (codes?.get(value) ?? feature.levels.length) : value.length;
    if (!feature.words) return value;
    values.fill(0, start + 1, start + 1 + feature.words.length);
    for (const word of tokenize(value ?? "")) {
      const code = codes?.get(word);
      if (code !== undefined) values[start + 1 + code] = 1;
    }
    return value;
  }
}

function writeDateParts(time: number, values: Float64Array, start: number): void {
  const date = new Date(time);
  values[start + 1] = date.getUTCMonth();
  values[start + 2] = date.getUTCDate();
  values[start + 3] = (date.getUTCDay() + 6) % 7;
  values[start + 4] = 24 * (time / DAY_MS - Math.floor(time / DAY_MS));
}
