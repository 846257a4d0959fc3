import { OptionError, type ParamOptions, type ParamSpecs } from "@leveret/runtime/internal";
import { buildColumn, type Field, type Schema, type Table } from "@leveret/table/internal";
import { PREDICTION_COL } from "../stage/common-params.js";
import { Transformer } from "../stage/transformer.js";
import { predictionType, samplePrediction, TEXT_COL } from "./generic.js";
import { FLAG_PARAMS, LEARNER_PARAMS, learnerFlags } from "./learner-params.js";
import { openEngine } from "./open-engine.js";
import { RowLearner } from "./row-learner.js";

const PARAMS = {
  ...FLAG_PARAMS,
  numPasses: {
    ...LEARNER_PARAMS.numPasses,
    max: 1,
    help: "Only 1, since each row is predicted before it is learnt from.",
  },
  numSyncsPerPass: {
    ...LEARNER_PARAMS.numSyncsPerPass,
    max: 0,
    help: "Only 0. For learners that average their weights, fit `VowpalWabbitGeneric` with `predictionIdCol`.",
  },
  useBarrierExecutionMode: {
    ...LEARNER_PARAMS.useBarrierExecutionMode,
    help: "Taken for SynapseML's sake, and has no effect: the partitions' learners do not wait for each other.",
  },
  inputCol: { ...TEXT_COL, default: "input" },
  predictionCol: PREDICTION_COL,
} as const satisfies ParamSpecs;

/** Predicts each row and then learns from it, with a new learner for each partition: progressive validation. */
export class VowpalWabbitGenericProgressive extends Transformer<typeof PARAMS> {
  static readonly stageName = "VowpalWabbitGenericProgressive";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;
  readonly #flags: readonly string[];
  readonly #field: Field;
  /** What it predicts for an example without features. */
  readonly #sample: unknown;

  /** Takes the stage's parameters. Throws an `OptionError` if a parameter is unknown, missing or out of range. */
  constructor(options?: ParamOptions<typeof PARAMS>) {
    super(options);
    try {
      this.#flags = learnerFlags(PARAMS, this.params);
      this.#sample = samplePrediction(openEngine(this.#flags, this.params.initialModel));
      this.#field = { type: predictionType(this.#sample) };
    } catch (error) {
      throw this.named(error);
    }
  }

  override get isRowWise(): boolean {
    return false;
  }

  /** @internal */
  samplePrediction(): unknown {
    return this.#sample;
  }

  /** @internal Gives a function that transforms one partition's chunks, in their order. */
  startPartition(): (chunk: Table) => Table {
    const learner = this.#newLearner();
    return (chunk) => this.#withPredictions(chunk, learner.learnTable(chunk));
  }

  protected outputSchema(schema: Schema): Schema {
    schema.field(this.params.inputCol, "string");
    return schema.add(this.params.predictionCol, this.#field);
  }

  protected override transformTable(table: Table): Table {
    const filled = table.partitions().filter(({ numRows }) => numRows > 0);
    return this.#withPredictions(
      table,
      filled.flatMap((partition) => this.#newLearner().learnTable(partition)),
    );
  }

  protected override fillRow(): boolean {
    throw new OptionError("a row's prediction depends on the rows before it; transform a table");
  }

  #newLearner(): RowLearner {
    return new RowLearner(this.#flags, this.params.initialModel, { kind: "text", inputCol: this.params.inputCol });
  }

  #withPredictions(table: Table, predictions: readonly unknown[]): Table {
    const { predictionCol } = this.params;
    return table.withColumn(predictionCol, buildColumn(predictionCol, predictions, this.#field));
  }
}
