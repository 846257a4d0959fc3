import { grown } from "@leveret/runtime/internal";
import type { FeatureRules } from "./feature-rules.js";
import { Features } from "./features.js";
import { countsByLetter } from "./letters.js";

const NO_LIMIT = 2 ** 31 - 1;

/**
 * `--sort_features` and `--feature_limit`: puts a letter's features in order of index, keeps the least value of each
 * index, and drops those past the limit.
 */
export class FeatureSorter {
  readonly #limits: Int32Array;
  readonly #sortsAll: boolean;
  readonly #mask: number;
  readonly #source = new Features();
  readonly #done = new Uint8Array(256);
  /** The run of each feature of the source. */
  #runs = new Int32Array(64);
  #positions = new Int32Array(64);

  constructor({ limits, all, bits }: NonNullable<FeatureRules["sorting"]>) {
    this.#limits = countsByLetter(limits, NO_LIMIT);
    this.#sortsAll = all;
    this.#mask = -1 >>> (32 - bits);
  }

  /** Rewrites the example whose runs start at `firstRun`. */
  apply(features: Features, firstRun: number): void {
    const source = this.#source;
    source.clear();
    if (features.names) source.names ??= [];
    for (let run = firstRun; run < features.endRun; run++) {
      source.addRun(features, run);
      source.closeRun(features.runLetters[run], features.runNamespaces[run]);
      this.#done[features.runLetters[run]] = 0;
    }
    features.truncate(firstRun);
    this.#runs = grown(this.#runs, source.end);
    this.#positions = grown(this.#positions, source.end);
    for (let run = 0; run < source.endRun; run++) {
      const letter = source.runLetters[run];
      if (this.#done[letter] === 0) this.#addLetter(features, letter, run);
      this.#done[letter] = 1;
    }
  }

  #addLetter(features: Features, letter: number, firstRun: number): void {
    const { hashes, values, names, runLetters, runBounds, runNamespaces, endRun } = this.#source;
    const [positions, runs, limit] = [this.#positions, this.#runs, this.#limits[letter]];
    let count = 0;
    for (let run = firstRun; run < endRun; run++) {
      for (let at = runBounds[run]; runLetters[run] === letter && at < runBounds[run + 1]; at++) {
        runs[at] = run;
        positions[count++] = at;
      }
    }
    const isSorted = this.#sortsAll || count > limit;
    if (isSorted) positions.subarray(0, count).sort(this.#compare);
    let namespace = runNamespaces[runs[positions[0]]];
    for (let index = 0, kept = 0; index < count && kept < limit; index++) {
      const at = positions[index];
      if (isSorted && index > 0 && ((hashes[at] ^ hashes[positions[index - 1]]) & this.#mask) === 0) continue;
      if (runNamespaces[runs[at]] !== namespace) features.closeRun(letter, namespace);
      namespace = runNamespaces[runs[at]];
      features.add(hashes[at], values[at], names?.[at]);
      kept++;
    }
    features.closeRun(letter, namespace);
  }

  readonly #compare = (a: number, b: number): number => {
    const { hashes, values } = this.#source;
    return ((hashes[a] & this.#mask) >>> 0) - ((hashes[b] & this.#mask) >>> 0) || values[a] - values[b];
  };
}
