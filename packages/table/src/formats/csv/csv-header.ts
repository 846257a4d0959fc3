import { DataError, quoted } from "@leveret/runtime/internal";
import { isNumber } from "../text/number-text.js";
import type { CsvSettings } from "./csv-options.js";
import type { CsvRows } from "./csv-rows.js";

const MAX_COLUMNS = 100_000;

/** The columns' names, empty where the header has none, and how many of the first rows are not data. */
export function readHeader(
  { rows, lines }: CsvRows,
  { header, names }: CsvSettings,
  source: string,
): { names: readonly string[]; skipped: number } {
  if (rows.length === 0) {
    if (names) return { names: distinct(names, { source }), skipped: 0 };
    throw new DataError("the file is empty", { source });
  }
  const hasHeader = header ?? !names;
  const titles = hasHeader ? countTitles(rows, { source, line: lines[0] }) : 0;
  const first = rows[titles];
  const place = { source, line: lines[titles] };
  if (first.length > MAX_COLUMNS) throw new DataError(`there are over ${MAX_COLUMNS} columns`, place);
  const skipped = hasHeader ? titles + 1 + Number(isDashes(rows[titles + 1])) : 0;
  if (names) return { names: distinct(names, { source }), skipped };
  if (!hasHeader) return { names: first.map(() => ""), skipped };
  const number = header ? undefined : first.find(isNumber);
  if (number !== undefined) {
    const cause = `the first row holds the number ${quoted(number)}, so it may be data`;
    throw new DataError(`${cause}; set header to false if it is, and to true if it names the columns`, place);
  }
  return { names: distinct(first, place), skipped };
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
