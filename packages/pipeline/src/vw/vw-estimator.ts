import {
  type DenseKernels,
  interactionOptions,
  type Settings,
  splitWords,
  trainingOptions,
} from "@leveret/learner/internal";
import type { ParamOptions, ParamSpecs } from "@leveret/runtime/internal";
import { DataError, OptionError, quoted, suggest } from "@leveret/runtime/internal";
import type { Table, TableStream } from "@leveret/table/internal";
import { toVector } from "@leveret/table/internal";
import { Estimator } from "../stage/estimator.js";
import type { FitContext } from "../stage/fit-context.js";
import type { Transformer } from "../stage/transformer.js";
import { type Layout, type Namespace, namespacesIn } from "./layout.js";
import { findFlag, type LearnerParams, learnerFlags, overriddenParams, settingsOf } from "./learner-params.js";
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

  constructor(options?: ParamOptions<Specs>) {
    super(options);
    const params = this.params as unknown as LearnerParams;
    try {
      this.overriddenParams = overriddenParams(this.paramSpecs, params.args);
      this.flags = learnerFlags(this.paramSpecs, params);
      this.checkFlags(settingsOf(this.flags));
      // A misspelt flag should not wait until after training.
      settingsOf(splitWords(this.params.testArgs as string));
    } catch (error) {
      throw this.named(error);
    }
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
    const { initialModel, numSyncsPerPass: syncsPerPass } = this.params as unknown as LearnerParams;
    const kernels = this.params.kernels as DenseKernels | undefined;
    const settings = settingsOf(flags);
    if (layout.kind !== "text") checkInteractions(settings, namespacesIn(layout));
    // --quiet keeps warnings off the console, and not from a listener.
    const { onWarning, warnsOnConsole = !onWarning } = context.options;
    const isQuiet = warnsOnConsole && settings.get(trainingOptions.quiet);
    return {
      ...(await trainPartitions({ flags, initialModel, layout, syncsPerPass, kernels, isQuiet }, data, context)),
      layout,
    };
  }

  /** @internal The parameters that the model takes too. */
  protected paramsFor<Own extends ParamSpecs>(specs: Own): ParamOptions<Own> {
    return Object.fromEntries(Object.keys(specs).map((name) => [name, this.params[name]])) as ParamOptions<Own>;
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
