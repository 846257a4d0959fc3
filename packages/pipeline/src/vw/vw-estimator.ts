import {
  type DenseKernels,
  interactionOptions,
  type Settings,
  splitWords,
  trainingOptions,
} from "@leveret/learner/internal";
import type { ParamOptions, ParamSpecs } from "@leveret/runtime/internal";
import { DataError, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import { type Schema, type Table, TableStream, toVector } from "@leveret/table/internal";
import { CLASS_TYPES } from "../evaluation/classes.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext, StageFitOptions } from "../stage/fit-context.js";
import type { Transformer } from "../stage/transformer.js";
import { type Layout, type Namespace, namespacesIn } from "./layout.js";
import { findFlag, type LearnerParams, learnerFlags, overriddenParams, settingsOf } from "./learner-params.js";
import { findSplits } from "./splits.js";
import { trainPartitions } from "./train-partitions.js";
import type { VwState } from "./vw-model.js";

/** What all VW estimators share. */
export abstract class VowpalWabbitEstimator<
  // biome-ignore lint/suspicious/noExplicitAny: as for Stage
  Specs extends ParamSpecs = any,
  Fitted extends Transformer = Transformer,
> extends Estimator<Specs, Fitted> {
  /** The names of the parameters that have no effect, because `args` has their flags. */
  readonly overriddenParams: readonly string[];
  /** @internal `args`, and the other parameters as flags. */
  protected readonly flags: readonly string[];

  /** Takes the stage's parameters. Throws an `OptionError` if a parameter is unknown, missing or out of range. */
  constructor(options?: ParamOptions<Specs>) {
    super(options);
    const params = this.params as unknown as LearnerParams;
    try {
      this.overriddenParams = overriddenParams(this.paramSpecs, params);
      this.flags = learnerFlags(this.paramSpecs, params);
      this.checkFlags(settingsOf(this.flags));
      checkSplitParams(params);
      // A misspelt flag should not wait until after training.
      settingsOf(splitWords(this.params.testArgs as string));
    } catch (error) {
      throw this.named(error);
    }
  }

  /**
   * Checks the input columns, without reading a row, and returns the columns that come out.
   * Checks the input columns, without reading a row, and returns the columns that come out. Throws a `DataError` if a
   * column is missing or has the wrong type.
   */
  override transformSchema(schema: Schema): Schema {
    const { splitCol, predictionIdCol } = this.params as unknown as LearnerParams;
    try {
      for (const name of [splitCol, predictionIdCol]) if (name !== undefined) schema.field(name, ...CLASS_TYPES);
    } catch (error) {
      throw this.named(error);
    }
    return super.transformSchema(schema);
  }

  /**
   * Fits a model for each set of changes to the parameters, one after another, and gives them in that order.
   * Rejects as `copy` and `fit` do.
   */
  async parallelFit(
    data: Table | TableStream,
    paramMaps: readonly Partial<ParamOptions<Specs>>[],
    options?: StageFitOptions,
  ): Promise<Fitted[]> {
    const models: Fitted[] = [];
    for (const estimator of paramMaps.map((changes) => this.copy(changes)))
      models.push(await estimator.fit(data, options));
    return models;
  }

  /** @internal */
  protected checkFlags(settings: Settings): void {
    refuseFlags(settings, "reads text", "json", "dsjson");
  }

  /** @internal */
  protected async train<Of extends Layout>(
    data: TableStream,
    context: FitContext,
    layout: Of,
    flags = this.flags,
  ): Promise<VwState<Of>> {
    const params = this.params as unknown as LearnerParams;
    const { initialModel, numSyncsPerPass: syncsPerPass, splitCol, predictionIdCol: idCol } = params;
    const kernels = this.params.kernels as DenseKernels | undefined;
    const settings = settingsOf(flags);
    if (layout.kind !== "text") checkInteractions(settings, namespacesIn(layout));
    // --quiet keeps warnings off the console, and not from a listener.
    const { onWarning, warnsOnConsole = !onWarning } = context.options;
    const isQuiet = warnsOnConsole && settings.get(trainingOptions.quiet);
    const job = { flags, initialModel, layout, syncsPerPass, kernels, isQuiet, idCol };
    // Putting rows in the order of their splits takes them all at once.
    const table = splitCol === undefined ? undefined : await data.collect(context.options.signal);
    const splits = table && findSplits(table, splitCol as string, params.splitColValues);
    const trained = await trainPartitions(job, table ? TableStream.from(table) : data, context, splits);
    return { ...trained, layout, isTypedBySpark: false };
  }

  /** @internal The parameters that the model takes too. */
  protected paramsFor<Own extends ParamSpecs>(specs: Own): ParamOptions<Own> {
    return Object.fromEntries(Object.keys(specs).map((name) => [name, this.params[name]])) as ParamOptions<Own>;
  }
}

function checkSplitParams({ splitCol, splitColValues, numSyncsPerPass }: LearnerParams): void {
  if (splitCol === undefined && splitColValues?.length) throw new OptionError("splitColValues needs splitCol");
  if (splitCol !== undefined && numSyncsPerPass > 0) {
    throw new OptionError("splitCol and numSyncsPerPass both say when to average the weights; set one of them");
  }
}

export function refuseFlags(settings: Settings, cause: string, ...flags: readonly string[]): void {
  const option = findFlag(settings, ...flags);
  if (option) throw new OptionError(`--${option.flag} ${cause}; use VowpalWabbitGeneric`);
}

export function labelKindError(): OptionError {
  return new OptionError("args or initialModel give a learner with another kind of label; use VowpalWabbitGeneric");
}

/** A misspelt name would cross nothing. */
function checkInteractions(settings: Settings, namespaces: readonly Namespace[]): void {
  const columns = namespaces.map(({ column }) => column);
  const names = settings.get(interactionOptions.fullNameInteractions).flatMap((term) => term.split("|"));
  const unknown = names.find((name) => name !== ":" && !columns.includes(name));
  if (unknown === undefined) return;
  throw new OptionError(
    `an interaction names ${quoted(unknown)}, which is no column of features; ${suggest(unknown, columns)}`,
  );
}

/** The first chunk that has rows. */
export async function firstChunk(data: TableStream): Promise<Table> {
  for await (const chunk of data) if (chunk.numRows > 0) return chunk;
  throw new DataError("there are no rows to fit");
}

/** Describes columns of vectors, or of arrays of them, by their first row. */
export function namespacesOf(table: Table, columns: readonly string[]): Namespace[] {
  return columns.map((name, c) => {
    if (columns.indexOf(name) < c) throw new OptionError(`the column ${quoted(name)} is given twice as features`);
    const column = table.column(name, "vector", "array");
    if (column.type === "vector") return { column: name, size: column.size, isDense: !column.indices };
    const first = column.values[0]?.[0];
    return { column: name, isDense: first !== undefined && !toVector(first, name).indices };
  });
}
