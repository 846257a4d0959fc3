// Values from Arrow and Parquet as JSON would hold them.

/** Typed arrays become arrays, maps objects, and 64-bit integers numbers or, if too long for that, strings. */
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

/** ISO 8601 in UTC, with three decimals, or six or nine where it takes more. Null beyond the range of `Date`. */
export function timestampText(nanoseconds: bigint): string | null {
  const rest = ((nanoseconds % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const text: string | null = new Date(Number((nanoseconds - rest) / 1_000_000n)).toJSON();
  if (rest === 0n || text === null) return text;
  return `${text.slice(0, -1)}${String(rest).padStart(6, "0").replace(/000$/, "")}Z`;
}

export function dateText(milliseconds: number, dateOnly: boolean): string | null {
  const text: string | null = new Date(milliseconds).toJSON();
  return dateOnly && text !== null ? text.slice(0, text.indexOf("T")) : text;
}

const utf8 = /* @__PURE__ */ new TextDecoder("utf-8", { fatal: true });

/** Bytes that are not UTF-8 become U+FFFD and then their hexadecimal digits, so that different bytes stay different. */
export function bytesText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return `\ufffd${hexadecimal(bytes)}`;
  }
}

export function uuidText(bytes: Uint8Array): string {
  return hexadecimal(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}

function hexadecimal(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
