import { DataError, described, quoted } from "@leveret/runtime/internal";
import { buildColumn, typeOfCell } from "../../columns/build-column.js";
import { cellJson } from "../../columns/cell-json.js";
import type { Column } from "../../columns/column.js";
import type { ColumnType, Field } from "../../columns/field.js";
import { toVector } from "../../columns/vector.js";
import { plainNumber } from "../text/number-text.js";

/** The kinds of number and string that can share a column, as bits. */
const [INTEGER, FRACTION, LONG_INTEGER, INFINITY, TEXT] = [1, 2, 4, 8, 16];
const NUMBER = INTEGER | FRACTION;

/** An integer above 2^53 arrives as a string, and `writeJsonLines` writes an infinity as one. */
function kindOf(value: unknown): number {
  if (typeof value === "number") return Number.isSafeInteger(value) ? INTEGER : FRACTION;
  if (typeof value !== "string") return 0;
  if (value === "Infinity" || value === "-Infinity") return INFINITY;
  return value.length > 15 && /^-?\d+$/.test(value) && !Number.isSafeInteger(Number(value)) ? LONG_INTEGER : TEXT;
}

function kindsOfItems(items: readonly unknown[]): number {
  let kinds = 0;
  for (const item of items) kinds |= Array.isArray(item) ? kindsOfItems(item) : kindOf(item);
  return kinds;
}

/** Ids of which only some are too long for a number. All of them become text. */
const areMixedIds = (kinds: number): boolean => kinds === (INTEGER | LONG_INTEGER);

function idsAsText(value: unknown): unknown {
  return Array.isArray(value) ? value.map(idsAsText) : typeof value === "number" ? String(value) : value;
}

/** Infers one column's type from its cells, and converts them. A cell that a record lacks is undefined. */
export class JsonColumn {
  /** Whether some record has the key or path, if only with null. */
  isPresent = false;
  #first?: Field;
  /** Of the cells or, in a column of arrays, of their items. */
  #kinds = 0;
  /** What the cells converted so far were taken for. */
  #built?: { type: ColumnType; hasIdsAsText: boolean };

  constructor(
    readonly name: string,
    readonly declared: ColumnType | undefined,
    readonly source: string,
  ) {}

  get hasValues(): boolean {
    return this.#first !== undefined;
  }

  get field(): Field {
    if (this.declared || !(this.#kinds & NUMBER) || this.#first?.type === "array") {
      return this.#first ?? { type: this.declared ?? "number" };
    }
    return { type: areMixedIds(this.#kinds) ? "string" : "number" };
  }

  /** Whether the type has changed since `convert` was last called. */
  get hasChanged(): boolean {
    const built = this.#built;
    return built !== undefined && (built.type !== this.field.type || built.hasIdsAsText !== areMixedIds(this.#kinds));
  }

  /** Changes cells to the declared type, if there is one. */
  cast(cells: unknown[], lines: readonly number[]): void {
    const type = this.declared;
    if (!type) return;
    cells.forEach((cell, row) => {
      if (cell !== null && cell !== undefined) cells[row] = this.#cast(cell, type, lines[row]);
    });
  }

  infer(cells: readonly unknown[], lines: readonly number[]): void {
    for (let row = 0; row < cells.length; row++) {
      const cell = cells[row];
      this.isPresent ||= cell !== undefined;
      const own = typeOfCell(cell);
      if (!own) continue;
      const type = this.declared ?? own;
      const size = type === "vector" ? (cell as Field).size : undefined;
      this.#first ??= type === "vector" ? { type, size } : { type };
      if (size !== this.#first.size) throw this.#error(cell, `not a vector of size ${this.#first.size}`, lines[row]);
      if (this.declared) continue;
      const isScalar = this.#kinds !== 0 && this.#first.type !== "array" && (type === "number" || type === "string");
      const kinds = this.#kinds | (type === "array" ? kindsOfItems(cell as unknown[]) : kindOf(cell));
      if (isScalar ? kinds & NUMBER && kinds & TEXT : type !== this.#first.type) {
        const above = this.#kinds & NUMBER && this.#first.type === "string" ? "number" : this.#first.type;
        throw this.#error(cell, `below values of type ${above}; give the column a type in types`, lines[row]);
      }
      this.#kinds = kinds;
    }
  }

  convert(cells: unknown[]): Column {
    const { field } = this;
    const hasIdsAsText = areMixedIds(this.#kinds);
    this.#built = { type: field.type, hasIdsAsText };
    if (hasIdsAsText) return buildColumn(this.name, cells.map(idsAsText), field);
    const hasStrings = field.type === "number" && this.#kinds & ~NUMBER;
    const toNumber = (cell: unknown) => (typeof cell === "string" ? Number(cell) : cell);
    return buildColumn(this.name, hasStrings ? cells.map(toNumber) : cells, field);
  }

  #cast(cell: unknown, type: ColumnType, line: number): unknown {
    if (type === "object" || type === typeOfCell(cell)) return cell;
    if (type === "string") return cellJson(cell);
    if (type === "number" && typeof cell === "string" && !Number.isNaN(plainNumber(cell))) return plainNumber(cell);
    if (type !== "vector") throw this.#error(cell, `which is not of type ${type}`, line);
    try {
      const { values } = cell as { values?: unknown };
      if (Array.isArray(cell)) return toVector(cell.map(vectorEntry), this.name);
      return toVector(
        Array.isArray(values) ? { ...(cell as object), values: values.map(vectorEntry) } : cell,
        this.name,
      );
    } catch (error) {
      throw new DataError((error as Error).message, { source: this.source, line });
    }
  }

  #error(cell: unknown, problem: string, line: number): DataError {
    const cause = `column ${quoted(this.name)} holds ${described(cell)}, ${problem}`;
    return new DataError(cause, { source: this.source, line });
  }
}

/** `writeJsonLines` writes NaN as null. */
function vectorEntry(value: unknown): unknown {
  return value === null ? Number.NaN : kindOf(value) & (INFINITY | LONG_INTEGER) ? Number(value) : value;
}
