import type { Table } from "@leveret/table/internal";
import * as Plot from "@observablehq/plot";
import {
  areaUnderRoc,
  countsByThreshold,
  type RocOptions,
  rocPoints,
} from "../evaluation/binary-classification-metrics.js";
import { axis, figure, PRIMARY_COLOR, points, REFERENCE_LINE } from "./figure.js";

export interface RocPlotOptions extends RocOptions {
  /** The heading; by default "ROC curve". */
  readonly title?: string;
}

/**
 * A scored table's ROC curve and the area under it, as SVG.
 * Throws a `DataError` if a column is missing or has the wrong type.
 */
export function plotRoc(table: Table, { title = "ROC curve", ...options }: RocPlotOptions = {}): string {
  const curve = rocPoints(table, options);
  const [x, y] = ["false_positive_rate", "true_positive_rate"].map((name) => curve.column(name, "number").values);
  const area = `AUC ${areaUnderRoc(countsByThreshold(table, options)).toFixed(3)}`;
  const panel = {
    x: { ...axis("x", "False positive rate", 400), domain: [0, 1] },
    y: { ...axis("y", "True positive rate", 400), domain: [0, 1] },
    marks: [
      Plot.line(points([0, 1], [0, 1]), REFERENCE_LINE),
      Plot.line(points(x, y), { stroke: PRIMARY_COLOR, strokeWidth: 2 }),
      Plot.text([area], { frameAnchor: "bottom-right", dx: -16, dy: -16, fontSize: 15 }),
    ],
  };
  return figure([panel], { title, columns: 1, width: 520, height: 486 });
}
