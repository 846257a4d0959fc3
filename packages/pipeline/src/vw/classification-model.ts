import { classOptions, type Engine, lossOptions } from "@leveret/learner/internal";
import { described, OptionError, type ParamSpecs } from "@leveret/runtime/internal";
import type { ClassLabel, ColumnType, Field, Schema, Table } from "@leveret/table/internal";
import { buildColumn, denseColumn, type Row, setCell } from "@leveret/table/internal";
import { KERNELS, PREDICTION_COL, PROBABILITY_COL, RAW_PREDICTION_COL } from "../stage/common-params.js";
import type { RowExplanation, RowTrace } from "../stage/row-trace.js";
import { explainRow } from "./explain-row.js";
import { classesOfModel } from "./initial-classes.js";
import type { VectorLayout } from "./layout.js";
import { SCORING_PARAMS } from "./learner-params.js";
import type { PredictionReader } from "./scorer.js";
import { scalarTask } from "./vector-inputs.js";
import { checkNamespaces, VowpalWabbitModel, type VwState } from "./vw-model.js";

export const CLASSIFICATION_PARAMS = {
  ...SCORING_PARAMS,
  rawPredictionCol: {
    ...RAW_PREDICTION_COL,
    help: "The column for what native VW predicts: a score for two classes, and the class's number for more.",
  },
  probabilityCol: PROBABILITY_COL,
  predictionCol: PREDICTION_COL,
  thresholds: {
    type: "custom",
    expected: "an array of numbers of 0 or more, of which at most one is 0",
    check: (value: unknown): value is readonly number[] =>
      Array.isArray(value) &&
      value.every((item) => Number.isFinite(item) && item >= 0) &&
      value.indexOf(0) === value.lastIndexOf(0),
    optional: true,
    help: "A number for each class. As in Spark, the class with the greatest probability over its number is predicted.",
  },
  kernels: KERNELS,
} as const satisfies ParamSpecs;

interface ClassifierState extends VwState<VectorLayout> {
  readonly isOneAgainstAll: boolean;
}

/** Reused from row to row. */
interface ClassPrediction {
  raw: number;
  /** The place of the likeliest class. */
  best: number;
  readonly probabilities: Float64Array;
}

const sigmoid = (score: number): number => 1 / (1 + Math.exp(-score));

/** What `VowpalWabbitClassifier` fits. */
export class VowpalWabbitClassificationModel extends VowpalWabbitModel<
  typeof CLASSIFICATION_PARAMS,
  ClassifierState,
  ClassPrediction
