import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { DataError } from "@leveret/runtime/internal";
import type { Batch } from "../examples/batch.js";
import { BatchBuilder } from "../examples/batch-builder.js";
import { MAX_LINE_BYTES } from "../examples/limits.js";
import { unpackBatch } from "../examples/packed-batch.js";
import type { InputFormat } from "../parsers/common/input-format.js";
import type { Chunk, Chunks } from "./chunk.js";
import { ChunkParser } from "./chunk-parser.js";
import { type ParseJob, QUEUE_LENGTH } from "./parse-job.js";
import type { ParseThread } from "./parse-thread.js";

/** A thread takes about 40 ms to start, and slows V8's compiler meanwhile. This much is parsed sooner without it. */
const MIN_BYTES_FOR_THREAD = 24 * 2 ** 20;
/** A stream that has come this far is likely to go on. */
const LONG_STREAM_BYTES = 2 ** 22;

interface Queued extends ParseJob {
  packed?: Uint8Array;
}

/**
 * Parses a stream into batches, in order. Large input is shared with a second thread: chunks queue up for both, and
 * the learning thread takes one itself whenever its next batch is not ready. So both cores stay busy, whether
 * parsing or learning is the greater part of the work.
 */
export async function* parseStream(
  chunker: Chunks,
  format: InputFormat,
  knownBytes: number | undefined,
  hasSpareCore: boolean = availableParallelism() > 1,
): AsyncIterable<Batch> {
  const parser = new ChunkParser(format);
  // Names do not cross between threads.
  let mayUseThread = !format.rules.names && hasSpareCore;
  try {
    let thread: ParseThread | undefined;
    for (let seen = 0; ; ) {
      if (
        mayUseThread &&
        ((knownBytes ?? 0) >= MIN_BYTES_FOR_THREAD || (chunker.mayWait && seen >= LONG_STREAM_BYTES))
      ) {
        thread = (await import("./parse-thread.js")).ParseThread.start(format);
        if (thread) break;
        mayUseThread = false;
      }
      const chunk = await chunker.next();
      if (chunk === undefined) return;
      if (chunk === "too long") return yield overlongLine(format);
      yield parser.parse(chunk);
      chunker.release(chunk);
      seen += chunk.length;
    }
    try {
      if ((yield* parseOnBothThreads(chunker, parser, thread)) === "too long") yield overlongLine(format);
    } finally {
      thread.stop();
    }
  } finally {
    chunker.close();
  }
}

async function* parseOnBothThreads(
  chunker: Chunks,
  parser: ChunkParser,
  thread: ParseThread,
): AsyncGenerator<Batch, "too long" | undefined> {
  const queue: Queued[] = [];
  const freeBuffers: ArrayBufferLike[] = [];
  let reading: Promise<Chunk | "too long" | undefined> | undefined;
  let ending: { cause: "too long" | undefined } | undefined;
  for (let id = 1; ; ) {
    while (!ending && queue.length < QUEUE_LENGTH) {
      reading ??= chunker.next();
      // The queue is worked on while a stream is slow. The writer of a pipe may even be waiting for predictions.
      const chunk =
        chunker.mayWait && queue.length > 0
          ? await Promise.race([reading, setImmediate("later" as const)])
          : await reading;
      if (chunk === "later") break;
      reading = undefined;
      if (chunk === undefined || chunk === "too long") ending = { cause: chunk };
      else thread.offer(queue[queue.push({ id: id++, chunk, buffer: freeBuffers.pop() }) - 1]);
    }
    // zlib goes on to its next buffer only when the event loop runs.
    if (chunker.mayWait) await setImmediate();
    const head = queue[0];
    if (!head) return ending?.cause;

    head.packed ??= thread.result(head.id);
    if (head.packed || thread.claim(head.id)) {
      yield head.packed ? unpackBatch(head.packed) : parser.parse(head.chunk);
      queue.shift();
      chunker.release(head.chunk);
      const buffer = head.packed?.buffer ?? head.buffer;
      if (buffer) freeBuffers.push(buffer);
      continue;
    }
    const later = queue.find((job) => !job.packed && thread.claim(job.id));
    if (later) later.packed = parser.parseAndPack(later.chunk, later.buffer);
    else await thread.nextEvent();
  }
}

function overlongLine({ rules }: InputFormat): Batch {
  const builder = new BatchBuilder(rules);
  builder.fail(new DataError(`the line is longer than ${MAX_LINE_BYTES / 2 ** 20} MB`));
  return builder;
}
