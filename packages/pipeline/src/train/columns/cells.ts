// Reads a cell of any type as the number, date, category or text that a model takes it for.
import { epochMilliseconds } from "@leveret/learner/internal";
import { cellJson, type DecimalMark, isMissing, numberInText } from "@leveret/table/internal";
import { parseDate } from "./dates.js";

/** Beyond this a number does not fit the models' 32-bit weights, and counts as missing. */
export const MAX_NUMBER = 1e30;
const SHORT_DECIMAL = /^[+-]?\d{1,15}(?:\.\d{1,15})?$/;
export const MAY_START_WITH_DAY = /^\s*\d\d?[-/ ]/;
const NOT_ASCII = /[\u0080-\uffff]/;
const BOOLEAN = /^(?:true|false)$/i;

/** NaN if the cell is missing or is no number. Text may be an amount such as $1,200 or 15%. */
export function numberOf(cell: unknown, decimal: DecimalMark = "."): number {
  if (typeof cell === "boolean" || typeof cell === "bigint") return Number(cell);
  const value = typeof cell === "string" ? numberInText(cell.trim(), decimal) : cell;
  return typeof value === "number" && Math.abs(value) <= MAX_NUMBER ? value : Number.NaN;
}

/**
 * Milliseconds since 1970, or NaN. A number is a date such as 20240304, or seconds or milliseconds since 1970. Without
 * `dayFirst`, a date that could be read in two ways is none.
 */
export function timeOf(cell: unknown, dayFirst?: boolean): number {
  if (cell instanceof Date) return cell.getTime();
  if (typeof cell !== "string" && typeof cell !== "number") return Number.NaN;
  const text = String(cell).trim();
  let time = parseDate(text, dayFirst ?? false);
  if (dayFirst === undefined && MAY_START_WITH_DAY.test(text)) {
    const other = parseDate(text, true);
    if (!Number.isNaN(other) && other !== time) time = Number.isNaN(time) ? other : Number.NaN;
  }
  return Number.isNaN(time) && /^\d{9,13}(?:\.\d+)?$/.test(text) ? epochMilliseconds(Number(text)) : time;
}

/** Null if the cell is missing. A list gives its items. */
export function textOf(cell: unknown): string | null {
  if (typeof cell === "string") return cell.trim() || null;
  if (isMissing(cell)) return null;
  if (Array.isArray(cell)) return cell.map(textOf).join(" ").trim() || null;
  return typeof cell === "object" ? cellJson(cell) : String(cell);
}

/** One spelling for a category however it was saved: 2134, "02134" and "2134.0" are the same, as are TRUE and true. */
export function categoryOf(cell: unknown): string | null {
  const text = textOf(cell);
  if (text === null) return null;
  if (NOT_ASCII.test(text)) return text.normalize();
  if (text.charCodeAt(0) <= 0x39) return text.length <= 16 && SHORT_DECIMAL.test(text) ? String(Number(text)) : text;
  return text.length <= 5 && BOOLEAN.test(text) ? text.toLowerCase() : text;
}
