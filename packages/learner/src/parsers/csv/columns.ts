import { DataError, quoted } from "../../errors.js";
import type { BatchBuilder } from "../../examples/batch-builder.js";
import { letterOf } from "../../examples/letters.js";

export const LABEL_COLUMN = "_label";
const TAG_COLUMN = "_tag";

export interface Column {
  readonly cell: number;
  readonly name: string;
  readonly hash: number;
  /** What its cells have held so far, for a warning alone. */
  hasNumbers: boolean;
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
    group.columns.push({ cell, name, hash: hasher.text(name, group.hash), hasNumbers: false, word: undefined });
  }
  return { names, label: names.indexOf(LABEL_COLUMN), tag: names.indexOf(TAG_COLUMN), groups: [...groups.values()] };
}

/** Refuses a header that has evidently been split at the wrong character. */
export function refuseWrongSeparator(names: readonly string[], separator: string): void {
  const joined =
    names.length === 1 ? names[0] : names.find((name) => name !== LABEL_COLUMN && name.includes(LABEL_COLUMN));
  const pattern = names.length === 1 ? /[;\t,]/ : /(?<=_label)[;\t,]|[;\t,](?=_label)/;
  const other = joined?.match(pattern)?.[0];
  if (other === undefined || other === separator) return;
  throw new DataError(
    `the header ${quoted(names.join(separator))} is not split by ${quoted(separator)}; ` +
      `give --csv_separator '${other === "\t" ? "\\t" : other}', or remove the line if it is a title`,
  );
}
