import { tokenize } from "@leveret/learner/internal";
import { DataError, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import { textOf } from "./cells.js";
import type { Feature, FeatureKind } from "./feature.js";
import { cellsOf, fieldsOf } from "./fields.js";
import { inferFeature } from "./infer-feature.js";

/** What a column, or a field inside one, was taken for. */
export interface ColumnSummary {
  readonly name: string;
  readonly kind: FeatureKind | "ignored";
  /** Why it is ignored, or else what there is to know of it, such as "12 values, 3% missing". */
  readonly note: string;
}

export interface ColumnChoices {
  readonly labelCol: string;
  readonly inputCols: readonly string[] | undefined;
  readonly columnKinds: Readonly<Record<string, FeatureKind | "ignored">>;
  readonly dayFirst: boolean | undefined;
}

export interface ChosenFeatures {
  readonly features: readonly Feature[];
  readonly columns: readonly ColumnSummary[];
}

/** Decides on every column but the label. */
export function chooseFeatures(table: Table, choices: ColumnChoices, warn: (message: string) => void): ChosenFeatures {
  const { labelCol, inputCols, dayFirst } = choices;
  const declared = new Map(Object.entries(choices.columnKinds));
  const inputs = inputCols && new Set(inputCols);
  const fields = table.schema.names
    .filter((name) => name !== labelCol && (inputs?.has(name) ?? true))
    .flatMap((name) => fieldsOf(name, table.column(name), declared.get(name) === "ignored" ? 0 : table.numRows));
  const known = new Set([...table.schema.names, ...fields.map(({ name }) => name)]);
  for (const name of declared.keys()) {
    if (name === labelCol) throw new OptionError(`${quoted(name)} is the label, so it cannot be given a kind`);
    if (!known.has(name)) throw new DataError(`there is no column ${quoted(name)}; ${suggest(name, [...known])}`);
  }

  const features: Feature[] = [];
  const columns = fields.map((field): ColumnSummary => {
    const { name } = field;
    const kind = declared.get(name) ?? declared.get(field.column);
    if (kind === "ignored") return { name, kind, note: "as asked" };
    const cells = cellsOf(table, field);
    const decision = inferFeature(field, cells, { declared: kind, dayFirst, warn });
    if (typeof decision === "string") return { name, kind: "ignored", note: decision };
    features.push(decision);
    return { name, kind: decision.kind, note: "" };
  });
  if (features.length > 0) return { features, columns };
  const reasons = columns.slice(0, 5).map(({ name, note }) => `${quoted(name)} is ignored (${note})`);
  throw new DataError(`there is no column to learn from: ${reasons.join(", ") || "the label is the only one"}`);
}

const MAX_WORDS = 48;
const WORD_SAMPLE = 2000;
const MIN_WORD_ROWS = 10;

/** Gives slots to the frequent words of each text, if there are other kinds of column. The label has no say in which. */
export function withWords(features: readonly Feature[], table: Table): readonly Feature[] {
  const texts = features.filter(({ kind }) => kind === "text").length;
  if (texts === features.length) return features;
  return features.map((feature) => {
    if (feature.kind !== "text") return feature;
    const cells = cellsOf(table, feature);
    const size = Math.min(cells.length, WORD_SAMPLE);
    const counts = new Map<string, number>();
    for (let k = 0; k < size; k++) {
      const text = textOf(cells[Math.floor((k * cells.length) / size)]) ?? "";
      for (const word of new Set(tokenize(text))) counts.set(word, (counts.get(word) ?? 0) + 1);
    }
    const useful = [...counts]
      .filter(([, count]) => Math.min(count, size - count) >= MIN_WORD_ROWS)
      .sort((a, b) => b[1] - a[1]);
    return { ...feature, words: useful.slice(0, MAX_WORDS / Math.sqrt(texts)).map(([word]) => word) };
  });
}
