// An integer or decimal is stored as a whole number and a scale: its value is `unscaled / 10^scale`.
import { isLongInteger } from "./plain-value.js";

export type Unscaled = bigint | number;

/** Two decimals that round to one number are looked for among this many distinct long ones. */
const MAX_COMPARED = 100_000;

/** Decides whether the integers or decimals at one place in a column are read as numbers, or all as text. */
export class ExactNumbers {
  /** Some value is above 2^53, as a long id is. */
  isLong = false;
  /** Two different decimals that round to one number. */
  merged?: readonly [string, string];
  readonly #seen = new Map<number, string>();

  get isText(): boolean {
    return this.isLong || this.merged !== undefined;
  }

  add(unscaled: Unscaled, scale: number): void {
    if (this.isText || typeof unscaled === "number") return;
    if (scale === 0) {
      this.isLong = isLongInteger(unscaled);
      return;
    }
    const value = decimalNumber(unscaled, scale);
    this.isLong = Math.abs(value) > Number.MAX_SAFE_INTEGER;
    if (this.#seen.size === MAX_COMPARED) return;
    const text = decimalText(unscaled, scale).replace(/(\.\d*?[1-9])0+$|\.0+$/, "$1");
    const other = this.#seen.get(value) ?? text;
    if (other === text) this.#seen.set(value, text);
    else if (!this.isLong) this.merged = [other, text];
  }
}

/** The nearest number. */
export function decimalNumber(unscaled: Unscaled, scale: number): number {
  const digits = Number(unscaled);
  const isExact = Number.isSafeInteger(digits) && scale >= 0 && scale <= 15;
  return isExact ? digits / 10 ** scale : Number(`${unscaled}e${-scale}`);
}

export function decimalText(unscaled: Unscaled, scale: number): string {
  if (scale <= 0) return String(BigInt(unscaled) * 10n ** BigInt(-scale));
  const digits = String(unscaled < 0 ? -unscaled : unscaled).padStart(scale + 1, "0");
  return `${unscaled < 0 ? "-" : ""}${digits.slice(0, -scale)}.${digits.slice(-scale)}`;
}

/** Parquet stores a long decimal as big-endian bytes in two's complement. */
export function unscaledOf(value: unknown): Unscaled {
  if (!(value instanceof Uint8Array)) return value as Unscaled;
  let whole = 0n;
  for (const byte of value) whole = (whole << 8n) | BigInt(byte);
  return BigInt.asIntN(8 * value.length, whole);
}
