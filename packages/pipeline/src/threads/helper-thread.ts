import type { Worker } from "node:worker_threads";
import { startWorker } from "@leveret/runtime/internal";

/** What a helper needs to take part in a batch of tasks. */
export interface Assignment {
  readonly job: "trees" | "trials";
  readonly setup: unknown;
  readonly count: number;
  /** In shared memory: the number of tasks that any thread has claimed. */
  readonly claimed: Int32Array;
}

/** A task's result, or the end of an assignment, with the reason if the helper could not take part. */
export type Reply = { readonly task: number; readonly result: unknown } | { readonly refusal: string | undefined };

/** A new thread spends its first tenth of a second loading and compiling, so a finished one is kept for a while. */
const IDLE_MS = 10_000;
const idle = new Map<HelperThread, ReturnType<typeof setTimeout>>();

/** A worker thread that carries out assignments in the order given. */
export class HelperThread {
  readonly #worker: Worker;
  readonly #listeners: ((reply: Reply) => void)[] = [];
  #failure: string | undefined;

  private constructor() {
    const onStop = (cause: string): void => {
      this.#failure = `a thread ${cause}`;
      idle.delete(this);
      for (const listener of this.#listeners.splice(0)) listener({ refusal: this.#failure });
    };
    this.#worker = startWorker({ name: "tasks.worker.js", beside: import.meta.url }, { onStop });
    this.#worker.on("message", (reply: Reply) =>
      ("task" in reply ? this.#listeners[0] : this.#listeners.shift())?.(reply),
    );
  }

  static async hire(): Promise<HelperThread> {
    for (const [helper, timer] of idle) {
      idle.delete(helper);
      clearTimeout(timer);
      helper.#worker.ref();
      return helper;
    }
    return new HelperThread();
  }

  /** Throws if the setup cannot be copied to a thread. Otherwise the last reply is sure to come. */
  assign(assignment: Assignment, listener: (reply: Reply) => void): void {
    if (this.#failure !== undefined) throw new Error(this.#failure);
    this.#worker.postMessage(assignment);
    this.#listeners.push(listener);
  }

  /** Stops the thread if it is still at work. An idle one never keeps the process alive. */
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
    const timer = setTimeout(stop, IDLE_MS);
    timer.unref?.();
    idle.set(this, timer);
  }
}
