import { type Schema, Table, type TableStream } from "@leveret/table/internal";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import { LABEL_TYPES, type Task } from "./columns/labels.js";
import { withMissing } from "./columns/missing-values.js";
import { FitRun } from "./fit-run.js";
import { fitStream } from "./fit-stream.js";
import { fitTable } from "./fit-table.js";
import { bytesOf } from "./ordered-chunks.js";
import { TRAIN_CLASSIFIER_PARAMS, TRAIN_REGRESSOR_PARAMS, type TrainParams } from "./params.js";
import { TrainedClassifierModel, TrainedRegressorModel, withClassOutputs } from "./trained-models.js";
import type { TrainedState } from "./trained-state.js";

/**
 * Learns to predict a class from a table as it is, with no other stage. It works out what each column holds, validates
 * several kinds of model, and keeps the best or a blend, with calibrated probabilities.
 */
export class TrainClassifier extends Estimator<typeof TRAIN_CLASSIFIER_PARAMS, TrainedClassifierModel> {
  static readonly stageName = "TrainClassifier";
  static readonly paramSpecs = TRAIN_CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    return withClassOutputs(checkInputs(schema, this.params), this.params, schema.field(this.params.labelCol).type);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<TrainedClassifierModel> {
    return new TrainedClassifierModel(
      this.params,
      await fit(data, this.params.rating ? "rating" : "classes", new FitRun(this.params, context)),
    );
  }
}

/**
 * Learns to predict a number from a table as it is, with no other stage. It works out what each column holds, validates
 * several kinds of model, and keeps the best or a blend.
 */
export class TrainRegressor extends Estimator<typeof TRAIN_REGRESSOR_PARAMS, TrainedRegressorModel> {
  static readonly stageName = "TrainRegressor";
  static readonly paramSpecs = TRAIN_REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    return checkInputs(schema, this.params).add(this.params.predictionCol, { type: "number" });
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<TrainedRegressorModel> {
    return new TrainedRegressorModel(this.params, await fit(data, "number", new FitRun(this.params, context)));
  }
}

function checkInputs(schema: Schema, { labelCol, inputCols = [], timeCol }: TrainParams): Schema {
  schema.field(labelCol, ...LABEL_TYPES);
  for (const name of inputCols) schema.field(name);
  if (timeCol !== undefined) schema.field(timeCol, "number", "string", "object");
  return schema;
}

async function fit(given: TableStream, task: Task, run: FitRun): Promise<TrainedState> {
  const data = given.map((chunk) => withMissing(chunk, run.params.missingValues));
  const table = data.table ?? (await collectIfSmall(data, run));
  return table ? fitTable(table, task, run) : fitStream(data, task, run);
}

async function collectIfSmall(data: TableStream, { params, context }: FitRun): Promise<Table | undefined> {
  const chunks: Table[] = [];
  let [bytes, rows] = [0, 0];
  for await (const chunk of data) {
    [bytes, rows] = [bytes + bytesOf(chunk), rows + chunk.numRows];
    if (bytes > params.maxMemory * 2 ** 20) return undefined;
    chunks.push(chunk);
    await context.report(rows);
  }
  return Table.concat(chunks).repartition(1);
}
