import { availableParallelism } from "node:os";
import { type RowOf, settingsFrom, tableOf } from "@leveret/learner/internal";
import {
  DataError,
  described,
  LeveretError,
  ModelError,
  type ParamOptions,
  type ParamSpecs,
  resolveParams,
} from "@leveret/runtime/internal";
import { catalog } from "../api/catalog.js";
import type { LearnerOptions } from "../api/learner.js";
import type { KindTable, LearnerKind } from "../api/learner-kinds.js";
import { refuseLearnerOptions } from "../api/misplaced-options.js";
import { functionParam, learnerParam, warnOnce } from "../options/params.js";
import type { Request, Scorer } from "./messages.js";
import { startThreads } from "./start-threads.js";

const POOL_PARAMS = {
  threads: {
    type: "integer",
    min: 1,
    max: 256,
    optional: true,
    help: "The number of threads. Without it, one fewer than there are cores, and at least 1.",
  },
  learnerOptions: {
    ...learnerParam<LearnerOptions>(),
    optional: true,
    help: "Typed options or VW's flags, which add to those stored in each model, as for `Learner.load`.",
  },
  onWarning: {
    ...functionParam<(message: string) => void>(),
    optional: true,
    help: "Takes warnings. With it, doubtful input is read as VW reads it, unless `strictParse` is on.",
  },
} as const satisfies ParamSpecs;

export interface ScoringPoolOptions extends ParamOptions<typeof POOL_PARAMS> {}

type Row<Kind extends LearnerKind, Class extends number | string> = RowOf<KindTable<Class>, Kind>;

/**
 * Worker threads that predict from one read-only copy of a model, at four bytes a weight. An idle pool does not keep
 * the process alive. A thread that dies is replaced. Where no thread can start, the pool warns and answers on the calling thread.
 */
export class ScoringPool<Kind extends LearnerKind = "scalar", Class extends number | string = number> {
  readonly #options: ScoringPoolOptions;
  #threads: readonly Scorer[];
  /** Swaps and `close` run one after another. */
  #changes: Promise<unknown> = Promise.resolve();
  #isClosed = false;

  private constructor(options: ScoringPoolOptions, threads: readonly Scorer[]) {
    this.#options = options;
    this.#threads = threads;
  }

  /**
   * Takes what `Learner.load` takes. State any kind but the scalar one: `ScoringPool.start<"multiclass">(bytes)`.
   * Rejects with a `ModelError` if the bytes are damaged, and with an `OptionError` if an option is not valid.
   */
  static async start<Kind extends LearnerKind = "scalar", Class extends number | string = number>(
    model: Uint8Array,
    options: ScoringPoolOptions = {},
  ): Promise<ScoringPool<Kind, Class>> {
    refuseLearnerOptions("ScoringPool", POOL_PARAMS, options, "learnerOptions");
    const { learnerOptions = {} } = resolveParams("ScoringPool", POOL_PARAMS, options);
    settingsFrom(tableOf(catalog), learnerOptions);
    return new ScoringPool({ ...options }, await threadsFor(model, options));
  }

  /** Predicts on the least loaded thread. Rejects with a `DataError` if the input cannot be used. */
  async predict(input: Row<Kind, Class>["input"] | string): Promise<Row<Kind, Class>["prediction"]> {
    return (await this.#ask([[input], false]))[0];
  }

  /**
   * Predicts for all of `inputs` on one thread and from one model, at less cost than a call for each.
   * Rejects with a `DataError` if one cannot be used, and names it.
   */
  async predictMany(
    inputs: readonly (Row<Kind, Class>["input"] | string)[],
  ): Promise<Row<Kind, Class>["prediction"][]> {
    if (!Array.isArray(inputs)) throw new DataError(`predictMany takes an array of inputs, got ${described(inputs)}`);
    return this.#ask([inputs, true]);
  }

  /**
   * Changes to another model. The old one answers while the new one loads, and stays if that fails. Once this has
   * resolved, every answer comes from the new one.
   * Rejects with a `ModelError` if the bytes are damaged.
   */
  async swap(model: Uint8Array): Promise<void> {
    this.#refuseIfClosed();
    // New threads, since memory that threads have shared is freed for certain only when they end.
    return this.#change(() => threadsFor(model, this.#options));
  }

  /** Answers what has been asked, and then stops the threads. */
  close(): Promise<void> {
    this.#isClosed = true;
    return this.#change(async () => []);
  }

  #change(start: () => Promise<Scorer[]>): Promise<void> {
    const change = this.#changes.then(async () => {
      const old = this.#threads;
      this.#threads = await start();
      await Promise.all(old.map((thread) => thread.retire()));
    });
    this.#changes = change.catch(() => {});
    return change;
  }

  #ask(request: Request): Promise<Row<Kind, Class>["prediction"][]> {
    this.#refuseIfClosed();
    let leastLoaded = this.#threads[0];
    for (const thread of this.#threads) if (thread.load < leastLoaded.load) leastLoaded = thread;
    return leastLoaded.ask(request) as Promise<Row<Kind, Class>["prediction"][]>;
  }

  #refuseIfClosed(): void {
    if (this.#isClosed) throw new LeveretError("the pool is closed");
  }
}

function threadsFor(model: Uint8Array, options: ScoringPoolOptions): Promise<Scorer[]> {
  if (!(model instanceof Uint8Array)) {
    throw new ModelError(`a model must be given as a Uint8Array of its bytes, got ${described(model)}`);
  }
  const { threads = Math.max(1, availableParallelism() - 1), learnerOptions = {}, onWarning } = options;
  return startThreads(model, threads, { learnerOptions, isLenient: onWarning !== undefined }, warnOnce(onWarning));
}
