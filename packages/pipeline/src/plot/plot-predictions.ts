import { DataError } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import * as Plot from "@observablehq/plot";
import { requireTable } from "../stage/checks.js";
import { axis, dots, figure, points, REFERENCE_LINE } from "./figure.js";

export interface PredictionPlotOptions {
  /** The column of labels; by default "label". */
  readonly labelCol?: string;
  /** The column of predictions; by default "prediction". */
  readonly predictionCol?: string;
  /** The heading. By default it describes the plot. */
  readonly title?: string;
}

/**
 * Predicted against actual values on equal scales, as SVG. A perfect model lies on the dashed line.
 * Throws a `DataError` if a column is missing or has the wrong type.
 */
export function plotPredictions(
  table: Table,
  { labelCol = "label", predictionCol = "prediction", title = "Predicted against actual" }: PredictionPlotOptions = {},
): string {
  requireTable(table);
  const data = points(table.column(labelCol, "number").values, table.column(predictionCol, "number").values);
  if (data.length === 0) throw new DataError("no row has both a label and a prediction to plot");
  const domain = [Math.min(...data.flat()), Math.max(...data.flat())];
  const panel = {
    x: { ...axis("x", `Actual ${labelCol}`, 400), domain },
    y: { ...axis("y", `Predicted ${labelCol}`, 400), domain },
    marks: [Plot.line(points(domain, domain), REFERENCE_LINE), dots(data)],
  };
  return figure([panel], { title, columns: 1, width: 520, height: 486 });
}
