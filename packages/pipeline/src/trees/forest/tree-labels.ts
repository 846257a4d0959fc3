import { DataError, quoted } from "@leveret/runtime/internal";
import type { ClassLabel, Table } from "@leveret/table/internal";
import { classLabels, sortedClasses } from "../../evaluation/classes.js";
import { badValue, finiteNumbers } from "../../stage/checks.js";

export interface TreeLabels {
  /** Each row's number, or the index of its class. */
  readonly labels: Float64Array;
  readonly classes?: readonly ClassLabel[];
}

const MAX_CLASSES = 1000;
/** Sums of squares must stay finite. */
const MAX_LABEL = 1e100;

export function regressionLabels(table: Table, labelCol: string): TreeLabels {
  const labels = finiteNumbers(table, labelCol);
  const huge = labels.find((label) => Math.abs(label) > MAX_LABEL);
  if (huge !== undefined) throw badValue(labelCol, huge, `a number no larger than ${MAX_LABEL}`);
  return { labels };
}

/** `otherClasses` are kept even if no row has them. */
export function classificationLabels(
  table: Table,
  labelCol: string,
  otherClasses: readonly ClassLabel[] = [],
): TreeLabels {
  const cells = classLabels(table, labelCol);
  const found = sortedClasses(cells.concat(otherClasses));
  const fraction = found.find((label) => typeof label === "number" && !Number.isInteger(label));
  if (fraction !== undefined) throw badValue(labelCol, fraction, "a class; use a regressor to predict a quantity");
  // A class that these rows happen to lack keeps its place, so that every fold's scores line up.
  const known: ClassLabel[][] = [[...(table.schema.field(labelCol).levels ?? []).keys()], [0, 1], [false, true]];
  const classes =
    found.length > MAX_CLASSES ? found : (known.find((all) => found.every((label) => all.includes(label))) ?? found);
  if (classes.length > MAX_CLASSES) {
    throw new DataError(`column ${quoted(labelCol)} has ${classes.length} classes, over the limit of ${MAX_CLASSES}`);
  }
  const indices = new Map(classes.map((label, index) => [label, index]));
  return { classes, labels: new Float64Array(cells.map((label) => indices.get(label) as number)) };
}
