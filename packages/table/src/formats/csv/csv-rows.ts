import { DataError } from "@leveret/runtime/internal";
import type Papa from "papaparse";
import { countNewlines, MAX_RECORD_CHARS, type TextPieces } from "../text/text-pieces.js";
import type { CsvSettings } from "./csv-options.js";

/** Rows that are not blank, each with the line that it starts on. */
export interface CsvRows {
  readonly rows: string[][];
  readonly lines: number[];
  readonly separator: string;
}

type Parse = (text: string, separator: string, isLast: boolean) => Papa.ParseResult<string[]>;

const SEPARATORS = [",", ";", "\t", "|"];
/** The separator and the header are judged from at least this much text. */
const SAMPLE_CHARS = 65_536;

export async function* csvRows(text: TextPieces, settings: CsvSettings, source: string): AsyncIterable<CsvRows> {
  const { Parser } = (await import("papaparse")).default;
  const parse: Parse = (input, delimiter, isLast) => new Parser({ delimiter, newline: "\n" }).parse(input, 0, !isLast);
  let { separator } = settings;
  let [pending, line, enough, isFirst] = ["", 1, SAMPLE_CHARS, true];

  const take = (isLast: boolean): CsvRows => {
    if (isFirst) {
      // Excel reads, and some exporters write, a first line such as "sep=;".
      const hint = /^"?sep=([^"\n])"?\n/i.exec(pending);
      if (hint) [pending, line] = [pending.slice(hint[0].length), line + 1];
      separator ??= hint?.[1];
      isFirst = false;
    }
    separator ??= detectSeparator(pending, isLast, parse);
    const { data, errors, meta } = parse(pending, separator, isLast);
    const newlines = countNewlines(pending, meta.cursor);
    const spansLines = isLast || newlines !== data.length;
    // A piece may end inside a row, which is judged when the rest of it has come.
    const broken = errors.find(({ row = 0 }) => row < data.length);
    const block: CsvRows = { rows: [], lines: [], separator };
    for (let r = 0; r < data.length; r++) {
      const cells = data[r];
      if (r === broken?.row) throw new DataError(quoteProblem(broken.code), { source, line });
      const start = line++;
      if (spansLines) for (const cell of cells) line += countNewlines(cell);
      if (settings.trim) for (let c = 0; c < cells.length; c++) cells[c] = trimmed(cells[c]);
      if (cells.every(isEmpty)) continue;
      block.rows.push(cells);
      block.lines.push(start);
    }
    pending = pending.slice(meta.cursor);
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
    // An unfinished row is parsed again from its start, so wait until it has doubled.
    enough = Math.min(2 * pending.length, MAX_RECORD_CHARS);
  }
  yield take(true);
}

function isEmpty(cell: string): boolean {
  return cell === "";
}

/** The parser takes a quote for text when a space comes before it, as in `1, "a"`. */
function trimmed(cell: string): string {
  const text = cell.trim();
  const isQuoted = cell[0] === " " && text.length > 1 && text[0] === '"' && text.endsWith('"');
  return isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
}

function quoteProblem(code: string): string {
  return code === "MissingQuotes"
    ? "a quote is opened and never closed"
    : 'a quoted cell goes on after its closing quote; a quote inside a cell is written twice, as ""';
}

/** The separator that gives the most rows the same number of cells, and of those the one that gives the most cells. */
function detectSeparator(text: string, isLast: boolean, parse: Parse): string {
  const sample = text.slice(0, Math.max(SAMPLE_CHARS, 2 * text.indexOf("\n")));
  const trials = SEPARATORS.map((separator) => {
    const { data } = parse(sample, separator, isLast || !sample.includes("\n"));
    const rowsOfWidth = new Map<number, number>();
    for (const { length } of data) if (length > 1) rowsOfWidth.set(length, (rowsOfWidth.get(length) ?? 0) + 1);
    const [width, rows] = [...rowsOfWidth].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
    // A mark that only some cells hold is part of their text.
    const isCommon = 2 * rows >= data.filter((cells) => cells.join("").trim() !== "").length;
    return { separator, width, rows: isCommon || separator === "," ? rows : -1 };
  });
  // Rows such as "1,5;2,5" have more commas than semicolons, but no comma-separated file has a semicolon in each row.
  const hasDecimalCommas = !/\D,|,\D/.test(sample);
  const rank = ({ separator, width }: (typeof trials)[0]) => (separator === "," && hasDecimalCommas ? 0 : width);
  return trials.sort((a, b) => b.rows - a.rows || rank(b) - rank(a))[0].separator;
}
