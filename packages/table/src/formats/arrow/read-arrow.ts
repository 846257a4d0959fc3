import {
  DataError,
  described,
  LeveretError,
  type ParamOptions,
  quoted,
  resolveParams,
} from "@leveret/runtime/internal";
import type * as Flechette from "@uwdata/flechette";
import { buildColumn } from "../../columns/build-column.js";
import type { Column } from "../../columns/column.js";
import { checkRowCount, columnBuilder } from "../../columns/column-builder.js";
import type { Field } from "../../columns/field.js";
import { PANDAS_INDEX } from "../../table/schema.js";
import { Table } from "../../table/table.js";
import { COLUMNAR_OPTIONS } from "../columnar/columnar-options.js";
import { isLongInteger, plainValue } from "../columnar/plain-value.js";
import { StoredColumn, type StoredType } from "../columnar/stored-column.js";
import { showWarnings } from "../reader-warnings.js";
import { decodeIpc } from "./arrow-ipc.js";
import { type ColumnMetadata, METADATA_KEY } from "./arrow-metadata.js";
import { arrowColumnType } from "./arrow-type.js";

const SLICE_ROWS = 4096;

/**
 * Reads Arrow's IPC bytes, in its stream or file format, which is also Feather's. A fixed-size list of floats and a
 * Spark ML vector become vector columns. Throws a `DataError` if the bytes are damaged.
 */
export async function tableFromArrow(
  bytes: Uint8Array | ArrayBuffer,
  options: ParamOptions<typeof COLUMNAR_OPTIONS> = {},
): Promise<Table> {
  if (!ArrayBuffer.isView(bytes) && !(bytes instanceof ArrayBuffer)) {
    throw new DataError(`expected Arrow's IPC bytes, as its tableToIPC gives them, not ${described(bytes)}`);
  }
  // `buffers.map(tableFromArrow)` passes an index.
  const given = typeof options === "number" ? {} : options;
  const { dateOnly, pandasIndex, onWarning } = resolveParams("tableFromArrow", COLUMNAR_OPTIONS, given);
  const arrow = await import("@uwdata/flechette");
  const warnings: string[] = [];
  let table: Table;
  try {
    const view = ArrayBuffer.isView(bytes) ? bytes : new Uint8Array(bytes);
    const source = await decodeIpc(arrow, new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    if (source.schema.fields.length === 0) throw new DataError("the Arrow data has no columns");
    checkRowCount(source.numRows);
    const metadata = new Map<string, ColumnMetadata>(JSON.parse(source.schema.metadata?.get(METADATA_KEY) ?? "[]"));
    const columns = new Map<string, Column>();
    for (const [c, field] of source.schema.fields.entries()) {
      const { name } = field;
      if (columns.has(name)) throw new DataError(`two Arrow columns are named ${quoted(name)}`);
      const own = metadata.get(name);
      if (PANDAS_INDEX.test(name) && !pandasIndex && !own) continue;
      const values = source.getChildAt(c);
      if (values.length !== source.numRows) throw new Error(`column ${quoted(name)} has another number of rows`);
      const stored = new StoredColumn(name);
      const type: StoredType = own?.isJson
        ? { kind: "plain", read: JSON.parse }
        : arrowColumnType(arrow, field, dateOnly);
      columns.set(name, readColumn(stored, type, values, own?.field));
      warnings.push(...stored.warnings);
    }
    table = new Table({ columns, partitionSizes: [source.numRows] });
  } catch (error) {
    if (error instanceof LeveretError) throw error;
    throw new DataError(`the Arrow data is damaged or unsupported: ${(error as Error).message}`);
  }
  showWarnings(warnings, onWarning);
  return table;
}

function readColumn(stored: StoredColumn, type: StoredType, values: Flechette.Column<unknown>, known?: Field): Column {
  if (stored.needsValues(type)) for (const slice of slices(values)) stored.infer(type, slice);
  const field = known ?? stored.field(type);
  if (!field) {
    const cells = Array.from(values);
    const asText = (cell: unknown) => (cell === null ? null : String(cell));
    return buildColumn(stored.name, cells.map(cells.some(isLongInteger) ? asText : plainValue));
  }
  const convert = stored.converter(type, field);
  const builder = columnBuilder(field.type, { rows: values.length });
  for (const slice of slices(values)) builder.append(convert(slice));
  return { ...builder.finish(), ...field } as Column;
}

function* slices(column: Flechette.Column<unknown>): Iterable<ArrayLike<unknown>> {
  for (const batch of column.data) {
    for (let start = 0; start < batch.length; start += SLICE_ROWS) {
      yield batch.slice(start, Math.min(start + SLICE_ROWS, batch.length));
    }
  }
}
