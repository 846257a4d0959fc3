import { Byte } from "./byte.js";

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** Later digits are far below what a 32-bit float holds. */
const MAX_MANTISSA = 1e17;

/** Reads decimal numbers in 64 bits and rounds them once, as JSON readers do and VW's text parser does not. */
export class ExactNumber {
  /** The number last read, as a 32-bit float. */
  value = 0.5;

  /** Returns where the number ends: `start` if there is none. `bytes` must hold a non-digit after it. */
  scan(bytes: Uint8Array, start: number): number {
    const first = bytes[start] === Byte.Minus ? start + 1 : start;
    let at = first;
    let byte = bytes[at];
    let digits = 0;
    let exponent = 0;
    for (; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) {
      if (digits < MAX_MANTISSA) digits = digits * 10 + (byte - Byte.Zero);
      else exponent++;
    }
    if (at === first) return start;
    if (byte === Byte.Point && isDigit(bytes[at + 1])) {
      for (byte = bytes[++at]; byte >= Byte.Zero && byte <= Byte.Nine; byte = bytes[++at]) {
        if (digits >= MAX_MANTISSA) continue;
        digits = digits * 10 + (byte - Byte.Zero);
        exponent--;
      }
    }
    if ((byte | 0x20) === Byte.LowerE) {
      const sign = bytes[at + 1];
      let next = sign === Byte.Minus || sign === Byte.Plus ? at + 2 : at + 1;
      let written = 0;
      for (; isDigit(bytes[next]); at = ++next) written = Math.min(written * 10 + bytes[next] - Byte.Zero, 1e8);
      exponent += sign === Byte.Minus ? -written : written;
    }
    const size = Math.abs(exponent);
    const power = size < POWERS_OF_TEN.length ? POWERS_OF_TEN[size] : 10 ** Math.min(size, 300);
    const value = Math.fround(exponent < 0 ? digits / power : digits * power);
    this.value = first > start ? -value : value;
    return at;
  }
}

export function isDigit(byte: number): boolean {
  return byte >= Byte.Zero && byte <= Byte.Nine;
}
