import { DataError, described, OptionError } from "@leveret/runtime/internal";
import type { Features } from "../examples/features.js";
import type { FeatureVector, GivenFeatures } from "../examples/values.js";
import type { Execution } from "../execution/plan.js";
import { settingsFrom } from "../options/flags.js";
import { trainingOptions } from "../options/training-options.js";
import { ExampleWriter } from "../parsers/example-writer.js";
import { LdfSearch, LdfStep } from "../reductions/search/ldf-search.js";
import { SearchLayer } from "../reductions/search/search-layer.js";
import { searchOptions } from "../reductions/search/search-options.js";
import type { Search, SearchTask, StepOptions } from "../reductions/search/search-task.js";
import { Searcher } from "../reductions/search/searcher.js";
import { catalog as builtIn } from "./catalog.js";
import { Engine, tableOf } from "./engine.js";
import { hostFor } from "./hooks.js";
import type { LearnerOptions } from "./learner.js";
import { type LearnerSetup, withReductions } from "./optional-reductions.js";
import { type Statistics, statisticsOf } from "./statistics.js";

const { holdoutPeriod, holdoutAfter, earlyTerminate, examples, cache } = trainingOptions;
/** These refer to lines and files, which a task written in code does not have. */
const FILE_OPTIONS = [
  searchOptions.searchNeighborFeatures,
  holdoutPeriod,
  holdoutAfter,
  earlyTerminate,
  examples,
  cache,
];

function checkStep(actions: number, oracle: unknown, { history = [], key = 0 }: StepOptions = {}): void {
  const requireInRange = (what: string, value: unknown, least: number, most: number): void => {
    if (Number.isInteger(value) && (value as number) >= least && (value as number) <= most) return;
    throw new DataError(`${what} must be a whole number from ${least} to ${most}, got ${described(value)}`);
  };
  for (const action of oracle === undefined ? [] : [oracle].flat())
    requireInRange("the oracle's action", action, 1, actions);
  for (const action of history) requireInRange("an action of the history", action, 0, actions);
  requireInRange("the key", key, 0, 2 ** 31);
}

/** Learns a task that is written as a function. The option `search` says how many actions its steps have, or is 0 if each step lists its own. */
export class SearchLearner<Input, Truth, Output, Step = GivenFeatures | FeatureVector> {
  readonly #task: SearchTask<Input, Truth, Output, Step>;
  readonly #engine: Engine;
  readonly #layer: SearchLayer;
  readonly #searcher: Searcher<unknown>;
  /** What the task is given. */
  readonly #search: Search<Step>;

  /**
   * Takes the task, and typed options or VW's flags. Throws an `OptionError` if an option is unknown or out of range.
   */
  constructor(task: SearchTask<Input, Truth, Output, Step>, options: LearnerOptions | string, hooks?: LearnerSetup);
  /** @internal */
  constructor(
    task: SearchTask<Input, Truth, Output, Step>,
    options: LearnerOptions | string,
    hooks: LearnerSetup,
    model: Uint8Array,
  );
  constructor(
    task: SearchTask<Input, Truth, Output, Step>,
    options: LearnerOptions | string = {},
    hooks: LearnerSetup = {},
    model?: Uint8Array,
  ) {
    if (typeof task !== "function") throw new OptionError(`the task must be a function, got ${described(task)}`);
    const catalog = withReductions(builtIn, hooks.reductions);
    const given = settingsFrom(tableOf(catalog), options);
    if (model === undefined && given.has(searchOptions.search)) given.imply(searchOptions.searchTask, "hook");
    this.#task = task;
    this.#engine = new Engine(catalog, given, hostFor(given, hooks), model);
    const { stack, settings, format } = this.#engine;
    const { layer } = stack.layers[0];
    if (!(layer instanceof SearchLayer)) throw new OptionError("SearchLearner needs --search, the number of actions");
    const unusable = FILE_OPTIONS.find((option) => settings.has(option));
    if (unusable) throw new OptionError(`--${unusable.flag} cannot be used with a task written in code`);
    const writer = new ExampleWriter(format, catalog.parserFor);
    this.#layer = layer;
    const featuresOf = (features: unknown): Features => {
      writer.batch.clear();
      writer.object(features, "");
      return writer.batch.features;
    };
    const { base } = layer;
    if ("classes" in base) {
      this.#search = this.#searcher = layer.searcherOver(base, featuresOf);
      this.#searcher.validateStep = (oracle, step) => checkStep(base.classes.count, oracle, step);
    } else {
      const searcher = new Searcher(layer.policies, stack, () => new LdfStep(base, settings, featuresOf));
      this.#searcher = searcher as Searcher<unknown>;
      this.#search = new LdfSearch(searcher, settings.get(searchOptions.searchHistoryLength)) as Search<unknown>;
    }
  }

  /**
   * Opens what `save` or `getModel` gave. A model does not hold its task, so give the same one again.
   * Throws a `ModelError` if the bytes are damaged or are not such a model.
   */
  static load<Input, Truth, Output, Step = GivenFeatures | FeatureVector>(
    model: Uint8Array,
    task: SearchTask<Input, Truth, Output, Step>,
    options: LearnerOptions | string = {},
    hooks: LearnerSetup = {},
  ): SearchLearner<Input, Truth, Output, Step> {
    return new SearchLearner(task, options, hooks, model ?? null);
  }

  /**
   * Learns from one example, and returns the output that was predicted for it beforehand.
   * Throws a `DataError` if a step's features, oracle or loss cannot be used.
   */
  learn(input: Input, truth: Truth): Output {
    if (truth === undefined) throw new DataError("learn needs the truth after the input");
    const { stack } = this.#engine;
    stack.isProbing = false;
    const task = (): Output => this.#task(this.#search, input, truth);
    const { output, loss, featureCount } = this.#layer.process(this.#searcher, task, undefined, true, stack.training);
    stack.stats.add(false, true, loss, 1, featureCount);
    return output as Output;
  }

  /**
   * Runs the task with the learned policy, and returns its output. Throws a `DataError` if a feature cannot be used.
   */
  predict(input: Input): Output {
    this.#engine.stack.isProbing = true;
    const task = (): Output => this.#task(this.#search, input, undefined);
    return this.#layer.process(this.#searcher, task, undefined, true, false).output as Output;
  }

  /** Learns from every row, as many times as `passes` says. No row is held out. Throws as `learn` does. */
  fit(rows: readonly { readonly input: Input; readonly truth: Truth }[]): Statistics {
    if (!Array.isArray(rows)) throw new DataError(`expected an array of { input, truth }, got ${described(rows)}`);
    const { stats, layers } = this.#engine.stack;
    stats.restart(stats.experience);
    for (let pass = 0; pass < this.#engine.settings.get(trainingOptions.passes); pass++) {
      for (const row of rows) this.learn(row?.input, row?.truth);
      this.#layer.countBlank();
      stats.passes++;
      for (const { layer } of layers) layer.endPass?.();
    }
    return this.statistics;
  }

  /** Totals of the examples learnt from, since the last `fit` began. The loss is the one that the task declares. */
  get statistics(): Statistics {
    return statisticsOf(this.#engine.stack.stats);
  }

  /** The path on which the learner does its arithmetic, and what ruled out a faster one. */
  get execution(): Execution {
    return this.#engine.stack.plan.execution;
  }

  /** Everything but the task, in Leveret's container, from which training resumes exactly. */
  save(): Uint8Array {
    return this.#engine.save();
  }

  /** The model in VW's binary format. */
  getModel(): Uint8Array {
    return this.#engine.vwModel();
  }
}
