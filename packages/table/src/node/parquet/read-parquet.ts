import { type ParamOptions, type ParamSpecs, resolveParams } from "@leveret/runtime/internal";
import { buildColumn } from "../../columns/build-column.js";
import type { Column } from "../../columns/column.js";
import { checkRowCount, columnBuilder } from "../../columns/column-builder.js";
import { COLUMNAR_OPTIONS } from "../../formats/columnar/columnar-options.js";
import { showWarnings } from "../../formats/reader-warnings.js";
import { Table } from "../../table/table.js";
import { TableStream } from "../../table/table-stream.js";
import { openParquet } from "./parquet-source.js";

const PARQUET_OPTIONS = {
  columns: { help: "The columns to read, which saves decoding the others.", type: "strings", optional: true },
  ...COLUMNAR_OPTIONS,
} as const satisfies ParamSpecs;

export type ParquetOptions = ParamOptions<typeof PARQUET_OPTIONS>;

const PART_ROWS = 4096;

/**
 * Reads a Parquet file, a folder of them as Spark writes it, or a Delta Lake table. Throws a `DataError` that names the
 * file if one is damaged.
 */
export async function readParquet(path: string, options: ParquetOptions = {}): Promise<Table> {
  const settings = resolveParams("readParquet", PARQUET_OPTIONS, options);
  const { fields, rowGroups, warnings, read } = await openParquet(path, settings);
  const rows = rowGroups.reduce((sum, group) => sum + group.numRows, 0);
  checkRowCount(rows, path);
  const columns = new Map<string, Column>();
  for (const [name, field] of fields) {
    const builder = columnBuilder(field.type, { rows });
    for (const group of rowGroups) await read(group, name, PART_ROWS, (part) => builder.append(part));
    columns.set(name, { ...builder.finish(), ...field } as Column);
  }
  showWarnings(warnings, settings.onWarning);
  return new Table({ columns, partitionSizes: [rows] });
}

/**
 * As `readParquet`, a row group at a time.
 * Throws an `OptionError` if an option is not valid. Reading rejects with a `FileError` or a `DataError`.
 */
export function streamParquet(path: string, options: ParquetOptions = {}): TableStream {
  const settings = resolveParams("streamParquet", PARQUET_OPTIONS, options);
  let hasWarned = false;
  return new TableStream(async function* (signal) {
    const { fields, rowGroups, warnings, read } = await openParquet(path, settings, signal);
    if (!hasWarned) showWarnings(warnings, settings.onWarning);
    hasWarned = true;
    for (const group of rowGroups) {
      const columns = new Map<string, Column>();
      for (const name of fields.keys()) await read(group, name, group.numRows, (part) => columns.set(name, part));
      yield new Table({ columns, partitionSizes: [group.numRows] });
    }
    if (rowGroups.length > 0) return;
    const columns = new Map([...fields].map(([name, field]) => [name, buildColumn(name, [], field)]));
    yield new Table({ columns, partitionSizes: [0] });
  });
}
