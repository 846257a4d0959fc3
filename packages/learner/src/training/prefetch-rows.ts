import { type Batch, ROW_WIDTH, RUNS_END, TAG_END } from "../examples/batch.js";

const PREFETCHED_ROWS = 256;
const CACHE_LINE_BYTES = 64;

/** Keeps the compiler from dropping the reads. */
const seen = new Int32Array(1);

function fetch({ buffer, byteOffset }: ArrayBufferView, start: number, end: number): void {
  const bytes = new Uint8Array(buffer, byteOffset + start, end - start);
  let sum = 0;
  for (let at = 0; at < bytes.length; at += CACHE_LINE_BYTES) sum |= bytes[at];
  seen[0] = sum;
}

/**
 * Reads the next rows of a batch, only to bring them into the cache, and returns where they end. Weights evict a batch
 * during learning, and a learner would then wait for each of its arrays in turn.
 */
export function prefetchRows({ size, rows, importances, text, features }: Batch, start: number): number {
  const end = Math.min(size, start + PREFETCHED_ROWS);
  const [first, last] = [start * ROW_WIDTH, end * ROW_WIDTH];
  fetch(rows, 4 * first, 4 * last);
  fetch(importances, 4 * start, 4 * end);
  fetch(features.runBounds, 4 * rows[first + RUNS_END], 4 * rows[last + RUNS_END]);
  fetch(text, rows[first + TAG_END], rows[last + TAG_END]);
  return end;
}
