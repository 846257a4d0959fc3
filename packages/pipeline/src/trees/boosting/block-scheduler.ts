// Threads claim blocks from a shared counter, and sleep when there are none. None spins. The calling thread waits only
// for a block that another has begun, so a worker that is slow to start, or gets no core, costs next to nothing.
import { TaskWorker } from "../../threads/task-worker.js";
import { BlockRunner, NO_HISTOGRAM, type Task } from "./block-tasks.js";
import type { Kernel } from "./plain-kernel.js";
import { clearHistogram, type Workspace } from "./workspace.js";

/** Places in `control`. From `HAS_SUMS`, each worker has a flag that it has filled its histogram for this task. */
const [UNCLAIMED, UNFINISHED, TARGET, HAS_FAILED, HAS_SUMS] = [0, 1, 2, 3, 4];
/** In place of the number of unclaimed blocks. */
const STOP = -1;
/** Fewer rows take less time than a thread needs to wake. */
const MIN_SHARED_ROWS = 8192;

export interface BlockSetup {
  readonly workspace: Workspace;
  readonly control: Int32Array;
}

export class BlockScheduler {
  readonly kernel: Kernel;
  readonly #runner: BlockRunner;
  #control: Int32Array | undefined;

  constructor(private readonly workspace: Workspace) {
    this.#runner = new BlockRunner(workspace, 0);
    this.kernel = this.#runner.kernel;
  }

  /** Until `stopWorkers`. `onObstacle` hears why a worker cannot take part. */
  startWorkers(onObstacle?: (reason: string) => void): void {
    const count = this.workspace.numThreads - 1;
    if (count === 0) return;
    const control = new Int32Array(new SharedArrayBuffer(4 * (HAS_SUMS + count)));
    const setup: BlockSetup = { workspace: this.workspace, control };
    const claimed = new Int32Array(new SharedArrayBuffer(4));
    this.#control = control;
    try {
      for (let started = 0; started < count; started++) {
        const worker = TaskWorker.acquire();
        worker.submit({ job: "blocks", setup, count, claimed }, (reply) => {
          if ("task" in reply) return;
          worker.release();
          if (reply.obstacle !== undefined && this.#control === control) onObstacle?.(reply.obstacle);
        });
      }
    } catch (error) {
      onObstacle?.((error as Error).message);
    }
  }

  stopWorkers(): void {
    if (!this.#control) return;
    Atomics.store(this.#control, UNCLAIMED, STOP);
    Atomics.notify(this.#control, UNCLAIMED);
    this.#control = undefined;
  }

  /** Does a task of about `numRows` rows for every block, with its sums in `histogram`. */
  run(task: Task, histogram: number, numRows: number): void {
    const { workspace } = this;
    const control = this.#control;
    for (let k = 0; k < task.length; k++) workspace.task[k] = task[k];
    if (histogram !== NO_HISTOGRAM) clearHistogram(workspace, histogram);
    if (!control || numRows < MIN_SHARED_ROWS) {
      for (let block = 0; block < workspace.numBlocks; block++) this.#runner.run(block, histogram);
      return;
    }
    control.fill(0, HAS_SUMS);
    control[TARGET] = histogram;
    control[UNFINISHED] = workspace.numBlocks;
    Atomics.store(control, UNCLAIMED, workspace.numBlocks);
    Atomics.notify(control, UNCLAIMED);
    for (let left = claim(control); left > 0; left = claim(control)) {
      this.#runner.run(workspace.numBlocks - left, histogram);
      Atomics.sub(control, UNFINISHED, 1);
    }
    for (let left = Atomics.load(control, UNFINISHED); left > 0; left = Atomics.load(control, UNFINISHED)) {
      Atomics.wait(control, UNFINISHED, left);
    }
    if (control[HAS_FAILED]) throw new Error("a thread failed while it grew a tree; set parallelism to 1");
    for (let worker = 0; worker < workspace.numThreads - 1; worker++) {
      if (control[HAS_SUMS + worker]) this.kernel.add(histogram, worker);
    }
  }
}

/** A worker's part, which returns at `stopWorkers`. Workers count from 0. */
export function serveBlocks({ workspace, control }: BlockSetup, worker: number): void {
  const runner = new BlockRunner(workspace, worker + 1);
  for (let left = claim(control); left !== STOP; left = claim(control)) {
    if (left === 0) {
      Atomics.wait(control, UNCLAIMED, 0);
      continue;
    }
    try {
      const sums = control[TARGET] !== NO_HISTOGRAM;
      if (sums && !control[HAS_SUMS + worker]) {
        clearHistogram(workspace, worker);
        control[HAS_SUMS + worker] = 1;
      }
      runner.run(workspace.numBlocks - left, sums ? worker : NO_HISTOGRAM);
    } catch {
      control[HAS_FAILED] = 1;
    }
    if (Atomics.sub(control, UNFINISHED, 1) === 1) Atomics.notify(control, UNFINISHED);
  }
}

/** Takes a block if there is one. Returns the counter as it was. */
function claim(control: Int32Array): number {
  for (;;) {
    const left = Atomics.load(control, UNCLAIMED);
    if (left <= 0 || Atomics.compareExchange(control, UNCLAIMED, left, left - 1) === left) return left;
  }
}
