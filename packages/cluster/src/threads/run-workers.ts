import type { Worker } from "node:worker_threads";
import {
  abortThreadGroup,
  createLocalGroup,
  createThreadGroup,
  MAX_THREADS,
  type ThreadGroup,
} from "@leveret/allreduce/internal";
import { OptionError } from "@leveret/runtime/internal";
import { Checkpoints } from "../checkpoints.js";
import { onceEach } from "../once-each.js";
import { received } from "../sent-error.js";
import { hasThreads, startThread } from "./platform.js";
import { type News, type Orders, type Placement, peersIn, type RunShard, runWorker } from "./worker-messages.js";

export const MAX_SHARDS: number = MAX_THREADS;
/** After this many lost threads, the calling thread does all the work. */
const MOST_LOSSES = 3;

export interface WorkerJob<Shard, Result> {
  /** Plain data, one for each learner. */
  readonly shards: readonly Shard[];
  /** Counts the calling thread, which trains the first shard. It has no effect on the results. */
  readonly threads: number;
  readonly run: RunShard<Shard, Result>;
  /** A module that calls `serveWorkers` with the like of `run`. */
  workerFile(): URL;
  readonly signal?: AbortSignal;
  warn(message: string): void;
}

class LostThread extends Error {}

/** Trains a learner on each shard, and gives their results. If a thread is lost, all go back to their checkpoints. */
export async function runWorkers<Shard, Result>(job: WorkerJob<Shard, Result>): Promise<Result[]> {
  const { length } = job.shards;
  if (length > MAX_SHARDS) throw new OptionError(`at most ${MAX_SHARDS} learners can train together, not ${length}`);
  const checkpoints = new Checkpoints();
  const warn = onceEach(job.warn);
  for (let losses = 0; ; ) {
    job.signal?.throwIfAborted();
    const threads = hasThreads() && losses < MOST_LOSSES ? Math.min(job.threads, length) : 1;
    try {
      return await new Attempt({ ...job, threads, warn }, checkpoints).run();
    } catch (error) {
      if (!(error instanceof LostThread)) throw error;
      const how = ++losses < MOST_LOSSES ? "" : " on one thread";
      job.warn(`${error.message}; training starts again${how} ${checkpoints.place}`);
      checkpoints.dropPartial();
    }
  }
}

/** One try at the rest of a job. Its first failure ends it, and is the one that is reported. */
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
    const ending = this.#ending.signal;
    const ended = new Promise((resolve) => ending.addEventListener("abort", resolve));
    const onAbort = (): void => this.#end(signal?.reason);
    signal?.addEventListener("abort", onAbort);
    const group = threads > 1 ? createThreadGroup(shards.length) : undefined;
    const members = group ? [] : createLocalGroup(shards.length);
    for (let thread = 1; group && thread < threads; thread++) await this.#start(group, thread);
    const own = this.#placements(0).map((placement) => {
      const peers = group ? peersIn(group, placement.rank) : members[placement.rank];
      return runWorker(run, placement, { peers, signal: ending }, this.#hear).catch(this.#end);
    });

    await ended;
    signal?.removeEventListener("abort", onAbort);
    if (group) abortThreadGroup(group, 0);
    for (const member of members) member.close();
    await Promise.all([...own, ...this.#workers.map((worker) => worker.terminate())]);
    if (ending.reason !== this.#results) throw ending.reason;
    return shards.map((_, rank) => this.#results.get(rank) as Result);
  }

  #placements(thread: number): Placement<Shard>[] {
    return this.job.shards
      .map((shard, rank) => ({ rank, shard, resumeFrom: this.checkpoints.of(rank) }))
      .filter(({ rank }) => rank % this.job.threads === thread);
  }

  async #start(group: ThreadGroup, thread: number): Promise<void> {
    const orders: Orders<Shard> = { group, placements: this.#placements(thread) };
    const lose = (cause: string): void => this.#end(new LostThread(`thread ${thread} ${cause}`));
    try {
      const worker = await startThread(this.job.workerFile(), orders);
      this.#workers.push(worker);
      worker.on("message", this.#hear).on("error", (error) => lose(`failed (${error.message})`));
      worker.on("exit", () => orders.placements.every(({ rank }) => this.#results.has(rank)) || lose("stopped"));
    } catch (error) {
      lose(`could not start (${(error as Error).message})`);
    }
  }

  readonly #hear = (news: News<Result>): void => {
    const { length } = this.job.shards;
    try {
      if ("warning" in news) this.job.warn(news.warning);
      else if ("error" in news) this.#end(received(news.error));
      else if ("checkpoint" in news) this.checkpoints.add(news.rank, length, news.checkpoint);
      else if (this.#results.set(news.rank, news.result).size === length) this.#end(this.#results);
    } catch (error) {
      this.#end(error);
    }
  };

  /** Takes the failure, or else the results. */
  readonly #end = (outcome: unknown): void => this.#ending.abort(outcome);
}
