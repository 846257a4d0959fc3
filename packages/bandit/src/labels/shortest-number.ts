import { Byte, formatGeneral, type Output } from "@leveret/learner/internal";

/** The shortest text that reads back as this number, in the notation of the fmt library, with which VW prints some. */
export function formatShortest(value: number): string {
  if (!Number.isFinite(value) || value === 0) return formatGeneral(value);
  const size = Math.abs(value);
  return size >= 1e-4 && size < 1e16 ? String(value) : value.toExponential().replace(/e([+-])(\d)$/, "e$10$2");
}

/** Likewise, for a 32-bit float. */
export function formatShortestFloat(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return formatShortest(short);
  }
  return formatShortest(Number(value.toPrecision(9)));
}

const POWERS_OF_TEN = Float64Array.from({ length: 13 }, (_, exponent) => Number(`1e${exponent}`));

/** Writes what `formatShortestFloat` gives, and makes no strings for a number of usual size. */
export function writeShortestFloat(output: Output, value: number): void {
  const size = Math.abs(value);
  for (let decimals = 0; size >= 1e-4 && size < 1e6 && decimals < POWERS_OF_TEN.length; decimals++) {
    const scale = POWERS_OF_TEN[decimals];
    const digits = Math.round(size * scale);
    if (Math.fround(digits / scale) !== size) continue;
    const whole = Math.floor(digits / scale);
    if (value < 0) output.byte(Byte.Minus);
    output.digits(whole);
    if (decimals === 0) return;
    output.byte(Byte.Point);
    output.digits(digits - whole * scale, decimals);
    return;
  }
  output.text(formatShortestFloat(value));
}
