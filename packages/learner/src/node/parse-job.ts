import type { MessagePort } from "node:worker_threads";
import type { WorkerFile } from "@leveret/runtime/internal";
import type { InputFormat } from "../parsers/common/input-format.js";
import type { Chunk } from "./chunk.js";

export const PARSE_WORKER: WorkerFile = { name: "parse.worker.js", beside: import.meta.url };

/** Chunks in flight. More gains nothing, and each costs about 3 MB. */
export const QUEUE_LENGTH = 6;

export interface ParseSetup {
  readonly format: InputFormat;
  readonly port: MessagePort;
  /** At `id % QUEUE_LENGTH`, the id of a job that no thread has taken yet. */
  readonly unclaimed: Int32Array;
}

export interface ParseJob {
  /** From 1. */
  readonly id: number;
  readonly chunk: Chunk;
  /** Memory that an earlier result has left free. */
  readonly buffer: ArrayBufferLike | undefined;
}

export interface ParseResult {
  readonly id: number;
  readonly packed: Uint8Array;
}

/** Whether the calling thread is the first to ask for this job. */
export function claim(unclaimed: Int32Array, id: number): boolean {
  return Atomics.compareExchange(unclaimed, id % QUEUE_LENGTH, id, 0) === id;
}
