import { type Batch, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";
import { copyFeatures, type FeatureArrays, type Features } from "../../examples/features.js";
import type { KernelExports, SimdMemory } from "./simd-memory.js";

/** From this many runs on, making views costs less than a loop. */
const BULK_COPY = 64;
/** From this many features on, a short array is copied whole, which needs no view. That saves a tenth under `--replay_m`. */
const WHOLE_COPY = 10;
const MAX_EXCESS = 256;

/**
 * Features in the kernel's memory, before expansion. The arrays start with a range of the current batch, copied at
 * once; any other example is copied after it when it is needed.
 */
export class GivenFeatures {
  /** The room in which one layer may derive its features. */
  readonly derived: FeatureArrays;
  readonly #exports: KernelExports;
  readonly #hashes: Int32Array;
  readonly #values: Float32Array;
  readonly #letters: Int32Array;
  readonly #namespaces: Int32Array;
  readonly #bounds: Int32Array;
  readonly #batchRoom: number;
  #batch: FeatureArrays | undefined = undefined;
  #batchRuns = 0;
  /** The runs of the batch that are held. */
  #firstRun = 0;
  #endRun = 0;
  /** Where the next example that is not held goes. */
  #freeRun = 0;
  #freeFeature = 0;

  constructor(memory: SimdMemory) {
    this.#exports = memory.exports;
    this.#batchRoom = memory.exports.BATCH_FEATURES.value;
    const length = this.#batchRoom + memory.exports.WINDOW.value;
    const runs = memory.exports.MAX_RUNS.value;
    this.#hashes = memory.integers("GIVEN_HASHES", length);
    this.#values = memory.floats("GIVEN_VALUES", length);
    this.#letters = memory.integers("RUN_LETTERS", runs);
    this.#namespaces = memory.integers("RUN_NAMESPACES", runs);
    this.#bounds = memory.integers("RUN_BOUNDS", runs);
    const [derivedFeatures, derivedRuns] = [memory.exports.DERIVED_FEATURES.value, memory.exports.DERIVED_RUNS.value];
    this.derived = {
      names: undefined,
      runLetters: memory.integers("DERIVED_LETTERS", derivedRuns),
      runNamespaces: memory.integers("DERIVED_NAMESPACES", derivedRuns),
      runBounds: memory.integers("DERIVED_BOUNDS", derivedRuns),
      hashes: memory.integers("DERIVED_HASHES", derivedFeatures),
      values: memory.floats("DERIVED_VALUES", derivedFeatures),
    };
  }

  openBatch(batch: Batch | undefined): void {
    this.#batch = batch?.features;
    this.#batchRuns = batch ? batch.rows[batch.size * ROW_WIDTH + RUNS_END] : 0;
    this.#firstRun = this.#endRun = 0;
  }

  /** Holds as many of the batch's runs from `firstRun` up to `endRun` as fit, and returns where those end. */
  hold(firstRun: number, endRun: number = this.#batchRuns): number {
    const batch = this.#batch as FeatureArrays;
    const { runBounds } = batch;
    // Copies start at even places: V8 copies out of shared memory bytewise unless both sides are aligned to eight bytes.
    const first = firstRun & ~1;
    const start = runBounds[first] & ~1;
    let low = first;
    for (let high = Math.min(endRun, first + this.#batchRoom - 1); low < high; ) {
      const middle = (low + high + 1) >> 1;
      if (runBounds[middle] - start <= this.#batchRoom) low = middle;
      else high = middle - 1;
    }
    this.#copy(batch, first, low, start, 0, 0);
    this.#firstRun = first;
    this.#endRun = low;
    return low;
  }

  /** `hold`, unless these runs are held already. */
  reach(firstRun: number, endRun: number): number {
    if (!this.#batch) return firstRun;
    return Math.min(endRun, firstRun >= this.#firstRun && endRun <= this.#endRun ? endRun : this.hold(firstRun));
  }

  /** The kernel's number for a run of the batch that is held. */
  runOf(run: number): number {
    return run - this.#firstRun;
  }

  /** Starts an example. If it lies in the batch, the batch is held from there, or from its shared features. */
  begin(own: Features, shared: Features | undefined): void {
    this.#freeRun = this.#freeFeature = this.#batchRoom;
    if (own.hashes !== this.#batch?.hashes || this.#holds(own)) return;
    const isNear = shared?.hashes === own.hashes && own.end - shared.start < this.#batchRoom / 2;
    this.hold(isNear ? Math.min(shared.firstRun, own.firstRun) : own.firstRun);
  }

  /** Returns the kernel's number for the first run of these features, or -1 if there is no room for them. */
  place(features: Features): number {
    if (features.hashes === this.#batch?.hashes && this.#holds(features)) return this.runOf(features.firstRun);
    return this.#placeAfterBatch(features);
  }

  isDerived({ hashes, runBounds, firstRun }: Features): boolean {
    return hashes === this.derived.hashes && runBounds === this.derived.runBounds && firstRun === 0;
  }

  #placeAfterBatch(features: Features): number {
    const { firstRun, endRun, start, end } = features;
    const run = this.#freeRun;
    const at = this.#freeFeature;
    this.#freeRun += endRun - firstRun + 1;
    this.#freeFeature += end - start;
    if (this.#freeRun > this.#bounds.length || this.#freeFeature > this.#hashes.length) return -1;
    if (this.isDerived(features)) this.#exports.placeDerived(run, endRun);
    else this.#copy(features, firstRun, endRun, start, run, at);
    return run;
  }

  #holds({ firstRun, endRun }: Features): boolean {
    return firstRun >= this.#firstRun && endRun <= this.#endRun && this.#endRun > 0;
  }

  #copy(source: FeatureArrays, firstRun: number, endRun: number, start: number, toRun: number, to: number): void {
    const { hashes, values, runLetters, runNamespaces, runBounds } = source;
    const end = runBounds[endRun];
    const length = Math.max(hashes.length, values.length);
    if (start === 0 && end >= WHOLE_COPY && length <= Math.min(end + MAX_EXCESS, this.#hashes.length - to)) {
      // The excess lands where nothing has been placed yet.
      this.#hashes.set(hashes, to);
      this.#values.set(values, to);
    } else copyFeatures(source, start, end, this.#hashes, this.#values, to);
    if (endRun - firstRun >= BULK_COPY) {
      this.#letters.set(runLetters.subarray(firstRun, endRun), toRun);
      this.#namespaces.set(runNamespaces.subarray(firstRun, endRun), toRun);
      this.#bounds.set(runBounds.subarray(firstRun, endRun + 1), toRun);
      this.#exports.shiftBounds(toRun, toRun + endRun - firstRun, to - start);
      return;
    }
    // The kernel counts bounds in bytes.
    this.#bounds[toRun] = 4 * (runBounds[firstRun] + to - start);
    for (let from = firstRun, run = toRun; from < endRun; from++, run++) {
      this.#letters[run] = runLetters[from];
      this.#namespaces[run] = runNamespaces[from];
      this.#bounds[run + 1] = 4 * (runBounds[from + 1] + to - start);
    }
  }
}
