import { MessageChannel, type MessagePort, type Worker } from "node:worker_threads";
import { LeveretError, startWorker, WorkerStartError } from "@leveret/runtime/internal";
import { errorOf, notPlainData, type Reply, type Request, type Scorer, type ThreadSetup } from "./messages.js";
import { portableRequest } from "./own-fields.js";

interface Caller {
  resolve(predictions: unknown[]): void;
  reject(error: Error): void;
  next?: Caller;
}

/** One worker thread, which answers in the order asked. It keeps the process alive only while it owes an answer. */
export class ScoringThread implements Scorer {
  /** Settles once the thread has its model. Rejects with a `WorkerStartError` if the thread ends before that. */
  readonly ready: Promise<unknown>;
  /** Inputs that have been sent and not yet answered. Infinite once the thread has stopped. */
  load = 0;
  /** Whether the model has the option `fields`. Known once the thread is ready. */
  hasFields = false;
  readonly #worker: Worker;
  // A linked queue, since shifting a long array takes time in proportion to its length.
  #first: Caller | undefined;
  #last: Caller | undefined;
  #latest: Promise<unknown>;
  #stop: LeveretError | undefined;
  /** Undefined while the thread starts, and false once it has been told to stop. */
  #isServing: boolean | undefined;
  /**
   * Holds the shared model as a message that is not read. Unlike a reference on this thread, which would keep the
   * weights until a garbage collection, it lets go of them as soon as it is closed.
   */
  readonly #spare: MessagePort;

  /** `onDeath` is called if the thread ends unasked after it was ready. `spare` then holds the model for another. */
  constructor(
    setup: ThreadSetup,
    warn: (message: string) => void,
    onDeath: (cause: string, spare: MessagePort) => void,
  ) {
    const { port1, port2: spare } = new MessageChannel();
    const targets = [...setup.targets, port1];
    this.#spare = spare;
    const onStop = (cause: string): void => {
      this.#stopped(`a scoring thread ${cause}`);
      if (this.#isServing) onDeath(cause, spare);
      else spare.close();
    };
    this.#worker = startWorker(
      { name: "scoring.worker.js", beside: import.meta.url },
      { data: { ...setup, targets }, transfer: setup.source ? [...targets, setup.source] : targets, onStop },
    );
    this.#worker.on("message", (reply: Reply) => {
      if (Array.isArray(reply)) this.#nextCaller()?.resolve(reply);
      else if ("warning" in reply) warn(reply.warning);
      else this.#nextCaller()?.reject(errorOf(reply));
    });
    this.ready = this.#latest = this.#nextReply().then(
      ([hasFields]) => {
        this.hasFields = hasFields === true;
        this.#isServing ??= true;
      },
      (error) => {
        throw error === this.#stop ? new WorkerStartError(error.message) : error;
      },
    );
  }

  async ask(request: Request): Promise<unknown[]> {
    if (this.#stop) throw this.#stop;
    const portable = portableRequest(request, this.hasFields);
    try {
      this.#worker.postMessage(portable);
    } catch (error) {
      throw notPlainData(error);
    }
    const count = request[0].length;
    const reply = this.#nextReply();
    this.#latest = reply;
    this.load += count;
    try {
      return await reply;
    } finally {
      this.load -= count;
    }
  }

  /** Stops the thread once it has answered all that it was asked. */
  async retire(): Promise<void> {
    this.#isServing = false;
    await this.#latest.catch(() => {});
    await this.terminate();
  }

  async terminate(): Promise<void> {
    this.#isServing = false;
    this.#spare.close();
    this.#worker.ref();
    await this.#worker.terminate();
  }

  #nextReply(): Promise<unknown[]> {
    return new Promise((resolve, reject) => {
      const caller = { resolve, reject };
      if (this.#last) this.#last.next = caller;
      else this.#worker.ref();
      this.#first ??= caller;
      this.#last = caller;
    });
  }

  #nextCaller(): Caller | undefined {
    const caller = this.#first;
    this.#first = caller?.next;
    if (!this.#first) {
      this.#last = undefined;
      this.#worker.unref();
    }
    return caller;
  }

  #stopped(reason: string): void {
    this.#stop ??= new LeveretError(reason);
    this.load = Infinity;
    while (this.#first) this.#nextCaller()?.reject(this.#stop);
  }
}
