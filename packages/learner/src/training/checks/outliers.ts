import { grown } from "@leveret/runtime/internal";
import { type Batch, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";

const MAX_SAMPLED_FEATURES = 2 ** 13;
/** A feature must be in the sample this often for its usual size to be known. */
const MIN_OCCURRENCES = 8;
const MIN_RATIO = 100;
/** The factors of --lrq and the hidden units of --nn rescale all the time, and are in no example. */
const MAX_PRODUCT_SEARCHES = 16;

export interface Outlier {
  /** Of its example in the batch. */
  readonly index: number;
  readonly hash: number;
  readonly value: number;
  /** The largest size that the feature has in the sample. */
  readonly usual: number;
}

/**
 * Finds the feature behind a large rescaling in the normalized update, which divides a feature's rate by the largest
 * value that it has ever had. The kernel gives only the value. A sample of earlier examples tells an outlier from the
 * second value of a rare feature.
 */
export class Outliers {
  #hashes: Int32Array = new Int32Array(0);
  #values: Float32Array = new Float32Array(0);
  #sampled = 0;
  #productSearches = 0;

  sample({ rows, features: { hashes, values, runBounds } }: Batch, index: number): void {
    const start = runBounds[rows[index * ROW_WIDTH + RUNS_END]];
    const end = Math.min(
      runBounds[rows[(index + 1) * ROW_WIDTH + RUNS_END]],
      start + MAX_SAMPLED_FEATURES / MIN_OCCURRENCES,
    );
    const size = Math.min(MAX_SAMPLED_FEATURES, this.#sampled + end - start);
    this.#hashes = grown(this.#hashes, size);
    this.#values = grown(this.#values, size);
    for (let at = start; at < end; at++) {
      const slot = this.#sampled++ % MAX_SAMPLED_FEATURES;
      this.#hashes[slot] = hashes[at];
      this.#values[slot] = values[at];
    }
  }

  /** Looks among some examples for a value of this size or, where that was a product in an interaction, for the largest. */
  find({ rows, features }: Batch, from: number, to: number, size: number): Outlier | undefined {
    const startOf = (index: number): number => features.runBounds[rows[index * ROW_WIDTH + RUNS_END]];
    const start = startOf(from);
    const values = features.values.subarray(start, startOf(to));
    let found = [values.indexOf(size), values.indexOf(-size)].filter((at) => at >= 0);
    if (found.length === 0 && this.#productSearches++ < MAX_PRODUCT_SEARCHES) found = [indexOfLargest(values)];
    for (const at of found) {
      const [hash, value] = [features.hashes[start + at], values[at]];
      const usual = this.#usualSize(hash);
      if (!(Math.abs(value) >= MIN_RATIO * usual)) continue;
      let index = from;
      while (startOf(index + 1) <= start + at) index++;
      return { index, hash, value, usual };
    }
    return undefined;
  }

  /** NaN if the feature is too rare to tell. */
  #usualSize(hash: number): number {
    const hashes = this.#hashes.subarray(0, this.#sampled);
    let count = 0;
    let largest = 0;
    for (let slot = hashes.indexOf(hash); slot >= 0; slot = hashes.indexOf(hash, slot + 1)) {
      count++;
      largest = Math.max(largest, Math.abs(this.#values[slot]));
    }
    return count >= MIN_OCCURRENCES ? largest : Number.NaN;
  }
}

function indexOfLargest(values: Float32Array): number {
  let largest = 0;
  for (let at = 1; at < values.length; at++) if (Math.abs(values[at]) > Math.abs(values[largest])) largest = at;
  return largest;
}
