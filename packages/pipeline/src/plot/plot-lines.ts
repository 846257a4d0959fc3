import { DataError, OptionError } from "@leveret/runtime/internal";
import type { Table } from "@leveret/table/internal";
import * as Plot from "@observablehq/plot";
import { requireTable } from "../stage/checks.js";
import { axis, COLORS, figure, legendEntry, points, truncated } from "./figure.js";

export interface LinePlotOptions {
  /** The number column along the horizontal axis. */
  readonly xCol: string;
  /** One line for each, named after it. */
  readonly yCols: readonly string[];
  /** By default the first of `yCols`. */
  readonly yLabel?: string;
  /** Whether the x axis is logarithmic. Rows whose x is not above 0 are then left out. */
  readonly logX?: boolean;
  /** The heading. By default it describes the plot. */
  readonly title?: string;
}

/** Lines with no more points than this show each as a dot. */
const FEW_POINTS = 40;

/**
 * Number columns against another, as lines with a legend, in SVG.
 * Throws a `DataError` if a column is missing or has the wrong type.
 */
export function plotLines(table: Table, options: LinePlotOptions): string {
  requireTable(table);
  const { xCol, yCols, yLabel = yCols[0], logX = false, title = `${yLabel} against ${xCol}` } = options;
  if (yCols.length === 0 || yCols.length > COLORS.length) {
    throw new OptionError(`a plot shows 1 to ${COLORS.length} lines, not ${yCols.length}; choose yCols`);
  }
  const xs = table.column(xCol, "number").values;
  const lines = yCols.map((name) =>
    points(xs, table.column(name, "number").values)
      .filter(([x]) => !logX || x > 0)
      .sort(([a], [b]) => a - b),
  );
  if (lines.every((line) => line.length === 0)) throw new DataError("no row has both an x and a y to plot");
  const marks = lines.flatMap((line, at) => [
    Plot.line(line, { stroke: COLORS[at], strokeWidth: 2 }),
    Plot.dot(line.length <= FEW_POINTS ? line : [], { r: 3, fill: COLORS[at] }),
    legendEntry(`— ${truncated(yCols[at], 140, 12)}`, COLORS[at], at),
  ]);
  const x: Plot.ScaleOptions = {
    ...axis("x", xCol, 480),
    ...(logX && { type: "log", nice: false, ticks: 6, inset: 12 }),
  };
  return figure([{ x, y: axis("y", yLabel, 360), marginRight: 170, marks }], {
    title,
    columns: 1,
    width: 760,
    height: 440,
  });
}
