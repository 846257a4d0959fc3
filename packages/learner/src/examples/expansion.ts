import { crossHashes } from "@leveret/hashing/internal";
import { DataError, grown } from "@leveret/runtime/internal";
import { type FeatureName, type Features, NO_NAME } from "./features.js";
import type { Terms } from "./interaction-terms.js";
import { FIRST_NAMED_GROUP, type Interactions } from "./interactions.js";
import { MAX_FEATURES, MAX_NAMED_FEATURES } from "./limits.js";

/** From this many features on, making two views costs less than a loop. */
const BULK_COPY = 48;

/** Arrays of fixed size in a kernel's own memory. */
export interface ExpansionWindow {
  readonly hashes: Int32Array;
  readonly values: Float32Array;
  /** Crosses two ranges into the place `to`, and returns the new end. With `triangle`, each feature meets only those from itself on. */
  cross(aStart: number, aEnd: number, bStart: number, bEnd: number, triangle: boolean, to: number): number;
}

/**
 * One example's features with every interaction written out, so that the three loops of an update, and every
 * submodel, go over one flat list. In order: copies of the namespaces that are crossed by full name; from `listed`,
 * those under `--ignore_linear`; from `start`, the linear features; from `crossStart`, the interactions.
 */
export class Expansion {
  hashes: Int32Array;
  values: Float32Array;
  /** The names that make up each feature, where the example has names. */
  parts: (readonly FeatureName[])[] | undefined = undefined;
  listed = 0;
  start = 0;
  crossStart = 0;
  end = 0;
  /** Whether the arrays are the kernel's. A large example moves out of them. */
  isInWindow = false;
  readonly interactions: Interactions;
  readonly #ignoredLinear: Uint8Array | undefined;
  readonly #window: ExpansionWindow | undefined;
  #own: { hashes: Int32Array; values: Float32Array } = { hashes: new Int32Array(0), values: new Float32Array(0) };
  #groupStarts = new Int32Array(FIRST_NAMED_GROUP);
  #groupSizes = new Int32Array(FIRST_NAMED_GROUP);
  readonly #placedLetters = new Uint8Array(FIRST_NAMED_GROUP);
  readonly #seenLetters = new Uint8Array(FIRST_NAMED_GROUP);
  #placedCount = 0;
  #loaded: Features | undefined = undefined;
  #loadedVersion = -1;

