import { startCoordinator } from "@leveret/allreduce/node";
import { Checkpoints, deduplicateWarnings, deserializeError } from "@leveret/cluster/internal";
import { DataError } from "@leveret/learner";
import type { Placement, Report, Scoring, Survey, Training, Work } from "../protocol/messages.js";
import { Rendezvous, type Settle } from "./rendezvous.js";
import { LostTaskError, SparkError } from "./spark-error.js";
import { type DriverHost, withTaskServer } from "./task-server.js";

/** As many as Spark gives a task. */
const MAX_ATTEMPTS = 4;
const MAX_LEARNERS = 4096;

/** The Python process that holds the Spark session, and the data that the next job will read. */
export interface PythonDriver {
  /** Calls one of its methods. A signal cancels the Spark job that it is running. */
  ask<Value = void>(call: string, args: object, signal?: AbortSignal): Promise<Value>;
}

/** A running session, as a job sees it. */
export interface Connection extends DriverHost {
  readonly python: PythonDriver;
  /** The executors' command for Node. */
  readonly node: string;
  readonly timeoutMs: number | undefined;
}

export interface JobHooks {
  readonly signal?: AbortSignal;
  readonly onCheckpoint?: (pass: number) => void;
  warn(message: string): void;
}

/** One of Spark's jobs, with the checkpoints, warnings, results and error that its tasks have sent. */
class Job {
  readonly checkpoints = new Checkpoints();
  readonly #results = new Map<number, unknown>();
  readonly #warn: JobHooks["warn"];
  /** Fires at an error in the data or the options, which a retry would hit too. */
  readonly #failure = new AbortController();

  constructor(
    private readonly connection: Connection,
    private readonly work: Work,
    private readonly hooks: JobHooks,
  ) {
    this.#warn = deduplicateWarnings(hooks.warn);
  }

  /** Gives the results in the order of the partitions, without those of empty ones. */
  async submit<Result>(call: string, args: object, place?: (report: Report) => unknown): Promise<Result[]> {
    const { python, node } = this.connection;
    const { signal } = this.hooks;
    const abort = (): void => this.#failure.abort(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    this.#results.clear();
    try {
      await withTaskServer(
        this.connection,
        (report) => ("summary" in report ? place?.(report) : this.#receive(report)),
        (address) => python.ask(call, { ...args, node, address }, this.#failure.signal),
      );
    } catch (error) {
      this.#failure.signal.throwIfAborted();
      throw error;
    } finally {
      signal?.removeEventListener("abort", abort);
    }
    return [...this.#results].sort(([a], [b]) => a - b).map(([, result]) => result as Result);
  }

  readonly fail = (error: unknown): never => {
    this.#failure.abort(error);
    throw error;
  };

  #receive(report: Report): Work | undefined {
    this.#failure.signal.throwIfAborted();
    if ("ready" in report) return this.work;
    try {
      if ("warning" in report) this.#warn(report.warning);
      if ("error" in report) throw deserializeError(report.error);
      if ("result" in report && report.result !== undefined) this.#results.set(report.partition, report.result);
      if ("checkpoint" in report && this.checkpoints.add(report.rank, report.size, report.checkpoint)) {
        this.hooks.onCheckpoint?.(report.checkpoint.pass);
      }
    } catch (error) {
      this.fail(error);
    }
  }
}

/** A barrier stage with more tasks than slots would never start. */
export async function countLearners({ python }: Connection, wanted: number): Promise<number> {
  return Math.min(await python.ask<number>("slots", { wanted }), MAX_LEARNERS, wanted);
}

export interface TrainingPlan {
  readonly work: Training;
  readonly partitions: number;
  readonly isBarrier: boolean;
  readonly settle?: Settle;
}

/**
 * Trains on the data that Python has opened. Spark does not retry a job's last barrier stage, so the job is submitted
 * again from here.
 */
export async function runTraining<Result>(
  connection: Connection,
  plan: TrainingPlan,
  hooks: JobHooks,
): Promise<Result[]> {
  const { bindAddress, timeoutMs } = connection;
  const job = new Job(connection, plan.work, hooks);
  let settled: Promise<Training> | undefined;
  const settle: Settle = async (summaries) => {
    if (summaries.length === 0) job.fail(new DataError("there are no rows to fit"));
    settled ??= plan.settle?.(summaries).catch(job.fail);
    return settled ?? plan.work;
  };
  for (let attempt = 1; ; attempt++) {
    // Each attempt has servers of its own, which no task of an earlier one can reach.
    const coordinator = await startCoordinator({ host: bindAddress, port: 0, timeoutMs });
    const rendezvous = new Rendezvous(settle);
    const place = async (report: Report): Promise<Placement | undefined> => {
      if (!("summary" in report)) return undefined;
      const { work, filled } = await rendezvous.join(report.partition, report.numPartitions, report.summary);
      const rank = filled.indexOf(report.partition);
      if (rank < 0) return undefined;
      const resumeFrom = job.checkpoints.of(rank);
      return { work, rank, size: filled.length, coordinator: { port: coordinator.port, timeoutMs }, resumeFrom };
    };
    try {
      return await job.submit<Result>("train", { partitions: plan.partitions, barrier: plan.isBarrier }, place);
    } catch (error) {
      if (!(error instanceof LostTaskError)) throw error;
      if (attempt === MAX_ATTEMPTS)
        throw new SparkError(`the job failed ${attempt} times; the last time, ${error.message}`);
      hooks.warn(`${error.message}; training starts again ${job.checkpoints.description}`);
      job.checkpoints.dropPartial();
    } finally {
      await coordinator.close();
    }
  }
}

/** Scoring tasks are independent, so Spark retries them itself. */
export async function runScoring(
  connection: Connection,
  work: Scoring,
  output: string,
  hooks: JobHooks,
): Promise<void> {
  await new Job(connection, work, hooks).submit("score", { output });
}

export function runSurvey<Result>(connection: Connection, work: Survey, hooks: JobHooks): Promise<Result[]> {
  return new Job(connection, work, hooks).submit("survey", {});
}
