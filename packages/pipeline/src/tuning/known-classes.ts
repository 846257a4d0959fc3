// A rare class can be absent from a fold's training rows. Its stages are then told the classes of the whole table.
import { type ClassLabel, isMissing, type Table } from "@leveret/table/internal";
import { CLASS_TYPES, sortedClasses } from "../evaluation/classes.js";
import { Estimator } from "../stage/estimator.js";
import type { PipelineStage } from "../stage/pipeline.js";

/** A classifier's `labelCol`, and the column of the table from which it comes. */
interface LabelColumn {
  readonly labelCol: string;
  readonly input: string;
  readonly isIndexed: boolean;
}

export class KnownClasses {
  readonly #labels: (LabelColumn & { readonly classes: readonly ClassLabel[] })[];

  /** `candidates` has the steps of each candidate. */
  constructor(table: Table, candidates: readonly (readonly PipelineStage[])[]) {
    const labels = new Map(
      candidates.flatMap((steps) => labelColumns(table, steps)).map((label) => [JSON.stringify(label), label]),
    );
    this.#labels = [...labels.values()].map((label) => ({ ...label, classes: classesIn(table, label.input) }));
  }

  /** The classes of each column, for the labels of which these rows lack a class. */
  missingFrom(training: Table): Map<string, readonly ClassLabel[]> {
    const known = new Map<string, readonly ClassLabel[]>();
    for (const { labelCol, input, isIndexed, classes } of this.#labels) {
      if (classesIn(training, input).length === classes.length) continue;
      known.set(input, classes);
      if (labelCol !== input) known.set(labelCol, isIndexed ? [...classes.keys()] : classes.map(Number));
    }
    return known;
  }
}

function labelColumns({ schema }: Table, steps: readonly PipelineStage[]): LabelColumn[] {
  const estimators = steps.filter((step) => step instanceof Estimator);
  return estimators.flatMap((estimator) => {
    const labelCol = estimator.classLabelCol?.();
    if (labelCol === undefined) return [];
    const [source = { input: labelCol, isIndexed: false }] = estimators.flatMap(
      (step) => step.labelSource?.(labelCol, schema) ?? [],
    );
    const isInTable = schema.has(source.input) && CLASS_TYPES.some((type) => type === schema.field(source.input).type);
    return isInTable ? [{ labelCol, ...source }] : [];
  });
}

function classesIn(table: Table, column: string): ClassLabel[] {
  const distinct = new Set<ClassLabel | null>(table.column(column, ...CLASS_TYPES).values);
  return sortedClasses([...distinct].filter((label): label is ClassLabel => !isMissing(label)));
}
