import { DataError, encodeUtf8, type ParamOptions, type ParamSpecs, resolveParams } from "@leveret/runtime/internal";
import { cellJson } from "../columns/cell-json.js";
import { cellAt } from "../columns/column.js";
import { SEPARATOR } from "../formats/csv/csv-options.js";
import type { Table } from "../table/table.js";
import { TableStream } from "../table/table-stream.js";
import { WRITE_OPTIONS, type WriteOptions, writeFile } from "./write-file.js";

const CSV_OPTIONS = {
  ...WRITE_OPTIONS,
  header: { help: "Whether the first row names the columns.", type: "boolean", default: true },
  separator: { ...SEPARATOR, help: "The text between cells.", default: "," },
  escapeFormulas: {
    help: "Puts an apostrophe before any text that a spreadsheet would run as a formula.",
    type: "boolean",
    default: true,
  },
} as const satisfies ParamSpecs;

export type WriteCsvOptions = ParamOptions<typeof CSV_OPTIONS>;

const BLOCK_ROWS = 4096;
/** Spreadsheets pass over leading space, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** Writes UTF-8. A missing value is an empty cell, and a vector, array or object is JSON. */
export async function writeCsv(path: string, data: Table | TableStream, options: WriteCsvOptions = {}): Promise<void> {
  const { overwrite, header, separator, escapeFormulas } = resolveParams("writeCsv", CSV_OPTIONS, options);
  const stream = TableStream.from(data);
  const { unparse } = (await import("papaparse")).default;
  const config = {
    delimiter: separator,
    newline: "\n",
    escapeFormulae: escapeFormulas && FORMULA,
    // A spreadsheet set to another separator would otherwise start a new cell inside this one.
    quotes: (cell: unknown) => typeof cell === "string" && /[,;\t]/.test(cell),
  };
  const encode = (rows: unknown[][]) => encodeUtf8(`${unparse(rows, config)}\n`);

  async function* pieces(): AsyncIterable<Uint8Array> {
    let names: string[] | undefined;
    for await (const block of blocks(stream)) {
      if (!names && header) yield encode([block.schema.names]);
      names ??= block.schema.names;
      if (block.schema.names.length !== names.length)
        throw new DataError("the stream's chunks differ in their columns");
      const columns = names.map((name) => block.column(name));
      const rowAt = (_: unknown, row: number) => columns.map((column) => csvCell(cellAt(column, row)));
      if (block.numRows > 0) yield encode(Array.from({ length: block.numRows }, rowAt));
    }
  }
  await writeFile(path, pieces(), overwrite);
}

/** Writes an object on each line. A dense vector is an array, and a sparse one is `{ size, indices, values }`. */
export async function writeJsonLines(
  path: string,
  data: Table | TableStream,
  options: WriteOptions = {},
): Promise<void> {
  const { overwrite } = resolveParams("writeJsonLines", WRITE_OPTIONS, options);
  const stream = TableStream.from(data);
  async function* pieces(): AsyncIterable<Uint8Array> {
    for await (const block of blocks(stream))
      yield encodeUtf8(Array.from(block, (row) => `${cellJson(row)}\n`).join(""));
  }
  await writeFile(path, pieces(), overwrite);
}

function csvCell(cell: unknown): unknown {
  return typeof cell === "object" && cell !== null && !(cell instanceof Date) ? cellJson(cell) : cell;
}

/** An empty table gives one empty block, which still has the columns. */
async function* blocks(stream: TableStream): AsyncIterable<Table> {
  for await (const chunk of stream) {
    for (let start = 0; start === 0 || start < chunk.numRows; start += BLOCK_ROWS)
      yield chunk.slice(start, start + BLOCK_ROWS);
  }
}
