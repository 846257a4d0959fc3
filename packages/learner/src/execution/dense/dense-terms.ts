import { type Batch, ROW_WIDTH, RUNS_END } from "../../examples/batch.js";
import type { Expansion } from "../../examples/expansion.js";
import { type FeatureName, Features } from "../../examples/features.js";
import { type Matrix, zeros } from "./dense-kernels.js";

/** Terms of a score: each has a hash, which leads to its weight, and a cell in a vector or a square of coefficients. */
export interface TermList {
  readonly hashes: Int32Array;
  readonly cells: Int32Array;
}

/**
 * A linear model as a polynomial in the slots of a dense row. The terms are read off the expansion of an example that
 * has every slot filled, and so follow every rule about interactions without repeating any.
 */
export class DenseTerms {
  readonly slots: number;
  readonly linear: TermList;
  /** Slots i and j have the cell `i * slots + j`. */
  readonly quadratic: TermList;
  readonly #full: Features;
  /** For two runs of the full example: how often one feature from each are crossed. */
  readonly #crossings: Float64Array;
  /** For each run: how often a feature is crossed with itself. */
  readonly #squarings: Float64Array;

  /** `full` must not be crossed by more than pairs. */
  constructor(full: Features, expansion: Expansion) {
    const { end: slots, endRun: runs, runBounds } = full;
    const named = new Features();
    named.append(full);
    named.names = Array.from({ length: slots }, (_, slot) => ({ namespace: "", name: "", slot }));
    expansion.load(named);
    const { hashes, start, crossStart, end } = expansion;
    const parts = expansion.parts as (FeatureName & { slot: number })[][];
    const cells = Int32Array.from(parts, ([a, b]) => (b ? a.slot * slots + b.slot : a.slot));
    this.slots = slots;
    this.linear = { hashes: hashes.slice(start, crossStart), cells: cells.slice(start, crossStart) };
    this.quadratic = { hashes: hashes.slice(crossStart, end), cells: cells.slice(crossStart, end) };
    this.#full = named;

    const runOf = new Int32Array(slots);
    for (let run = 0; run < runs; run++) runOf.fill(run, runBounds[run]);
    this.#crossings = new Float64Array(runs * runs);
    this.#squarings = new Float64Array(runs);
    for (let at = crossStart; at < end; at++) {
      const [{ slot: i }, { slot: j }] = parts[at];
      const [a, b] = [runOf[i], runOf[j]];
      const size = runBounds[a + 1] - runBounds[a];
      if (i === j) this.#squarings[a] += 1 / size;
      else this.#crossings[a * runs + b] += 1 / size / (runBounds[b + 1] - runBounds[b] - Number(a === b));
    }
  }

  /**
   * A batch as a matrix, with each row's number of features, interactions included. Undefined unless every example is
   * the full one with some of its features left out, but not all.
   */
  rowsOf({ size, rows, features }: Batch): { x: Matrix; featureCounts: Int32Array } | undefined {
    const full = this.#full;
    const { hashes, values, runBounds, runLetters, runNamespaces } = features;
    const x = zeros(size, this.slots);
    const featureCounts = new Int32Array(size);
    const filled = new Int32Array(full.endRun);
    for (let row = 0, run = 0; row < size; row++) {
      const endRun = rows[(row + 1) * ROW_WIDTH + RUNS_END];
      if (run === endRun) return undefined;
      for (let own = 0; own < full.endRun; own++) {
        filled[own] = 0;
        if (run === endRun || runLetters[run] !== full.runLetters[own]) continue;
        if (runNamespaces[run] !== full.runNamespaces[own]) continue;
        if (!this.#place(hashes, values, runBounds[run], runBounds[run + 1], own, x, row)) return undefined;
        filled[own] = runBounds[run + 1] - runBounds[run];
        run++;
      }
      if (run < endRun) return undefined;
      featureCounts[row] = this.#count(filled);
    }
    return { x, featureCounts };
  }

  /** Slots must rise, since the order of two features decides the hash of their pair. */
  #place(
    hashes: Int32Array,
    values: Float32Array,
    start: number,
    end: number,
    own: number,
    x: Matrix,
    row: number,
  ): boolean {
    const { hashes: expected, runBounds } = this.#full;
    const shift = runBounds[own] - expected[runBounds[own]];
    const limit = runBounds[own + 1];
    const { values: cells } = x;
    const line = row * x.columns;
    for (let at = start, previous = runBounds[own] - 1; at < end; at++) {
      const slot = (hashes[at] + shift) | 0;
      if (slot <= previous || slot >= limit || expected[slot] !== hashes[at]) return false;
      cells[line + slot] = values[at];
      previous = slot;
    }
    return true;
  }

  #count(filled: Int32Array): number {
    let count = 0;
    for (let a = 0; a < filled.length; a++) {
      count += filled[a] * (1 + this.#squarings[a]);
      for (let b = 0; b < filled.length; b++) {
        count += this.#crossings[a * filled.length + b] * filled[a] * (filled[b] - Number(a === b));
      }
    }
    return Math.round(count);
  }
}
