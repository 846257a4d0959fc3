import { Features } from "../examples/features.js";
import { CONSTANT_LETTER } from "../examples/letters.js";
import type { Line, LineRunner } from "../stack/line-runner.js";
import type { LinearModel } from "./linear-model.js";
import type { SimdBlock } from "./simd-block.js";
import type { SimdMemory } from "./simd-memory.js";

/** The way into assembly/kernel/block.ts for lines, which joins the shared features to each for itself. */
export class SimdLines implements LineRunner {
  readonly #memory: SimdMemory;
  readonly #model: LinearModel;
  readonly #stack: { readonly inspector: unknown };
  /** Where the kernel has the update rule. */
  readonly #block: SimdBlock | undefined;
  readonly #scoreLines: SimdMemory["exports"]["scoreLines"];
  /** The shared features and then each line's, in the kernel's arrays. */
  readonly #given = new Features();
  readonly #runEnds: Int32Array;
  readonly #raws: Float32Array;
  readonly #featureCounts: Int32Array;
  #sharedRuns = 0;
  #pairs = 0;

  constructor(
    memory: SimdMemory,
    model: LinearModel,
    stack: { readonly inspector: unknown },
    block: SimdBlock | undefined,
  ) {
    this.#block = block;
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

  predict(lines: readonly Line[], count: number, offset: number): number {
    const contraction = Math.fround(this.#model.contraction);
    let next = 0;
    while (next < count) {
      const loaded = this.#load(lines, next, count);
      const done = this.#scoreLines(loaded, this.#sharedRuns, this.#pairs, offset);
      if (done === 0) break;
      for (let at = 0; at < done; at++, next++) {
        const score = Math.fround(this.#raws[at] * contraction);
        // This is left to the regressor, which warns of it.
        if (Number.isNaN(score)) return next;
        lines[next].score = score;
        lines[next].featureCount = this.#featureCounts[at];
      }
    }
    return next;
  }

  learn(lines: readonly Line[], count: number, offset: number): number {
    const block = this.#block;
    let next = 0;
    while (block && next < count) {
      const loaded = this.#load(lines, next, count);
      for (let at = 0; at < loaded; at++) {
        block.labels[at] = lines[next + at].label;
        block.weights[at] = lines[next + at].labelWeight;
        block.bases[at] = 0;
        block.learns[at] = 1;
      }
      const done = block.runGiven(loaded, this.#sharedRuns, this.#sharedRuns, 0, this.#pairs, offset);
      if (done === 0) break;
      for (let at = 0; at < done; at++, next++) lines[next].featureCount = this.#featureCounts[at];
    }
    return next;
  }

  /** Hands lines to the kernel, and returns how many. */
  #load(lines: readonly Line[], start: number, end: number): number {
    const { expansion } = this.#model;
    if (this.#stack.inspector || !expansion.isOrdinary) return 0;
    const given = this.#given;
    const { shared } = lines[start];
    given.runBounds[0] = given.endRun = given.end = 0;
    if (shared && !this.#giveShared(shared)) return 0;
    this.#sharedRuns = given.endRun;
    const count = this.#giveLines(lines, start, end);
    const pairs = this.#memory.loadPairs(expansion.interactions, given);
    if (pairs === undefined) return 0;
    this.#pairs = pairs;
    expansion.unload();
    return count;
  }

  /** Copies the runs of a shared line, apart from its constant. False if there is no room. */
  #giveShared(shared: Features): boolean {
    if (shared.count > this.#given.hashes.length) return false;
    for (let run = shared.firstRun; run < shared.endRun; run++)
      if (shared.runLetters[run] !== CONSTANT_LETTER) this.#give(shared, run, run + 1);
    return true;
  }

  /** Copies as many lines as there is room for, and returns how many. Neighbours in a batch are copied as one. */
  #giveLines(lines: readonly Line[], start: number, end: number): number {
    const given = this.#given;
    const runEnds = this.#runEnds;
    const { shared } = lines[start];
    let room = given.hashes.length - given.end;
    let source = lines[start].own;
    let endRun = source.firstRun;
    let count = 0;
    for (; start + count < end && count < runEnds.length; count++) {
      const { own, shared: itsShared } = lines[start + count];
      room -= own.count;
      if (room < 0 || itsShared !== shared) break;
      if (own.firstRun !== endRun || own.runBounds !== source.runBounds) {
        this.#give(source, source.firstRun, endRun);
        source = own;
      }
      endRun = own.endRun;
      runEnds[count] = given.endRun + endRun - source.firstRun;
    }
    this.#give(source, source.firstRun, endRun);
    return count;
  }

  #give({ hashes, values, runLetters, runBounds }: Features, firstRun: number, endRun: number): void {
    const given = this.#given;
    const { hashes: givenHashes, values: givenValues, runLetters: givenLetters, runBounds: givenBounds } = given;
    const end = runBounds[endRun];
    const shift = given.end - runBounds[firstRun];
    for (let at = runBounds[firstRun]; at < end; at++) {
      givenHashes[at + shift] = hashes[at];
      givenValues[at + shift] = values[at];
    }
    let to = given.endRun;
    for (let run = firstRun; run < endRun; run++) {
      givenLetters[to] = runLetters[run];
      givenBounds[++to] = runBounds[run + 1] + shift;
    }
    given.end = end + shift;
    given.endRun = to;
  }
}
