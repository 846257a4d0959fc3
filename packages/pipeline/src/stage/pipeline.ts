import { DataError, OptionError, type ParamSpecs } from "@leveret/runtime/internal";
import { type ClassLabel, copyRow, type Row, type Schema, type Table, TableStream } from "@leveret/table/internal";
import { type ColumnKind, kindChanged, kindOfCell, kindOfColumn } from "./column-kinds.js";
import { Estimator } from "./estimator.js";
import type { FitContext } from "./fit-context.js";
import { type RowExplanation, RowTrace } from "./row-trace.js";
import { inspectFirstChunk, transformInFit } from "./transform-in-fit.js";
import { Transformer } from "./transformer.js";
import { UNCHECKED, type WarningOptions } from "./warning-options.js";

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

  /** Takes the stages, in order. Throws an `OptionError` if one is not a transformer or an estimator. */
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
    const last = this.stages.findLastIndex((stage) => stage instanceof Estimator || stage.inputWarnings);
    const lastEstimator = this.stages.findLastIndex((stage) => stage instanceof Estimator);
    const fitted: Transformer[] = [];
    const columnKinds = new Map<string, ColumnKind>();
    let input = data;
    for (const [index, stage] of this.stages.entries()) {
      const transformer = stage instanceof Estimator ? await stage.fit(input, context.options) : stage;
      fitted.push(transformer);
      if (index > last) continue;
      input = inspectFirstChunk(input, (chunk) => {
        transformer.warnAbout(chunk, context.options);
        for (const column of (index < lastEstimator && transformer.typeSensitiveCols?.()) || []) {
          const kind = kindOfColumn(chunk, column);
          if (kind) columnKinds.set(column, kind);
        }
      });
      if (index < last) {
        const { table } = input;
        input = table
          ? TableStream.from(await transformInFit(transformer, table, context))
          : transformer.transform(input, UNCHECKED);
      } else if (index > lastEstimator) await input.schema(context.options.signal);
      await context.pause();
    }
    return new PipelineModel(
      fitted as unknown as FittedStages<Stages>,
      columnKinds.size > 0 ? { columnKinds } : undefined,
    );
  }
}

interface PipelineState {
  /** What the type-sensitive inputs of the stages held in fitting. */
  readonly columnKinds: ReadonlyMap<string, ColumnKind>;
}

/** Transformers that run in order. */
export class PipelineModel<const Stages extends readonly Transformer[] = readonly Transformer[]> extends Transformer<
  typeof MODEL_PARAMS
> {
  static readonly stageName = "PipelineModel";
  static readonly paramSpecs = MODEL_PARAMS;
  /** @internal */
  static readonly isBuiltIn = true;

  /** @internal */
  override readonly state: PipelineState | undefined;
  /** For each stage, the inputs to check. */
  readonly #expectedKinds: readonly (readonly { readonly column: string; readonly kind: ColumnKind }[])[];

  /** Takes the stages, in order. Throws an `OptionError` if one is not a transformer. */
  constructor(stages: Stages | { readonly stages: Stages });
  /** @internal */
  constructor(stages: Stages, state: PipelineState | undefined);
  constructor(stages: Stages | { readonly stages: Stages }, state?: PipelineState) {
    super(Array.isArray(stages) ? { stages } : (stages as { stages: Stages }));
    this.state = state;
    this.#expectedKinds = this.stages.map((stage) =>
      (stage.typeSensitiveCols?.() ?? []).flatMap((column) => {
        const kind = state?.columnKinds.get(column);
        return kind ? [{ column, kind }] : [];
      }),
    );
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
    return this.stages.reduce((input, stage, index) => {
      for (const { column, kind } of this.#expectedKinds[index]) checkKind(column, kind, kindOfColumn(input, column));
      return stage.transform(input, UNCHECKED);
    }, table);
  }

  protected override fillRow(row: Row): boolean {
    const { stages } = this;
    for (let index = 0; index < stages.length; index++) {
      for (const { column, kind } of this.#expectedKinds[index]) checkKind(column, kind, kindOfCell(row[column]));
      if (!Transformer.fill(stages[index], row)) return false;
    }
    return true;
  }

  /** @internal */
  override innerStages(): readonly Transformer[] {
    return this.stages;
  }

  /**
   * Has the last VW model learn from one more row, which changes it. The other stages stay as they were fitted. Returns
   * the row as it was scored beforehand, or undefined if a stage skips it. Throws a `DataError`, and changes nothing, if
   * a feature or the label is bad.
   */
  learnRow(row: object, options?: WarningOptions): Row | undefined {
    const { before, model, isLast } = this.#lastVwModel("learnRow");
    const scored = this.transformRow(row);
    if (!scored) return undefined;
    // A later stage may have replaced a column.
    const input = isLast ? scored : copyRow(row);
    if (!isLast) for (const stage of before) Transformer.fill(stage, input);
    model.learnFilled?.(input, options);
    return scored;
  }

  /**
   * The last VW model's score for a row, as a sum over the row's own columns; undefined if a stage skips the row. For a
   * classifier, `label` chooses the class: by default the positive one of two, or the predicted one of more. Throws an
   * `OptionError` if the model is not linear.
   */
  explainRow(row: object, label?: ClassLabel): RowExplanation | undefined {
    const { before, model } = this.#lastVwModel("explainRow");
    if (!this.transformRow(row)) return undefined;
    const trace = new RowTrace(copyRow(row));
    for (const stage of before) {
      Transformer.fill(stage, trace.row);
      stage.trace?.(trace);
    }
    return model.explainTraced?.(trace, label);
  }

  #lastVwModel(method: string): { before: Transformer[]; model: Transformer; isLast: boolean } {
    const stages = leavesOf(this);
    const index = stages.findLastIndex((stage) => stage.learnFilled);
    if (index < 0) throw this.named(new OptionError(`${method} needs a VW model among the stages`));
    return { before: stages.slice(0, index), model: stages[index], isLast: index === stages.length - 1 };
  }
}

function leavesOf(stage: Transformer): Transformer[] {
  return stage.innerStages?.().flatMap(leavesOf) ?? [stage];
}

function checkKind(column: string, expected: ColumnKind, found: ColumnKind | undefined): void {
  if (found !== undefined && found !== expected) throw new DataError(kindChanged(column, expected, "in fitting"));
}
