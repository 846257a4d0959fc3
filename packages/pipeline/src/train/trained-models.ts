import { DataError, described, ModelError, OptionError, type ParamOptions, quoted } from "@leveret/runtime/internal";
import {
  buildColumn,
  type ClassLabel,
  type ColumnType,
  denseColumn,
  type Row,
  type Schema,
  setCell,
  type Table,
} from "@leveret/table/internal";
import { requiredCell, sampleValues } from "../stage/checks.js";
import { rowsPerBlock } from "../stage/fit-context.js";
import { Model } from "../stage/transformer.js";
import type { Predictor } from "./candidates/candidate.js";
import { loadPredictor } from "./candidates/predictors.js";
import { categoryOf } from "./columns/cells.js";
import { type EncodedRow, Encoder } from "./columns/encoder.js";
import { isMissingLabel, LabelReader } from "./columns/labels.js";
import { missingReplacer } from "./columns/missing-values.js";
import { TRAIN_CLASSIFIER_PARAMS, TRAIN_REGRESSOR_PARAMS, type TrainParams } from "./params.js";
import type { TrainSummary } from "./summary.js";
import { STATE_VERSION, type TrainedState } from "./trained-state.js";
import { toProbabilities } from "./validation/loss.js";
import { expectedValue, indexOfGreatest } from "./validation/scorecard.js";
import { amountOf, standardized } from "./validation/target.js";

const MIN_UNSEEN = 10;

/** What the two trained models share: reading a row as it was read in fitting, and scoring it. */
export abstract class TrainedModel<
  Specs extends typeof TRAIN_REGRESSOR_PARAMS = typeof TRAIN_REGRESSOR_PARAMS,
