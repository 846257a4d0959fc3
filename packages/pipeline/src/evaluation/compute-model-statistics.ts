import type { ParamSpecs } from "@leveret/runtime/internal";
import { DataError, OptionError } from "@leveret/runtime/internal";
import type { ClassLabel, Row } from "@leveret/table/internal";
import { Schema, Table } from "@leveret/table/internal";
import { LABEL_COL, PROBABILITY_COL, RAW_PREDICTION_COL } from "../stage/common-params.js";
import { Transformer } from "../stage/transformer.js";
import { areaUnderPr, areaUnderRoc, countsByThreshold } from "./binary-classification-metrics.js";
import { CLASS_TYPES } from "./classes.js";
import { MulticlassMetrics } from "./multiclass-metrics.js";
import { regressionMetrics } from "./regression-evaluator.js";

const PARAMS = {
  labelCol: LABEL_COL,
  scoredLabelsCol: { type: "string", default: "prediction", help: "The column of predicted classes." },
  scoresCol: {
    type: "string",
    optional: true,
    help: 'A regressor\'s prediction, or a classifier\'s score. Without it, "prediction" for a regressor, and "probability" or "rawPrediction" for a classifier.',
  },
  evaluationMetric: {
    type: "choice",
    choices: [
      "all",
      "classification",
      "accuracy",
      "precision",
      "recall",
      "AUC",
      "areaUnderROC",
      "areaUnderPR",
      "regression",
      "mse",
      "rmse",
      "r2",
      "mae",
    ],
    default: "all",
    help: 'A kind of model, for all its metrics, or one metric. "all" takes the kind from the columns.',
  },
} as const satisfies ParamSpecs;

/** SynapseML's column for each metric. */
const REGRESSION_COLUMNS = {
  mse: "mean_squared_error",
  rmse: "root_mean_squared_error",
  r2: "R^2",
  mae: "mean_absolute_error",
};
const MAX_CLASSES = 2000;

/** Turns a scored table into one row of metrics, under SynapseML's column names. */
export class ComputeModelStatistics extends Transformer<typeof PARAMS> {
  static readonly stageName = "ComputeModelStatistics";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  override get isRowWise(): boolean {
    return false;
  }

  /** Which metrics a classifier has depends on its number of classes, so only those that all have are promised. */
  protected outputSchema(schema: Schema): Schema {
    const { labelCol, scoredLabelsCol, scoresCol } = this.params;
    const isRegression = this.#isRegression(schema);
    const { type } = isRegression ? schema.field(labelCol, "number") : schema.field(labelCol, ...CLASS_TYPES);
    schema.field(isRegression ? (scoresCol ?? scoredLabelsCol) : scoredLabelsCol, type);
    if (scoresCol !== undefined) schema.field(scoresCol, "number", "vector");
    const all = isRegression ? Object.values(REGRESSION_COLUMNS) : ["accuracy", "precision", "recall"];
    const only = this.#onlyColumn();
    return new Schema((only ? [only] : all).map((name) => [name, { type: "number" }]));
  }

  protected override transformTable(table: Table): Table {
    const metrics = Table.fromRows([
      this.#isRegression(table.schema) ? this.#regression(table) : this.#classification(table),
    ]);
    const only = this.#onlyColumn();
    if (only && !metrics.schema.has(only)) throw new DataError(`${only} needs two classes and a column of scores`);
    return only ? metrics.select(only) : metrics;
  }

  protected override fillRow(): boolean {
    throw new OptionError("statistics are computed over a table, not one row");
  }

  #onlyColumn(): string | undefined {
    const metric = this.params.evaluationMetric;
    if (metric === "all" || metric === "classification" || metric === "regression") return undefined;
    return ({ ...REGRESSION_COLUMNS, areaUnderROC: "AUC" } as Record<string, string>)[metric] ?? metric;
  }

  #isRegression(schema: Schema): boolean {
    const { evaluationMetric, labelCol, scoredLabelsCol } = this.params;
    if (evaluationMetric !== "all") return evaluationMetric === "regression" || evaluationMetric in REGRESSION_COLUMNS;
    const label = schema.field(labelCol);
    const declaresClasses = schema.has(scoredLabelsCol) && schema.field(scoredLabelsCol).classes;
    return label.type === "number" && !label.levels && !declaresClasses && !defaultScores(schema);
  }

  #regression(table: Table): Row {
    const { labelCol, scoresCol, scoredLabelsCol } = this.params;
    const metrics: Row = regressionMetrics(table, { labelCol, predictionCol: scoresCol ?? scoredLabelsCol });
    return Object.fromEntries(Object.entries(REGRESSION_COLUMNS).map(([metric, column]) => [column, metrics[metric]]));
  }

  #classification(table: Table): Row {
    const { labelCol, scoredLabelsCol, scoresCol = defaultScores(table.schema) } = this.params;
    const metrics = new MulticlassMetrics(table, { labelCol, predictionCol: scoredLabelsCol });
    const { classes, accuracy } = metrics;
    if (classes.length > MAX_CLASSES)
      throw new DataError(`there are ${classes.length} classes, over the limit of ${MAX_CLASSES}`);
    const common = {
      evaluation_type: "Classification",
      classes,
      confusion_matrix: metrics.confusionMatrix(),
      accuracy,
    };
    if (classes.length === 2) {
      const curve = scoresCol === undefined ? undefined : countsByThreshold(table, { labelCol, scoresCol });
      const areas = curve && { AUC: areaUnderRoc(curve), areaUnderPR: areaUnderPr(curve) };
      return { ...common, precision: metrics.precision(classes[1]), recall: metrics.recall(classes[1]), ...areas };
    }
    const mean = (metric: (label: ClassLabel) => number) =>
      classes.reduce((sum: number, label) => sum + metric(label), 0) / classes.length;
    return {
      ...common,
      // Averaged over rows, precision and recall both equal accuracy; and each mistake is wrong about two classes.
      precision: accuracy,
      recall: accuracy,
      average_accuracy: 1 - (2 * (1 - accuracy)) / classes.length,
      macro_averaged_precision: mean((label) => metrics.precision(label)),
      macro_averaged_recall: mean((label) => metrics.recall(label)),
    };
  }
}

function defaultScores(schema: Schema): string | undefined {
  return [PROBABILITY_COL.default, RAW_PREDICTION_COL.default].find((name) => schema.has(name));
}
