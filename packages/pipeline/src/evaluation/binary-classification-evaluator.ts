import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { LABEL_COL, RAW_PREDICTION_COL, WEIGHT_COL } from "../stage/common-params.js";
import { areaUnderPr, areaUnderRoc, countsByThreshold } from "./binary-classification-metrics.js";
import { CLASS_TYPES } from "./classes.js";
import { constantLabel, Evaluator } from "./evaluator.js";

const PARAMS = {
  labelCol: LABEL_COL,
  rawPredictionCol: RAW_PREDICTION_COL,
  weightCol: WEIGHT_COL,
  metricName: {
    type: "choice",
    choices: ["areaUnderROC", "areaUnderPR"],
    default: "areaUnderROC",
    help: "The area under the ROC curve, or under the precision-recall curve.",
  },
  numBins: {
    type: "integer",
    default: 1000,
    min: 0,
    help: "Downsamples the curve to about this many points, as Spark does. 0 gives the exact area.",
  },
} as const satisfies ParamSpecs;

/** Measures how well scores separate two classes, by the area under a curve. */
export class BinaryClassificationEvaluator extends Evaluator<typeof PARAMS> {
  static readonly stageName = "BinaryClassificationEvaluator";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  get isLargerBetter(): boolean {
    return true;
  }

  protected outputSchema(schema: Schema): Schema {
    const { labelCol, rawPredictionCol, weightCol } = this.params;
    schema.field(labelCol, ...CLASS_TYPES);
    schema.field(rawPredictionCol, "number", "vector");
    if (weightCol !== undefined) schema.field(weightCol, "number");
    return schema;
  }

  /** @internal */
  override undefinedBecause(table: Table): string | undefined {
    const { metricName, labelCol, weightCol } = this.params;
    return constantLabel(metricName, table, labelCol, weightCol);
  }

  protected measure(table: Table): number {
    const curve = countsByThreshold(table, { ...this.params, scoresCol: this.params.rawPredictionCol });
    return this.params.metricName === "areaUnderROC" ? areaUnderRoc(curve) : areaUnderPr(curve);
  }
}
