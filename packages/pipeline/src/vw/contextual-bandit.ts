import { type ActionProbability, explorationOptions, ProbabilityTask } from "@leveret/bandit/internal";
import type { Engine, Settings } from "@leveret/learner/internal";
import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Schema, Table, TableStream } from "@leveret/table/internal";
import { type Row, setCell } from "@leveret/table/internal";
import { FEATURES_COL, LABEL_COL, PREDICTION_COL, PROBABILITY_COL, WEIGHT_COL } from "../stage/common-params.js";
import type { FitContext } from "../stage/fit-context.js";
import { type EventLayout, namespacesIn } from "./layout.js";
import { findFlag, LEARNER_PARAMS, optionParam, SCORING_PARAMS } from "./learner-params.js";
import { openEngine } from "./open-engine.js";
import type { PredictionReader } from "./scorer.js";
import { firstChunk, labelKindError, namespacesOf, refuseFlags, VowpalWabbitEstimator } from "./vw-estimator.js";
import { checkNamespaces, VowpalWabbitModel, type VwState } from "./vw-model.js";

const MODEL_PARAMS = { ...SCORING_PARAMS, predictionCol: PREDICTION_COL } as const satisfies ParamSpecs;
const PARAMS = {
  ...LEARNER_PARAMS,
  ...MODEL_PARAMS,
  sharedCol: { type: "string", default: "shared", help: "The column of the context, as a vector." },
  additionalSharedFeatures: {
    type: "strings",
    default: [],
    help: "More columns of context, each a namespace of its own.",
  },
  featuresCol: { ...FEATURES_COL, help: "The column of actions: an array with a vector for each." },
  additionalFeatures: {
    type: "strings",
    default: [],
    help: "More columns with a vector for each action, each a namespace of its own.",
  },
  chosenActionCol: {
    type: "string",
    default: "chosenAction",
    help: "The column of the chosen action, which counts from 1.",
  },
  labelCol: { ...LABEL_COL, help: "The column of the chosen action's cost. Lower is better." },
  probabilityCol: { ...PROBABILITY_COL, help: "The column of the probability with which the action was chosen." },
  weightCol: WEIGHT_COL,
  epsilon: optionParam("number", explorationOptions.epsilon),
} as const satisfies ParamSpecs;

/** Learns from logged decisions how likely each action should be. */
export class VowpalWabbitContextualBandit extends VowpalWabbitEstimator<
  typeof PARAMS,
  VowpalWabbitContextualBanditModel
> {
  static readonly stageName = "VowpalWabbitContextualBandit";
  static readonly paramSpecs = PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** @internal */
  protected override checkFlags(settings: Settings): void {
    super.checkFlags(settings);
    const others = ["cb", "cb_explore", ...(findFlag(settings, "cb_explore_adf") ? [] : ["cb_adf"])];
    refuseFlags(settings, "is another kind of bandit than --cb_explore_adf", ...others);
  }

  protected outputSchema(schema: Schema): Schema {
    const { sharedCol, additionalSharedFeatures, featuresCol, additionalFeatures } = this.params;
    const { chosenActionCol, labelCol, probabilityCol, predictionCol } = this.params;
    for (const name of [sharedCol, ...additionalSharedFeatures]) schema.field(name, "vector");
    for (const name of [featuresCol, ...additionalFeatures]) schema.field(name, "array");
    for (const name of [chosenActionCol, labelCol, probabilityCol]) schema.field(name, "number");
    if (this.params.weightCol !== undefined) schema.field(this.params.weightCol, "number");
    return schema.add(predictionCol, { type: "array" });
  }

  /** @internal */
  samplePrediction(): unknown {
    return [{ action: 0, probability: 1 }];
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<VowpalWabbitContextualBanditModel> {
    const { sharedCol, additionalSharedFeatures, featuresCol, additionalFeatures } = this.params;
    const { chosenActionCol, labelCol, probabilityCol, weightCol, initialModel } = this.params;
    const flags = this.flags.includes("--cb_explore_adf") ? this.flags : ["--cb_explore_adf", ...this.flags];
    const { task } = openEngine(flags, initialModel);
    if (!(task instanceof ProbabilityTask && task.multiline)) throw labelKindError();
    const first = await firstChunk(data);
    const shared = namespacesOf(first, [sharedCol, ...additionalSharedFeatures]);
    const actions = namespacesOf(first, [featuresCol, ...additionalFeatures]);
    const layout: EventLayout = {
      kind: "events",
      shared,
      actions,
      chosenActionCol,
      labelCol,
      probabilityCol,
      weightCol,
    };
    const state = await this.train(data, context, layout, flags);
    return new VowpalWabbitContextualBanditModel(this.paramsFor(MODEL_PARAMS), state);
  }
}

/** Predicts a probability for each action, in the order of the actions. */
export class VowpalWabbitContextualBanditModel extends VowpalWabbitModel<
  typeof MODEL_PARAMS,
  VwState<EventLayout>,
  number[]
> {
  static readonly stageName = "VowpalWabbitContextualBanditModel";
  static readonly paramSpecs = MODEL_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  protected outputSchema(schema: Schema): Schema {
    checkNamespaces(schema, namespacesIn(this.state.layout));
    return schema.add(this.params.predictionCol, { type: "array" });
  }

  /** @internal */
  protected predictionReader({ task }: Engine): PredictionReader<number[]> {
    return (lines) => {
      const probabilities = new Array<number>(lines.length - 1).fill(0);
      for (const { action, probability } of task.prediction(lines) as ActionProbability[]) {
        probabilities[action] = probability;
      }
      return probabilities;
    };
  }

  protected override transformTable(table: Table): Table {
    const values: number[][] = [];
    this.scorer.table(table, (probabilities) => values.push(probabilities));
    return table.withColumn(this.params.predictionCol, { type: "array", values });
  }

  protected override fillRow(row: Row): boolean {
    setCell(row, this.params.predictionCol, this.scorer.row(row));
    return true;
  }
}
