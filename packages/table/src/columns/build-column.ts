import { DataError, described } from "@leveret/runtime/internal";
import { type Column, fieldOf, lengthOf, type VectorColumn } from "./column.js";
import type { ColumnType, Field } from "./field.js";
import { isMissing } from "./row.js";
import { isVector, toVector } from "./vector.js";
import { denseColumn, VectorBuilder } from "./vector-builder.js";
import { VectorColumnBuilder } from "./vector-column-builder.js";

/** The type of column that holds this value; undefined for a missing value. */
export function typeOfCell(value: unknown): ColumnType | undefined {
  if (isMissing(value)) return undefined;
  if (typeof value === "number" || typeof value === "bigint") return "number";
  if (typeof value === "string") return "string";
  if (typeof value === "boolean") return "boolean";
  if (Array.isArray(value)) return "array";
  return isVector(value) || value instanceof Float64Array || value instanceof Float32Array ? "vector" : "object";
}

/** Packs cells into a column. Without a field, the first value that is present decides the type. */
export function buildColumn(name: string, cells: ArrayLike<unknown>, field = inferField(cells)): Column {
  if (field.type === "vector") return { ...field, ...buildVectors(name, cells, field.size) };
  const values = field.type === "number" ? new Float64Array(cells.length) : new Array(cells.length);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    const type = typeOfCell(cell);
    if (type === undefined) values[row] = field.type === "number" ? Number.NaN : null;
    else if (field.type === "object") values[row] = cell;
    else if (type !== field.type)
      throw badCell(name, row, `${described(cell)} is not of type ${field.type}, like the rest`);
    else if (typeof cell !== "bigint") values[row] = cell;
    else if (Number.isSafeInteger(Number(cell))) values[row] = Number(cell);
    else throw badCell(name, row, `${cell} is too large to keep exactly as a number; pass it as a string`);
  }
  return { ...field, values } as Column;
}

function inferField(cells: ArrayLike<unknown>): Field {
  for (let row = 0; row < cells.length; row++) {
    const type = typeOfCell(cells[row]);
    if (type) return { type };
  }
  return { type: "number" };
}

function badCell(name: string, row: number, cause: string): DataError {
  return new DataError(`column ${described(name)}, row ${row}: ${cause}`);
}

function buildVectors(name: string, cells: ArrayLike<unknown>, knownSize?: number): VectorColumn {
  const vectors = Array.from(cells, (cell) => (isMissing(cell) ? null : toVector(cell, name)));
  const present = vectors.filter((vector) => vector !== null);
  const size = knownSize ?? present[0]?.size ?? 0;
  const odd = vectors.findIndex((vector) => vector && vector.size !== size);
  if (odd >= 0) throw badCell(name, odd, `the vector has size ${vectors[odd]?.size}; expected ${size}`);
  const mask = present.length < vectors.length && { missing: Uint8Array.from(vectors, (vector) => Number(!vector)) };
  if (present.every((vector) => !vector.indices) && (present.length > 0 || !mask)) {
    const values = new Float64Array(vectors.length * size);
    for (const [row, vector] of vectors.entries()) {
      if (vector) values.set(vector.values, row * size);
      else values.fill(Number.NaN, row * size, (row + 1) * size);
    }
    return { ...denseColumn(values, vectors.length, size), ...mask };
  }
  const builder = new VectorBuilder();
  for (const vector of vectors) {
    if (vector) builder.pushVector(vector);
    else if (size > 0) builder.push(0, Number.NaN);
    builder.endRow();
  }
  const isMixed = present.some((vector) => !vector.indices);
  const forms = isMixed && { denseRows: Uint8Array.from(vectors, (vector) => Number(vector && !vector.indices)) };
  return { ...builder.toColumn(size), ...mask, ...forms };
}

/** Joins columns end to end. The first one's metadata is kept, so the others must mean the same. */
export function concatColumns(name: string, parts: readonly Column[]): Column {
  const [first] = parts;
  const meaning = ({ type, size, levels }: Column) => JSON.stringify([type, size, levels]);
  const expected = meaning(first);
  if (parts.some((part) => meaning(part) !== expected)) {
    throw new DataError(`column ${described(name)} differs between the tables in its type, size or categories`);
  }
  const numRows = parts.reduce((sum, part) => sum + lengthOf(part), 0);
  if (first.type === "number") return { ...first, values: joinNumbers(parts) };
  if (first.type !== "vector") return { ...fieldOf(first), values: joinCells(parts, numRows) } as Column;
  const entries = parts.reduce((sum, part) => sum + part.values.length, 0);
  const builder = new VectorColumnBuilder(numRows, entries);
  for (const part of parts) builder.append(part as VectorColumn);
  return { ...fieldOf(first), ...builder.finish() };
}

/** Several times as fast as `flatMap`. */
function joinCells(parts: readonly Column[], numRows: number): unknown[] {
  const joined = new Array(numRows);
  let at = 0;
  for (const { values } of parts) for (let row = 0; row < values.length; row++) joined[at++] = values[row];
  return joined;
}

function joinNumbers(parts: readonly Column[]): Float64Array {
  const joined = new Float64Array(parts.reduce((sum, part) => sum + part.values.length, 0));
  let at = 0;
  for (const { values } of parts) {
    joined.set(values as Float64Array, at);
    at += values.length;
  }
  return joined;
}
