import {
  CONSTANT_LETTER,
  type Features,
  FIRST_NAMED_GROUP,
  type LinearModel,
  Random,
  type Stack,
} from "@leveret/learner/internal";
import { vwStrideBits } from "../../stack/vw-stride.js";

const FNV_PRIME = 16777619;
/** The generator reads 48 bits of its seed. They are kept here as two halves. */
const HALF = 2 ** 24;

/**
 * A random linear function of the features, divided by their norm, with no weights stored: each is drawn from a
 * generator that is seeded with the feature's index. VW does not cut that index to the size of the table, so the
 * interactions are hashed again here, with more bits than the weights need.
 */
export class RandomPrior {
  readonly #model: LinearModel;
  readonly #stride: number;
  readonly #random = new Random(0n);
  /** For each feature of the example: its index as VW has it, and its value. */
  readonly #indices: number[] = [];
  #values: Float32Array = new Float32Array(0);
  #start = 0;
  #offset = 0;
  #dot = 0;
  #squares = 0;

  constructor(stack: Stack) {
    this.#model = stack.model;
    this.#stride = 2 ** vwStrideBits(stack);
  }

  /** `submodel` selects the function. `isNumbered` is for features that were moved to a numbered action's weights. */
  valueAt(features: Features, submodel: number, isNumbered: boolean): number {
    const { weights, expansion } = this.#model;
    const { hashes, runLetters, runBounds, start } = features;
    const stride = this.#stride;
    const mask = -1 >>> (32 - weights.bits);
    this.#values = features.values;
    this.#start = start;
    this.#offset = submodel * stride;
    this.#dot = this.#squares = 0;
    for (let run = features.firstRun; run < features.endRun; run++) {
      const isWhole = runLetters[run] === CONSTANT_LETTER && !isNumbered;
      for (let at = runBounds[run]; at < runBounds[run + 1]; at++) {
        const index = ((isWhole ? hashes[at] : hashes[at] & mask) >>> 0) * weights.width * stride;
        this.#indices[at - start] = index;
        if (!expansion.ignoredLinear?.[runLetters[run]]) this.#add(index, features.values[at]);
      }
    }
    // As in VW, interactions with wildcards are left out.
    const { interactions } = expansion;
    interactions.useWildcards(false);
    for (const terms of interactions.plan) this.#cross(features, terms, 0, start, 0, 0, 1);
    interactions.useWildcards(true);
    return this.#dot / Math.sqrt(2 * Math.max(this.#squares, 1e-12));
  }

  #add(index: number, value: number): void {
    this.#random.restart(index + this.#offset);
    this.#dot += value * this.#random.normal();
    this.#squares += value * value;
  }

  /** Crosses the hash so far, `high` and `low`, with each feature of term `depth` that is not before `from`. */
  #cross(
    features: Features,
    terms: readonly number[],
    depth: number,
    from: number,
    high: number,
    low: number,
    value: number,
  ): void {
    const { runLetters, runNamespaces, runBounds } = features;
    const { named, permutations } = this.#model.expansion.interactions;
    const group = terms[depth] < FIRST_NAMED_GROUP ? undefined : named[terms[depth] - FIRST_NAMED_GROUP];
    const repeats = terms[depth + 1] === terms[depth] && !permutations;
    for (let run = features.firstRun; run < features.endRun; run++) {
      if (runLetters[run] !== (group?.letter ?? terms[depth]) || (group && runNamespaces[run] !== group.hash)) continue;
      for (let at = Math.max(runBounds[run], from); at < runBounds[run + 1]; at++) {
        const index = this.#indices[at - this.#start];
        const crossedHigh = (high ^ (index / HALF)) & (HALF - 1);
        const crossedLow = (low ^ index) & (HALF - 1);
        const product = value * this.#values[at];
        if (depth === terms.length - 1) {
          this.#add(crossedHigh * HALF + crossedLow, product);
          continue;
        }
        const carried = Math.imul(crossedHigh, FNV_PRIME) + Math.floor((crossedLow * FNV_PRIME) / HALF);
        const nextLow = Math.imul(crossedLow, FNV_PRIME);
        this.#cross(features, terms, depth + 1, repeats ? at : this.#start, carried, nextLow, product);
      }
    }
  }
}
