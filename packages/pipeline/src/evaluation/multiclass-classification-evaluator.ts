import type { ParamSpecs } from "@leveret/runtime/internal";
import { described, quoted } from "@leveret/runtime/internal";
import type { ClassLabel, Schema, Table } from "@leveret/table/internal";
import { vectorAt, vectorToArray } from "@leveret/table/internal";
import { badValue } from "../stage/checks.js";
import { LABEL_COL, PREDICTION_COL, PROBABILITY_COL, WEIGHT_COL } from "../stage/common-params.js";
import { CLASS_TYPES, classLabels } from "./classes.js";
import { Evaluator, evaluationWeights } from "./evaluator.js";
import { MulticlassMetrics } from "./multiclass-metrics.js";

const PARAMS = {
  labelCol: LABEL_COL,
  predictionCol: PREDICTION_COL,
  probabilityCol: PROBABILITY_COL,
  weightCol: WEIGHT_COL,
  metricName: {
    type: "choice",
    choices: [
      "f1",
      "accuracy",
      "weightedPrecision",
      "weightedRecall",
      "weightedTruePositiveRate",
      "weightedFalsePositiveRate",
      "weightedFMeasure",
      "truePositiveRateByLabel",
      "falsePositiveRateByLabel",
      "precisionByLabel",
      "recallByLabel",
      "fMeasureByLabel",
      "logLoss",
      "hammingLoss",
    ],
    default: "f1",
    help: 'The metric. "f1" and the weighted metrics average over the classes, by their weight among the labels.',
  },
  metricLabel: {
    type: "custom",
    expected: "a string, a number or a boolean",
    check: (value: unknown): value is ClassLabel => CLASS_TYPES.some((type) => type === typeof value),
    default: 0,
    help: 'The class that the "ByLabel" metrics measure.',
  },
  beta: {
    type: "number",
    default: 1,
    above: 0,
    help: "How many times more recall counts than precision, in the F-measures.",
  },
  eps: {
    type: "number",
    default: 1e-15,
    above: 0,
    max: 0.5,
    help: "Log loss keeps each probability this far from 0 and 1.",
  },
} as const satisfies ParamSpecs;

/** Measures predicted classes against their labels. */
export class MulticlassClassificationEvaluator extends Evaluator<typeof PARAMS> {
  static readonly stageName = "MulticlassClassificationEvaluator";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  get isLargerBetter(): boolean {
    return !/Loss|falsePositive/i.test(this.params.metricName);
  }

  protected outputSchema(schema: Schema): Schema {
    const { labelCol, predictionCol, probabilityCol, weightCol, metricName } = this.params;
    const { type } = schema.field(labelCol, ...CLASS_TYPES);
    if (metricName === "logLoss") schema.field(probabilityCol, "vector");
    else schema.field(predictionCol, type);
    if (weightCol !== undefined) schema.field(weightCol, "number");
    return schema;
  }

  /** @internal */
  override undefinedBecause(table: Table): string | undefined {
    const { metricName, metricLabel, labelCol } = this.params;
    if (!metricName.endsWith("ByLabel") || metricName === "falsePositiveRateByLabel") return undefined;
    if (classLabels(table, labelCol).includes(metricLabel)) return undefined;
    return `no row has the class ${described(metricLabel)} in column ${quoted(labelCol)}, which ${metricName} needs`;
  }

  protected measure(table: Table): number {
    const { metricName, metricLabel, beta } = this.params;
    if (metricName === "logLoss") return this.#logLoss(table);
    const metrics = new MulticlassMetrics(table, this.params);
    switch (metricName) {
      case "accuracy":
      case "weightedRecall":
      case "weightedTruePositiveRate":
        return metrics.accuracy;
      case "hammingLoss":
        return 1 - metrics.accuracy;
      case "f1":
        return metrics.weighted((label) => metrics.fMeasure(label, 1));
      case "weightedFMeasure":
        return metrics.weighted((label) => metrics.fMeasure(label, beta));
      case "weightedPrecision":
        return metrics.weighted((label) => metrics.precision(label));
      case "weightedFalsePositiveRate":
        return metrics.weighted((label) => metrics.falsePositiveRate(label));
      case "recallByLabel":
      case "truePositiveRateByLabel":
        return metrics.recall(metricLabel);
      case "falsePositiveRateByLabel":
        return metrics.falsePositiveRate(metricLabel);
      case "precisionByLabel":
        return metrics.precision(metricLabel);
      case "fMeasureByLabel":
        return metrics.fMeasure(metricLabel, beta);
    }
  }

  #logLoss(table: Table): number {
    const { labelCol, probabilityCol, weightCol, eps } = this.params;
    const weights = evaluationWeights(table, weightCol);
    const probabilities = table.column(probabilityCol, "vector");
    let [loss, total] = [0, 0];
    for (const [row, label] of classLabels(table, labelCol).entries()) {
      const slot = probabilities.classes?.indexOf(label) ?? Number(label);
      const probability = vectorToArray(vectorAt(probabilities, row))[slot];
      if (probability === undefined)
        throw badValue(labelCol, label, `a class that has a slot in ${quoted(probabilityCol)}`);
      loss -= weights[row] * Math.log(Math.min(1 - eps, Math.max(eps, probability)));
      total += weights[row];
    }
    return loss / total;
  }
}
