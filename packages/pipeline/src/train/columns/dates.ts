// Dates as people write them. All are read in UTC, so that a model scores the same in every time zone.
import { parseIsoDate } from "@leveret/learner/internal";

const MONTHS = "january february march april may june july august september october november december".split(" ");
const TIME = String.raw`(?:,?[ T]+(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:Z|UTC|GMT)?([+-]\d\d:?\d\d)?)?`;
const PART = String.raw`(\d{1,4}|[a-z]{3,9})`;
const WRITTEN = /* @__PURE__ */ new RegExp(
  String.raw`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?${PART}([-/. ]) ?${PART}(?:\2 ?|, )(\d{1,4})${TIME}$`,
  "i",
);
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)$/;
const YEAR_AND_MONTH = /^(?:19|20)\d\d-\d\d$/;
const MAX_LENGTH = 48;
/** Two-digit years below this are in the 2000s, as in POSIX's `strptime`. */
const PIVOT_YEAR = 69;

/** Milliseconds since 1970, or NaN if the text is no date. `dayFirst` decides what 01/02/2024 means. */
export function parseDate(text: string, dayFirst: boolean): number {
  if (text.length > MAX_LENGTH) return Number.NaN;
  const iso = parseIsoDate(YEAR_AND_MONTH.test(text) ? `${text}-01` : text.replace(COMPACT, "$1-$2-$3"));
  const match = Number.isNaN(iso) && WRITTEN.exec(text);
  if (!match) return iso;
  const [, first, mark, second, third, hour = "0", minute = "00", seconds = "0", half, zone = ""] = match;
  const isYearFirst = /^\d{4}$/.test(first);
  // 1.2.10 is more often a version than a date.
  if (!isYearFirst && third.length !== 4 && (third.length !== 2 || mark === "." || mark === " ")) return Number.NaN;
  const isDayFirst = isName(second) || (!isName(first) && (dayFirst || mark === "."));
  const [year, month, day] = isYearFirst
    ? [first, second, third]
    : isDayFirst
      ? [third, second, first]
      : [third, first, second];
  const fullYear = year.length === 4 ? year : Number(year) + (Number(year) < PIVOT_YEAR ? 2000 : 1900);
  const monthNumber = isName(month) ? MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1 : month;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "pm" ? 12 : 0) : hour;
  return parseIsoDate(`${fullYear}-${two(monthNumber)}-${two(day)}T${two(hours)}:${minute}:${two(seconds)}${zone}`);
}

const isName = (part: string): boolean => part.charCodeAt(0) > 0x39;
const two = (part: string | number): string => String(part).padStart(2, "0");
