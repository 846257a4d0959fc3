// What the PySpark package asks of Node on the driver. Each process answers one call.
import { WeightedSums } from "@leveret/bandit/internal";
import {
  ComputeModelStatistics,
  type Estimator,
  Pipeline,
  PipelineModel,
  type Stage,
  type Transformer,
} from "@leveret/pipeline";
import { rewardEstimates, splitStages } from "@leveret/pipeline/internal";
import { DataError } from "@leveret/runtime/internal";
import type { Row } from "@leveret/table/internal";
import { fitStages } from "../driver/fit-stages.js";
import { inputColumns } from "../driver/input-columns.js";
import { type Connection, countLearners, type JobHooks, runSurvey } from "../driver/jobs.js";
import type { SparkField } from "../protocol/spark-types.js";
import { schemaOf } from "../protocol/stored-types.js";
import type { ArrowSource } from "../protocol/table-source.js";
import { frameSource } from "./frame-source.js";
import { outputType, predictionType, schemaJson, typeOfValue } from "./output-types.js";
import { buildStage, loadVwModel, predictionName, type StageSpec } from "./stage-spec.js";

interface OnFrame {
  /** All but the last are transformers. */
  readonly stages: readonly StageSpec[];
  readonly fields: readonly SparkField[];
}

export interface Driver {
  readonly connection: Connection;
  readonly hooks: JobHooks;
}

const only = (fields: readonly SparkField[], names: readonly string[]): SparkField[] => {
  const wanted = new Set(names);
  return fields.filter(({ name }) => wanted.has(name));
};

/** Has Python make its DataFrame's columns the input of the next job. */
async function send({ connection }: Driver, fields: readonly SparkField[], stages: readonly Stage[], asOne: boolean) {
  const request = { columns: fields.map(({ name }) => name), as_one: asOne };
  const sent = await connection.python.ask<{ hasLargeTypes: boolean; partitions: number }>("send_frame", request);
  return { source: frameSource(fields, stages, sent.hasLargeTypes), partitions: sent.partitions };
}

/** The columns that transformers read and add. Throws if they cannot take the DataFrame. */
function plan({ stages, fields }: OnFrame) {
  const built = stages.map(buildStage) as Transformer[];
  const given = schemaOf(frameSource(fields, built));
  const outputs: SparkField[] = [];
  built.reduce((schema, stage) => {
    const next = stage.transformSchema(schema);
    for (const name of next.names)
      if (!schema.has(name)) outputs.push({ name, type: outputType(stage, name, next.field(name)) });
    return next;
  }, given);
  return { inputs: only(fields, inputColumns(new PipelineModel(built), given)), outputs, schema: schemaJson(outputs) };
}

async function fit({ stages, fields }: OnFrame, driver: Driver) {
  const built = stages.map(buildStage) as (Transformer | Estimator)[];
  const estimator = new Pipeline(built);
  const whole = frameSource(fields, built);
  const inputs = only(fields, inputColumns(estimator, schemaOf(whole)));
  const { source, partitions: wanted } = await send(driver, inputs, built, false);
  const partitions = await countLearners(driver.connection, Math.max(1, wanted));
  const predictionFields = oneStepAheadFields(splitStages(estimator)[1], whole);
  const fitted = await fitStages(driver.connection, { estimator, source, partitions, predictionFields }, driver.hooks);
  const model = (fitted as PipelineModel).stages.at(-1) as Transformer;
  return { model: model.save(), predictionSchema: predictionFields && schemaJson(predictionFields) };
}

function oneStepAheadFields(learner: Stage, source: ArrowSource): SparkField[] | undefined {
  const name = learner.params.predictionIdCol as string | undefined;
  if (name === undefined) return undefined;
  const id = { name, type: outputType(learner, name, schemaOf(source).field(name)) };
  return [id, { name: predictionName(learner), type: predictionType(learner) }];
}

/** Runs a stage that turns all the rows into a few, in one task. */
async function aggregate({ stages, fields }: OnFrame, driver: Driver) {
  const stage = buildStage(stages[0]);
  // A regressor has a rawPrediction too, so that column must not decide the kind of model.
  const scores = stage.params.evaluationMetric === "all" ? ["probability"] : ["probability", "rawPrediction"];
  const optional = stage instanceof ComputeModelStatistics ? scores : [];
  const inputs = only(fields, [...inputColumns(stage, schemaOf(frameSource(fields, []))), ...optional]);
  const { source } = await send(driver, inputs, [], true);
  const [rows] = await runSurvey<Row[]>(
    driver.connection,
    { kind: "aggregate", stage: stage.save(), source },
    driver.hooks,
  );
  if (!rows) throw new DataError(`${stage.stageName}: there are no rows`);
  return described(rows);
}

function described(rows: readonly Row[]) {
  const typeIn = (name: string) => typeOfValue(rows.find((row) => row[name] !== null)?.[name], name);
  return { rows, schema: schemaJson(Object.keys(rows[0]).map((name) => ({ name, type: typeIn(name) }))) };
}

/** Each group is the fields of `WeightedSums`, and the bounds of the weights and the rewards. */
function estimate({ groups }: { groups: readonly Record<string, number | null>[] }) {
  return groups.map(({ wMin, wMax, rMin, rMax, ...sums }) =>
    rewardEstimates(Object.assign(new WeightedSums(), sums), {
      weights: [wMin ?? 0, wMax ?? Infinity],
      rewards: [rMin ?? 0, rMax ?? 0],
    }),
  );
}

export const DRIVER_CALLS = {
  plan,
  fit,
  aggregate,
  estimate,
  statistics: ({ model }: { model: Uint8Array }) => described(loadVwModel(model).getPerformanceStatistics().toRows()),
  classes: ({ model }: { model: Uint8Array }) => (loadVwModel(model) as { classes?: unknown }).classes,
  nativeModel: ({ model }: { model: Uint8Array }) => loadVwModel(model).getModel(),
  readableModel: ({ model }: { model: Uint8Array }) => loadVwModel(model).getReadableModel(),
  pipeline: ({ stages }: Pick<OnFrame, "stages">) => new PipelineModel(stages.map(buildStage) as Transformer[]).save(),
};