> extends Model<Specs, unknown> {
  /** What each column was taken for, the validation scores, and the columns that matter most. */
  readonly summary: TrainSummary;
  /** @internal */
  readonly fitted: Omit<TrainedState, "predictor">;
  readonly #encoder: Encoder;
  readonly #labels: LabelReader;
  readonly #predictor: Predictor;
  readonly #row: EncodedRow;
  readonly #scores: Float64Array;

  /**
   * A model comes from its estimator's `fit`. Throws an `OptionError` if a parameter is unknown, missing or out of
   * range.
   */
  constructor(options: ParamOptions<Specs>, state: unknown) {
    super(options, state);
    const { predictor, ...fitted } = state as TrainedState;
    if (!(fitted.version <= STATE_VERSION)) {
      throw new ModelError(
        `the model has format ${fitted.version}, and this release reads up to ${STATE_VERSION}; upgrade Leveret`,
      );
    }
    this.fitted = fitted;
    this.summary = fitted.summary;
    this.#encoder = new Encoder(fitted.features, (this.params as TrainParams).missingValues);
    this.#labels = new LabelReader(fitted.label);
    this.#predictor = loadPredictor(predictor, { encoder: this.#encoder, target: fitted.target });
    this.#row = this.#encoder.newRow();
    this.#scores = new Float64Array(fitted.target.prior.length);
    // `learnRow` changes the predictor, so that gives the state each time that it is saved or copied.
    Object.defineProperty(this, "state", {
      get: () => ({ ...fitted, predictor: this.#predictor.save() }),
    });
  }

  /** Whether `learnRow` works. It does if the model was fitted with `online`, or on a stream too large for memory. */
  get canLearn(): boolean {
    return (this.params as TrainParams).online || this.summary.isStreamed;
  }

  /**
   * Learns from one more row, which changes the model, and returns the row as it was scored beforehand. Throws an
   * `OptionError` unless `canLearn`. Throws a `DataError`, and changes nothing, if a cell is bad, or if the label is missing
   * or is a class that fitting did not meet.
   */
  learnRow(row: object): Row {
    const scored = this.transformRow(row) as Row;
    this.learnFilled(row);
    return scored;
  }

  /** @internal */
  override learnFilled(row: Row): void {
    try {
      if (!this.canLearn) throw new OptionError("this model cannot go on learning; fit it with online: true");
      const { column } = this.fitted.label;
      const cell = missingReplacer((this.params as TrainParams).missingValues)(requiredCell(row, column));
      const label = this.#labels.read(cell);
      if (Number.isNaN(label)) {
        const found = isMissingLabel(cell) ? "is missing" : `holds ${described(cell)}, which is no class of this model`;
        throw new DataError(`the label ${quoted(column)} ${found}`);
      }
      this.#encoder.encodeRow(row, this.#row);
      this.#predictor.learn?.(this.#row, standardized(label, this.fitted.target));
    } catch (error) {
      throw this.named(error);
    }
  }

  /** @internal A few unseen categories are usual. A column of them is more likely spelt another way. */
  override inputWarnings(table: Table): string[] {
    return this.fitted.features.flatMap(({ name, column, path, levels = [], isClosed }) => {
      if (!isClosed || path.length > 0 || this.canLearn) return [];
      const known = new Set([...levels, ...(this.params as TrainParams).missingValues.map(categoryOf)]);
      const sample = sampleValues<unknown>(table.column(column).values);
      const unseen = sample.filter((cell) => !known.has(categoryOf(cell) ?? levels[0]));
      if (unseen.length < MIN_UNSEEN || unseen.length <= sample.length / 2) return [];
      const met = levels.slice(0, 3).map(quoted).join(", ");
      return `column ${quoted(name)} mostly holds values that the model never met, such as ${described(unseen[0])}; check that they are spelt like ${met}`;
    });
  }

  /** @internal */
  override explainTraced(): never {
    throw this.named(
      new OptionError("explainRow needs a linear VW model; summary.importances ranks this model's columns"),
    );
  }

  /** @internal */
  protected checkInputs(schema: Schema): Schema {
    for (const { column } of this.fitted.features) schema.field(column);
    return schema;
  }

  /** @internal The result is overwritten by the next call. */
  protected scoreRow(row: Row): Float64Array {
    this.#predictor.score(this.#encoder.encodeRow(row, this.#row), this.#scores);
    return this.#scores;
  }

  /** @internal */
  protected scoreTable(table: Table, take: (scores: Float64Array, row: number) => void): void {
    for (let start = 0, size = rowsPerBlock(table); start < table.numRows; start += size) {
      const block = this.#encoder.encodeTable(table.slice(start, start + size));
      for (let row = 0; row < block.numRows; row++) {
        this.#predictor.score(this.#encoder.load(block, row, this.#row), this.#scores);
        take(this.#scores, start + row);
      }
    }
  }
}

export function withClassOutputs(
  schema: Schema,
  params: { readonly probabilityCol: string; readonly predictionCol: string; readonly rating: boolean },
  type: ColumnType,
  classes?: readonly ClassLabel[],
): Schema {
  return schema
    .add(params.probabilityCol, { type: "vector", size: classes?.length, classes })
    .add(params.predictionCol, params.rating ? { type: "number" } : { type, classes });
}

/** What `TrainClassifier` gives. It adds each class's probability, and the most probable class or the expected rating. */
export class TrainedClassifierModel extends TrainedModel<typeof TRAIN_CLASSIFIER_PARAMS> {
  static readonly stageName = "TrainedClassifierModel";
  static readonly paramSpecs = TRAIN_CLASSIFIER_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** In the order of the slots of `probability`. */
  readonly classes: readonly ClassLabel[] = this.fitted.label.classes as readonly ClassLabel[];

  protected outputSchema(schema: Schema): Schema {
    return withClassOutputs(this.checkInputs(schema), this.params, typeof this.classes[0] as ColumnType, this.classes);
  }

  protected override fillRow(row: Row): boolean {
    const values = toProbabilities(this.scoreRow(row), 0, new Float64Array(this.classes.length));
    setCell(row, this.params.probabilityCol, { size: values.length, values });
    setCell(row, this.params.predictionCol, this.#predictionOf(values));
    return true;
  }

  protected override transformTable(table: Table): Table {
    const { classes } = this;
    const { probabilityCol, predictionCol } = this.params;
    const [all, own] = [new Float64Array(table.numRows * classes.length), new Float64Array(classes.length)];
    const predictions = new Array<ClassLabel>(table.numRows);
    this.scoreTable(table, (scores, row) => {
      all.set(toProbabilities(scores, 0, own), row * own.length);
      predictions[row] = this.#predictionOf(own);
    });
    return table.withColumns([
      [probabilityCol, { ...denseColumn(all, table.numRows, classes.length), classes }],
      [predictionCol, buildColumn(predictionCol, predictions, this.outputSchema(table.schema).field(predictionCol))],
    ]);
  }

  #predictionOf(probabilities: Float64Array): ClassLabel {
    if (!this.params.rating) return this.classes[indexOfGreatest(probabilities)];
    return expectedValue(this.fitted.label.amounts ?? this.classes.map(Number), probabilities);
  }
}

/** What `TrainRegressor` gives. It adds the predicted number. */
export class TrainedRegressorModel extends TrainedModel {
  static readonly stageName = "TrainedRegressorModel";
  static readonly paramSpecs = TRAIN_REGRESSOR_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    return this.checkInputs(schema).add(this.params.predictionCol, { type: "number" });
  }

  protected override fillRow(row: Row): boolean {
    setCell(row, this.params.predictionCol, amountOf(this.scoreRow(row)[0], this.fitted.target));
    return true;
  }

  protected override transformTable(table: Table): Table {
    const values = new Float64Array(table.numRows);
    this.scoreTable(table, (scores, row) => {
      values[row] = amountOf(scores[0], this.fitted.target);
    });
    return table.withColumn(this.params.predictionCol, { type: "number", values });
  }
}

/** For the command, since a model's declarations leave `fitted` out. */
export const fittedOf = (model: TrainedModel): Omit<TrainedState, "predictor"> => model.fitted;
