import { crossHashes } from "@leveret/hashing/internal";
import { DataError, grown } from "@leveret/runtime/internal";
import type { Settings } from "../options/settings.js";
import { type ExpansionRules, expansionRules } from "./feature-rules.js";
import { copyFeatures, type FeatureName, type Features, NO_NAME } from "./features.js";
import type { Terms } from "./interaction-terms.js";
import { FIRST_NAMED_GROUP, Interactions, MAX_ORDER } from "./interactions.js";
import { letterSet } from "./letters.js";
import { MAX_NAMED_FEATURES } from "./limits.js";

/** An example with more features than this is written out a part at a time, so that its memory stays small. */
const PART_FEATURES = 2 ** 14;

export function expansionOf(rules: ExpansionRules): Expansion {
  const { ignoreLinear, limit } = rules;
  return new Expansion(new Interactions(rules), ignoreLinear.length > 0 ? letterSet(ignoreLinear) : undefined, limit);
}

export const expansionFor = (settings: Settings): Expansion => expansionOf(expansionRules(settings));

/**
 * One example's features with every interaction written out, so that the loops of an update, and every submodel, go
 * over one flat list. In order: copies of the namespaces that are crossed by full name; from `listed`, those under
 * `--ignore_linear`; from `start`, the linear features; from `crossStart`, the interactions.
 */
export class Expansion {
  hashes: Int32Array = new Int32Array(0);
  values: Float32Array = new Float32Array(0);
  /** The names that make up each feature, where the example has names. */
  parts: (readonly FeatureName[])[] | undefined = undefined;
  listed = 0;
  start = 0;
  crossStart = 0;
  end = 0;
  /** The number of features that VW reports, in all parts. */
  count = 0;
  /** Changes whenever the arrays do. */
  version = 0;
  readonly interactions: Interactions;
  /** 1 for each letter under `--ignore_linear`. */
  readonly ignoredLinear: Uint8Array | undefined;
  /** The most features that an example may have. */
  readonly limit: number;
  #groupStarts = new Int32Array(FIRST_NAMED_GROUP);
  #groupSizes = new Int32Array(FIRST_NAMED_GROUP);
  readonly #placedLetters = new Uint8Array(FIRST_NAMED_GROUP);
  readonly #seenLetters = new Uint8Array(FIRST_NAMED_GROUP);
  #placedCount = 0;
  /** The example that is written out whole, if one is. */
  #loaded: Features | undefined = undefined;
  #loadedVersion = -1;
  /** The interaction that is next to be written out, and the feature that is next in each of its groups but the last. */
  #next = 0;
  readonly #choices = new Int32Array(MAX_ORDER + 1);
  #hasChoices = false;

  constructor(interactions: Interactions, ignoredLinear: Uint8Array | undefined, limit: number) {
    this.interactions = interactions;
    this.ignoredLinear = ignoredLinear;
    this.limit = limit;
  }

  /** For a layer that chooses the interactions itself. */
  useInteractions(plan: readonly Terms[]): void {
    if (plan === this.interactions.plan) return;
    this.interactions.replace(plan);
    this.#loadedVersion = -1;
  }

  /** Writes out the whole example. */
  load(features: Features): void {
    this.loadFirstPart(features, Infinity);
  }

