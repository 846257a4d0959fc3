import {
  CONSTANT_LETTER,
  type Features,
  FIRST_NAMED_GROUP,
  HALF_BITS,
  type LinearModel,
  SeededNormals,
  type Stack,
} from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { vwStrideBits } from "../../stack/vw-stride.js";

const FNV_PRIME = 16777619;
const HALF = 2 ** HALF_BITS;
const HALF_MASK = HALF - 1;

/** Features with 48-bit indices. */
class WideFeatures {
  highs = new Int32Array(16);
  lows = new Int32Array(16);
  values = new Float32Array(16);
  /** For a partial product: the place in the example of its last feature. */
  places = new Int32Array(16);
  count = 0;

  reserve(more: number): void {
    const length = this.count + more;
    if (length <= this.lows.length) return;
    this.highs = grown(this.highs, length);
    this.lows = grown(this.lows, length);
    this.values = grown(this.values, length);
    this.places = grown(this.places, length);
  }
}

/**
 * Random linear functions of the features, divided by their norm, with no weights stored: each is drawn from a generator
 * that is seeded with the feature's index. VW does not cut that index to the size of the table, so the interactions are
 * hashed again here, with more bits than the weights need.
 */
export class RandomPrior {
  readonly #model: LinearModel;
  readonly #strideBits: number;
  readonly #normals = new SeededNormals();
  /** The example's own features, by place. */
  readonly #given = new WideFeatures();
  /** Those that count, and then the interactions. */
  readonly #all = new WideFeatures();
  readonly #partials = [new WideFeatures(), new WideFeatures()];
  #norm = 0.5;

  constructor(stack: Stack) {
    this.#model = stack.model;
    this.#strideBits = vwStrideBits(stack);
  }

  /** Takes the example for `valueAt`. `isNumbered` is for features that were moved to a numbered action's weights. */
  load(features: Features, isNumbered: boolean): void {
    const { weights, expansion } = this.#model;
    const { hashes, values, runLetters, runBounds, start, count } = features;
    const factor = weights.width * (1 << this.#strideBits);
    const mask = -1 >>> (32 - weights.bits);
    const given = this.#given;
    const all = this.#all;
    all.count = 0;
    all.reserve(count);
    given.reserve(count);
    for (let run = features.firstRun; run < features.endRun; run++) {
      const isWhole = runLetters[run] === CONSTANT_LETTER && !isNumbered;
      const counts = !expansion.ignoredLinear?.[runLetters[run]];
      for (let at = runBounds[run]; at < runBounds[run + 1]; at++) {
        const index = ((isWhole ? hashes[at] : hashes[at] & mask) >>> 0) * factor;
        all.highs[all.count] = given.highs[at - start] = (index / HALF) & HALF_MASK;
        all.lows[all.count] = given.lows[at - start] = index & HALF_MASK;
        all.values[all.count] = given.values[at - start] = values[at];
        if (counts) all.count++;
      }
    }
    // As in VW, interactions with wildcards are left out.
    const { interactions } = expansion;
    interactions.useWildcards(false);
    const { plan } = interactions;
    interactions.useWildcards(true);
    for (let at = 0; at < plan.length; at++) this.#cross(features, plan[at]);
    let squares = 0;
    for (let at = 0, { values: each, count: end } = all; at < end; at++) squares += each[at] * each[at];
    this.#norm = Math.sqrt(2 * Math.max(squares, 1e-12));
  }

  #cross(features: Features, terms: readonly number[]): void {
    const { permutations } = this.#model.expansion.interactions;
    let partial = this.#partials[0];
    partial.count = partial.values[0] = 1;
    partial.highs[0] = partial.lows[0] = 0;
    for (let depth = 0; depth < terms.length; depth++) {
      const isLast = depth === terms.length - 1;
      const next = isLast ? this.#all : this.#partials[(depth + 1) & 1];
      if (!isLast) next.count = 0;
      this.#extend(
        partial,
        features,
        terms[depth],
        depth > 0 && terms[depth] === terms[depth - 1] && !permutations,
        next,
      );
      partial = next;
    }
  }

  /** Crosses each partial product with the features of a group: if it `repeats` the last one, only with its later ones. */
  #extend(partial: WideFeatures, features: Features, term: number, repeats: boolean, next: WideFeatures): void {
    const { runLetters, runNamespaces, runBounds, start } = features;
    const group =
      term < FIRST_NAMED_GROUP ? undefined : this.#model.expansion.interactions.named[term - FIRST_NAMED_GROUP];
    const given = this.#given;
    for (let run = features.firstRun; run < features.endRun; run++) {
      if (runLetters[run] !== (group?.letter ?? term) || (group && runNamespaces[run] !== group.hash)) continue;
      const first = runBounds[run] - start;
      const end = runBounds[run + 1] - start;
      next.reserve(partial.count * (end - first));
      const { highs, lows, values, places } = next;
      let { count } = next;
      for (let at = 0; at < partial.count; at++) {
        const carry = ((partial.lows[at] * FNV_PRIME) / HALF) | 0;
        const high = (Math.imul(partial.highs[at], FNV_PRIME) + carry) & HALF_MASK;
        const low = Math.imul(partial.lows[at], FNV_PRIME) & HALF_MASK;
        for (let place = repeats ? Math.max(first, partial.places[at]) : first; place < end; place++) {
          highs[count] = high ^ given.highs[place];
          lows[count] = low ^ given.lows[place];
          values[count] = partial.values[at] * given.values[place];
          places[count++] = place;
        }
      }
      next.count = count;
    }
  }

  /** The function that belongs to this submodel. */
  valueAt(submodel: number): number {
    return this.#normals.dot(this.#all, submodel << this.#strideBits) / this.#norm;
  }
}
