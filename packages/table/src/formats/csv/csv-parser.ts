// Papa Parse, fitted to the dialects that it does not read by itself.
import type Papa from "papaparse";
import { countNewlines } from "../text/text-pieces.js";

export interface Dialect {
  readonly separator: string;
  /** Set for columns lined up with spaces, where a run of separators counts as one. */
  readonly isAligned?: boolean;
}

export interface ParsedRows {
  readonly rows: string[][];
  /** The faults in quoting, in order, by the index of their row. */
  readonly faults: readonly { row: number; isUnclosed: boolean }[];
  /** Where the last whole row ends in the text. */
  readonly end: number;
}

/** Unless `isLast`, the text may end inside a row, which is then left out. */
export type CsvParser = (text: string, dialect: Dialect, isLast: boolean) => ParsedRows;

export async function csvParser(quote: string | false, hasBackslashes: boolean): Promise<CsvParser> {
  const { Parser } = (await import("papaparse")).default;
  return (text, { separator, isAligned }, isLast) => {
    const input = quote && hasBackslashes ? withDoubledQuotes(text, separator, quote) : text;
    const config: Papa.ParseConfig = quote ? { quoteChar: quote } : { fastMode: true };
    const parser = new Parser({ ...config, delimiter: separator, newline: "\n" });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(input, 0, !isLast);
    return {
      rows: isAligned ? data.map((cells) => cells.filter((cell) => cell.trim() !== "")) : data,
      faults: errors
        .map(({ row = 0, code }) => ({ row, isUnclosed: code === "MissingQuotes" }))
        .filter(({ row }) => row < data.length),
      end: input === text ? meta.cursor : isLast ? text.length : afterLines(text, 0, countNewlines(input, meta.cursor)),
    };
  };
}

/** The place in the text that is `count` lines on from `start`. */
export function afterLines(text: string, start: number, count: number): number {
  let at = start;
  for (let left = count; left > 0; left--) at = text.indexOf("\n", at) + 1;
  return at;
}

/**
 * Inside a quoted cell, Spark writes a quote as \" and a backslash as \\. Papa Parse knows only the first, and so
 * misreads a cell that ends in a backslash. This rewrites both in the usual way.
 */
function withDoubledQuotes(text: string, separator: string, quote: string): string {
  if (!text.includes("\\")) return text;
  const parts: string[] = [];
  let [copied, isInside] = [0, false];
  for (let at = 0; at < text.length; at++) {
    const next = text[at + 1];
    if (!isInside) isInside = text[at] === quote && (at === 0 || text[at - 1] === "\n" || text.endsWith(separator, at));
    else if (text[at] === quote) {
      if (next === quote) at++;
      else isInside = false;
    } else if (text[at] === "\\" && (next === quote || next === "\\")) {
      parts.push(text.slice(copied, at), next === quote ? quote : "");
      copied = ++at;
    }
  }
  return parts.join("") + text.slice(copied);
}
