// Opens a table in whichever format a file's first bytes show.
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { DataError, resolveParams } from "@leveret/runtime/internal";
import { attempt, readWholeFile } from "@leveret/runtime/internal-node";
import { tableFromArrow } from "../formats/arrow/read-arrow.js";
import { CsvFormat } from "../formats/csv/csv-format.js";
import { CSV_OPTIONS, type CsvOptions } from "../formats/csv/csv-options.js";
import { JsonLinesFormat } from "../formats/json/json-lines-format.js";
import type { ColumnHints, TableFormat } from "../formats/text/table-format.js";
import { TableStream } from "../table/table-stream.js";
import { streamParquet } from "./parquet/read-parquet.js";
import { BLOCK_BYTES, readTable, streamTable } from "./read-text-table.js";
import { TextFile } from "./text-file.js";

export interface DataFileOptions {
  /** Those that do not apply to the file's format are ignored. */
  readonly csv: CsvOptions;
  readonly hints: ColumnHints;
  /** A text file up to this size is read at once, which saves a pass over it. So is a pipe. */
  readonly maxBytes: number;
}

const JSON_START = /^\s*(?:\{\s*["}]|\[\s*[{\]])/;
/** About how much smaller gzip makes a table. */
const GZIP_RATIO = 8;

/** Takes CSV with any separator, JSON lines, a Parquet file or folder, and Arrow. */
export async function openDataFile(path: string, { csv, hints, maxBytes }: DataFileOptions): Promise<TableStream> {
  const settings = { ...resolveParams("readCsv", CSV_OPTIONS, csv), hints };
  const { encoding, onWarning } = settings;
  const stats = attempt("read", path, () => statSync(path));
  const head = stats.isFile() ? attempt("read", path, () => firstBytes(path)) : "";
  if (stats.isDirectory() || head.startsWith("PAR1")) return streamParquet(path, { dateOnly: true, onWarning });
  if (head.startsWith("ARROW1") || head.startsWith("\xff\xff\xff\xff")) {
    return TableStream.from(await tableFromArrow(readWholeFile(path), { dateOnly: true, onWarning }));
  }
  if (head.startsWith("PK\x03\x04") || head.startsWith("\xd0\xcf\x11\xe0")) {
    throw new DataError("this is a spreadsheet's workbook or a zip archive; save or unpack the table as CSV", {
      source: path,
    });
  }

  const file = new TextFile(path, encoding, BLOCK_BYTES);
  let start = "";
  for await (const piece of file.text()) {
    start += piece;
    if (start.trim().length > 64) break;
  }
  const formatOf = (): TableFormat<{ numRows: number }> =>
    JSON_START.test(start)
      ? new JsonLinesFormat({ columns: undefined, types: {}, encoding, onWarning, hints }, path)
      : new CsvFormat(settings, path);
  const size = stats.size * (head.startsWith("\x1f\x8b") ? GZIP_RATIO : 1);
  if (stats.isFile() && size > maxBytes) return streamTable(formatOf, path, settings);
  return TableStream.from(await readTable(formatOf(), path, settings, file));
}

function firstBytes(path: string): string {
  const descriptor = openSync(path, "r");
  try {
    const bytes = Buffer.alloc(8);
    return bytes.toString("latin1", 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}
