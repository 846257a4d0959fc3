import type { ParamOptions, ParamSpecs, ParamValues } from "@leveret/runtime/internal";
import { DataError, described } from "@leveret/runtime/internal";
import type { Schema, Table } from "@leveret/table/internal";
import { CLASS_TYPES } from "../evaluation/classes.js";
import { Evaluator } from "../evaluation/evaluator.js";
import { MAX_THREADS, SEED } from "../stage/common-params.js";
import { Estimator } from "../stage/estimator.js";
import type { FitContext, StageFitOptions } from "../stage/fit-context.js";
import { Pipeline } from "../stage/pipeline.js";
import { Stage } from "../stage/stage.js";
import { transformInFit } from "../stage/transform-in-fit.js";
import type { Transformer } from "../stage/transformer.js";
import { listenerOf } from "../stage/warning-options.js";
import { type Batch, runBatches } from "../threads/run-batches.js";
import { candidateOf, countSharedSteps, namedSettings, placeSettings, stepsOf } from "./candidates.js";
import { KnownClasses } from "./known-classes.js";
import type { ParamMap, ParamSetting } from "./param-grid-builder.js";
import { type Fold, packTrials, runTrial, type TrialResult } from "./trials.js";

function isSetting(value: Partial<ParamSetting> | null): boolean {
  return typeof value?.name === "string" && (value.stage instanceof Stage || Array.isArray(value.stage?.path));
}

function isGrid(value: unknown): value is readonly ParamMap[] {
  return Array.isArray(value) && value.length > 0 && value.every((map) => Array.isArray(map) && map.every(isSetting));
}

export const SEARCH_PARAMS = {
  estimator: {
    type: "custom",
    expected: "an estimator or a pipeline",
    check: (value: unknown): value is Estimator => value instanceof Estimator,
    help: "The estimator or pipeline to tune.",
  },
  estimatorParamMaps: {
    type: "custom",
    expected: "what a ParamGridBuilder's build() returns",
    check: isGrid,
    help: "The combinations of parameters to try.",
  },
  evaluator: {
    type: "custom",
    expected: "an evaluator",
    check: (value: unknown): value is Evaluator => value instanceof Evaluator,
    help: "Computes the metric on the held-out rows.",
  },
  seed: SEED,
  stratifyCol: {
    type: "string",
    optional: true,
    help: "A column, usually the label, whose values are each split in proportion between training and held-out rows.",
  },
  parallelism: {
    type: "integer",
    default: 1,
    min: 1,
    max: MAX_THREADS,
    help: "The number of threads, which does not change the result.",
  },
} as const satisfies ParamSpecs;

export type SearchParams = ParamValues<typeof SEARCH_PARAMS>;

/** The model that an estimator gives. */
export type ModelOf<Tuned extends Estimator> = Awaited<ReturnType<Tuned["fit"]>>;

