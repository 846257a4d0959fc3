// The words and figures of a summary, which the command and the report share.
import { quoted } from "@leveret/runtime/internal";
import type { TrainSummary } from "./summary.js";
import type { TrainMetrics } from "./validation/scorecard.js";

const METRICS = {
  accuracy: ["Accuracy", "rows whose class is right"],
  auc: ["AUC", "1 ranks every row right, and 0.5 is chance"],
  logLoss: ["Log loss", "error of the probabilities; lower is better"],
  rmse: ["RMSE", "root mean squared error; lower is better"],
  mae: ["MAE", "mean size of the error"],
  r2: ["R²", "share of the variance explained"],
} as const;
const MAX_LISTED_CLASSES = 6;

export const formatCount = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const formatPercent = (share: number): string =>
  share > 0 && share < 0.005 ? "<1%" : `${Math.round(100 * share)}%`;

export function formatNumber(value: number): string {
  return Math.abs(value) >= 1000 && Math.abs(value) < 1e15
    ? formatCount(Math.round(value))
    : String(Number(value.toPrecision(4)));
}

export function formatMetric(name: keyof TrainMetrics, value: number): string {
  if (name === "accuracy") return `${(100 * value).toFixed(1)}%`;
  return name === "rmse" || name === "mae" ? formatNumber(value) : value.toFixed(3).replace("-0.000", "0.000");
}

/** For each metric: its name, the model's value, a constant guess's, and what it means. */
export function metricRows(metrics: TrainMetrics, constant: TrainMetrics): string[][] {
  return (Object.keys(METRICS) as (keyof TrainMetrics)[]).flatMap((name) => {
    const [own, guess] = [metrics[name], constant[name]];
    if (own === undefined || guess === undefined) return [];
    return [[METRICS[name][0], formatMetric(name, own), formatMetric(name, guess), METRICS[name][1]]];
  });
}

/** The heading, and for each model that was tried its name, its loss and its share of the final model. */
export function candidateRows({ candidates, classes }: TrainSummary): string[][] {
  const loss = classes ? "logLoss" : "rmse";
  return [
    ["Models tried", METRICS[loss][0], "Share"],
    ...candidates.map(({ name, metrics, share }) => [
      name,
      formatMetric(loss, metrics[loss] as number),
      share > 0 ? formatPercent(share) : "-",
    ]),
  ];
}

export function describeTask({ label, classes, rows }: TrainSummary): string {
  const names = classes
    ?.slice(0, MAX_LISTED_CLASSES)
    .map((name) => (/^[^\s,]{1,20}$/.test(String(name)) ? name : quoted(String(name))));
  const kind = classes
    ? `one of ${classes.length} classes (${names?.join(", ")}${classes.length > MAX_LISTED_CLASSES ? ", ..." : ""})`
    : "a number";
  return `Learned from ${formatCount(rows)} rows to predict ${quoted(label)}, ${kind}.`;
}

export function describeValidation({ validation: { method, rows } }: TrainSummary): string {
  const count = formatCount(rows);
  if (method === "folds") return `Scores on ${count} rows, each held out in one of 5 folds`;
  return method === "latest"
    ? `Scores on the latest ${count} rows, held out`
    : `Scores on ${count} random rows, held out`;
}
