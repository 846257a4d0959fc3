import type { Worker } from "node:worker_threads";
import { startWorker } from "@leveret/runtime/internal";
import { TASKS_WORKER } from "../tasks-worker-file.js";

/** What a worker needs to take part in a batch of tasks. */
export interface BatchRequest {
  readonly job: "blocks" | "trees" | "trials";
  readonly setup: unknown;
  readonly count: number;
  /** In shared memory: the number of tasks that any thread has claimed. */
  readonly claimed: Int32Array;
}

/** A task's result, or the end of a request, with the reason if the worker could not take part. */
export type Reply = { readonly task: number; readonly result: unknown } | { readonly obstacle: string | undefined };

/** A new thread spends its first tenth of a second loading and compiling, so a finished one is kept for a while. */
const IDLE_TIMEOUT_MS = 10_000;
const idle = new Map<TaskWorker, ReturnType<typeof setTimeout>>();

/** A worker thread that runs requests in the order given. */
export class TaskWorker {
  readonly #worker: Worker;
  readonly #listeners: ((reply: Reply) => void)[] = [];
  #failure: string | undefined;

  private constructor() {
    const onStop = (cause: string): void => {
      this.#failure = `a thread ${cause}`;
      idle.delete(this);
      for (const listener of this.#listeners.splice(0)) listener({ obstacle: this.#failure });
    };
    this.#worker = startWorker(TASKS_WORKER, { onStop });
    this.#worker.on("message", (reply: Reply) =>
      ("task" in reply ? this.#listeners[0] : this.#listeners.shift())?.(reply),
    );
  }

  /** An idle worker, or a new one. Throws a `WorkerStartError` if no thread can start. */
  static acquire(): TaskWorker {
    for (const [worker, timer] of idle) {
      idle.delete(worker);
      clearTimeout(timer);
      worker.#worker.ref();
      return worker;
    }
    return new TaskWorker();
  }

  /** Throws if the setup cannot be copied to a thread. Otherwise the last reply always comes. */
  submit(request: BatchRequest, listener: (reply: Reply) => void): void {
    if (this.#failure !== undefined) throw new Error(this.#failure);
    this.#worker.postMessage(request);
    this.#listeners.push(listener);
  }

  /** Stops the thread if it is still busy. An idle one never keeps the process alive. */
  release(): void {
    const stop = () => {
      idle.delete(this);
      void this.#worker.terminate();
    };
    if (this.#listeners.length > 0 || this.#failure !== undefined) {
      stop();
      return;
    }
    this.#worker.unref();
    const timer = setTimeout(stop, IDLE_TIMEOUT_MS);
    timer.unref?.();
    idle.set(this, timer);
  }
}
