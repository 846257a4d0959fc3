import { Features } from "../examples/features.js";
import { CONSTANT_LETTER } from "../examples/letters.js";
import type { LineScorer, ScoredLine } from "../stack/regressor.js";
import type { LinearModel } from "./linear-model.js";
import type { SimdMemory } from "./simd-memory.js";

/** The way into `scoreLines` of assembly/kernel/block.ts, which joins the shared features to each line for itself. */
export class SimdLines implements LineScorer {
  readonly #memory: SimdMemory;
  readonly #model: LinearModel;
  readonly #stack: { readonly inspector: unknown };
  readonly #scoreLines: SimdMemory["exports"]["scoreLines"];
  /** The shared features and then each line's, in the kernel's arrays. */
  readonly #given = new Features();
  readonly #runEnds: Int32Array;
  readonly #raws: Float32Array;
  readonly #featureCounts: Int32Array;

  constructor(memory: SimdMemory, model: LinearModel, stack: { readonly inspector: unknown }) {
    this.#memory = memory;
    this.#model = model;
    this.#stack = stack;
    this.#scoreLines = memory.exports.scoreLines;
    const [features, lines] = [memory.exports.WINDOW.value, memory.exports.BLOCK.value];
    this.#given.hashes = memory.integers("GIVEN_HASHES", features);
    this.#given.values = memory.floats("GIVEN_VALUES", features);
    this.#given.runLetters = memory.integers("RUN_LETTERS", features);
    this.#given.runBounds = memory.integers("RUN_BOUNDS", features + 1);
    this.#runEnds = memory.integers("RUN_ENDS", lines);
    this.#raws = memory.floats("RAWS", lines);
    this.#featureCounts = memory.integers("COUNTS", lines);
  }

  score(lines: readonly ScoredLine[], start: number, end: number, offset: number): number {
    const { expansion, contraction } = this.#model;
    if (this.#stack.inspector || !expansion.isOrdinary) return start;
    const given = this.#given;
    const runEnds = this.#runEnds;
    const { shared } = lines[start];
    given.runBounds[0] = given.endRun = given.end = 0;
    if (shared && !this.#give(shared, CONSTANT_LETTER)) return start;
    const sharedRuns = given.endRun;
    const most = Math.min(end - start, runEnds.length);
    let count = 0;
    while (count < most && lines[start + count].shared === shared && this.#give(lines[start + count].own, -1))
      runEnds[count++] = given.endRun;
    const pairs = this.#memory.loadPairs(expansion.interactions, given);
    if (pairs === undefined) return start;

    expansion.unload();
    const done = this.#scoreLines(count, sharedRuns, pairs, offset);
    for (let at = 0; at < done; at++) {
      const score = Math.fround(this.#raws[at] * Math.fround(contraction));
      // This is left to `predict`, which warns of it.
      if (Number.isNaN(score)) return start + at;
      lines[start + at].score = score;
      lines[start + at].featureCount = this.#featureCounts[at];
    }
    return start + done;
  }

  /** `Features.append`, for arrays that cannot grow. False if there is no room. */
  #give(source: Features, exceptLetter: number): boolean {
    const given = this.#given;
    const { hashes, values, runLetters, runBounds } = given;
    let { end, endRun } = given;
    if (end + source.count > hashes.length) return false;
    for (let run = source.firstRun; run < source.endRun; run++) {
      if (source.runLetters[run] === exceptLetter) continue;
      for (let at = source.runBounds[run], stop = source.runBounds[run + 1]; at < stop; at++) {
        hashes[end] = source.hashes[at];
        values[end++] = source.values[at];
      }
      runLetters[endRun] = source.runLetters[run];
      runBounds[++endRun] = end;
    }
    given.end = end;
    given.endRun = endRun;
    return true;
  }
}
