import type { Worker } from "node:worker_threads";
import {
  abortThreadGroup,
  createLocalGroup,
  createThreadGroup,
  MAX_THREADS,
  type ThreadGroup,
} from "@leveret/allreduce/internal";
import { OptionError, startWorker, type WorkerFile, WorkerStartError, workerObstacle } from "@leveret/runtime/internal";
import { Checkpoints } from "../common/checkpoints.js";
import { deduplicateWarnings } from "../common/deduplicate-warnings.js";
import { deserializeError } from "../common/serialized-error.js";
import {
  peersIn,
  type RunShard,
  runWorker,
  type ShardTask,
  type WorkerMessage,
  type WorkerSetup,
} from "./worker-messages.js";

export const MAX_SHARDS: number = MAX_THREADS;
/** After this many lost threads, the calling thread does all the work. */
const MAX_LOST_THREADS = 3;

export interface WorkerJob<Shard, Result> {
  /** Plain data, one for each learner. */
  readonly shards: readonly Shard[];
  /** Counts the calling thread, which trains the first shard. It has no effect on the results. */
  readonly threads: number;
  readonly run: RunShard<Shard, Result>;
  /** A module that calls `serveWorkers` with a function that does what `run` does. */
  readonly workerFile: WorkerFile;
  readonly signal?: AbortSignal;
  warn(message: string): void;
}

class LostThread extends Error {}

/** Trains a learner on each shard, and gives their results. If a thread is lost, all go back to their checkpoints. */
export async function runWorkers<Shard, Result>(job: WorkerJob<Shard, Result>): Promise<Result[]> {
  const { length } = job.shards;
  if (length > MAX_SHARDS) throw new OptionError(`at most ${MAX_SHARDS} learners can train together, not ${length}`);
  const checkpoints = new Checkpoints();
  const warn = deduplicateWarnings(job.warn);
  let threads = Math.min(job.threads, length);
  for (let losses = 0; ; ) {
    job.signal?.throwIfAborted();
    try {
      return await new Attempt({ ...job, threads, warn }, checkpoints).run();
    } catch (error) {
      if (error instanceof WorkerStartError) {
        threads = 1;
        job.warn(`training on one thread, with the same result, because ${error.message}`);
      } else if (error instanceof LostThread) {
        if (++losses === MAX_LOST_THREADS) threads = 1;
        job.warn(
          `${error.message}; training starts again${threads > 1 ? "" : " on one thread"} ${checkpoints.description}`,
        );
      } else throw error;
      checkpoints.dropPartial();
    }
  }
}

/** One attempt at the rest of a job. Its first failure ends it, and is the one that is reported. */
class Attempt<Shard, Result> {
  readonly #results = new Map<number, Result>();
  readonly #workers: Worker[] = [];
  readonly #ending = new AbortController();

  constructor(
    private readonly job: WorkerJob<Shard, Result>,
    private readonly checkpoints: Checkpoints,
  ) {}

  async run(): Promise<Result[]> {
    const { shards, threads, signal, run } = this.job;
    const obstacle = threads > 1 && workerObstacle(this.job.workerFile);
    if (obstacle) throw new WorkerStartError(obstacle);
    const ending = this.#ending.signal;
    const ended = new Promise((resolve) => ending.addEventListener("abort", resolve));
    const onAbort = (): void => this.#end(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    const group = threads > 1 ? createThreadGroup(shards.length) : undefined;
    const members = group ? [] : createLocalGroup(shards.length);
    for (let thread = 1; group && thread < threads && !ending.aborted; thread++) this.#start(group, thread);
    const own = (ending.aborted ? [] : this.#tasksOf(0)).map((task) => {
      const peers = group ? peersIn(group, task.rank) : members[task.rank];
      return runWorker(run, task, { peers, signal: ending }, this.#onMessage).catch(this.#end);
    });

    await ended;
    signal?.removeEventListener("abort", onAbort);
    if (group) abortThreadGroup(group, 0);
    for (const member of members) member.close();
    const stopping = Promise.all(this.#workers.map((worker) => worker.terminate()));
    await Promise.all(own);
    // After a success the threads have nothing left to do, and freeing their memory need not delay the caller.
    if (ending.reason !== this.#results) {
      await stopping;
      throw ending.reason;
    }
    return shards.map((_, rank) => this.#results.get(rank) as Result);
  }

  #tasksOf(thread: number): ShardTask<Shard>[] {
    return this.job.shards
      .map((shard, rank) => ({ rank, shard, resumeFrom: this.checkpoints.of(rank) }))
      .filter(({ rank }) => rank % this.job.threads === thread);
  }

  #start(group: ThreadGroup, thread: number): void {
    const data: WorkerSetup<Shard> = { group, tasks: this.#tasksOf(thread) };
    const onStop = (cause: string): void => {
      if (data.tasks.some(({ rank }) => !this.#results.has(rank))) {
        this.#end(new LostThread(`thread ${thread} ${cause}`));
      }
    };
    try {
      this.#workers.push(startWorker(this.job.workerFile, { data, onStop }).on("message", this.#onMessage));
    } catch (error) {
      this.#end(error);
    }
  }

  readonly #onMessage = (message: WorkerMessage<Result>): void => {
    const { length } = this.job.shards;
    try {
      if ("warning" in message) this.job.warn(message.warning);
      else if ("error" in message) this.#end(deserializeError(message.error));
      else if ("checkpoint" in message) this.checkpoints.add(message.rank, length, message.checkpoint);
      else if (this.#results.set(message.rank, message.result).size === length) this.#end(this.#results);
    } catch (error) {
      this.#end(error);
    }
  };

  /** Takes the failure, or else the results. */
  readonly #end = (outcome: unknown): void => this.#ending.abort(outcome);
}
