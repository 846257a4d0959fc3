import { OptionError } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import { requireTable } from "../stage/checks.js";
import { axis, dots, figure, points } from "./figure.js";

export interface FeaturePlotOptions {
  /** The column of labels; by default "label". */
  readonly labelCol?: string;
  /** By default every other number column. */
  readonly featureCols?: readonly string[];
  /** The heading. By default it describes the plot. */
  readonly title?: string;
}

const MAX_PANELS = 100;

/**
 * A grid with a scatter plot of the label against each feature, as SVG.
 * Throws a `DataError` if a column is missing or has the wrong type.
 */
export function plotFeatures(table: Table, options: FeaturePlotOptions = {}): string {
  requireTable(table);
  const { schema } = table;
  const {
    labelCol = "label",
    featureCols = schema.names.filter((name) => name !== labelCol && schema.field(name).type === "number"),
    title = `Each feature against ${labelCol}`,
  } = options;
  const labels = table.column(labelCol, "number").values;
  if (featureCols.length === 0 || featureCols.length > MAX_PANELS) {
    throw new OptionError(`a plot shows 1 to ${MAX_PANELS} features, not ${featureCols.length}; choose featureCols`);
  }
  const panels = featureCols.map((name) => ({
    x: { ...axis("x", name, 260), ticks: 4, inset: 4 },
    y: { ...axis("y", labelCol, 190), ticks: 5, inset: 4 },
    marks: [dots(points(table.column(name, "number").values, labels))],
  }));
  return figure(panels, { title, columns: Math.min(4, Math.ceil(Math.sqrt(panels.length))), width: 320, height: 250 });
}
