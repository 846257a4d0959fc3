import type { FitContext } from "../stage/fit-context.js";
import { type BatchRequest, TaskWorker } from "./task-worker.js";

/** Tasks that share their data. A task's result depends on its number alone, whichever thread does it. */
export interface Batch<Result> {
  readonly count: number;
  run(task: number): Result | Promise<Result>;
  /** The same tasks for another thread. Throws the reason if they cannot go to one. */
  pack(): Pick<BatchRequest, "job" | "setup">;
}

export interface BatchOptions {
  /** Counts the calling thread. */
  readonly threads: number;
  /** The number of tasks in all the batches, and their name, for reports of progress. */
  readonly total: number;
  readonly unit: string;
  /** Whether the user asked for these threads, and so is warned if they cannot be used. */
  readonly isRequested: boolean;
}

/**
 * Gives each batch's results, in order. Threads claim tasks from a shared counter, and so never wait for each other.
 * Workers only add speed: the calling thread does whatever they leave undone, and so raises any error itself.
 */
export async function runBatches<Result>(
  batches: AsyncIterable<Batch<Result>> | Iterable<Batch<Result>>,
  options: BatchOptions,
  context: FitContext,
): Promise<Result[][]> {
  const scheduler = new BatchScheduler<Result>(options, context);
  try {
    scheduler.acquireWorkers();
    return await scheduler.run(batches);
  } finally {
    scheduler.release();
  }
}

interface OpenBatch<Result> {
  readonly batch: Batch<Result>;
  readonly results: Map<number, Result>;
  claimed: Int32Array;
  busyWorkers: number;
}

class BatchScheduler<Result> {
  readonly #workers: TaskWorker[] = [];
  #done = 0;
  #reported = 0;
  #obstacle: string | undefined;
  #hasWarned = false;
  #wake = () => {};
  readonly #onAbort = () => this.#wake();

  constructor(
    private readonly options: BatchOptions,
    private readonly context: FitContext,
  ) {
    context.options.signal?.addEventListener("abort", this.#onAbort);
  }

  acquireWorkers(): void {
    const wanted = Math.min(this.options.threads, this.options.total) - 1;
    try {
      while (this.#workers.length < wanted) this.#workers.push(TaskWorker.acquire());
    } catch (error) {
      this.#obstacle = (error as Error).message;
    }
  }

  release(): void {
    this.context.options.signal?.removeEventListener("abort", this.#onAbort);
    for (const worker of this.#workers) worker.release();
  }

  /** With workers, three batches are open at once: the previous one, the current one and the next. */
  async run(batches: AsyncIterable<Batch<Result>> | Iterable<Batch<Result>>): Promise<Result[][]> {
    const results: Result[][] = [];
    const open: OpenBatch<Result>[] = [];
    const window = this.#workers.length > 0 ? 3 : 1;
    for await (const batch of batches) {
      open.push(this.#publish(batch));
      if (open.length > 1) await this.#runUnclaimed(open[open.length - 2]);
      if (open.length === window) results.push(await this.#finish(open.shift() as OpenBatch<Result>));
    }
    for (const batch of open) await this.#runUnclaimed(batch);
    for (const batch of open) results.push(await this.#finish(batch));
    return results;
  }

  #publish(batch: Batch<Result>): OpenBatch<Result> {
    const open: OpenBatch<Result> = { batch, results: new Map(), claimed: new Int32Array(1), busyWorkers: 0 };
    if (this.#workers.length === 0) return open;
    open.claimed = new Int32Array(new SharedArrayBuffer(4));
    try {
      const request = { ...batch.pack(), count: batch.count, claimed: open.claimed };
      for (const worker of this.#workers) {
        worker.submit(request, (reply) => {
          if ("task" in reply) {
            this.#record(open, reply.task, reply.result as Result);
          } else {
            open.busyWorkers--;
            this.#obstacle ??= reply.obstacle;
          }
          this.#wake();
        });
        open.busyWorkers++;
      }
    } catch (error) {
      this.#obstacle ??= (error as Error).message;
    }
    return open;
  }

  async #runUnclaimed(open: OpenBatch<Result>): Promise<void> {
    for (let task = Atomics.add(open.claimed, 0, 1); task < open.batch.count; task = Atomics.add(open.claimed, 0, 1)) {
      await this.#runTask(open, task);
    }
  }

  async #finish(open: OpenBatch<Result>): Promise<Result[]> {
    await this.#runUnclaimed(open);
    for (await this.#report(); open.busyWorkers > 0; await this.#report()) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    for (let task = 0; task < open.batch.count; task++) if (!open.results.has(task)) await this.#runTask(open, task);
    return Array.from({ length: open.batch.count }, (_, task) => open.results.get(task) as Result);
  }

  async #runTask(open: OpenBatch<Result>, task: number): Promise<void> {
    this.#record(open, task, await open.batch.run(task));
    await this.#report();
  }

  #record(open: OpenBatch<Result>, task: number, result: Result): void {
    open.results.set(task, result);
    this.#done++;
  }

  async #report(): Promise<void> {
    while (this.#reported < this.#done)
      await this.context.report(++this.#reported, this.options.total, this.options.unit);
    this.context.options.signal?.throwIfAborted();
    if (this.#obstacle === undefined || this.#hasWarned || !this.options.isRequested) return;
    this.#hasWarned = true;
    this.context.warn(`working on one thread, with the same result, because ${this.#obstacle}`);
  }
}
