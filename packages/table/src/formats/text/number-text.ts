const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const INFINITE = /^[+-]?inf(?:inity)?$/i;
const GROUPED = {
  ".": /^[+-]?[1-9]\d{0,2}(?:[,'’ \u00a0\u202f]\d{3})+(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(?:[.'’ \u00a0\u202f]\d{3})+(?:,\d*)?$/,
};

export type DecimalMark = "." | ",";

/** A number as programs write it, or NaN. Unlike `Number`, it takes no blank and no hexadecimal. */
export function plainNumber(text: string): number {
  if (PLAIN.test(text)) return Number(text);
  return INFINITE.test(text) ? (text[0] === "-" ? -Infinity : Infinity) : Number.NaN;
}

/** A number as people write it, with this decimal mark and perhaps marks between its thousands; or NaN. */
export function writtenNumber(text: string, decimal: DecimalMark): number {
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
