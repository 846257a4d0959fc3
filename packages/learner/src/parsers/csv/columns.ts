import { DataError, decodeUtf8, quoted } from "@leveret/runtime/internal";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { letterOf } from "../../examples/letters.js";

export const LABEL_COLUMN = "_label";
const TAG_COLUMN = "_tag";

// Bits that say what a column has held so far.
export const HAS_NUMBER = 1;
export const HAS_WORD = 2;
export const HAS_QUOTED_NUMBER = 4;

export interface Column {
  readonly cell: number;
  readonly name: string;
  readonly hash: number;
  /** Its first category, for a warning alone. */
  word: string | undefined;
}

export interface ColumnGroup {
  readonly namespace: string;
  readonly letter: number;
  readonly hash: number;
  readonly scale: number;
  readonly columns: Column[];
}

/** What a header says: which cell is the label and which the tag, or -1, and the features by namespace. */
export interface Columns {
  readonly names: readonly string[];
  readonly label: number;
  readonly tag: number;
  readonly groups: readonly ColumnGroup[];
}

/** `scales` is the word of `--csv_ns_value`. */
export function columnsOf(names: readonly string[], scales: string | undefined, builder: BatchBuilder): Columns {
  const { hasher, rules, defaultNamespace } = builder;
  const scaleOf = new Map(scales?.split(",").map((pair) => pair.split(":") as [string, string]));
  const groups = new Map<string, ColumnGroup>();
  for (const [cell, heading] of names.entries()) {
    if (heading === LABEL_COLUMN || heading === TAG_COLUMN) continue;
    const parts = heading.split("|");
    if (parts.length > 2)
      throw new DataError(`the heading ${quoted(heading)} has more than the one | of namespace|feature`);
    const [namespace, name] = parts.length === 2 ? parts : ["", heading];
    const group = groups.get(namespace) ?? {
      namespace,
      letter: letterOf(namespace),
      hash: namespace === "" ? defaultNamespace : hasher.text(namespace, rules.seed),
      scale: Math.fround(Number(scaleOf.get(namespace) ?? 1)),
      columns: [],
    };
    groups.set(namespace, group);
    group.columns.push({ cell, name, hash: hasher.text(name, group.hash), word: undefined });
  }
  return { names, label: names.indexOf(LABEL_COLUMN), tag: names.indexOf(TAG_COLUMN), groups: [...groups.values()] };
}

/** The separator that the first line of a text shows: the one beside `_label`, or else the first of these that it has. */
export function separatorIn(text: Uint8Array): string {
  const head = decodeUtf8(text, 0, Math.min(text.length, 2 ** 16));
  const line = head.replace(/^\s+/, "").split("\n", 1)[0];
  const beside = /_label"? *([,;\t])|([,;\t]) *"?_label/.exec(line);
  const bare = line.replace(/"[^"]*"/g, "");
  return beside?.[1] ?? beside?.[2] ?? [",", ";", "\t"].find((candidate) => bare.includes(candidate)) ?? ",";
}

/** Refuses a line that has evidently been split at the wrong character. */
export function refuseWrongSeparator(cells: readonly string[], separator: string): void {
  const other = cells.length === 1 ? /[;\t,]/.exec(cells[0])?.[0] : undefined;
  if (other === undefined || other === separator) return;
  throw new DataError(
    `${quoted(cells[0])} is not split by ${quoted(separator)}; give --csv_separator '${other === "\t" ? "\\t" : other}'`,
  );
}
