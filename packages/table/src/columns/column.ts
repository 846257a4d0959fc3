import type { ColumnType, Field } from "./field.js";
import type { Vector } from "./vector.js";

/** NaN stands for a missing number. */
export interface NumberColumn extends Field {
  readonly type: "number";
  readonly values: Float64Array;
}

/** Row r is `values` from `offsets[r]` up to `offsets[r + 1]`. A dense column has no `indices`. */
export interface VectorColumn extends Field {
  readonly type: "vector";
  readonly size: number;
  readonly offsets: Uint32Array;
  readonly indices?: Uint32Array;
  readonly values: Float64Array;
  /** Set if some row has no vector, and 1 for such a row. Its storage holds NaN, so a stage sees a missing value. */
  readonly missing?: Uint8Array;
  /** Set if the column is stored as sparse though some rows were given as dense, and 1 for such a row. */
  readonly denseRows?: Uint8Array;
}

interface ListColumn<Type extends ColumnType, Value> extends Field {
  readonly type: Type;
  readonly values: readonly (Value | null)[];
}

/** Lists of words as numbers: row r is `terms[ids[k]]`, for k from `offsets[r]` up to `offsets[r + 1]`. */
export interface TokenCodes {
  readonly terms: readonly string[];
  readonly offsets: Uint32Array;
  readonly ids: Uint32Array;
}

interface ArrayColumn extends ListColumn<"array", readonly unknown[]> {
  /** The same lists, if a tokenizer made them. The next stage then looks up each distinct word, not each word. */
  readonly codes?: TokenCodes;
}

/** A column's storage, told apart by `type`. `postMessage` can carry it. Tables share columns, so never write to one. */
export type Column =
  | NumberColumn
  | VectorColumn
  | ListColumn<"string", string>
  | ListColumn<"boolean", boolean>
  | ArrayColumn
  | ListColumn<"object", unknown>;

export type ColumnOf<Type extends ColumnType> = Extract<Column, { type: Type }>;

export function lengthOf(column: Column): number {
  return column.type === "vector" ? column.offsets.length - 1 : column.values.length;
}

export function fieldOf(column: Column): Field {
  const {
    values: _values,
    offsets: _offsets,
    indices: _indices,
    codes: _codes,
    missing: _missing,
    denseRows: _denseRows,
    ...field
  } = column as VectorColumn & Pick<ArrayColumn, "codes">;
  return field;
}

/** One cell, with null for a missing value. A vector is a view of the column's storage. */
export function cellAt(column: Column, row: number): unknown {
  if (column.type === "vector") return column.missing?.[row] ? null : vectorAt(column, row);
  const value = column.values[row];
  return Number.isNaN(value) ? null : value;
}

export function vectorAt({ size, offsets, indices, values }: VectorColumn, row: number): Vector {
  const own = values.subarray(offsets[row], offsets[row + 1]);
  return indices
    ? { size, indices: indices.subarray(offsets[row], offsets[row + 1]), values: own }
    : { size, values: own };
}

export function sliceColumn(column: Column, start: number, end: number): Column {
  if (column.type === "number") return { ...column, values: column.values.subarray(start, end) };
  if (column.type === "array" && column.codes) {
    const codes = { ...column.codes, offsets: column.codes.offsets.subarray(start, end + 1) };
    return { ...column, values: column.values.slice(start, end), codes };
  }
  if (column.type !== "vector") return { ...column, values: column.values.slice(start, end) } as Column;
  const [first, last] = [column.offsets[start], column.offsets[end]];
  return {
    ...column,
    offsets: column.offsets.subarray(start, end + 1).map((offset) => offset - first),
    indices: column.indices?.subarray(first, last),
    values: column.values.subarray(first, last),
    ...(column.missing && { missing: column.missing.subarray(start, end) }),
    ...(column.denseRows && { denseRows: column.denseRows.subarray(start, end) }),
  };
}

export function takeColumn(column: Column, rows: ArrayLike<number>): Column {
  if (column.type === "vector") return takeVectors(column, rows);
  if (column.type === "number") {
    const values = new Float64Array(rows.length);
    for (let r = 0; r < rows.length; r++) values[r] = column.values[rows[r]];
    return { ...column, values };
  }
  const values = new Array(rows.length);
  for (let r = 0; r < rows.length; r++) values[r] = column.values[rows[r]];
  return { ...fieldOf(column), values } as Column;
}

function takeVectors(column: VectorColumn, rows: ArrayLike<number>): VectorColumn {
  const from = column.offsets;
  const offsets = new Uint32Array(rows.length + 1);
  for (let r = 0; r < rows.length; r++) offsets[r + 1] = offsets[r] + from[rows[r] + 1] - from[rows[r]];
  const gather = <Values extends Uint32Array | Float64Array>(source: Values, target: Values): Values => {
    for (let r = 0, at = 0; r < rows.length; r++) {
      for (let k = from[rows[r]]; k < from[rows[r] + 1]; k++) target[at++] = source[k];
    }
    return target;
  };
  const total = offsets[rows.length];
  const indices = column.indices && gather(column.indices, new Uint32Array(total));
  const values = gather(column.values, new Float64Array(total));
  const { missing, denseRows } = column;
  return {
    ...column,
    offsets,
    indices,
    values,
    ...(missing && { missing: Uint8Array.from(rows, (row) => missing[row]) }),
    ...(denseRows && { denseRows: Uint8Array.from(rows, (row) => denseRows[row]) }),
  };
}
