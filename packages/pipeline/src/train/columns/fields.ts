// A field is a column, or a value inside a column's objects, vectors or lists of numbers.
import { type Column, cellAt, isMissing, isVector, type Table } from "@leveret/table/internal";

export interface FieldPath {
  /** As the user sees it, such as `age`, `user.age` or `embedding[3]`. */
  readonly name: string;
  readonly column: string;
  /** The keys and positions that lead from the column's cell to the value. */
  readonly path: readonly (string | number)[];
}

/** A column with more values than this in it is read as one text. */
const MAX_FIELDS = 4096;
const MAX_DEPTH = 8;
const SAMPLED_ROWS = 2000;

export function valueAt(cell: unknown, path: FieldPath["path"]): unknown {
  let value = cell;
  for (const key of path) {
    if (typeof value !== "object" || value === null) return null;
    if (isVector(value)) {
      const at = value.indices ? value.indices.indexOf(key as number) : (key as number);
      value = at < 0 ? 0 : value.values[at];
    } else if (value instanceof Map) value = value.get(key);
    else value = Object.hasOwn(value, key) ? (value as Record<string, unknown>)[key] : null;
  }
  return value;
}

export function cellsOf(table: Table, { column, path }: FieldPath): ArrayLike<unknown> {
  const stored = table.column(column);
  if (path.length === 0 && stored.type !== "vector") return stored.values;
  return Array.from({ length: table.numRows }, (_, row) => valueAt(cellAt(stored, row), path));
}

export function fieldsOf(name: string, column: Column, numRows: number): FieldPath[] {
  const whole = [{ name, column: name, path: [] }];
  if (column.type === "number" || column.type === "string" || column.type === "boolean") return whole;
  const found = new Map<string, FieldPath>();
  const visit = (value: unknown, own: string, path: FieldPath["path"]): void => {
    if (isMissing(value) || found.size > MAX_FIELDS) return;
    const size = sizeOfNumbers(value);
    if (size > 0) {
      if (found.has(`${own}[${size - 1}]`)) return;
      for (let at = 0; at < Math.min(size, MAX_FIELDS + 1); at++) visit(0, `${own}[${at}]`, [...path, at]);
    } else if (typeof value !== "object" || Array.isArray(value) || value instanceof Date || path.length >= MAX_DEPTH) {
      if (!found.has(own)) found.set(own, { name: own, column: name, path });
    } else {
      const entries = value instanceof Map ? value : Object.entries(value as object);
      for (const [key, inner] of entries) visit(inner, `${own}.${key}`, [...path, key]);
    }
  };
  const count = Math.min(numRows, SAMPLED_ROWS);
  for (let k = 0; k < count; k++) visit(cellAt(column, Math.floor((k * numRows) / count)), name, []);
  return found.size === 0 || found.size > MAX_FIELDS ? whole : [...found.values()];
}

/** The length of a vector or a list of numbers, and otherwise 0. */
function sizeOfNumbers(value: unknown): number {
  if (isVector(value)) return value.size;
  return Array.isArray(value) && value.every((item) => typeof item === "number" || item === null) ? value.length : 0;
}
