import { DataError, described, quoted } from "@leveret/runtime/internal";
import { type DecimalMark, isNoValue } from "@leveret/table/internal";
import { categoryOf, numberOf, textOf, timeOf } from "./cells.js";
import type { FieldPath } from "./fields.js";

export const FEATURE_KINDS = ["number", "category", "text", "date"] as const;
export type FeatureKind = (typeof FEATURE_KINDS)[number];

/** How a model reads one field. This is the saved form. */
export interface Feature extends FieldPath {
  readonly kind: FeatureKind;
  /** For a number that was written as text, its decimal mark. */
  readonly decimal?: DecimalMark;
  /** Undefined if fitting met no date such as 01/02/2024. One is then refused. */
  readonly dayFirst?: boolean;
  /** Set if fitting met words among the numbers or dates. Any such word then counts as missing. */
  readonly allowsWords?: boolean;
  /** The categories that came more than once, the most frequent first. */
  readonly levels?: readonly string[];
  /** Set if `levels` covered nearly every row, so that new data should have few others. */
  readonly isClosed?: boolean;
  /** A text's most frequent words, each of which has a slot, so that trees can cross it with other columns. */
  readonly words?: readonly string[];
}

/** A number or a date's milliseconds, with NaN for a missing one; a category or text, with null for a missing one. */
export function readCell(feature: Feature, cell: unknown): number | string | null {
  const { kind } = feature;
  if (kind === "category") return categoryOf(cell);
  if (kind === "text") return textOf(cell);
  const value = kind === "number" ? numberOf(cell, feature.decimal) : timeOf(cell, feature.dayFirst);
  if (!Number.isNaN(value) || feature.allowsWords || isBlank(cell)) return value;
  if (kind === "number" && typeof cell === "number") return value;
  const order = feature.dayFirst === undefined ? "" : ` or ${feature.dayFirst ? "31/03" : "03/31"}/2024`;
  const example = kind === "date" ? `, written like 2024-03-31${order}` : "";
  throw new DataError(
    `column ${quoted(feature.name)} holds ${described(cell)}; the model takes it for a ${kind}${example}`,
  );
}

/** Whether a cell among numbers or dates says that there is none. */
export function isBlank(cell: unknown): boolean {
  const text = textOf(cell);
  return text === null || isNoValue(text);
}
