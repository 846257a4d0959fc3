import { type Engine, inputOptions } from "@leveret/learner/internal";
import type { ParamSpecs } from "@leveret/runtime/internal";
import { DataError } from "@leveret/runtime/internal";
import type { ColumnType, Schema, Table, TableStream } from "@leveret/table/internal";
import { buildColumn, type Row, setCell, typeOfCell } from "@leveret/table/internal";
import { PREDICTION_COL } from "../stage/common-params.js";
import type { FitContext } from "../stage/fit-context.js";
import type { TextLayout } from "./layout.js";
import { LEARNER_PARAMS, SCORING_PARAMS } from "./learner-params.js";
import { openEngine } from "./open-engine.js";
import { type PredictionReader, Scorer } from "./scorer.js";
import { firstChunk, VowpalWabbitEstimator } from "./vw-estimator.js";
import { VowpalWabbitModel, type VwState } from "./vw-model.js";

export const TEXT_COL = {
  type: "string",
  default: "value",
  help: "The column of examples, as VW text or JSON.",
} as const;

const MODEL_PARAMS = { ...SCORING_PARAMS, predictionCol: PREDICTION_COL } as const satisfies ParamSpecs;
const PARAMS = {
  ...LEARNER_PARAMS,
  ...MODEL_PARAMS,
  inputCol: TEXT_COL,
} as const satisfies ParamSpecs;

/** Any of VW's learners, on a column in which each cell is one example as VW reads it. */
export class VowpalWabbitGeneric extends VowpalWabbitEstimator<typeof PARAMS, VowpalWabbitGenericModel> {
  static readonly stageName = "VowpalWabbitGeneric";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  #type: ColumnType | undefined;

  /** @internal */
  protected override checkFlags(): void {
    // Every learner and every format of input is allowed.
  }

  protected outputSchema(schema: Schema): Schema {
    const { inputCol, predictionCol } = this.params;
    schema.field(inputCol, "string");
    this.#type ??= predictionType(this.samplePrediction());
    return schema.add(predictionCol, { type: this.#type });
  }

  /** @internal */
  samplePrediction(): unknown {
    return samplePrediction(openEngine(this.flags, this.params.initialModel));
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<VowpalWabbitGenericModel> {
    await firstChunk(data);
    const state = await this.train(data, context, { kind: "text", inputCol: this.params.inputCol });
    return new VowpalWabbitGenericModel(this.paramsFor(MODEL_PARAMS), state);
  }
}

/** What `VowpalWabbitGeneric` fits. */
export class VowpalWabbitGenericModel extends VowpalWabbitModel<typeof MODEL_PARAMS, VwState<TextLayout>> {
  static readonly stageName = "VowpalWabbitGenericModel";
  static readonly paramSpecs = MODEL_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  #type: ColumnType | undefined;

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.state.layout.inputCol, "string");
    this.#type ??= predictionType(this.samplePrediction());
    return schema.add(this.params.predictionCol, { type: this.#type });
  }

  /** @internal */
  samplePrediction(): unknown {
    return samplePrediction(this.scorer.engine);
  }

  /** @internal */
  protected predictionReader({ task }: Engine): PredictionReader<unknown> {
    return (examples) => task.prediction(examples);
  }

  protected override transformTable(table: Table): Table {
    const { predictionCol } = this.params;
    const predictions: unknown[] = [];
    this.scorer.table(table, (prediction) => predictions.push(prediction));
    const field = this.outputSchema(table.schema).field(predictionCol);
    return table.withColumn(predictionCol, buildColumn(predictionCol, predictions, field));
  }

  protected override fillRow(row: Row): boolean {
    setCell(row, this.params.predictionCol, this.scorer.row(row));
    return true;
  }
}

/** Examples without features: of one line, of an action, and of an action and a slot. */
const SAMPLES = {
  text: ["|", "ccb shared |\nccb action |\nccb slot |"],
  json: ['{"_multi": [{}]}', "{}", '{"_multi": [{}], "_slots": [{}]}'],
  dsjson: ['{"a": [1], "c": {"_multi": [{}]}}', "{}", '{"c": {"_multi": [{}], "_slots": [{}]}}'],
};

/** The prediction for an example without features. Undefined if the learner refuses it. */
export function samplePrediction(engine: Engine): unknown {
  const { settings, task } = engine;
  const format = settings.get(inputOptions.dsjson) ? "dsjson" : settings.get(inputOptions.json) ? "json" : "text";
  const scorer = new Scorer(engine, { kind: "text", inputCol: "text" }, (examples) => task.prediction(examples));
  for (const text of SAMPLES[format]) {
    try {
      const sample = scorer.row({ text }) ?? 0;
      // An empty list of slots does not show what a slot's prediction is.
      if (!(task.multiline && Array.isArray(sample) && sample.length === 0)) return sample;
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
    }
  }
  return undefined;
}

/** Without a sample, the column may hold any value. */
export const predictionType = (sample: unknown): ColumnType =>
  sample === undefined ? "object" : (typeOfCell(sample) ?? "number");