  constructor(interactions: Interactions, ignoredLinear: Uint8Array | undefined, window?: ExpansionWindow) {
    this.interactions = interactions;
    this.#ignoredLinear = ignoredLinear;
    this.#window = window;
    ({ hashes: this.hashes, values: this.values } = this.#own);
  }

  /** Whether the features are just the given ones and their pairs by letter, as assembly/kernel/block.ts writes them out. */
  get isOrdinary(): boolean {
    return this.interactions.arePairsOfLetters && !this.#ignoredLinear;
  }

  /** The number of features that VW reports. */
  get count(): number {
    return this.end - this.listed;
  }

  load(features: Features): void {
    if (features === this.#loaded && features.version === this.#loadedVersion) return;
    this.#loadedVersion = -1;
    if (this.#window && !this.isInWindow) {
      ({ hashes: this.hashes, values: this.values } = this.#window);
      this.isInWindow = true;
    }
    this.parts = features.names && [];
    this.listed = this.start = this.end = 0;
    if (this.interactions.isEmpty && !this.#ignoredLinear && this.#isGrouped(features)) {
      this.#copy(features, features.start, features.end);
      this.crossStart = this.end;
    } else {
      this.#group(features);
      this.crossStart = this.end;
      const { plan } = this.interactions;
      for (let index = 0; index < plan.length; index++) this.#cross(plan[index]);
    }
    if (features !== this.#loaded) this.#loaded = features;
    this.#loadedVersion = features.version;
  }

  /** For when something else has written over the window. */
  unload(): void {
    this.#loadedVersion = -1;
  }

  sumOfSquares(): number {
    let sum = 0;
    for (let at = this.listed; at < this.end; at++) sum += this.values[at] ** 2;
    return Math.fround(sum);
  }

  #reserve(more: number): void {
    const length = this.end + more;
    if (this.parts && length > MAX_NAMED_FEATURES)
      throw new DataError(`the example has more than ${MAX_NAMED_FEATURES} features, too many to name each one`);
    if (length <= this.hashes.length) return;
    if (length > MAX_FEATURES)
      throw new DataError(`the example has more than ${MAX_FEATURES} features, interactions included`);
    this.#own = { hashes: grown(this.#own.hashes, length), values: grown(this.#own.values, length) };
    if (this.isInWindow) {
      this.#own.hashes.set(this.hashes.subarray(0, this.end));
      this.#own.values.set(this.values.subarray(0, this.end));
    }
    ({ hashes: this.hashes, values: this.values } = this.#own);
    this.isInWindow = false;
  }

  #copy(source: Features, start: number, end: number): void {
    this.#reserve(end - start);
    const { hashes, values } = this;
    const { hashes: sourceHashes, values: sourceValues } = source;
    if (end - start >= BULK_COPY) {
      hashes.set(sourceHashes.subarray(start, end), this.end);
      values.set(sourceValues.subarray(start, end), this.end);
    } else {
      for (let from = start, to = this.end; from < end; from++, to++) {
        hashes[to] = sourceHashes[from];
        values[to] = sourceValues[from];
      }
    }
    this.end += end - start;
    for (let from = start; this.parts && from < end; from++) this.parts.push([source.names?.[from] ?? NO_NAME]);
  }

  /** Whether the runs of each letter are neighbours. VW's order matters even without interactions, where weights collide. */
  #isGrouped({ runLetters, firstRun, endRun }: Features): boolean {
    if (endRun - firstRun < 3) return true;
    const seen = this.#seenLetters;
    let run = firstRun;
    for (; run < endRun && (seen[runLetters[run]] === 0 || runLetters[run] === runLetters[run - 1]); run++) {
      seen[runLetters[run]] = 1;
    }
    for (let earlier = firstRun; earlier < run; earlier++) seen[runLetters[earlier]] = 0;
    return run === endRun;
  }

  /** Brings together the runs that are crossed as one. */
  #group(features: Features): void {
    this.interactions.prepare(features);
    const { named } = this.interactions;
    while (this.#placedCount > 0) this.#groupSizes[this.#placedLetters[--this.#placedCount]] = 0;
    if (named.length > 0) {
      this.#groupStarts = grown(this.#groupStarts, FIRST_NAMED_GROUP + named.length);
      this.#groupSizes = grown(this.#groupSizes, FIRST_NAMED_GROUP + named.length);
      for (let index = 0; index < named.length; index++) {
        this.#gather(features, features.firstRun, FIRST_NAMED_GROUP + index, named[index].letter, named[index].hash);
      }
    }
    this.listed = this.end;
    if (this.#ignoredLinear) this.#placeLetters(features, this.#ignoredLinear);
    this.start = this.end;
    this.#placeLetters(features, undefined);
  }

  #placeLetters(features: Features, only: Uint8Array | undefined): void {
    for (let run = features.firstRun; run < features.endRun; run++) {
      const letter = features.runLetters[run];
      if (this.#groupSizes[letter] > 0 || (only && only[letter] === 0)) continue;
      this.#placedLetters[this.#placedCount++] = letter;
      this.#gather(features, run, letter, letter, undefined);
    }
  }

  #gather(features: Features, firstRun: number, group: number, letter: number, hash: number | undefined): void {
    const { runLetters, runNamespaces, runBounds, endRun } = features;
    const start = this.end;
    for (let run = firstRun; run < endRun; run++) {
      if (runLetters[run] === letter && (hash === undefined || runNamespaces[run] === hash)) {
        this.#copy(features, runBounds[run], runBounds[run + 1]);
      }
    }
    this.#groupStarts[group] = start;
    this.#groupSizes[group] = this.end - start;
  }

  /** A group crossed with itself gives each combination once, unless every order is asked for. */
  #repeats(terms: Terms, depth: number): boolean {
    return depth > 0 && terms[depth] === terms[depth - 1] && !this.interactions.permutations;
  }

  #cross(terms: Terms): void {
    const starts = this.#groupStarts;
    const sizes = this.#groupSizes;
    let count = 1;
    for (let depth = 0, repeats = 0; depth < terms.length && count > 0; depth++) {
      repeats = this.#repeats(terms, depth) ? repeats + 1 : 0;
      count *= sizes[terms[depth]] + repeats;
      if (repeats > 0) count /= repeats + 1;
    }
    if (count === 0) return;
    this.#reserve(count);
    if (terms.length === 2 && this.#window && this.isInWindow && !this.parts) {
      const a = terms[0];
      const b = terms[1];
      const triangle = this.#repeats(terms, 1);
      this.end = this.#window.cross(
        starts[a],
        starts[a] + sizes[a],
        starts[b],
        starts[b] + sizes[b],
        triangle,
        this.end,
      );
    } else {
      this.#crossFrom(terms, 0, 0, 0, 1, this.parts && []);
    }
  }

  /** Extends one choice of features from the first `depth` groups by every choice from the rest. */
  #crossFrom(terms: Terms, depth: number, previous: number, hash: number, value: number, names?: FeatureName[]): void {
    const { hashes, values, parts } = this;
    const start = this.#groupStarts[terms[depth]];
    const end = start + this.#groupSizes[terms[depth]];
    const isLast = depth === terms.length - 1;
    for (let at = this.#repeats(terms, depth) ? previous : start; at < end; at++) {
      const crossed = crossHashes(hash, hashes[at]);
      const product = Math.fround(value * values[at]);
      const longer = names && parts && [...names, parts[at][0]];
      if (isLast) {
        if (longer) parts.push(longer);
        hashes[this.end] = crossed;
        values[this.end++] = product;
      } else {
        this.#crossFrom(terms, depth + 1, at, crossed, product, longer);
      }
    }
  }
}
