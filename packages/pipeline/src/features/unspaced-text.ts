// Chinese, Japanese, Thai and their like have no spaces between words, so a pattern finds whole sentences in them.
import { hasUnspacedText, tokenize } from "@leveret/learner/internal";
import { type ParamSpec, quoted } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import { sampleValues } from "../stage/checks.js";

export const SPLIT_UNSPACED_TEXT = {
  type: "boolean",
  default: false,
  help: "Splits Chinese, Japanese, Thai, Lao, Burmese and Khmer, which have no spaces between words, into character n-grams.",
} as const satisfies ParamSpec;

/** Fixed ranges, so that a stored pipeline does not depend on the runtime's version of Unicode. */
const UNSPACED =
  /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff\u3041-\u30ff\u3400-\u9fff\uf900-\ufaff\uff66-\uff9f\u{20000}-\u{3ffff}]/u;
/** The fraction of rows that must have such a sentence for a warning. */
const MIN_FRACTION = 0.2;

/** Replaces each token that has such a script by its n-grams. */
export function splitUnspaced(tokens: readonly string[]): string[] {
  return tokens.flatMap((token) => (UNSPACED.test(token) ? tokenize(token) : token));
}

/** The warning for a column in which `split` leaves whole sentences as tokens, if it is one. */
export function unspacedTextWarning(
  table: Table,
  column: string,
  split: (text: string) => readonly string[],
): string[] {
  const texts = sampleValues(table.column(column, "string").values);
  const unsplit = texts.filter((text) => hasUnspacedText(text) && split(text).some(hasUnspacedText));
  if (unsplit.length <= MIN_FRACTION * texts.length) return [];
  return [
    `column ${quoted(column)} has text without spaces between its words, such as Chinese, Japanese or Thai, ` +
      "so whole sentences become single tokens; set splitUnspacedText: true",
  ];
}
