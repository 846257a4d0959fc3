import { ComputeModelStatistics, RegressionEvaluator, type Table } from "leveret";
import type { Metrics } from "./example.js";

export function evaluateRegression(scored: Table, labelCol = "label"): Metrics {
  const metric = (metricName: "mae" | "rmse" | "r2") =>
    new RegressionEvaluator({ labelCol, metricName }).evaluate(scored);
  return { mae: metric("mae"), rmse: metric("rmse"), r2: metric("r2") };
}

/** Also prints the confusion matrix. */
export function evaluateClassification(scored: Table, labelCol = "label"): Metrics {
  const statistics = new ComputeModelStatistics({ labelCol }).transform(scored);
  statistics.select("classes", "confusion_matrix", "precision", "recall").show();
  const { AUC, accuracy } = statistics.row(0);
  return { auc: AUC, accuracy };
}