> {
  static readonly stageName = "VowpalWabbitClassificationModel";
  static readonly paramSpecs = CLASSIFICATION_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  /** In the order of the probabilities. */
  readonly classes: readonly ClassLabel[] = Object.freeze([...(this.state.layout.classes?.keys() ?? [])]);

  protected outputSchema(schema: Schema): Schema {
    const { rawPredictionCol, probabilityCol, predictionCol } = this.params;
    const { classes } = this;
    checkThresholds(this.params.thresholds, classes);
    checkNamespaces(schema, this.state.layout.namespaces);
    return schema
      .add(rawPredictionCol, { type: "number", classes })
      .add(probabilityCol, { type: "vector", size: classes.length, classes })
      .add(predictionCol, this.#predictionField());
  }

  /** @internal */
  protected override scoringFlags(): string[] {
    return this.state.isOneAgainstAll ? ["--probabilities"] : [];
  }

  /** @internal */
  protected predictionReader(engine: Engine): PredictionReader<ClassPrediction> {
    checkThresholds(this.params.thresholds, this.classes);
    const result = { raw: 0, best: 0, probabilities: new Float64Array(this.classes.length) };
    const read = this.state.isOneAgainstAll ? readClasses(engine, result) : readScore(engine, result);
    const { thresholds } = this.params;
    return thresholds ? (examples) => withThresholds(read(examples), thresholds) : read;
  }

  /** The model in VW's binary format. Given as `initialModel` in this process, these bytes keep their classes. */
  override getModel(): Uint8Array {
    const bytes = super.getModel();
    classesOfModel.set(bytes, this.classes);
    return bytes;
  }

  /** @internal */
  protected override explainScore(trace: RowTrace, label: ClassLabel | undefined): RowExplanation {
    const { classes, scorer } = this;
    const { layout, isOneAgainstAll } = this.state;
    const place = label !== undefined ? classes.indexOf(label) : isOneAgainstAll ? scorer.row(trace.row).best : 1;
    if (place < 0) throw new OptionError(`${described(label)} is not one of the model's classes`);
    if (isOneAgainstAll)
      return { class: classes[place], ...explainRow(scorer.engine, layout, trace, place, classes.length) };
    const { score, intercept, contributions } = explainRow(scorer.engine, layout, trace);
    const sign = place === 1 ? 1 : -1;
    return {
      class: classes[place],
      score: sign * score,
      intercept: sign * intercept,
      contributions: contributions.map(({ columns, contribution }) => ({ columns, contribution: sign * contribution })),
    };
  }

  protected override transformTable(table: Table): Table {
    const { rawPredictionCol, probabilityCol, predictionCol } = this.params;
    const { classes } = this;
    const { numRows } = table;
    const raws = new Float64Array(numRows);
    const all = new Float64Array(numRows * classes.length);
    const predictions = new Array<ClassLabel>(numRows);
    this.scorer.table(table, ({ raw, best, probabilities }, row) => {
      raws[row] = raw;
      predictions[row] = classes[best];
      for (let place = 0; place < classes.length; place++) all[row * classes.length + place] = probabilities[place];
    });
    return table
      .withColumn(rawPredictionCol, { type: "number", values: raws, classes })
      .withColumn(probabilityCol, { ...denseColumn(all, numRows, classes.length), classes })
      .withColumn(predictionCol, buildColumn(predictionCol, predictions, this.#predictionField()));
  }

  protected override fillRow(row: Row): boolean {
    const { raw, best, probabilities } = this.scorer.row(row);
    setCell(row, this.params.rawPredictionCol, raw);
    setCell(row, this.params.probabilityCol, { size: probabilities.length, values: probabilities.slice() });
    setCell(row, this.params.predictionCol, this.classes[best]);
    return true;
  }

  #predictionField(): Field {
    return { type: typeof this.classes[0] as ColumnType, classes: this.classes };
  }
}

export function checkThresholds(thresholds: readonly number[] | undefined, classes: readonly ClassLabel[]): void {
  if (!thresholds || thresholds.length === classes.length) return;
  throw new OptionError(`thresholds has ${thresholds.length} numbers, and there are ${classes.length} classes`);
}

function withThresholds(result: ClassPrediction, thresholds: readonly number[]): ClassPrediction {
  let greatest = -Infinity;
  for (const [place, probability] of result.probabilities.entries()) {
    const ratio = probability / thresholds[place];
    if (ratio > greatest) [greatest, result.best] = [ratio, place];
  }
  return result;
}

function readScore(engine: Engine, result: ClassPrediction): PredictionReader<ClassPrediction> {
  const { query } = scalarTask(engine);
  const link = engine.settings.get(lossOptions.link);
  let positive = () => sigmoid(query.prediction);
  if (engine.settings.get(lossOptions.binary)) positive = () => sigmoid(query.raw);
  else if (link === "logistic") positive = () => query.prediction;
  else if (link === "glf1") positive = () => (query.prediction + 1) / 2;
  return () => {
    const probability = positive();
    result.raw = query.prediction;
    result.best = probability > 0.5 ? 1 : 0;
    result.probabilities[0] = 1 - probability;
    result.probabilities[1] = probability;
    return result;
  };
}

function readClasses({ task, settings }: Engine, result: ClassPrediction): PredictionReader<ClassPrediction> {
  const first = settings.get(classOptions.indexing) ?? 1;
  const { probabilities } = result;
  return (examples) => {
    probabilities.set(task.prediction(examples) as number[]);
    let best = 0;
    for (let place = 1; place < probabilities.length; place++)
      if (probabilities[place] > probabilities[best]) best = place;
    result.best = best;
    result.raw = first + best;
    return result;
  };
}
