import type { LearnerOptions } from "@leveret/bandit";
import { catalog } from "@leveret/bandit/internal";
import {
  checkCount,
  type JobOptions,
  learnerFlags,
  openJob,
  prepareJob,
  readsParagraphs,
  requireSplittable,
  type TrainedModel,
} from "@leveret/cluster/internal-node";
import {
  type Engine,
  type LearnerHooks,
  modelOptions,
  settingsFrom,
  tableOf,
  trainingOptions,
} from "@leveret/learner/internal";
import { type Estimator, Transformer } from "@leveret/pipeline";
import { splitStages } from "@leveret/pipeline/internal";
import { OptionError } from "@leveret/runtime/internal";
import { fitStages } from "./fit-stages.js";
import { type Connection, countLearners, runScoring, runTraining } from "./jobs.js";
import type { Launcher } from "./launcher.js";
import { openToFit, openToScore, type SparkTable } from "./tables/open-table.js";

export interface SparkJobOptions extends LearnerHooks {
  /** How many tasks to run; by default, one for each slot. In training, never more than the slots. */
  readonly partitions?: number;
  /** Cancels the job when it is aborted. */
  readonly signal?: AbortSignal;
}

export interface SparkFitOptions extends SparkJobOptions {
  /** Called when every task's checkpoint of a pass has reached the driver. The last pass needs none. */
  readonly onCheckpoint?: (pass: number) => void;
}

export interface SparkTrainOptions extends SparkFitOptions, JobOptions {}

export interface SparkPredictOptions extends SparkJobOptions {
  /** Options or flags to add to the model's own, such as "--dsjson". */
  readonly learnerOptions?: LearnerOptions | string;
}

export interface SparkTransformOptions extends SparkJobOptions {
  /** The columns to write; by default, all. */
  readonly columns?: readonly string[];
}

type Paths = string | readonly string[];

const MAX_PARTITIONS = 100_000;
const warnerOf = ({ onWarning }: LearnerHooks) =>
  onWarning ?? ((message: string) => console.warn(`leveret: ${message}`));

/** A Spark application. Its jobs run one after another. */
export class SparkSession {
  readonly #connection: Connection & { readonly python: Launcher };
  #queue: Promise<unknown> = Promise.resolve();

  /** A session comes from `startSpark`. */
  constructor(connection: Connection & { readonly python: Launcher }) {
    this.#connection = connection;
  }

  /**
   * Trains on files of VW's text, JSON or dsjson.
   * Rejects with an `OptionError` if an option is not valid, and with a `SparkError` if the job fails.
   */
  async train(
    paths: Paths,
    learner: LearnerOptions | string = {},
    options: SparkTrainOptions = {},
  ): Promise<TrainedModel> {
    const { job, engine, syncsPerPass, warn } = prepareJob(learner, options);
    return this.#enqueue(async () => {
      const partitions = await this.#countLearners(options, warn);
      await this.#openText(paths, engine, partitions);
      const work = { kind: "train", job, syncsPerPass } as const;
      const plan = { work, partitions, isBarrier: true };
      return (await runTraining<TrainedModel>(this.#connection, plan, { ...options, warn }))[0];
    });
  }

  /**
   * Fits a VW estimator, or a pipeline of transformers that ends in one, on Parquet or CSV files.
   * Rejects with an `OptionError` if an option is not valid, and with a `SparkError` if the job fails.
   */
  async fit<Fitted extends Transformer>(
    table: SparkTable,
    // biome-ignore lint/suspicious/noExplicitAny: as for Stage
    estimator: Estimator<any, Fitted>,
    options: SparkFitOptions = {},
  ): Promise<Fitted> {
    if (splitStages(estimator)[1].params.predictionIdCol !== undefined) {
      throw new OptionError("predictionIdCol needs the PySpark package, which keeps the predictions as a DataFrame");
    }
    const [connection, hooks] = [this.#connection, { ...options, warn: warnerOf(options) }];
    return this.#enqueue(async () => {
      const partitions = await this.#countLearners(options, hooks.warn);
      const source = await openToFit({ connection, hooks, partitions }, table, estimator);
      return (await fitStages(connection, { estimator, source, partitions }, hooks)) as Fitted;
    });
  }

  /**
   * Writes what `-p` would for files of examples, into a new folder with a file for each partition, in order.
   * Rejects with an `OptionError` if an option is not valid, and with a `SparkError` if the job fails.
   */
  async predict(paths: Paths, model: Uint8Array, output: string, options: SparkPredictOptions = {}): Promise<void> {
    const given = settingsFrom(tableOf(catalog), options.learnerOptions ?? {});
    given.imply(modelOptions.testOnly);
    given.refuseTogether(modelOptions.testOnly, trainingOptions.passes, trainingOptions.examples);
    const isStrict = !options.onWarning || given.get(trainingOptions.strictParse);
    const job = { flags: learnerFlags(given), initialModel: model, isStrict };
    const warn = warnerOf(options);
    const engine = openJob(job, { warn });
    requireSplittable(engine);
    return this.#enqueue(async () => {
      await this.#openText(paths, engine, await this.#countTasks(options));
      await runScoring(this.#connection, { kind: "predict", job }, output, { ...options, warn });
    });
  }

  /**
   * Writes a fitted model's output for Parquet or CSV files, as JSON Lines, into a new folder.
   * Rejects with an `OptionError` if an option is not valid, and with a `SparkError` if the job fails.
   */
  async transform(
    table: SparkTable,
    model: Transformer,
    output: string,
    options: SparkTransformOptions = {},
  ): Promise<void> {
    if (!(model instanceof Transformer && model.isRowWise)) {
      throw new OptionError("on Spark, transform needs a fitted model that takes each row on its own");
    }
    const [connection, hooks] = [this.#connection, { ...options, warn: warnerOf(options) }];
    const { columns } = options;
    return this.#enqueue(async () => {
      const job = { connection, hooks, partitions: await this.#countTasks(options) };
      const source = await openToScore(job, table, model, columns);
      await runScoring(connection, { kind: "transform", stage: model.save(), source, columns }, output, hooks);
    });
  }

  /** Cancels any job, and resolves once Spark has stopped. Until then the session keeps Node running. */
  close(): Promise<void> {
    return this.#connection.python.stop();
  }

  #enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(job);
    this.#queue = result.catch(() => {});
    return result;
  }

  #openText(paths: Paths, engine: Engine, partitions: number): Promise<void> {
    const request = { paths: [paths].flat(), partitions, paragraphs: readsParagraphs(engine) };
    return this.#connection.python.ask("read_text", request);
  }

  async #countTasks({ partitions }: SparkJobOptions): Promise<number> {
    if (partitions !== undefined) return checkCount("partitions", partitions, 1, MAX_PARTITIONS);
    return this.#connection.python.ask("slots", { wanted: null });
  }

  async #countLearners(options: SparkJobOptions, warn: (message: string) => void): Promise<number> {
    const wanted = await this.#countTasks(options);
    const slots = await countLearners(this.#connection, wanted);
    if (slots < wanted) warn(`${wanted} partitions are coalesced to ${slots}, which is how many can run at once`);
    return slots;
  }
}
