// C's number formats, which VW's outputs use.

function nonFinite(value: number): string {
  return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
}

/** Rounds a tie to the even neighbour, as C does and JavaScript does not. */
export function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** C's `%.Nf`. */
export function formatFixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  const size = Math.abs(value);
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  if (size >= 1e21) return `${sign}${BigInt(size)}${(0).toFixed(decimals).slice(1)}`;
  const isTie = Number.isInteger(size * 2 ** (decimals + 1)) && size < 1e6;
  return sign + (isTie ? roundToEven(size * 10 ** decimals) / 10 ** decimals : size).toFixed(decimals);
}

/** C's `%.Ng`, which is how C++ streams print by default. */
export function formatGeneral(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return nonFinite(value);
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  const [mantissa, power] = value.toExponential(digits - 1).split("e");
  const exponent = Number(power);
  const trimmed = (text: string): string => (text.includes(".") ? text.replace(/\.?0+$/, "") : text);
  if (exponent >= -4 && exponent < digits) return trimmed(formatFixed(value, digits - 1 - exponent));
  return `${trimmed(mantissa)}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}
