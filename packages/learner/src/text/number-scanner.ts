import { decodeUtf8 } from "@leveret/runtime/internal";
import { Byte } from "./byte.js";

const f32 = Math.fround;

/** Below this, one more digit cannot take a sum past 2^24, up to which 32-bit floats hold every integer. */
const EXACT_BELOW = 1_677_700;
const MAX_DECIMALS = 35;
const LEAST_EXPONENT = -37;
const GREATEST_EXPONENT = 38;

/** VW builds its powers of ten step by step in 32 bits, so they are not the nearest floats. */
export const POWERS_OF_TEN: Float32Array = new Float32Array(GREATEST_EXPONENT - LEAST_EXPONENT + 1).fill(1);
for (let at = 1 - LEAST_EXPONENT; at < POWERS_OF_TEN.length; at++) POWERS_OF_TEN[at] = POWERS_OF_TEN[at - 1] * 10;
for (let at = -1 - LEAST_EXPONENT; at >= 0; at--) POWERS_OF_TEN[at] = POWERS_OF_TEN[at + 1] / 10;

const C_NUMBER = /^\s*([+-]?)(?:(inf(?:inity)?)|(nan)|0x([\da-f]+)|((?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?))/i;

/** Reads numbers from bytes with VW's own rounding, so that the same text gives the same 32-bit float. */
export class NumberScanner {
  /** The number last read. */
  value = 0.5;

  /**
   * Reads a number in the usual form, and returns where it ends. Anything else gives an end that is not followed by
   * white space: go on with `scan` then. `bytes` must hold a non-digit after the number.
   */
  scanUsual(bytes: Uint8Array, start: number): number {
    let at = start;
    let byte = bytes[at];
    const negative = byte === Byte.Minus;
    if (negative) byte = bytes[++at];

    // Integer arithmetic for as long as it agrees with VW's floats.
    let exact = 0;
    for (; byte >= Byte.Zero && byte <= Byte.Nine && exact < EXACT_BELOW; byte = bytes[++at])
      exact = exact * 10 + byte - Byte.Zero;
    let sum = exact;
    for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) sum = f32(f32(f32(sum * 10) + byte) - Byte.Zero);

    let exponent = 0;
    if (byte === Byte.Point) {
      const first = ++at;
      byte = bytes[at];
      if (exact < EXACT_BELOW) {
        for (; byte >= Byte.Zero && byte <= Byte.Nine && exact < EXACT_BELOW; byte = bytes[++at])
          exact = exact * 10 + byte - Byte.Zero;
        sum = exact;
      }
      exponent = first - at;
      for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) {
        if (exponent <= -MAX_DECIMALS) continue;
        sum = f32(f32(sum * 10) + (byte - Byte.Zero));
        exponent--;
      }
    }

    if ((byte | 0x20) === Byte.LowerE) {
      byte = bytes[++at];
      const sign = byte === Byte.Minus ? -1 : 1;
      if (byte === Byte.Minus) byte = bytes[++at];
      let written = 0;
      for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at])
        written = Math.min(written * 10 + byte - Byte.Zero, 9999);
      exponent += sign * written;
    }
    if (exponent < LEAST_EXPONENT) sum = 0;
    else if (exponent > GREATEST_EXPONENT) sum *= Infinity;
    else sum = f32(sum * POWERS_OF_TEN[exponent - LEAST_EXPONENT]);
    this.value = negative ? -sum : sum;
    return at;
  }

  /** Reads as much of a number as stands between `start` and `limit`, and returns where it ends: `start` if none. */
  scan(bytes: Uint8Array, start: number, limit: number): number {
    let first = start;
    while (first < limit && bytes[first] === Byte.Space) first++;
    const end = this.scanUsual(bytes, first);
    if (end === limit || (end < limit && endsNumber(bytes[end]))) return end;
    return this.scanAsC(bytes, start, limit);
  }

  /** Like `scan`, but rounds exactly, as C's `strtof` does, and takes its other spellings: +1, inf, nan, 0x1f. */
  scanAsC(bytes: Uint8Array, start: number, limit: number): number {
    const match = C_NUMBER.exec(decodeUtf8(bytes, start, Math.min(limit, start + 400)));
    if (!match) {
      this.value = 0;
      return start;
    }
    const [whole, sign, infinity, nan, hex, decimal] = match;
    const size = infinity ? Infinity : nan ? Number.NaN : hex ? Number.parseInt(hex, 16) : Number(decimal);
    this.value = f32(sign === "-" ? -size : size);
    return start + whole.length;
  }
}

export function endsNumber(byte: number): boolean {
  return byte === Byte.Space || byte === Byte.Newline || byte === Byte.Tab || byte === Byte.Return;
}
