import type { ParamSpecs } from "@leveret/runtime/internal";
import type { Row, Schema, Table, TableStream } from "@leveret/table/internal";
import { Estimator } from "./estimator.js";
import type { FitContext } from "./fit-context.js";
import { Transformer } from "./transformer.js";

export type PipelineStage = Transformer | Estimator;

const PIPELINE_PARAMS = {
  stages: {
    type: "custom",
    expected: "an array of transformers and estimators",
    check: (value: unknown): value is readonly PipelineStage[] =>
      Array.isArray(value) && value.every((stage) => stage instanceof Transformer || stage instanceof Estimator),
    help: "The transformers and estimators, in the order in which they run.",
  },
} as const satisfies ParamSpecs;

const MODEL_PARAMS = {
  stages: {
    type: "custom",
    expected: "an array of transformers",
    check: (value: unknown): value is readonly Transformer[] =>
      Array.isArray(value) && value.every((stage) => stage instanceof Transformer),
    help: "The transformers, in the order in which they run.",
  },
} as const satisfies ParamSpecs;

/** Each estimator of a list of stages, replaced by the model that it gives. */
type FittedStages<Stages extends readonly PipelineStage[]> = {
  readonly [Index in keyof Stages]: FittedStage<Stages[Index]>;
};
type FittedStage<Stage> = Stage extends { fit(data: never): Promise<infer Fitted extends Transformer> }
  ? Fitted
  : Extract<Stage, Transformer>;

/** Stages that are fitted in order, each on the output of those before it. */
export class Pipeline<const Stages extends readonly PipelineStage[] = readonly PipelineStage[]> extends Estimator<
  typeof PIPELINE_PARAMS,
  PipelineModel<FittedStages<Stages>>
> {
  static readonly stageName = "Pipeline";
  static readonly paramSpecs = PIPELINE_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  constructor(stages: Stages | { readonly stages: Stages }) {
    super(Array.isArray(stages) ? { stages } : (stages as { stages: Stages }));
  }

  get stages(): Stages {
    return this.params.stages as Stages;
  }

  protected outputSchema(schema: Schema): Schema {
    return this.stages.reduce((columns, stage) => stage.transformSchema(columns), schema);
  }

  protected async fitData(data: TableStream, context: FitContext): Promise<PipelineModel<FittedStages<Stages>>> {
    const lastEstimator = this.stages.findLastIndex((stage) => stage instanceof Estimator);
    const fitted: Transformer[] = [];
    let input = data;
    for (const [index, stage] of this.stages.entries()) {
      const transformer = stage instanceof Estimator ? await stage.fit(input, context.options) : stage;
      fitted.push(transformer);
      if (index < lastEstimator) input = transformer.transform(input);
      await context.pause();
    }
    return new PipelineModel(fitted as unknown as FittedStages<Stages>);
  }
}

/** Transformers that run in order. */
export class PipelineModel<const Stages extends readonly Transformer[] = readonly Transformer[]> extends Transformer<
  typeof MODEL_PARAMS
> {
  static readonly stageName = "PipelineModel";
  static readonly paramSpecs = MODEL_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  constructor(stages: Stages | { readonly stages: Stages }) {
    super(Array.isArray(stages) ? { stages } : (stages as { stages: Stages }));
  }

  get stages(): Stages {
    return this.params.stages as Stages;
  }

  protected outputSchema(schema: Schema): Schema {
    return this.stages.reduce((columns, stage) => stage.transformSchema(columns), schema);
  }

  override get isRowWise(): boolean {
    return this.stages.every((stage) => stage.isRowWise);
  }

  protected override transformTable(table: Table): Table {
    return this.stages.reduce((input, stage) => stage.transform(input), table);
  }

  protected override fillRow(row: Row): boolean {
    for (const stage of this.stages) if (!Transformer.fill(stage, row)) return false;
    return true;
  }
}