/** What a search found. */
export interface SearchResult<Best extends Transformer = Transformer> {
  /** For each candidate, its metric on each fold where that is defined. */
  readonly metrics: readonly (readonly number[])[];
  readonly bestIndex: number;
  readonly bestModel: Best;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** Tries each combination of parameters on held-out rows, and fits the best one on all the rows. */
export abstract class Search<Specs extends typeof SEARCH_PARAMS, Fitted extends Transformer> extends Estimator<
  Specs,
  Fitted
> {
  readonly #params = this.params as SearchParams;
  readonly #candidates: readonly Estimator[];

  constructor(options: ParamOptions<Specs>) {
    super(withPlacedSettings(options));
    this.#candidates = this.#params.estimatorParamMaps.map((map) => candidateOf(this.#params.estimator, map));
  }

  /** Every candidate is checked, so that a search does not fail near its end. */
  protected outputSchema(schema: Schema): Schema {
    if (this.#params.stratifyCol !== undefined) schema.field(this.#params.stratifyCol, ...CLASS_TYPES);
    const outputs = this.#candidates.map((candidate) => candidate.transformSchema(schema));
    for (const output of outputs) this.#params.evaluator.transformSchema(output);
    return outputs[0];
  }

  /** @internal `isHeldOut` says whether a row is one of a fold's validation rows. */
  protected async search<Best extends Transformer>(
    table: Table,
    numFolds: number,
    isHeldOut: (row: number, fold: number) => boolean,
    context: FitContext,
  ): Promise<SearchResult<Best>> {
    const { parallelism: threads, evaluator } = this.#params;
    const total = numFolds * this.#candidates.length;
    const onWarning = withoutRepeats(listenerOf(context.options));
    const warnsOnConsole = context.options.warnsOnConsole || !context.options.onWarning;
    const options = { ...context.options, onWarning, warnsOnConsole };
    const batches = this.#batches(table, folds(table, numFolds, isHeldOut), options, context);
    const byFold = await runBatches(batches, { threads, isRequested: true, total, unit: "models" }, context);
    for (const results of byFold) results.reverse();
    const usable = definedFolds(byFold, context);
    const metrics = this.#candidates.map((_, candidate) => usable.map((results) => results[candidate].metric));
    const bestIndex = indexOfBest(metrics.map(mean), evaluator.isLargerBetter);
    const bestModel = await this.#candidates[bestIndex].fit(table, { ...options, threads });
    // What the final fit did not also warn of may be true of one candidate only.
    const settings = namedSettings(this.#params.estimatorParamMaps);
    for (const results of byFold) {
      for (const [candidate, { warnings }] of results.entries()) {
        for (const warning of warnings) onWarning(warning, ` (${describeTrial(settings[candidate])})`);
      }
    }
    return { metrics, bestIndex, bestModel: bestModel as Best };
  }

  /** Runs the steps that all candidates share, once for each fold, and leaves the rest as that fold's tasks. */
  async *#batches(
    table: Table,
    folds: Iterable<Fold>,
    given: StageFitOptions,
    context: FitContext,
  ): AsyncIterable<Batch<TrialResult>> {
    const steps = this.#candidates.map(stepsOf);
    const numShared = countSharedSteps(steps);
    // Grids tend to rise in cost. With the last tried first, the threads end on short tasks, and so end together.
    const candidates = steps.map((own) => new Pipeline(own.slice(numShared))).reverse();
    const classes = new KnownClasses(table, steps);
    for (let { training, validation } of folds) {
      const knownClasses = new Map([...classes.missingFrom(training), ...(given.knownClasses ?? [])]);
      const options = { knownClasses, warnsOnConsole: given.warnsOnConsole };
      for (const step of steps[0].slice(0, numShared)) {
        const transformer =
          step instanceof Estimator
            ? await step.fit(training, { ...given, ...options, onProgress: undefined, threads: 1 })
            : step;
        transformer.warnAbout(training, given);
        training = await transformInFit(transformer, training, context);
        validation = await transformInFit(transformer, validation, context);
      }
      const trials = { training, validation, candidates, evaluator: this.#params.evaluator, options };
      yield {
        count: candidates.length,
        run: (candidate) => runTrial(trials, candidate, given.signal),
        pack: () => ({ job: "trials", setup: packTrials(trials) }),
      };
    }
  }
}

/** Each fold and candidate may give the same warning, with its own figures. This passes on the first. */
function withoutRepeats(warn: (message: string) => void): (message: string, suffix?: string) => void {
  const seen = new Set<string>();
  return (message, suffix = "") => {
    const key = message.replace(/("(?:[^"\\]|\\.)*")|-?\d[\d.e+-]*/g, "$1");
    if (!seen.has(key)) warn(message + suffix);
    seen.add(key);
  };
}

function describeTrial(settings: Record<string, unknown>): string {
  const values = Object.entries(settings).map(([name, value]) => `${name} ${described(value)}`);
  return values.length === 0 ? "in a trial of the search" : `in the trial of ${values.join(", ")}`;
}

/** The folds on which every candidate has a metric. Averaging in the others would add a meaningless number. */
function definedFolds(byFold: readonly TrialResult[][], context: FitContext): TrialResult[][] {
  const causes = byFold.map((results) => results.find((result) => result.undefinedBecause)?.undefinedBecause);
  const usable = byFold.filter((_, fold) => !causes[fold]);
  if (usable.length === byFold.length) return usable;
  const cause = `${causes.find(Boolean)}; set stratifyCol to the label, or hold out more rows at a time`;
  if (usable.length === 0) throw new DataError(`the metric is undefined on every set of held-out rows: ${cause}`);
  context.warn(
    `${byFold.length - usable.length} of ${byFold.length} folds are left out of the metrics: in their held-out rows, ${cause}`,
  );
  return usable;
}

/** Options that are not yet known to be valid are left for the usual checks. */
function withPlacedSettings<Options>(options: Options): Options {
  const { estimator, estimatorParamMaps } = (options ?? {}) as Partial<SearchParams>;
  if (!(estimator instanceof Estimator && isGrid(estimatorParamMaps))) return options;
  return { ...options, estimatorParamMaps: placeSettings(estimator, estimatorParamMaps) };
}

function* folds(table: Table, count: number, isHeldOut: (row: number, fold: number) => boolean): Iterable<Fold> {
  for (let fold = 0; fold < count; fold++) {
    yield {
      training: table.filterByIndex((row) => !isHeldOut(row, fold)),
      validation: table.filterByIndex((row) => isHeldOut(row, fold)),
    };
  }
}

/** The first of equals wins, and NaN never does. */
function indexOfBest(metrics: readonly number[], isLargerBetter: boolean): number {
  let best = metrics.findIndex((metric) => !Number.isNaN(metric));
  if (best < 0) throw new DataError("the metric is NaN for every candidate, so none is best");
  for (const [index, metric] of metrics.entries()) {
    if (isLargerBetter ? metric > metrics[best] : metric < metrics[best]) best = index;
  }
  return best;
}
