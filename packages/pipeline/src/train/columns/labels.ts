// What the label column holds: classes or numbers.
import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { ClassLabel, DecimalMark, Table, TableStream } from "@leveret/table/internal";
import { categoryOf, numberOf, textOf } from "./cells.js";
import { isBlank } from "./feature.js";
import { decimalMarkOf, wordsOfName } from "./infer-feature.js";

/** A rating is learned as classes, and predicted as the mean of their numbers. */
export type Task = "classes" | "rating" | "number";

/** How a model reads its labels. This is the saved form. */
export interface LabelSpec {
  readonly column: string;
  /** In order, as first spelt. Undefined for a number. */
  readonly classes?: readonly ClassLabel[];
  /** For a rating, each class's number. */
  readonly amounts?: readonly number[];
  readonly decimal?: DecimalMark;
}

export const LABEL_TYPES = ["number", "string", "boolean"] as const;
const MAX_CLASSES = 1000;
/** Among classes, "None" and "-" are names like any other. */
const NO_LABEL = /^(?:#?n\/a|na|nan|null|\\n|\?)$/i;
const CLASS_NAME = /(?:^| )(?:class|label|category|type|code|id|digit|cluster|group|species)$/;
const RATING_NAME = /(?:^| )(?:rating|ratings|stars|score|quality|satisfaction)(?: |$)/;
const AMOUNT_NAME =
  /(?:^| )(?:age|year|years|hour|hours|day|days|month|count|price|amount|cost|total|num|qty|quantity)(?: |$)/;

/** Counts the distinct labels, up to a few more than may be classes. */
export class LabelCounts {
  readonly #counts = new Map<string, { readonly label: ClassLabel; count: number }>();

  constructor(readonly column: string) {}

  get isFull(): boolean {
    return this.#counts.size > MAX_CLASSES + 10;
  }

  add(table: Table): this {
    const { values } = table.column(this.column, ...LABEL_TYPES);
    for (let row = 0; row < values.length && !this.isFull; row++) {
      const cell = values[row] as ClassLabel;
      const key = categoryOf(cell);
      const entry = key === null ? undefined : this.#counts.get(key);
      if (entry) entry.count++;
      else if (key !== null) {
        // A reader's string may be a slice, which would keep its whole chunk of the file in memory.
        const label = structuredClone(typeof cell === "string" ? cell.trim() : cell);
        this.#counts.set(categoryOf(label) as string, { label, count: 1 });
      }
    }
    return this;
  }

  /** The labels that are not a way to write "missing". */
  get entries(): { readonly label: ClassLabel; readonly count: number }[] {
    const all = [...this.#counts.values()];
    const named = all.filter(({ label }) => !NO_LABEL.test(String(label)));
    // Beside EU and APAC, NA is North America.
    const areCodes = named.every(
      ({ label }) => /^[A-Z]{2,5}$/.test(String(label)) && !/^(?:YES|NO|TRUE)$/.test(`${label}`),
    );
    return areCodes && named.length > 0 ? all.filter((entry) => entry.label === "NA" || named.includes(entry)) : named;
  }

  /** Throws a `DataError` if the labels do not suit the task. */
  spec(task: Task): LabelSpec {
    const { column, entries } = this;
    const labels = entries.map(({ label }) => label);
    const subject = `the label ${quoted(column)}`;
    if (labels.length === 1) {
      throw new DataError(
        `${subject} is ${described(labels[0])} in every row that has one, so there is nothing to learn`,
      );
    }
    if (task === "number") return { column, decimal: decimalMarkOf(labels) };
    const rows = entries.reduce((sum, { count }) => sum + count, 0);
    if (labels.length > MAX_CLASSES || 2 * labels.length > rows) {
      const found = this.isFull ? `over ${MAX_CLASSES} values` : `${labels.length} values in ${rows} rows`;
      throw new DataError(`${subject} has ${found}, which is too many for classes; is it an id, or an amount?`);
    }
    const word = labels.find((label) => Number.isNaN(numberOf(label)));
    const classes = labels.sort((a, b) => (word === undefined ? numberOf(a) - numberOf(b) : a < b ? -1 : 1));
    if (task === "classes") return { column, classes };
    if (word !== undefined) throw new DataError(`${subject} holds ${described(word)}; a rating must be a number`);
    return { column, classes, amounts: classes.map((label) => numberOf(label)) };
  }
}

/** Whether a label column holds classes or amounts, and why it seems so if it might be either. */
export async function chooseTask(data: TableStream, column: string): Promise<{ task: Task; doubt?: string }> {
  const counts = new LabelCounts(column);
  for await (const chunk of data) if (counts.add(chunk).isFull) break;
  const entries = counts.entries.filter(({ label }) => !isBlank(label));
  const decimal = decimalMarkOf(entries.map(({ label }) => label));
  const values = entries.map(({ label }) => numberOf(label, decimal)).filter((value) => !Number.isNaN(value));
  const { length } = values;
  const hasWords = length < entries.length || entries.length < counts.entries.length;
  if (length <= 2 || (hasWords && (length <= 20 || length < 0.9 * entries.length))) return { task: "classes" };
  const hasUnit = entries.some(({ label }) => /[%\p{Sc}]/u.test(String(label)));
  if (counts.isFull || hasUnit || !values.every(Number.isInteger)) return { task: "number" };

  const sizes = entries.map(({ count }) => count);
  const meanSize = sizes.reduce((sum, size) => sum + size) / length;
  const span = Math.max(...values) - Math.min(...values) + 1;
  const name = wordsOfName(column);
  // Classes that are numbered run from 0 or 1 without a gap, and have no thin tail as counts do.
  const areNumbered = span === length && Math.min(...values) <= 1 && Math.min(...sizes) >= meanSize / 4;
  const areFew = length <= 11 && (span <= 2 * length || meanSize >= 20);
  const areClasses =
    meanSize >= 3 &&
    !AMOUNT_NAME.test(name) &&
    (areFew || areNumbered || (CLASS_NAME.test(name) && meanSize >= 10 && span <= 2 * length));
  const doubt = areClasses || length <= 30 ? `${length} whole numbers` : undefined;
  if (!areClasses) return { task: "number", doubt };
  return { task: RATING_NAME.test(name) ? "rating" : "classes", doubt };
}

/** Reads labels as a class's index, or as a number. */
export class LabelReader {
  readonly #indices: ReadonlyMap<string | null, number> | undefined;

  constructor(readonly spec: LabelSpec) {
    this.#indices = spec.classes && new Map(spec.classes.map((label, index) => [categoryOf(label), index]));
  }

  /** NaN if the label is missing, and also for a class that the model lacks. Throws for a word in place of a number. */
  read(cell: unknown): number {
    if (this.#indices) return this.#indices.get(categoryOf(cell)) ?? Number.NaN;
    const value = numberOf(cell, this.spec.decimal);
    if (!Number.isNaN(value) || isBlank(cell)) return value;
    throw new DataError(`the label ${quoted(this.spec.column)} holds ${described(cell)}; expected a finite number`);
  }

  readAll(table: Table): Float64Array {
    const { values } = table.column(this.spec.column, ...LABEL_TYPES);
    const labels = new Float64Array(values.length);
    for (let row = 0; row < labels.length; row++) labels[row] = this.read(values[row]);
    return labels;
  }
}

export const isMissingLabel = (cell: unknown): boolean => NO_LABEL.test(textOf(cell) ?? "?");
