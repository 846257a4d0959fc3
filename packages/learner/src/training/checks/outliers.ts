import { grown } from "@leveret/runtime/internal";
import { type Batch, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";

const MAX_SAMPLED_FEATURES = 2 ** 13;
/** A feature must be in the sample this often for its usual size to be known. */
const MIN_OCCURRENCES = 8;
const MIN_RATIO = 100;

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

  /** Looks among some examples for a value of this size or, where that was a product in an interaction, of any. */
  find(
    { rows, features: { hashes, values, runBounds } }: Batch,
    from: number,
    to: number,
    size: number,
  ): Outlier | undefined {
    const startOf = (index: number): number => runBounds[rows[index * ROW_WIDTH + RUNS_END]];
    const slice = values.subarray(startOf(from), startOf(to));
    const isProduct = !slice.includes(size) && !slice.includes(-size);
    const usualSizes = this.#usualSizes();
    for (let index = from; index < to; index++) {
      for (let at = startOf(index); at < startOf(index + 1); at++) {
        if (!isProduct && Math.abs(values[at]) !== size) continue;
        const { count, usual } = usualSizes.get(hashes[at]) ?? { count: 0, usual: 0 };
        if (count >= MIN_OCCURRENCES && Math.abs(values[at]) >= MIN_RATIO * usual) {
          return { index, hash: hashes[at], value: values[at], usual };
        }
      }
    }
    return undefined;
  }

  #usualSizes(): Map<number, { count: number; usual: number }> {
    const sizes = new Map<number, { count: number; usual: number }>();
    for (let slot = 0; slot < Math.min(this.#sampled, MAX_SAMPLED_FEATURES); slot++) {
      const { count, usual } = sizes.get(this.#hashes[slot]) ?? { count: 0, usual: 0 };
      sizes.set(this.#hashes[slot], { count: count + 1, usual: Math.max(usual, Math.abs(this.#values[slot])) });
    }
    return sizes;
  }
}
