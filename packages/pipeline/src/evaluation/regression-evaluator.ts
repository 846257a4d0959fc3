import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { finiteNumbers } from "../stage/checks.js";
import { LABEL_COL, PREDICTION_COL, WEIGHT_COL } from "../stage/common-params.js";
import { constantLabel, Evaluator, evaluationWeights } from "./evaluator.js";

const PARAMS = {
  labelCol: LABEL_COL,
  predictionCol: PREDICTION_COL,
  weightCol: WEIGHT_COL,
  metricName: {
    type: "choice",
    choices: ["rmse", "mse", "r2", "mae", "var"],
    default: "rmse",
    help: 'The metric. "var" is the explained variance.',
  },
  throughOrigin: { type: "boolean", default: false, help: "Measures R² against zero instead of the mean label." },
} as const satisfies ParamSpecs;

/** Measures predicted numbers against their labels. */
export class RegressionEvaluator extends Evaluator<typeof PARAMS> {
  static readonly stageName = "RegressionEvaluator";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  get isLargerBetter(): boolean {
    return this.params.metricName === "r2" || this.params.metricName === "var";
  }

  protected outputSchema(schema: Schema): Schema {
    const { labelCol, predictionCol, weightCol } = this.params;
    for (const name of [labelCol, predictionCol, weightCol]) if (name !== undefined) schema.field(name, "number");
    return schema;
  }

  /** @internal */
  override undefinedBecause(table: Table): string | undefined {
    const { metricName, throughOrigin, labelCol, weightCol } = this.params;
    return metricName === "r2" && !throughOrigin ? constantLabel(metricName, table, labelCol, weightCol) : undefined;
  }

  protected measure(table: Table): number {
    return regressionMetrics(table, this.params)[this.params.metricName];
  }
}

export function regressionMetrics(
  table: Table,
  options: { labelCol: string; predictionCol: string; weightCol?: string; throughOrigin?: boolean },
): Record<(typeof PARAMS.metricName.choices)[number], number> {
  const labels = finiteNumbers(table, options.labelCol);
  const predictions = finiteNumbers(table, options.predictionCol);
  const weights = evaluationWeights(table, options.weightCol);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  const mean = (term: (row: number) => number) =>
    weights.reduce((sum, weight, row) => sum + weight * term(row), 0) / total;
  const meanLabel = mean((row) => labels[row]);
  const baseline = options.throughOrigin ? 0 : meanLabel;
  const mse = mean((row) => (labels[row] - predictions[row]) ** 2);
  // Spark takes the spread from an unbiased weighted variance, times the total weight less 1. Without weights that is the
  // usual sum of squares. Weights that sum to 1 or less would turn its sign, so they get the usual one too.
  const unbiasedTotal = total - mean((row) => weights[row]);
  const correction = options.throughOrigin || total <= 1 ? 1 : (total - 1) / unbiasedTotal;
  return {
    mse,
    rmse: Math.sqrt(mse),
    r2: 1 - mse / (correction * mean((row) => (labels[row] - baseline) ** 2)),
    mae: mean((row) => Math.abs(labels[row] - predictions[row])),
    var: mean((row) => (predictions[row] - meanLabel) ** 2),
  };
}
