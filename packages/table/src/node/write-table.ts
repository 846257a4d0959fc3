import {
  DataError,
  encodeUtf8,
  located,
  type ParamOptions,
  type ParamSpecs,
  quoted,
  resolveParams,
} from "@leveret/runtime/internal";
import { cellJson } from "../columns/cell-json.js";
import { cellAt } from "../columns/column.js";
import { SEPARATOR } from "../formats/csv/csv-options.js";
import { ON_WARNING, showWarnings } from "../formats/reader-warnings.js";
import type { Table } from "../table/table.js";
import { TableStream } from "../table/table-stream.js";
import { WRITE_OPTIONS, writeFile } from "./write-file.js";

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

const JSON_LINES_OPTIONS = { ...WRITE_OPTIONS, onWarning: ON_WARNING } as const satisfies ParamSpecs;

/** Lines are written once they have this many characters in all, however many rows that takes. */
const PIECE_CHARS = 2 ** 18;
/** Spreadsheets pass over leading space, and some take the full-width signs too. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** For text that may be a number as a file spelt it, such as -1.50, which a spreadsheet does not run. */
export const FORMULA_BUT_NO_NUMBER = /^(?![+-]\$?[\d.,]*\d(?:[eE][+-]?\d+)?%?$)(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/**
 * Writes UTF-8. A missing value is an empty cell, and a vector, array or object is JSON.
 * Rejects with a `FileError` if the file cannot be written, or exists and `overwrite` is not set.
 */
export async function writeCsv(path: string, data: Table | TableStream, options: WriteCsvOptions = {}): Promise<void> {
  const { overwrite, header, separator, escapeFormulas } = resolveParams("writeCsv", CSV_OPTIONS, options);
  await writeFile(path, csvBytes(TableStream.from(data), header, separator, escapeFormulas && FORMULA), overwrite);
}

/** Text that `formula` matches gets a leading apostrophe. */
export async function* csvBytes(
  stream: AsyncIterable<Table>,
  header: boolean,
  separator: string | undefined,
  formula: RegExp | false,
): AsyncIterable<Uint8Array> {
  const { unparse } = (await import("papaparse")).default;
  const config = {
    delimiter: separator,
    newline: "\n",
    escapeFormulae: formula,
    // A spreadsheet set to another separator would otherwise start a new cell inside this one.
    quotes: (cell: unknown) => typeof cell === "string" && /[,;\t]/.test(cell),
  };
  // A reader skips an empty line, and a line of nothing but separators.
  const lineOf = (cells: unknown[]): string => {
    const line = unparse([cells], config);
    return cells.length > 0 && cells.every((cell) => cell === null || cell === "") ? `""${line}` : line;
  };
  let names: string[] | undefined;
  function* lines(chunk: Table): Iterable<string> {
    if (!names && header) yield lineOf(chunk.schema.names);
    names ??= chunk.schema.names;
    if (chunk.schema.names.length !== names.length) throw new DataError("the stream's chunks differ in their columns");
    const columns = names.map((name) => chunk.column(name));
    for (let row = 0; row < chunk.numRows; row++) yield lineOf(columns.map((column) => csvCell(cellAt(column, row))));
  }
  yield* encodeLines(stream, lines);
}

/**
 * Writes an object on each line. A dense vector is an array, and a sparse one is `{ size, indices, values }`.
 * Rejects with a `FileError` if the file cannot be written, or exists and `overwrite` is not set.
 */
export async function writeJsonLines(
  path: string,
  data: Table | TableStream,
  options: ParamOptions<typeof JSON_LINES_OPTIONS> = {},
): Promise<void> {
  const { overwrite, onWarning } = resolveParams("writeJsonLines", JSON_LINES_OPTIONS, options);
  const stream = TableStream.from(data);
  const warnings = new Map<string, string>();
  let line = 0;
  function* lines(chunk: Table): Iterable<string> {
    for (const row of chunk) {
      const text = cellJson(row);
      line++;
      for (const name of text.includes('Infinity"') ? Object.keys(row) : []) {
        if (warnings.has(name) || !holdsInfinity(row[name])) continue;
        const cause = `column ${quoted(name)} holds an infinity, which JSON lacks, so it is written as the text "Infinity"`;
        warnings.set(name, located(`${cause}; to read it back, give the column its type in types`, path, line));
      }
      yield text;
    }
  }
  await writeFile(path, encodeLines(stream, lines), overwrite);
  showWarnings([...warnings.values()], onWarning);
}

function holdsInfinity(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return value === Infinity || value === -Infinity;
  return (value instanceof Map ? [...value.values()] : Object.values(value)).some(holdsInfinity);
}

function csvCell(cell: unknown): unknown {
  return typeof cell === "object" && cell !== null && !(cell instanceof Date) ? cellJson(cell) : cell;
}

async function* encodeLines(
  stream: AsyncIterable<Table>,
  lines: (chunk: Table) => Iterable<string>,
): AsyncIterable<Uint8Array> {
  let text = "";
  for await (const chunk of stream) {
    for (const line of lines(chunk)) {
      text += `${line}\n`;
      if (text.length < PIECE_CHARS) continue;
      yield encodeUtf8(text);
      text = "";
    }
  }
  yield encodeUtf8(text);
}
