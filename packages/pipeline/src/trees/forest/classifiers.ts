import type { ParamValues } from "@leveret/runtime/internal";
import type { ClassLabel, ColumnType, Schema, Table, TableStream } from "@leveret/table/internal";
import { buildColumn, denseColumn, type Row, setCell } from "@leveret/table/internal";
import { CLASS_TYPES } from "../../evaluation/classes.js";
import { Estimator } from "../../stage/estimator.js";
import type { FitContext } from "../../stage/fit-context.js";
import { checkTreeInputs, fitForest, fitTree } from "./fit-forest.js";
import { indexOfMax } from "./impurity.js";
import { TreeModel } from "./tree-model.js";
import { CLASSIFIER_PARAMS, RANDOM_FOREST_CLASSIFIER_PARAMS } from "./tree-params.js";

type Params = ParamValues<typeof CLASSIFIER_PARAMS>;

export function addClassOutputs(
  schema: Schema,
  params: Pick<Params, "rawPredictionCol" | "probabilityCol" | "predictionCol">,
  type: ColumnType,
  classes?: readonly ClassLabel[],
): Schema {
  const scores = { type: "vector", size: classes?.length, classes } as const;
  return schema
    .add(params.rawPredictionCol, scores)
    .add(params.probabilityCol, scores)
    .add(params.predictionCol, { type, classes });
}

function classifierSchema(schema: Schema, params: Params): Schema {
  checkTreeInputs(schema, params);
  return addClassOutputs(schema, params, schema.field(params.labelCol, ...CLASS_TYPES).type);
}

/** One tree, whose splits make the classes on each side the purest. Labels are strings, booleans or whole numbers. */
export class DecisionTreeClassifier extends Estimator<typeof CLASSIFIER_PARAMS, DecisionTreeClassificationModel> {
  static readonly stageName = "DecisionTreeClassifier";
  static readonly paramSpecs = CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** @internal */
  override classLabelCol(): string {
    return this.params.labelCol;
  }

  protected outputSchema(schema: Schema): Schema {
    return classifierSchema(schema, this.params);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<DecisionTreeClassificationModel> {
    return new DecisionTreeClassificationModel(this.params, await fitTree(data, this.params, context));
  }
}

/** The mean of the probabilities of many trees, each grown on a sample of the rows and features. */
export class RandomForestClassifier extends Estimator<
  typeof RANDOM_FOREST_CLASSIFIER_PARAMS,
  RandomForestClassificationModel
> {
  static readonly stageName = "RandomForestClassifier";
  static readonly paramSpecs = RANDOM_FOREST_CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** @internal */
  override classLabelCol(): string {
    return this.params.labelCol;
  }

  protected outputSchema(schema: Schema): Schema {
    return classifierSchema(schema, this.params);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<RandomForestClassificationModel> {
    return new RandomForestClassificationModel(this.params, await fitForest(data, this.params, context));
  }
}

abstract class TreeClassificationModel<Specs extends typeof CLASSIFIER_PARAMS> extends TreeModel<Specs> {
  /** In the order of the slots of `rawPrediction` and `probability`. */
  readonly classes = this.state.classes as readonly ClassLabel[];
  readonly #params = this.params as Params;

  protected outputSchema(schema: Schema): Schema {
    this.checkFeatures(schema);
    return addClassOutputs(schema, this.#params, typeof this.classes[0] as ColumnType, this.classes);
  }

  protected override transformTable(table: Table): Table {
    const { rawPredictionCol, probabilityCol, predictionCol } = this.#params;
    const { classes } = this;
    const raw = this.tableSums(table);
    const scores = (values: Float64Array) => ({ ...denseColumn(values, table.numRows, classes.length), classes });
    const predictions = Array.from({ length: table.numRows }, (_, row) => this.#predictedClass(raw, row));
    const field = this.outputSchema(table.schema).field(predictionCol);
    return table
      .withColumn(rawPredictionCol, scores(raw))
      .withColumn(probabilityCol, scores(this.#probabilities(raw)))
      .withColumn(predictionCol, buildColumn(predictionCol, predictions, field));
  }

  protected override fillRow(row: Row): boolean {
    const raw = this.rowSums(row);
    setCell(row, this.#params.rawPredictionCol, { size: raw.length, values: raw });
    setCell(row, this.#params.probabilityCol, { size: raw.length, values: this.#probabilities(raw) });
    setCell(row, this.#params.predictionCol, this.#predictedClass(raw, 0));
    return true;
  }

  #predictedClass(raw: Float64Array, row: number): ClassLabel {
    const { length } = this.classes;
    return this.classes[indexOfMax(raw, row * length, (row + 1) * length)];
  }

  #probabilities(raw: Float64Array): Float64Array {
    const { length } = this.classes;
    const probabilities = new Float64Array(raw.length);
    for (let start = 0; start < raw.length; start += length) {
      let total = 0;
      for (let k = start; k < start + length; k++) total += raw[k];
      for (let k = start; k < start + length; k++) probabilities[k] = raw[k] / total;
    }
    return probabilities;
  }
}

/** What `DecisionTreeClassifier` fits: one tree that predicts a class. */
export class DecisionTreeClassificationModel extends TreeClassificationModel<typeof CLASSIFIER_PARAMS> {
  static readonly stageName = "DecisionTreeClassificationModel";
  static readonly paramSpecs = CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
}

/** What `RandomForestClassifier` fits: trees that together predict a class. */
export class RandomForestClassificationModel extends TreeClassificationModel<typeof RANDOM_FOREST_CLASSIFIER_PARAMS> {
  static readonly stageName = "RandomForestClassificationModel";
  static readonly paramSpecs = RANDOM_FOREST_CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
}
