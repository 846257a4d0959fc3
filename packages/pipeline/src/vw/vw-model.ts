import { type DenseKernels, type Engine, splitWords } from "@leveret/learner/internal";
import { OptionError, type ParamOptions, type ParamSpecs } from "@leveret/runtime/internal";
import type { ClassLabel, Row, Schema } from "@leveret/table/internal";
import { Table } from "@leveret/table/internal";
import { checkVectorSize } from "../stage/checks.js";
import { type RowExplanation, RowTrace } from "../stage/row-trace.js";
import { Model } from "../stage/transformer.js";
import { listenerOf, type WarningOptions } from "../stage/warning-options.js";
import { countFeatures, type FeatureCounts } from "./known-features.js";
import type { Layout, Namespace } from "./layout.js";
import { openEngine } from "./open-engine.js";
import { RowLearner } from "./row-learner.js";
import { type PredictionReader, Scorer } from "./scorer.js";
import type { Trained } from "./train-partitions.js";

export interface VwState<Of extends Layout = Layout> extends Trained {
  readonly layout: Of;
  /** Whether Spark's reader, and not Leveret's, typed the rows. Unknown for a model of release 0159210. */
  readonly isTypedBySpark?: boolean;
}

/** What the models of all VW estimators share. */
export abstract class VowpalWabbitModel<
  // biome-ignore lint/suspicious/noExplicitAny: as for Stage
  Specs extends ParamSpecs = any,
  State extends VwState = VwState,
  Prediction = unknown,
> extends Model<Specs, State> {
  #scorer: Scorer<Prediction> | undefined;
  #learner: RowLearner | undefined;

  /** The model in VW's binary format, which native VW opens with `-i`, and `initialModel` takes. */
  getModel(): Uint8Array {
    return openEngine([], this.state.learner).vwModel();
  }

  /** The same as `getModel`, under SynapseML's name. */
  getNativeModel(): Uint8Array {
    return this.getModel();
  }

  /** The model as text, as `--readable_model` writes it. */
  getReadableModel(): string {
    return openEngine([], this.state.learner).readableModel();
  }

  /**
   * Each training row's id, and in `prediction` what the learner predicted just before it first learnt from that row.
   * Throws an `OptionError` unless the estimator had a `predictionIdCol`.
   */
  getOneStepAheadPredictions(): Table {
    const { oneStepAhead } = this.state;
    if (!oneStepAhead) throw this.named(new OptionError("set predictionIdCol before fitting to keep the predictions"));
    return Table.fromColumns({ [oneStepAhead.idCol]: oneStepAhead.ids, prediction: oneStepAhead.predictions });
  }

  /** The settings, totals and times of training, in a row for each learner that took part. */
  getPerformanceStatistics(): Table {
    return Table.fromRows(this.state.statistics);
  }

  /**
   * Learns from one more row, which changes this model, and returns the row as it was scored beforehand. Throws a
   * `DataError`, and changes nothing, if a feature or the label is bad.
   */
  learnRow(row: object, options?: WarningOptions): Row {
    const scored = this.transformRow(row) as Row;
    this.learnFilled(row as Row, options);
    return scored;
  }

  /**
   * A row's score as a sum over its columns of features. For a classifier, `label` chooses the class: by default the
   * positive one of two, or the predicted one of more. Throws an `OptionError` if the model is not linear.
   */
  explainRow(row: object, label?: ClassLabel): RowExplanation {
    this.transformRow(row);
    return this.explainTraced(new RowTrace(row as Row), label);
  }

  /**
   * A model with some parameters changed. The two learn separately from here on.
   * Throws an `OptionError` if a parameter is unknown, missing or out of range.
   */
  override copy(changes?: Partial<ParamOptions<Specs>>): this {
    return Object.assign(super.copy(changes), this.#learner && { state: { ...this.state } });
  }

  /** @internal The same model, with what is known of its training changed. */
  withState(changes: Partial<VwState>): this {
    return Object.assign(super.copy(), { state: { ...this.state, ...changes } });
  }

  /** @internal */
  countFeatures(table: Table): FeatureCounts {
    return countFeatures(this.scorer.engine, this.state.layout, table);
  }

  /** @internal */
  override explainTraced(trace: RowTrace, label: ClassLabel | undefined): RowExplanation {
    try {
      return this.explainScore(trace, label);
    } catch (error) {
      throw this.named(error);
    }
  }

  /** @internal */
  override learnFilled(row: Row, options: WarningOptions | undefined): void {
    let warnings: string[];
    try {
      warnings = (this.#learner ?? this.#startLearning()).learn(row);
    } catch (error) {
      throw this.named(error);
    }
    // These flags must not affect learning, so their scorer is a separate learner, which is now out of date.
    if (this.params.testArgs !== "") this.#scorer = undefined;
    for (const warning of warnings) listenerOf(options)(`${this.stageName}: ${warning}`);
  }

  #startLearning(): RowLearner {
    const learner = new RowLearner(this.scoringFlags(), this.state.learner, this.state.layout);
    // Saving takes far longer than a row does, so the bytes are made only when they are read.
    const state = Object.defineProperty({ ...this.state }, "learner", { get: () => learner.save() });
    Object.assign(this, { state });
    this.#scorer = new Scorer(learner.engine, this.state.layout, this.predictionReader(learner.engine));
    if (this.params.testArgs !== "") this.#scorer = undefined;
    this.#learner = learner;
    return learner;
  }

  /** @internal Opened on first use, so that a model which is only kept or saved holds no table of weights. */
  protected get scorer(): Scorer<Prediction> {
    if (this.#scorer) return this.#scorer;
    const flags = ["--testonly", ...this.scoringFlags(), ...splitWords(this.params.testArgs as string)];
    const engine = openEngine(flags, this.state.learner);
    const kernels = this.params.kernels as DenseKernels | undefined;
    this.#scorer = new Scorer(engine, this.state.layout, this.predictionReader(engine), kernels);
    return this.#scorer;
  }

  /** @internal */
  protected explainScore(_trace: RowTrace, _label: ClassLabel | undefined): RowExplanation {
    throw new OptionError("only the models of VowpalWabbitClassifier and VowpalWabbitRegressor explain a row");
  }

  /** @internal */
  protected scoringFlags(): string[] {
    return [];
  }

  /** @internal */
  protected abstract predictionReader(engine: Engine): PredictionReader<Prediction>;
}

export function checkNamespaces(schema: Schema, namespaces: readonly Namespace[]): void {
  for (const { column, size } of namespaces) {
    const field = schema.field(column, size === undefined ? "array" : "vector");
    if (size !== undefined) checkVectorSize(column, field.size, size);
  }
}
