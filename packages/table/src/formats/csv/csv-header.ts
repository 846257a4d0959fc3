import { DataError, quoted } from "@leveret/runtime/internal";
import { isNumber } from "../text/number-text.js";
import type { CsvSettings } from "./csv-options.js";
import type { CsvRows } from "./csv-rows.js";

const MAX_COLUMNS = 100_000;

export interface CsvHeader {
  /** The columns' names, empty where the header has none. */
  readonly names: readonly string[];
  /** How many of the first rows are not data. */
  readonly skipped: number;
  /** The header as the file has it. Empty if there is none, or if it is all numbers, which a row of data may equal. */
  readonly row: readonly string[];
  readonly cells: ReadonlySet<string>;
  readonly numNamed: number;
}

export function readHeader({ rows, lines }: CsvRows, { header, names }: CsvSettings, source: string): CsvHeader {
  const hasHeader = header ?? !names;
  const start = hasHeader ? rows.findIndex((cells) => cells.some(Boolean)) : 0;
  if (rows.length === 0 || start < 0) {
    if (names) return headerOf(distinct(names, { source }), rows.length);
    throw new DataError("the file is empty", { source });
  }
  const at = hasHeader ? start + countTitles(rows.slice(start), { source, line: lines[start] }) : 0;
  const first = rows[at];
  const place = { source, line: lines[at] };
  if (first.length > MAX_COLUMNS) throw new DataError(`there are over ${MAX_COLUMNS} columns`, place);
  if (!hasHeader) return headerOf(names ? distinct(names, { source }) : first.map(() => ""), 0);
  const skipped = at + 1 + Number(isDashes(rows[at + 1]));
  if (names) return headerOf(distinct(names, { source }), skipped, first);
  const number = header ? undefined : first.find(isNumber);
  if (number !== undefined) {
    const cause = `the first row holds the number ${quoted(number)}, so it may be data`;
    throw new DataError(`${cause}; set header to false if it is, and to true if it names the columns`, place);
  }
  return headerOf(distinct(first, place), skipped, first);
}

function headerOf(names: readonly string[], skipped: number, written: readonly string[] = []): CsvHeader {
  const row = written.every((cell) => cell === "" || isNumber(cell)) ? [] : written;
  return { names, skipped, row, cells: new Set(row), numNamed: row.filter(Boolean).length };
}

/** Under a header, a row of nothing but dashes is a rule, or says that there are no units. A lone dash is a value. */
function isDashes(cells: readonly string[] = []): boolean {
  return cells.join("").length > 1 && cells.every((cell) => /^[-–—]*$/.test(cell));
}

/** A title fills only its first cell. It is passed over if a row of words follows, with numbers in the rows below. */
function countTitles(rows: readonly string[][], place: { source: string; line: number }): number {
  const titles = rows.findIndex((cells) => cells.some((cell, c) => c > 0 && cell !== ""));
  if (titles <= 0) return 0;
  const [header, ...body] = rows.slice(titles, titles + 100);
  const isTable = body.every((cells) => cells.length === header.length);
  if (isTable && !header.some(isNumber) && body.some((cells) => cells.some(isNumber))) return titles;
  const cause = `${quoted(rows[0][0])} stands alone above rows of ${header.length} cells`;
  throw new DataError(`${cause}; set skipLines if it is a title, or else quote the cells or set separator`, place);
}

function distinct(names: readonly string[], place: { source: string; line?: number }): readonly string[] {
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name))
      throw new DataError(`two columns are named ${quoted(name)}; set names to tell them apart`, place);
    if (name !== "") seen.add(name);
  }
  return names;
}
