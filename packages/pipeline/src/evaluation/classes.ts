import { DataError, described, quoted } from "@leveret/runtime/internal";
import type { ClassLabel, Table } from "@leveret/table/internal";
import { isMissing } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";

export const CLASS_TYPES = ["number", "string", "boolean"] as const;

/** A column of classes, none of them missing. */
export function classLabels(table: Table, name: string): ClassLabel[] {
  const labels = Array.from<ClassLabel | null>(table.column(name, ...CLASS_TYPES).values);
  if (labels.some(isMissing)) throw badValue(name, null, "a class");
  return labels as ClassLabel[];
}

export function sortedClasses(labels: Iterable<ClassLabel>): ClassLabel[] {
  return [...new Set(labels)].sort((a, b) => (a < b ? -1 : 1));
}

/**
 * Whether each row is of the positive class: the second of the classifier's `classes`, if it declared them. Failing
 * that, it is the greater of the two; or, where only one occurs, true or a number above 0.5.
 */
export function positives(table: Table, labelCol: string, declared?: readonly ClassLabel[]): boolean[] {
  const labels = classLabels(table, labelCol);
  const found = sortedClasses(labels);
  const classes = declared ?? found;
  if (classes.length > 2) throw new DataError(`column ${quoted(labelCol)} has ${classes.length} classes; expected two`);
  const unknown = found.find((label) => !classes.includes(label));
  if (unknown !== undefined)
    throw badValue(labelCol, unknown, `one of the model's classes, ${classes.map(described).join(" or ")}`);
  if (classes.length === 2) return labels.map((label) => label === classes[1]);
  if (typeof classes[0] === "string")
    throw new DataError(`column ${quoted(labelCol)} has one class, so the positive one is unknown`);
  return labels.map((label) => Number(label) > 0.5);
}
