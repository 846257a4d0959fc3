// Dates are read and split in UTC, so that a model scores the same in every time zone.

const ISO_DATE = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(?:Z|([+-]\d\d):?(\d\d)?)?)?$/;
const MINUTE_MS = 60_000;
/** The range of a Date. */
const MAX_TIME_MS = 8.64e15;
/** As seconds this is the year 5138, and as milliseconds 1973. */
const MAX_EPOCH_SECONDS = 1e11;

/**
 * The time in milliseconds of an ISO 8601 date such as 2024-03-04 or 2024-03-04T10:30:00+01:00, or else NaN. A time
 * with no zone is in UTC, where `Date.parse` would take the machine's zone.
 */
export function parseIsoDate(text: string): number {
  const match = text.length >= 10 && text[4] === "-" && ISO_DATE.exec(text);
  if (!match) return Number.NaN;
  const [year, month, day, hour, minute, second, zoneHours, zoneMinutes] = match
    .slice(1)
    .map((part) => Number(part ?? 0));
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  if (date.getUTCMonth() !== month - 1 || hour > 24 || minute > 59 || second >= 61) return Number.NaN;
  const zone = 60 * zoneHours + (match[7]?.[0] === "-" ? -zoneMinutes : zoneMinutes);
  return date.getTime() + (60 * hour + minute - zone) * MINUTE_MS + Math.round(1000 * second);
}

/** The time in milliseconds of a count of seconds or of milliseconds since 1970, or NaN if it is out of range. */
export function epochMilliseconds(count: number): number {
  if (Math.abs(count) < MAX_EPOCH_SECONDS) return Math.round(1000 * count);
  return Math.abs(count) <= MAX_TIME_MS ? count : Number.NaN;
}

/** The parts of a time that repeat. `weekday` runs from 1 for Monday to 7, and `month` from 1 to 12. */
export function dateParts(milliseconds: number): { hour: number; weekday: number; month: number } {
  const date = new Date(milliseconds);
  return { hour: date.getUTCHours(), weekday: date.getUTCDay() || 7, month: date.getUTCMonth() + 1 };
}
