import type { Worker } from "node:worker_threads";
import { startWorker, WorkerStartError } from "@leveret/runtime/internal";
import { StoreError } from "./database.js";
import type { Store } from "./store.js";
import { type StoreCall, StoreHost, type StoreReply, type StoreTarget } from "./store-host.js";

/** Calls a store that runs on a thread of its own or, where none can start, on this one. */
export class StoreClient {
  /** The store's path, or its URL without any password. */
  readonly name: string;
  readonly #target: StoreTarget;
  readonly #onWarning: (message: string) => void;
  /** Replies come in the order of the calls. */
  readonly #awaited: ((reply: StoreReply) => void)[] = [];
  #worker: Worker | undefined;
  #host: StoreHost | undefined;
  #isClosed = false;

  constructor(target: StoreTarget, onWarning: (message: string) => void) {
    this.name = target.location.name;
    this.#target = target;
    this.#onWarning = onWarning;
  }

  /** Rejects with a `StoreError`. */
  async call<Method extends keyof Store>(
    method: Method,
    ...args: Parameters<Store[Method]>
  ): Promise<Awaited<ReturnType<Store[Method]>>> {
    const reply = this.#isClosed ? { failure: "it has been closed" } : await this.#send({ method, args });
    if ("failure" in reply) throw new StoreError(`cannot use the store ${this.name}: ${reply.failure}`);
    return reply.value as Awaited<ReturnType<Store[Method]>>;
  }

  /** Follows the calls that have been made. Never rejects. */
  async close(): Promise<void> {
    if (this.#isClosed) return;
    this.#isClosed = true;
    if (this.#worker || this.#host) await this.#send({ method: "close", args: [] });
  }

  #send(call: StoreCall): Promise<StoreReply> {
    if (!this.#worker && !this.#host) this.#start();
    const worker = this.#worker;
    if (!worker) return (this.#host as StoreHost).call(call);
    if (this.#awaited.length === 0) worker.ref();
    worker.postMessage(call);
    return new Promise((resolve) => this.#awaited.push(resolve));
  }

  /** A thread that has died is replaced at the next call. */
  #start(): void {
    const onStop = (cause: string): void => {
      this.#worker = undefined;
      for (const resolve of this.#awaited.splice(0)) resolve({ failure: `its thread ${cause}` });
    };
    try {
      const worker = startWorker({ name: "store.worker.js", beside: import.meta.url }, { data: this.#target, onStop });
      this.#worker = worker.on("message", (reply: StoreReply) => {
        this.#awaited.shift()?.(reply);
        // An idle store does not keep the process alive.
        if (this.#awaited.length === 0) worker.unref();
      });
    } catch (error) {
      if (!(error instanceof WorkerStartError)) throw error;
      this.#host = new StoreHost(this.#target);
      if (this.#target.location.kind !== "sqlite") return;
      this.#onWarning(`the store's commits will block this thread, because ${error.message}`);
    }
  }
}
