import { BatchBuilder, EXACT_LABEL, type FeatureRules } from "@leveret/learner/internal";
import { described, quoted } from "@leveret/runtime/internal";
import type { ClassLabel, Row, Table } from "@leveret/table/internal";
import { badValue, rowWeights } from "../stage/checks.js";
import type { VectorLayout } from "./layout.js";
import { NamespaceWriter } from "./namespace-writer.js";
import type { RowWriter } from "./row-writer.js";

const sharedSlots = (first: string, second: string): string =>
  `the sparse columns ${quoted(first)} and ${quoted(second)} both count their slots from 0, and so share weights; ` +
  "join them with VectorAssembler";

/** Writes each row as one example, with a namespace for each column of vectors. */
export class VectorWriter implements RowWriter {
  readonly batch: BatchBuilder;
  readonly #layout: VectorLayout;
  readonly #namespaces: readonly NamespaceWriter[];

  constructor(layout: VectorLayout, rules: FeatureRules) {
    this.batch = new BatchBuilder(rules);
    this.#layout = layout;
    this.#namespaces = layout.namespaces.map((namespace, place) => new NamespaceWriter(this.batch, namespace, place));
    // Larger vectors are taken to be hashed, and so spread over the weights already.
    const [first, second] = layout.namespaces.filter(({ isDense, size = 0 }) => !isDense && size < 2 ** 18);
    if (second) this.batch.advise("shared-slots", () => sharedSlots(first.column, second.column));
  }

  open(table: Table, withLabels: boolean): (row: number) => void {
    const namespaces = this.#namespaces;
    const columns = namespaces.map(({ column }) => table.column(column, "vector"));
    for (const [c, namespace] of namespaces.entries()) namespace.checkSize(columns[c]);
    const { labelCol, weightCol } = this.#layout;
    const labels = withLabels ? table.column(labelCol).values : undefined;
    const weights = withLabels && weightCol !== undefined ? rowWeights(table, weightCol) : undefined;
    return (row) => {
      for (let c = 0; c < columns.length; c++) {
        const { offsets, indices, denseRows } = columns[c];
        namespaces[c].write(columns[c], offsets[row], offsets[row + 1], !indices || denseRows?.[row] === 1);
      }
      this.#close(
        labels ? this.#labelOf(labels[row]) : Number.NaN,
        weights ? float32(weightCol as string, weights[row]) : 1,
      );
    };
  }

  write(row: Row, withLabel = false): void {
    const { labelCol, weightCol } = this.#layout;
    for (const namespace of this.#namespaces) namespace.writeCell(row[namespace.column]);
    if (!withLabel) {
      this.batch.closeLabel();
      this.batch.closeExample();
      return;
    }
    const weight = weightCol === undefined ? 1 : float32(weightCol, row[weightCol]);
    if (weight < 0) throw badValue(weightCol as string, weight, "a weight of 0 or more");
    this.#close(this.#labelOf(row[labelCol]), weight);
  }

  /** `label` is NaN if there is none. */
  #close(label: number, weight: number): void {
    if (!Number.isNaN(label)) this.batch.writeText(String(label));
    this.batch.closeLabel(label);
    this.batch.closeExample(EXACT_LABEL, weight);
  }

  #labelOf(cell: unknown): number {
    const { labelCol, classes } = this.#layout;
    const label = classes ? classes.get(cell as ClassLabel) : float32(labelCol, cell);
    if (label !== undefined) return label;
    throw badValue(labelCol, cell, `a class: ${[...(classes?.keys() ?? [])].slice(0, 10).map(described).join(", ")}`);
  }
}

/** A number that the learner can hold. */
export function float32(column: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(Math.fround(value))) return value;
  throw badValue(column, value, "a finite 32-bit number");
}
