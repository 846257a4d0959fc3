/**
 * A value from Arrow or Parquet as JSON would hold it: dates as ISO text, typed arrays as arrays, and 64-bit integers
 * as numbers, or as strings if they are too long for that.
 */
export function plainValue(value: unknown): unknown {
  if (typeof value === "bigint") return isLongInteger(value) ? String(value) : Number(value);
  if (typeof value !== "object" || value === null) return value ?? null;
  if (value instanceof Date) return value.toJSON();
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], plainValue);
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, inner]) => [key, plainValue(inner)]));
}

export function isLongInteger(value: unknown): boolean {
  return typeof value === "bigint" && !Number.isSafeInteger(Number(value));
}
