import { DataError, located } from "@leveret/runtime/internal";
import {
  countNewlines,
  LARGE_BLOCK_CHARS,
  MAX_RECORD_CHARS,
  MIN_BLOCK_ROWS,
  type TextPieces,
} from "../text/text-pieces.js";
import { detectDialect } from "./csv-dialect.js";
import type { CsvSettings } from "./csv-options.js";
import { afterLines, csvParser, type Dialect } from "./csv-parser.js";

/** Rows that are not blank, each with the line that it starts on. */
export interface CsvRows {
  readonly rows: string[][];
  readonly lines: number[];
  readonly separator: string;
}

/** What is noticed on the way through a file. */
export interface CsvNotes {
  /** The first warning of each kind. */
  readonly warnings: Map<string, string>;
  hasBackslashQuote: boolean;
}

export async function* csvRows(
  text: TextPieces,
  settings: CsvSettings,
  source: string,
  notes: CsvNotes,
): AsyncIterable<CsvRows> {
  const { quote, trim } = settings;
  const parse = await csvParser(quote, settings.escape === "\\");
  const warn = (kind: string, message: string, at?: number) => {
    if (!notes.warnings.has(kind)) notes.warnings.set(kind, located(message, source, at));
  };
  let dialect: Dialect | undefined;
  /** Rows of empty cells that are kept if another row follows. */
  const empty: { cells: string[]; line: number }[] = [];
  // The separator and the header are judged from the first block, so that one is large.
  let [pending, line, enough] = ["", 1, LARGE_BLOCK_CHARS];

  const start = (isLast: boolean): Dialect => {
    // Excel reads, and some exporters write, a first line such as "sep=;".
    const hint = /^"?sep=([^"\n])"?\n/i.exec(pending);
    if (hint) [pending, line] = [pending.slice(hint[0].length), line + 1];
    const separator = settings.separator ?? hint?.[1];
    const found = detectDialect(pending, isLast, parse, { ...settings, separator }, { source, line });
    if (found.warning) warn("separator", found.warning);
    return found.dialect;
  };

  const take = (isLast: boolean): CsvRows => {
    notes.hasBackslashQuote ||= quote !== false && pending.includes(`\\${quote}`);
    dialect ??= start(isLast);
    const { separator } = dialect;
    const { rows, faults, end } = parse(pending, dialect, isLast);
    const spansLines = isLast || countNewlines(pending, end) !== rows.length;
    const block: CsvRows = { rows: [], lines: [], separator };
    const lineText = lineReader(pending, line);
    for (let r = 0; r < rows.length; r++) {
      const cells = rows[r];
      if (r === faults[0]?.row) throw new DataError(quoteProblem(faults[0].isUnclosed), { source, line });
      const first = line++;
      if (spansLines) for (const cell of cells) line += countNewlines(cell);
      if (line > first + 1 && separator === "\t" && isRowsWithoutQuotes(cells)) {
        const cause = `a quote joins lines ${first} to ${line - 1} into one row, though each has a whole row's cells`;
        warn("quote", `${cause}; if quotes are plain text in this file, set quote to false`, first);
      }
      if (trim) for (let c = 0; c < cells.length; c++) cells[c] = trimmed(cells[c], quote);
      if (cells.every(isEmpty) && !(quote && isRowOfMissingValues(lineText(first), quote))) {
        if (settings.hints?.keepsEmptyRows && cells.length > 1) empty.push({ cells, line: first });
        continue;
      }
      if (empty.length > 0) {
        for (const row of empty.splice(0)) {
          block.rows.push(row.cells);
          block.lines.push(row.line);
        }
      }
      block.rows.push(cells);
      block.lines.push(first);
    }
    pending = pending.slice(end);
    // An unfinished row is parsed again from its start, so wait until it has doubled.
    const usual = Math.min((MIN_BLOCK_ROWS * end) / Math.max(rows.length, 1), LARGE_BLOCK_CHARS);
    enough = Math.min(Math.max(2 * pending.length, usual), MAX_RECORD_CHARS);
    return block;
  };

  for await (const piece of text) {
    pending += piece;
    for (; line <= settings.skipLines && pending !== ""; line++) {
      const end = pending.indexOf("\n");
      pending = end < 0 ? "" : pending.slice(end + 1);
      if (end < 0) break;
    }
    if (pending.length < enough) continue;
    yield take(false);
    if (pending.length > MAX_RECORD_CHARS) {
      throw new DataError(`the row has over ${MAX_RECORD_CHARS} characters; is a quote left open?`, { source, line });
    }
  }
  yield take(true);
}

export function isEmpty(cell: string): boolean {
  return cell === "";
}

/** Gives lines of the text by their numbers, which must rise. */
function lineReader(text: string, firstLine: number): (line: number) => string {
  let [at, current] = [0, firstLine];
  return (line) => {
    [at, current] = [afterLines(text, at, line - current), line];
    const end = text.indexOf("\n", at);
    return text.slice(at, end < 0 ? undefined : end);
  };
}

/** pandas and `writeCsv` quote the first cell of an empty row, and no other. A spreadsheet's blank row has no quotes. */
function isRowOfMissingValues(line: string, quote: string): boolean {
  return line[0] === quote && line.split(quote).length === 3;
}

/** Whether each line of a tab-separated row has as many cells as the row. */
function isRowsWithoutQuotes(cells: readonly string[]): boolean {
  const lines = cells.join("\t").split("\n");
  return cells.length > 1 && lines.every((line) => line === "" || line.split("\t").length >= cells.length);
}

/** The parser takes a quote for text when a space comes before it, as in `1, "a"`. */
function trimmed(cell: string, quote: string | false): string {
  const text = cell.trim();
  if (text.length === cell.length || !quote) return text;
  const isQuoted = cell[0] === " " && text.length > 1 && text[0] === quote && text.endsWith(quote);
  return isQuoted ? text.slice(1, -1).split(`${quote}${quote}`).join(quote).trim() : text;
}

function quoteProblem(isUnclosed: boolean): string {
  const cause = isUnclosed
    ? "a quote is opened and never closed"
    : 'a quoted cell goes on after its closing quote; a quote inside a cell is written twice, as ""';
  return `${cause}; if quotes are plain text in this file, set quote to false`;
}
