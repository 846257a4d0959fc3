// Numbers as spreadsheets and ledgers display them: $20.25, 20,25 €, 15%, and (3) or 3- for a negative amount.
// East Asian input methods add full-width digits.
import { type DecimalMark, writtenNumber } from "./number-text.js";

export interface FormattedNumber {
  /** The digits and marks alone, with no sign. */
  readonly digits: string;
  readonly isNegative: boolean;
  /** A currency, "%" or nothing. */
  readonly unit: string;
}

const CURRENCY = String.raw`[A-Z]{0,2}\p{Sc}|USD|EUR|GBP|CHF|JPY|CNY|CAD|AUD|NZD|INR|BRL|MXN|SEK|NOK|DKK|PLN|CZK|kr\.?|zł|Kč`;
const FORMATTED = /* @__PURE__ */ new RegExp(
  String.raw`^([(+\-−]?)\s?(${CURRENCY})?\s*([(\-−]?)(\.?\d(?:[\d.,'’\s]*\d)?|-)\s?(\)?)\s?(%|${CURRENCY})?([)\-−]?)$`,
  "u",
);
const MAX_LENGTH = 48;

/** Undefined for any other text, a plain number included. Whether the digits are a number is left to the caller. */
export function formattedNumber(cell: string): FormattedNumber | undefined {
  if (cell.length > MAX_LENGTH) return undefined;
  const isFullWidth = /[０-９]/.test(cell);
  const match = FORMATTED.exec(isFullWidth ? cell.normalize("NFKC") : cell);
  if (!match) return undefined;
  const [, first, prefix = "", second, digits, third, suffix = "", last] = match;
  const [before, after, unit] = [first + second, third + last, prefix + suffix];
  if (prefix && suffix) return undefined;
  // Excel's accounting format shows zero as a dash.
  if (digits === "-")
    return unit && unit !== "%" && !before && !after ? { digits: "0", isNegative: false, unit } : undefined;
  if ((before === "(" && after === ")") || (!before && /^[-−]$/.test(after))) return { digits, isNegative: true, unit };
  return (unit || isFullWidth) && !after && /^[+\-−]?$/.test(before)
    ? { digits, isNegative: /[-−]/.test(before), unit }
    : undefined;
}

/** The amount that the cell stands for, given the value of its digits. 15% is 0.15. */
function formattedValue({ isNegative, unit }: FormattedNumber, magnitude: number): number {
  // Moving the exponent gives the nearest number, where a division by 100 can miss it.
  const [mantissa, exponent] = magnitude.toExponential().split("e");
  const value = unit === "%" ? Number(`${mantissa}e${Number(exponent) - 2}`) : magnitude;
  return isNegative ? -value : value;
}

/** A plain or formatted number, or NaN. */
export function numberInText(text: string, decimal: DecimalMark): number {
  const plain = writtenNumber(text, decimal);
  const formatted = Number.isNaN(plain) ? formattedNumber(text) : undefined;
  const magnitude = formatted ? writtenNumber(formatted.digits, decimal) : Number.NaN;
  return formatted && !Number.isNaN(magnitude) ? formattedValue(formatted, magnitude) : plain;
}
