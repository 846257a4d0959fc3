import { DataError } from "@leveret/runtime/internal";
import * as Plot from "@observablehq/plot";
import { axis, COLORS, figure, legendEntry, points } from "./figure.js";

/** What the plot reads of a `MonitorPoint`. */
interface HistoryPoint {
  readonly rows: number;
  readonly loss: number;
  readonly constantLoss: number;
  readonly drift?: boolean;
}

export interface HistoryPlotOptions {
  /** The name of the y axis. The default is "Loss". */
  readonly yLabel?: string;
  /** The default is "Loss over the stream". */
  readonly title?: string;
}

/** A line with more points than this shows mostly noise. */
const MAX_POINTS = 100;
const CONSTANT_COLOR = "#777";
const DRIFT_COLOR = COLORS[1];

/**
 * The `history` of an online model or a monitor, as SVG: its loss beside a constant guess's, and a rule at each drift.
 * Throws a `DataError` if the history is empty.
 */
export function plotHistory(
  history: readonly HistoryPoint[],
  { yLabel = "Loss", title = "Loss over the stream" }: HistoryPlotOptions = {},
): string {
  if (!Array.isArray(history))
    throw new DataError("plotHistory takes the history of a model or monitor, which is an array");
  const [model, constant] = [averaged(history, "loss"), averaged(history, "constantLoss")];
  if (model.length === 0) throw new DataError("the history is empty, since too few labels have been seen");
  const drifts = history.filter((point) => point.drift).map((point) => point.rows);
  const marks = [
    Plot.ruleX(drifts, { stroke: DRIFT_COLOR, strokeWidth: 1.5, strokeDasharray: "5,3" }),
    Plot.line(constant, { stroke: CONSTANT_COLOR, strokeWidth: 1.2 }),
    Plot.line(model, { stroke: COLORS[0], strokeWidth: 1.8 }),
    Plot.dot(model.length === 1 ? model : [], { r: 3, fill: COLORS[0] }),
    legendEntry("— Model", COLORS[0], 0),
    legendEntry("— Constant guess", CONSTANT_COLOR, 1),
    legendEntry(`- - Drift (${drifts.length})`, DRIFT_COLOR, 2),
  ];
  const x = { ...axis("x", "Labels seen", 480), zero: true, nice: false, ticks: 8 };
  const panel = { x, y: { ...axis("y", yLabel, 360), zero: true }, marginRight: 150, marks };
  return figure([panel], { title, columns: 1, width: 900, height: 420 });
}

/** The mean of each run of neighbouring intervals, weighted by their rows. */
function averaged(history: readonly HistoryPoint[], name: "loss" | "constantLoss"): [number, number][] {
  const step = Math.ceil(history.length / MAX_POINTS);
  const [ends, means]: number[][] = [[], []];
  for (let first = 0; first < history.length; first += step) {
    const start = history[first - 1]?.rows ?? 0;
    let [end, sum] = [start, 0];
    for (const point of history.slice(first, first + step)) {
      sum += point[name] * (point.rows - end);
      end = point.rows;
    }
    ends.push(end);
    means.push(sum / (end - start));
  }
  return points(ends, means);
}