  /** Writes out the linear features and the first interactions. An example with names is always one part. */
  loadFirstPart(features: Features, size: number = features.names ? Infinity : PART_FEATURES): void {
    if (features === this.#loaded && features.version === this.#loadedVersion) return;
    this.#loadedVersion = -1;
    this.parts = features.names && [];
    this.listed = this.start = this.end = this.#next = 0;
    this.#hasChoices = false;
    if (this.interactions.isEmpty && !this.ignoredLinear && this.#isGrouped(features)) {
      this.#copy(features, features.start, features.end);
    } else {
      this.#group(features);
    }
    this.crossStart = this.end;
    this.#countFeatures();
    this.#cross(size);
    if (this.#next < this.interactions.plan.length) return;
    if (features !== this.#loaded) this.#loaded = features;
    this.#loadedVersion = features.version;
  }

  /** Writes the next interactions over the earlier ones. False if there are no more. */
  loadNextPart(): boolean {
    if (this.#loadedVersion >= 0 || this.#next >= this.interactions.plan.length) return false;
    this.listed = this.start = this.end = this.crossStart;
    this.#cross(PART_FEATURES);
    return true;
  }

  /** Features under `--ignore_linear` count too, as in VW. */
  sumOfSquares(features: Features): number {
    let sum = 0;
    this.loadFirstPart(features);
    do {
      for (let at = this.listed; at < this.end; at++) sum += this.values[at] ** 2;
    } while (this.loadNextPart());
    return Math.fround(sum);
  }

  largestValue(features: Features): number {
    let largest = 0;
    this.loadFirstPart(features);
    do {
      for (let at = this.start; at < this.end; at++) largest = Math.max(largest, Math.abs(this.values[at]));
    } while (this.loadNextPart());
    return largest;
  }

  #countFeatures(): void {
    const { plan } = this.interactions;
    let count = this.end - this.listed;
    for (let index = 0; index < plan.length; index++) count += this.#sizeOf(plan[index]);
    if (this.parts && count > MAX_NAMED_FEATURES)
      throw new DataError(`the example has more than ${MAX_NAMED_FEATURES} features, too many to name each one`);
    if (count > this.limit) {
      throw new DataError(
        `the example has more than ${this.limit} features, interactions included; see --max_example_features`,
      );
    }
    this.count = count;
  }

  #reserve(more: number): void {
    if (this.end + more <= this.hashes.length) return;
    this.hashes = grown(this.hashes, this.end + more);
    this.values = grown(this.values, this.end + more);
  }

  #copy(source: Features, start: number, end: number): void {
    this.#reserve(end - start);
    copyFeatures(source, start, end, this.hashes, this.values, this.end);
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
    if (this.ignoredLinear) this.#placeLetters(features, this.ignoredLinear);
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

  #sizeOf(terms: Terms): number {
    let count = 1;
    for (let depth = 0, repeats = 0; depth < terms.length && count > 0; depth++) {
      repeats = this.#repeats(terms, depth) ? repeats + 1 : 0;
      count *= this.#groupSizes[terms[depth]] + repeats;
      if (repeats > 0) count /= repeats + 1;
    }
    return count;
  }

  /** Goes on writing out interactions, until there are none left or about `size` of them have been written. */
  #cross(size: number): void {
    const { plan } = this.interactions;
    this.version = (this.version + 1) & 0x3fffffff;
    while (this.#next < plan.length && this.end - this.crossStart < size) {
      const terms = plan[this.#next];
      if (!this.#hasChoices && this.#sizeOf(terms) > 0) this.#chooseFirst(terms, 0);
      if (this.#hasChoices) {
        this.#crossLastGroup(terms);
        this.#chooseNext(terms);
      }
      if (!this.#hasChoices) this.#next++;
    }
  }

  #firstChoice(terms: Terms, depth: number): number {
    return this.#repeats(terms, depth) ? this.#choices[depth - 1] : this.#groupStarts[terms[depth]];
  }

  #groupEnd(group: number): number {
    return this.#groupStarts[group] + this.#groupSizes[group];
  }

  #chooseFirst(terms: Terms, from: number): void {
    for (let depth = from; depth < terms.length - 1; depth++) this.#choices[depth] = this.#firstChoice(terms, depth);
    this.#hasChoices = true;
  }

  /** Advances to the next combination of features. The last choice varies fastest. */
  #chooseNext(terms: Terms): void {
    let depth = terms.length - 2;
    while (depth >= 0 && ++this.#choices[depth] === this.#groupEnd(terms[depth])) depth--;
    if (depth >= 0) this.#chooseFirst(terms, depth + 1);
    else this.#hasChoices = false;
  }

  /** Crosses the chosen features with each of the last group. */
  #crossLastGroup(terms: Terms): void {
    const last = terms.length - 1;
    const from = this.#firstChoice(terms, last);
    const stop = this.#groupEnd(terms[last]);
    this.#reserve(stop - from);
    const { hashes, values, parts } = this;
    const choices = this.#choices;
    let hash = 0;
    let value = 1;
    for (let depth = 0; depth < last; depth++) {
      hash = crossHashes(hash, hashes[choices[depth]]);
      value = Math.fround(value * values[choices[depth]]);
    }
    for (let at = from, to = this.end; at < stop; at++, to++) {
      hashes[to] = crossHashes(hash, hashes[at]);
      values[to] = value * values[at];
    }
    this.end += stop - from;
    if (!parts) return;
    const names = Array.from(choices.subarray(0, last), (at) => parts[at][0]);
    for (let at = from; at < stop; at++) parts.push([...names, parts[at][0]]);
  }
}
