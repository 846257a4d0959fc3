import { OptionError } from "@leveret/runtime/internal";
import type { ClassLabel, ColumnType, Row, Schema, Table, TableStream } from "@leveret/table/internal";
import { buildColumn, denseColumn, setCell } from "@leveret/table/internal";
import { CLASS_TYPES, classLabels } from "../../evaluation/classes.js";
import { badValue } from "../../stage/checks.js";
import { Estimator } from "../../stage/estimator.js";
import type { FitContext } from "../../stage/fit-context.js";
import { addClassOutputs } from "../forest/classifiers.js";
import { indexOfMax } from "../forest/impurity.js";
import { BoostedModel } from "./boosted-model.js";
import { GBT_CLASSIFIER_PARAMS } from "./boosting-params.js";
import { checkBoostingInputs, fitBoosting } from "./fit-boosting.js";
import { lossOf, softmax } from "./losses.js";

/** Gradient-boosted trees for two or more classes: strings, booleans or whole numbers. Features may be missing, or categories. */
export class GBTClassifier extends Estimator<typeof GBT_CLASSIFIER_PARAMS, GBTClassificationModel> {
  static readonly stageName = "GBTClassifier";
  static readonly paramSpecs = GBT_CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** @internal */
  override classLabelCol(): string {
    return this.params.labelCol;
  }

  protected outputSchema(schema: Schema): Schema {
    const { labelCol, leafCol } = this.params;
    checkBoostingInputs(schema, this.params);
    const { type } = schema.field(labelCol, ...CLASS_TYPES);
    return addClassOutputs(leafCol ? schema.add(leafCol, { type: "vector" }) : schema, this.params, type);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<GBTClassificationModel> {
    return new GBTClassificationModel(this.params, await fitBoosting(data, this.params, context));
  }
}

/** `probability` is the softmax of `rawPrediction`. With two classes that holds minus and plus half the log odds, as in Spark. */
export class GBTClassificationModel extends BoostedModel<typeof GBT_CLASSIFIER_PARAMS> {
  static readonly stageName = "GBTClassificationModel";
  static readonly paramSpecs = GBT_CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  /** In the order of the slots of `rawPrediction` and `probability`. */
  readonly classes = this.state.classes as readonly ClassLabel[];
  readonly #thresholds = checkedThresholds(this.params.thresholds, this.classes.length);

  get numClasses(): number {
    return this.classes.length;
  }

  /**
   * The mean log loss on a table after each round.
   * Throws a `DataError` that names the column if the features, labels or weights are missing or bad.
   */
  evaluateEachIteration(table: Table): number[] {
    const indices = new Map(this.classes.map((label, index) => [label, index]));
    return this.lossByRound(table, lossOf("logistic", this.numClasses), (labelCol) =>
      Float64Array.from(classLabels(table, labelCol), (label) => {
        if (!indices.has(label)) throw badValue(labelCol, label, "one of the model's classes");
        return indices.get(label) as number;
      }),
    );
  }

  protected outputSchema(schema: Schema): Schema {
    return addClassOutputs(this.leafSchema(schema), this.params, typeof this.classes[0] as ColumnType, this.classes);
  }

  protected override transformTable(table: Table): Table {
    const { rawPredictionCol, probabilityCol, predictionCol } = this.params;
    const { classes, numClasses } = this;
    const { scores, output } = this.scoreTable(table);
    const raw = this.#rawOf(scores);
    const [probabilities, own] = [new Float64Array(raw.length), new Float64Array(numClasses)];
    const predictions = Array.from({ length: table.numRows }, (_, row) => {
      softmax(raw, row * numClasses, own);
      for (let k = 0; k < numClasses; k++) probabilities[row * numClasses + k] = own[k];
      return this.#predictedClass(own);
    });
    const vectors = (values: Float64Array) => ({ ...denseColumn(values, table.numRows, numClasses), classes });
    const field = this.outputSchema(table.schema).field(predictionCol);
    return output
      .withColumn(rawPredictionCol, vectors(raw))
      .withColumn(probabilityCol, vectors(probabilities))
      .withColumn(predictionCol, buildColumn(predictionCol, predictions, field));
  }

  protected override fillRow(row: Row): boolean {
    const raw = this.#rawOf(this.scoreRow(row));
    const probabilities = new Float64Array(raw.length);
    softmax(raw, 0, probabilities);
    setCell(row, this.params.rawPredictionCol, { size: raw.length, values: raw });
    setCell(row, this.params.probabilityCol, { size: raw.length, values: probabilities });
    setCell(row, this.params.predictionCol, this.#predictedClass(probabilities));
    return true;
  }

  #rawOf(scores: Float64Array): Float64Array {
    if (this.numClasses !== 2) return scores;
    const raw = new Float64Array(2 * scores.length);
    for (let row = 0; row < scores.length; row++) {
      raw[2 * row] = -scores[row] / 2;
      raw[2 * row + 1] = scores[row] / 2;
    }
    return raw;
  }

  #predictedClass(probabilities: Float64Array): ClassLabel {
    const thresholds = this.#thresholds;
    const scaled = thresholds && probabilities.map((value, k) => (thresholds[k] ? value / thresholds[k] : Infinity));
    return this.classes[indexOfMax(scaled ?? probabilities, 0, probabilities.length)];
  }
}

function checkedThresholds(thresholds: readonly number[] | undefined, numClasses: number) {
  if (thresholds === undefined || thresholds.length === numClasses) return thresholds;
  throw new OptionError(`thresholds has ${thresholds.length} numbers, but there are ${numClasses} classes`);
}
