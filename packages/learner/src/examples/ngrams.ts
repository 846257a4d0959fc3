import { extendGram } from "@leveret/hashing/internal";
import { DataError, grown, OptionError } from "@leveret/runtime/internal";
import type { FeatureName, Features } from "./features.js";
import { countsByLetter } from "./letters.js";
import { MAX_FEATURES, MAX_NAMED_FEATURES } from "./limits.js";

/** The distances of a gram's later features from its first. */
type Pattern = readonly number[];

const MAX_PATTERNS = 10_000;

/** Every way to pick 2 to `longest` features in order while skipping at most `skips`: shortest grams first. */
function patternsOf(longest: number, skips: number): Pattern[] {
  const all: Pattern[] = [];
  let shorter: Pattern[] = [[]];
  for (let length = 1; length < longest; length++) {
    shorter = shorter.flatMap((pattern) => {
      const last = pattern.at(-1) ?? 0;
      return Array.from({ length: length + skips - last }, (_, skipped) => [...pattern, last + 1 + skipped]);
    });
    if (all.length + shorter.length > MAX_PATTERNS) {
      throw new OptionError(
        `--ngram ${longest} with --skips ${skips} makes over ${MAX_PATTERNS} grams of each feature`,
      );
    }
    all.push(...shorter);
  }
  return all;
}

/** Lines are parsed half a megabyte at a time, so what they add up to needs a bound too. */
function checkLimits(inExample: number, inBatch: number, limit: number): void {
  if (inExample > limit) throw new DataError(`n-grams give this example more than ${limit} features`);
  if (inBatch > 2 * limit)
    throw new DataError(`n-grams give this line and those just before it more than ${2 * limit} features`);
}

/** Adds `--ngram` features. Grams reach across the namespaces that share a letter, as in VW. */
export class Ngrams {
  readonly #patterns: readonly Pattern[][];
  readonly #done = new Uint8Array(256);
  #positions = new Int32Array(64);

  constructor(ngram: readonly string[], skips: readonly string[]) {
    const skipsByLetter = countsByLetter(skips);
    const known = new Map<number, Pattern[]>();
    this.#patterns = Array.from(countsByLetter(ngram), (longest, letter) => {
      const key = longest * 256 + skipsByLetter[letter];
      if (!known.has(key)) known.set(key, patternsOf(longest, skipsByLetter[letter]));
      return known.get(key) as Pattern[];
    });
  }

  /** Extends the example whose runs start at `firstRun`. */
  extend(features: Features, firstRun: number): void {
    const endRun = features.endRun;
    for (let run = firstRun; run < endRun; run++) this.#done[features.runLetters[run]] = 0;
    for (let run = firstRun; run < endRun; run++) {
      const letter = features.runLetters[run];
      if (this.#done[letter] === 1) continue;
      this.#done[letter] = 1;
      const count = this.#findPositions(features, letter, run, endRun);
      const patterns = this.#patterns[letter];
      let end = features.end;
      for (const pattern of patterns) end += Math.max(0, count - pattern[pattern.length - 1]);
      checkLimits(end - features.runBounds[firstRun], end, features.names ? MAX_NAMED_FEATURES : MAX_FEATURES);
      for (const pattern of patterns) this.#addGrams(features, pattern, count - pattern[pattern.length - 1]);
      features.closeRun(letter);
    }
  }

  #findPositions({ runLetters, runBounds }: Features, letter: number, firstRun: number, endRun: number): number {
    this.#positions = grown(this.#positions, runBounds[endRun] - runBounds[firstRun]);
    const positions = this.#positions;
    let count = 0;
    for (let run = firstRun; run < endRun; run++) {
      if (runLetters[run] !== letter) continue;
      for (let at = runBounds[run]; at < runBounds[run + 1]; at++) positions[count++] = at;
    }
    return count;
  }

  #addGrams(features: Features, pattern: Pattern, count: number): void {
    if (count <= 0) return;
    features.reserve(count);
    const { hashes, values, names, end } = features;
    const positions = this.#positions;
    for (let first = 0; first < count; first++) {
      let hash = hashes[positions[first]];
      for (let step = 0; step < pattern.length; step++)
        hash = extendGram(hash, hashes[positions[first + pattern[step]]]);
      hashes[end + first] = hash;
      values[end + first] = 1;
      if (names) names[end + first] = this.#gramName(names, first, pattern);
    }
    features.end += count;
  }

  #gramName(names: FeatureName[], first: number, pattern: Pattern): FeatureName {
    const parts = [0, ...pattern].map((distance) => names[this.#positions[first + distance]]);
    return { namespace: parts[0].namespace, name: parts.map(({ name }) => name).join("^") };
  }
}
