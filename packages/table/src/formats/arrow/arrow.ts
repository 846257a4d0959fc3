import { DataError, described, LeveretError, quoted } from "@leveret/runtime/internal";
import type * as Flechette from "@uwdata/flechette";
import { buildColumn } from "../../columns/build-column.js";
import { cellJson } from "../../columns/cell-json.js";
import { type Column, cellAt, fieldOf, lengthOf, vectorAt } from "../../columns/column.js";
import type { Field } from "../../columns/field.js";
import { isLongInteger, plainValue } from "../../columns/plain-value.js";
import { Table } from "../../table/table.js";

type Arrow = typeof Flechette;

/** The schema's metadata keeps what Arrow's types cannot say, as JSON: a `ColumnMetadata` for each column's name. */
const METADATA_KEY = "leveret.v1";

interface ColumnMetadata {
  readonly field: Field;
  /** Set if the cells have no one Arrow type, and are stored as JSON text. */
  readonly isJson?: boolean;
}

/** Reads Arrow's IPC bytes, in its stream or file format. A fixed-size list of floats becomes a vector column. */
export async function tableFromArrow(bytes: Uint8Array | ArrayBuffer): Promise<Table> {
  if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer)) {
    throw new DataError(`expected Arrow's IPC bytes, as its tableToIPC gives them, not ${described(bytes)}`);
  }
  const arrow = await import("@uwdata/flechette");
  try {
    const source = arrow.tableFromIPC(bytes, { useBigInt: true, useDate: true, useMap: true });
    if (source.schema.fields.length === 0) throw new DataError("the Arrow data has no columns");
    const notes = new Map<string, ColumnMetadata>(JSON.parse(source.schema.metadata?.get(METADATA_KEY) ?? "[]"));
    const columns = new Map<string, Column>();
    for (const [c, { name, type }] of source.schema.fields.entries()) {
      if (columns.has(name)) throw new DataError(`two Arrow columns are named ${quoted(name)}`);
      const raw: unknown[] = Array.from(source.getChildAt(c));
      const note = notes.get(name);
      const asText = raw.some(isLongInteger);
      const cells = raw.map((cell) => {
        if (cell === null) return null;
        return note?.isJson ? JSON.parse(cell as string) : asText ? String(cell) : plainValue(cell);
      });
      columns.set(name, buildColumn(name, cells, note?.field ?? fieldFor(arrow, type)));
    }
    return new Table({ columns, partitionSizes: [source.numRows] });
  } catch (error) {
    if (error instanceof LeveretError) throw error;
    throw new DataError(`the Arrow data is damaged or unsupported: ${(error as Error).message}`);
  }
}

/** Undefined where the values themselves tell. */
function fieldFor({ Type }: Arrow, type: Flechette.DataType): Field | undefined {
  if (type.typeId === Type.FixedSizeList && type.children[0].type.typeId === Type.Float) {
    return { type: "vector", size: type.stride };
  }
  if (type.typeId === Type.Utf8 || type.typeId === Type.LargeUtf8) return { type: "string" };
  return type.typeId === Type.Bool ? { type: "boolean" } : undefined;
}

/** Arrow's IPC bytes. A dense vector is a fixed-size list, and a sparse one a struct of `size`, `indices`, `values`. */
export async function tableToArrow(
  table: Table,
  { format = "stream" }: { format?: "stream" | "file" } = {},
): Promise<Uint8Array> {
  const arrow = await import("@uwdata/flechette");
  const notes: [string, ColumnMetadata][] = [];
  const columns = [...table.data.columns].map(([name, column]): [string, Flechette.Column<unknown>] => {
    const { built, isJson } = toArrowColumn(arrow, column);
    notes.push([name, { field: fieldOf(column), isJson }]);
    return [name, built];
  });
  const { schema, children } = arrow.tableFromColumns(columns);
  const metadata = new Map([[METADATA_KEY, JSON.stringify(notes)]]);
  return arrow.tableToIPC(new arrow.Table({ ...schema, metadata }, children), { format }) as Uint8Array;
}

function toArrowColumn(arrow: Arrow, column: Column): { built: Flechette.Column<unknown>; isJson?: true } {
  const { columnFromArray, float64, list } = arrow;
  const length = lengthOf(column);
  if (column.type === "vector") {
    const vectors = Array.from({ length }, (_, row) => vectorAt(column, row));
    const sparse = arrow.struct({ size: float64(), indices: list(arrow.uint32()), values: list(float64()) });
    if (column.indices) return { built: columnFromArray(vectors, sparse) };
    const rows = vectors.map(({ values }) => values);
    return { built: columnFromArray(rows, arrow.fixedSizeList(float64(), column.size)) };
  }
  const cells = Array.from({ length }, (_, row) => cellAt(column, row));
  if (column.type !== "array" && column.type !== "object") {
    const type = { number: float64, string: arrow.utf8, boolean: arrow.bool }[column.type]();
    return { built: columnFromArray(cells, type) };
  }
  const type = commonType(arrow, cells);
  if (type) return { built: columnFromArray(cells, type) };
  const texts = cells.map((cell) => (cell === null ? null : cellJson(cell)));
  return { built: columnFromArray(texts, arrow.utf8()), isJson: true };
}

/** The one Arrow type that holds all these values unchanged, if there is one. */
function commonType(arrow: Arrow, values: readonly unknown[]): Flechette.DataType | undefined {
  const present = values.filter((value) => value !== null);
  if (present.every((value) => typeof value === "string")) return arrow.utf8();
  if (present.every((value) => typeof value === "number")) return arrow.float64();
  if (present.every((value) => typeof value === "boolean")) return arrow.bool();
  if (present.every(Array.isArray)) {
    const item = commonType(arrow, present.flat());
    return item && arrow.list(item);
  }
  if (!present.every((value) => value !== undefined && Object.getPrototypeOf(value) === Object.prototype))
    return undefined;
  const structs = present as Record<string, unknown>[];
  const keys = Object.keys(structs[0]);
  const hasKeys = (struct: object) => Object.keys(struct).length === keys.length && keys.every((key) => key in struct);
  if (keys.length === 0 || keys.some((key) => key in Object.prototype) || !structs.every(hasKeys)) return undefined;
  const types = keys.map((key) =>
    commonType(
      arrow,
      structs.map((struct) => struct[key]),
    ),
  );
  if (types.includes(undefined)) return undefined;
  return arrow.struct(keys.map((key, k) => arrow.field(key, types[k] as Flechette.DataType)));
}
