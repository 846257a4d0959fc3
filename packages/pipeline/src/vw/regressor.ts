import type { Engine } from "@leveret/learner/internal";
import type { ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { type Row, setCell } from "@leveret/table/internal";
import { KERNELS, PREDICTION_COL } from "../stage/common-params.js";
import type { FitContext } from "../stage/fit-context.js";
import type { RowExplanation, RowTrace } from "../stage/row-trace.js";
import { explainRow } from "./explain-row.js";
import { samplePrediction } from "./generic.js";
import type { VectorLayout } from "./layout.js";
import { LEARNER_PARAMS, SCORING_PARAMS } from "./learner-params.js";
import { openEngine } from "./open-engine.js";
import type { PredictionReader } from "./scorer.js";
import { checkVectorColumns, scalarTask, VECTOR_PARAMS, vectorLayout } from "./vector-inputs.js";
import { VowpalWabbitEstimator } from "./vw-estimator.js";
import { checkNamespaces, VowpalWabbitModel, type VwState } from "./vw-model.js";

const MODEL_PARAMS = {
  ...SCORING_PARAMS,
  predictionCol: PREDICTION_COL,
  rawPredictionCol: { type: "string", optional: true, help: "A second column for the prediction, as SynapseML adds." },
  kernels: KERNELS,
} as const satisfies ParamSpecs;
const PARAMS = { ...LEARNER_PARAMS, ...VECTOR_PARAMS, ...MODEL_PARAMS } as const satisfies ParamSpecs;

type ModelParams = ParamValues<typeof MODEL_PARAMS>;

const outputCols = ({ rawPredictionCol, predictionCol }: ModelParams): string[] =>
  rawPredictionCol === undefined ? [predictionCol] : [rawPredictionCol, predictionCol];

const withOutputs = (schema: Schema, params: ModelParams): Schema =>
  schema.addAll(outputCols(params).map((name) => [name, { type: "number" }]));

/** Learns to predict a number from columns of vectors. */
export class VowpalWabbitRegressor extends VowpalWabbitEstimator<typeof PARAMS, VowpalWabbitRegressionModel> {
  static readonly stageName = "VowpalWabbitRegressor";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    checkVectorColumns(schema, this.params);
    schema.field(this.params.labelCol, "number");
    return withOutputs(schema, this.params);
  }

  /** @internal */
  samplePrediction(): unknown {
    return samplePrediction(openEngine(this.flags, this.params.initialModel));
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<VowpalWabbitRegressionModel> {
    scalarTask(openEngine(this.flags, this.params.initialModel));
    const state = await this.train(data, context, await vectorLayout(data, this.params, this.flags));
    return new VowpalWabbitRegressionModel(this.paramsFor(MODEL_PARAMS), state);
  }
}

/** What `VowpalWabbitRegressor` fits. */
export class VowpalWabbitRegressionModel extends VowpalWabbitModel<typeof MODEL_PARAMS, VwState<VectorLayout>, number> {
  static readonly stageName = "VowpalWabbitRegressionModel";
  static readonly paramSpecs = MODEL_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    checkNamespaces(schema, this.state.layout.namespaces);
    return withOutputs(schema, this.params);
  }

  /** @internal */
  protected predictionReader(engine: Engine): PredictionReader<number> {
    const { query } = scalarTask(engine);
    return () => query.prediction;
  }

  /** @internal */
  protected override explainScore(trace: RowTrace): RowExplanation {
    return explainRow(this.scorer.engine, this.state.layout, trace);
  }

  protected override transformTable(table: Table): Table {
    const values = new Float64Array(table.numRows);
    this.scorer.table(table, (prediction, row) => {
      values[row] = prediction;
    });
    return table.withColumns(outputCols(this.params).map((name) => [name, { type: "number", values }]));
  }

  protected override fillRow(row: Row): boolean {
    const { predictionCol, rawPredictionCol } = this.params;
    const prediction = this.scorer.row(row);
    if (rawPredictionCol !== undefined) setCell(row, rawPredictionCol, prediction);
    setCell(row, predictionCol, prediction);
    return true;
  }
}
