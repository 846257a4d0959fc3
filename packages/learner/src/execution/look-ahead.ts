import { type Batch, ROW_WIDTH, RUNS_END } from "../examples/batch.js";
import type { LinearModel } from "../weights/linear-model.js";
import type { Window } from "./simd/window.js";

const CACHE_LINE_BYTES = 64;
/** Cache lines that are fetched together, as in a block. */
const FETCHED_LINES = 512;
/** With more than this under each feature, one example keeps the memory busy by itself. */
const MAX_BYTES = 4 * CACHE_LINE_BYTES;
/** A table of up to this size stays in a core's own cache. */
const CACHED_BYTES = 2 ** 19;

/**
 * Brings the weights of the next examples' own features into the cache together. A single example has too few to hide
 * the time that memory takes to answer.
 */
export class LookAhead {
  readonly #window: Window;
  readonly #spread: number;
  readonly #bytes: number;

  /** Undefined where it would not pay. */
  static for(window: Window, { weights, normSums }: LinearModel): LookAhead | undefined {
    const submodels = normSums.length;
    const bytes = submodels * weights.stride * 4;
    if (bytes > MAX_BYTES || weights.data.byteLength <= CACHED_BYTES) return undefined;
    return new LookAhead(window, 2 ** Math.ceil(Math.log2(submodels)), bytes);
  }

  private constructor(window: Window, spread: number, bytes: number) {
    this.#window = window;
    this.#spread = spread;
    this.#bytes = bytes;
  }

  /** Fetches for examples of the open batch from `start` on, short of `end`. Returns the first that it left out. */
  fetch({ rows, features: { runBounds } }: Batch, start: number, end: number): number {
    const firstRun = rows[start * ROW_WIDTH + RUNS_END];
    const lastFeature = runBounds[firstRun] + FETCHED_LINES / Math.ceil(this.#bytes / CACHE_LINE_BYTES);
    let next = start + 1;
    while (next < end && runBounds[rows[next * ROW_WIDTH + RUNS_END]] < lastFeature) next++;
    if (next > start + 1) this.#window.prefetch(firstRun, rows[next * ROW_WIDTH + RUNS_END], this.#spread, this.#bytes);
    return next;
  }
}
