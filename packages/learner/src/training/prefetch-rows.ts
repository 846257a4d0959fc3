import { type Batch, ROW_WIDTH, RUNS_END } from "../examples/batch.js";

/** Rows that are fetched together: a power of two. */
export const PREFETCHED_ROWS = 64;
const WORDS_PER_CACHE_LINE = 16;

function fetch(words: Int32Array, start: number, end: number): number {
  let seen = 0;
  for (let at = start; at < end; at += WORDS_PER_CACHE_LINE) seen |= words[at];
  return seen;
}

function fetchFloats(words: Float32Array, start: number, end: number): number {
  let seen = 0;
  for (let at = start; at < end; at += WORDS_PER_CACHE_LINE) seen += words[at];
  return seen | 0;
}

/**
 * Reads the next rows' part of each array of a batch, only to bring it into the CPU cache. Weights evict a
 * batch from the cache during learning, and a learner would then wait for each of its arrays in turn.
 */
export function prefetchRows({ size, rows, importances, features }: Batch, start: number): number {
  const end = Math.min(size, start + PREFETCHED_ROWS);
  const { runBounds } = features;
  const firstRun = rows[start * ROW_WIDTH + RUNS_END];
  const endRun = rows[end * ROW_WIDTH + RUNS_END];
  const first = runBounds[firstRun];
  const last = runBounds[endRun];
  return (
    fetch(rows, start * ROW_WIDTH, end * ROW_WIDTH) |
    fetchFloats(importances, start, end) |
    fetch(runBounds, firstRun, endRun) |
    fetch(features.runLetters, firstRun, endRun) |
    fetch(features.hashes, first, last) |
    fetchFloats(features.values, first, last)
  );
}
