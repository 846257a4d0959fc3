const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?inf(?:inity)?$/i;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+(?:,\d*)?$/,
};

export type DecimalMark = "." | ",";

const POWERS_OF_TEN = /* @__PURE__ */ Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/**
 * Up to 15 digits with perhaps a minus and a point, or NaN. Both the digits and the power of ten are exact, so their
 * quotient is what `Number` gives (Clinger, 1990), in a fraction of the time.
 */
function shortNumber(text: string): number {
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (text.length - start > 16) return Number.NaN;
  let digits = 0;
  let point = -1;
  for (let at = start; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 0x30;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit === -2 && point < 0) point = at;
    else return Number.NaN;
  }
  const count = text.length - start - (point < 0 ? 0 : 1);
  if (count === 0 || count > 15) return Number.NaN;
  const value = point < 0 ? digits : digits / POWERS_OF_TEN[text.length - 1 - point];
  return start === 1 ? -value : value;
}

/** A number as programs write it, or NaN. Unlike `Number`, it takes no blank and no hexadecimal. */
export function plainNumber(text: string): number {
  const short = shortNumber(text);
  if (!Number.isNaN(short)) return short;
  if (PLAIN.test(text)) return Number(text);
  return INFINITE.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : Number.NaN;
}

/** A number as people write it, with this decimal mark and perhaps marks between its thousands; or NaN. */
export function writtenNumber(text: string, decimal: DecimalMark): number {
  const short = decimal === "." || !text.includes(".") ? shortNumber(text) : Number.NaN;
  if (!Number.isNaN(short)) return short;
  const signed = text[0] === "−" ? `-${text.slice(1)}` : text;
  if (decimal === "." && PLAIN.test(signed)) return Number(signed);
  if (GROUPED[decimal].test(signed)) {
    return Number(signed.replace(decimal === "." ? /[^\d.+-]/g : /[^\d,+-]/g, "").replace(",", "."));
  }
  if (decimal === ".") return plainNumber(signed);
  return signed.includes(".") ? Number.NaN : plainNumber(signed.replace(",", "."));
}

/** Whether the text is digits that read as a number with either decimal mark. */
export function isNumber(cell: string): boolean {
  return /\d/.test(cell) && !(Number.isNaN(writtenNumber(cell, ".")) && Number.isNaN(writtenNumber(cell, ",")));
}
