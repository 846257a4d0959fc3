import type * as Flechette from "@uwdata/flechette";
import { cellJson } from "../../columns/cell-json.js";
import { type Column, cellAt, fieldOf, lengthOf } from "../../columns/column.js";
import type { Vector } from "../../columns/vector.js";
import type { Table } from "../../table/table.js";
import { type ColumnMetadata, METADATA_KEY } from "./arrow-metadata.js";

type Arrow = typeof Flechette;

/**
 * Arrow's IPC bytes. A dense vector is a fixed-size list, and a sparse one a struct of `size`, `indices`, `values`.
 * Rejects if the `format` is unknown.
 */
export async function tableToArrow(
  table: Table,
  { format = "stream" }: { format?: "stream" | "file" } = {},
): Promise<Uint8Array> {
  const arrow = await import("@uwdata/flechette");
  const entries: [string, ColumnMetadata][] = [];
  const columns = [...table.data.columns].map(([name, column]): [string, Flechette.Column<unknown>] => {
    const { built, isJson } = toArrowColumn(arrow, column);
    entries.push([name, { field: fieldOf(column), isJson }]);
    return [name, built];
  });
  const { schema, children } = arrow.tableFromColumns(columns);
  const metadata = new Map([[METADATA_KEY, JSON.stringify(entries)]]);
  return arrow.tableToIPC(new arrow.Table({ ...schema, metadata }, children), { format }) as Uint8Array;
}

function toArrowColumn(arrow: Arrow, column: Column): { built: Flechette.Column<unknown>; isJson?: true } {
  const { columnFromArray, float64, list } = arrow;
  const length = lengthOf(column);
  if (column.type === "vector") {
    const vectors = Array.from({ length }, (_, row) => cellAt(column, row) as Vector | null);
    const sparse = arrow.struct({ size: float64(), indices: list(arrow.uint32()), values: list(float64()) });
    if (column.indices) return { built: columnFromArray(vectors, sparse) };
    const rows = vectors.map((vector) => vector?.values ?? null);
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
