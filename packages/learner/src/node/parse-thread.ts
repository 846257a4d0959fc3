import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import { startWorker, WorkerStartError } from "@leveret/runtime/internal";
import type { InputFormat } from "../parsers/common/input-format.js";
import { claim, PARSE_WORKER, type ParseJob, type ParseResult, type ParseSetup, QUEUE_LENGTH } from "./parse-job.js";

/** A second thread that parses each queued job that it claims before the learning thread does. */
export class ParseThread {
  /** If so, it will finish nothing more, and the caller may do its jobs again. */
  hasStopped = false;
  readonly #unclaimed = new Int32Array(new SharedArrayBuffer(4 * QUEUE_LENGTH));
  readonly #results = new Map<number, Uint8Array>();
  readonly #port: MessagePort;
  readonly #worker: Worker;
  #wake: (() => void) | undefined;

  /** Undefined where no thread can start. The learning thread then parses everything. */
  static start(format: InputFormat): ParseThread | undefined {
    try {
      return new ParseThread(format);
    } catch (error) {
      if (error instanceof WorkerStartError) return undefined;
      throw error;
    }
  }

  private constructor(format: InputFormat) {
    const { port1, port2 } = new MessageChannel();
    const data: ParseSetup = { format, port: port2, unclaimed: this.#unclaimed };
    const onStop = (): void => {
      this.hasStopped = true;
      this.#wake?.();
    };
    this.#port = port1;
    this.#worker = startWorker(PARSE_WORKER, { data, transfer: [port2], onStop });
    port1.on("message", ({ id, packed }: ParseResult) => {
      this.#results.set(id, packed);
      this.#wake?.();
    });
  }

  offer(job: ParseJob): void {
    Atomics.store(this.#unclaimed, job.id % QUEUE_LENGTH, job.id);
    this.#port.postMessage(job);
  }

  /** Whether the job is now the caller's to do. */
  claim(id: number): boolean {
    return claim(this.#unclaimed, id) || this.hasStopped;
  }

  /** The packed batch of a job that this thread has finished. It is given once. */
  result(id: number): Uint8Array | undefined {
    for (let next = receiveMessageOnPort(this.#port); next; next = receiveMessageOnPort(this.#port)) {
      const { id, packed } = next.message as ParseResult;
      this.#results.set(id, packed);
    }
    const packed = this.#results.get(id);
    this.#results.delete(id);
    return packed;
  }

  /** Resolves when a job is finished or the thread has stopped. */
  nextEvent(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
    });
  }

  stop(): void {
    this.#port.close();
    void this.#worker.terminate();
  }
}
