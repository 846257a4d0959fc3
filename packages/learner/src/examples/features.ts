import { grown } from "@leveret/runtime/internal";

/** What a feature was called before it was hashed. */
export interface FeatureName {
  /** Empty for the default namespace. */
  readonly namespace: string;
  readonly name: string;
  /** The string value of a chained feature. */
  readonly value?: string;
}

export const NO_NAME: FeatureName = { namespace: "", name: "" };

/** The namespace hash of a run that no full name refers to, such as n-grams. */
export const UNNAMED = -1;

/** From this many features on, making two views costs less than a loop. */
const BULK_COPY = 64;

/** Copies the features from `start` up to `stop` into two arrays, from the place `to` on. */
export function copyFeatures(
  source: FeatureArrays,
  start: number,
  stop: number,
  hashes: Int32Array,
  values: Float32Array,
  to: number,
): void {
  const { hashes: sourceHashes, values: sourceValues } = source;
  if (stop - start >= BULK_COPY) {
    hashes.set(sourceHashes.subarray(start, stop), to);
    values.set(sourceValues.subarray(start, stop), to);
    return;
  }
  let at = start;
  let end = to;
  // Node 20 checks each array anew in each round of a loop, which costs more than the copy.
  for (; at + 4 <= stop; at += 4, end += 4) {
    hashes[end] = sourceHashes[at];
    hashes[end + 1] = sourceHashes[at + 1];
    hashes[end + 2] = sourceHashes[at + 2];
    hashes[end + 3] = sourceHashes[at + 3];
    values[end] = sourceValues[at];
    values[end + 1] = sourceValues[at + 1];
    values[end + 2] = sourceValues[at + 2];
    values[end + 3] = sourceValues[at + 3];
  }
  for (; at < stop; at++, end++) {
    hashes[end] = sourceHashes[at];
    values[end] = sourceValues[at];
  }
}

/**
 * Hashed features in flat arrays, as consecutive runs that each belong to one namespace. It holds one example that a
 * reduction has put together, or a whole batch, or is a window on one example of a batch.
 */
export class Features {
  hashes: Int32Array = new Int32Array(0);
  values: Float32Array = new Float32Array(0);
  /** Beside `hashes`, when names are kept. */
  names: FeatureName[] | undefined = undefined;
  runLetters: Int32Array = new Int32Array(0);
  runNamespaces: Int32Array = new Int32Array(0);
  /** Run `r` holds the features from `runBounds[r]` up to `runBounds[r + 1]`. */
  runBounds: Int32Array = new Int32Array(1);
  firstRun = 0;
  endRun = 0;
  /** Past the last feature, those of a run not yet closed included. */
  end = 0;
  /** Incremented at every change, so that work done on these features can be reused until then. */
  version = 0;
  /** Where the SIMD kernel last put its expansion. The kernel checks that it is still there. */
  expandedAt = 0;

  get start(): number {
    return this.runBounds[this.firstRun];
  }

  get count(): number {
    return this.end - this.runBounds[this.firstRun];
  }

  /** Becomes a view of some of `source`'s runs. A window of a batch must not be added to. */
  window(source: FeatureArrays, firstRun: number, endRun: number): void {
    if (this.runBounds !== source.runBounds || this.hashes !== source.hashes || this.names !== source.names) {
      this.hashes = source.hashes;
      this.values = source.values;
      this.names = source.names;
      this.runLetters = source.runLetters;
      this.runNamespaces = source.runNamespaces;
      this.runBounds = source.runBounds;
    }
    this.firstRun = firstRun;
    this.endRun = endRun;
    this.end = source.runBounds[endRun];
    this.#touch();
  }

  clear(): void {
    this.truncate(0);
  }

  /** Drops every run from `endRun` on, and any that is open. */
  truncate(endRun: number): void {
    this.endRun = endRun;
    this.end = this.runBounds[endRun];
    if (this.names) this.names.length = this.end;
    this.#touch();
  }

  /** Makes room for `more` features, for a caller that fills the arrays itself and then moves `end`. */
  reserve(more: number): void {
    if (this.end + more <= this.hashes.length) return;
    this.hashes = grown(this.hashes, this.end + more);
    this.values = grown(this.values, this.end + more);
  }

  /** Adds a feature to the open run. Its name counts only where names are kept. */
  add(hash: number, value: number, name: FeatureName = NO_NAME): void {
    this.reserve(1);
    if (this.names) this.names[this.end] = name;
    this.hashes[this.end] = hash;
    this.values[this.end++] = value;
  }

  /** Adds the features of one of `source`'s runs to the open run. */
  addRun(source: Features, run: number): void {
    this.addRange(source, source.runBounds[run], source.runBounds[run + 1]);
  }

  addRange(source: Features, start: number, stop: number): void {
    this.reserve(stop - start);
    const { names, end } = this;
    for (let at = start, to = end; names && at < stop; at++) names[to++] = source.names?.[at] ?? NO_NAME;
    copyFeatures(source, start, stop, this.hashes, this.values, end);
    this.end = end + stop - start;
  }

  /** Makes a run of the features added since the last one, if there are any. */
  closeRun(letter: number, namespace: number = UNNAMED): void {
    const run = this.endRun;
    if (this.end === this.runBounds[run]) return;
    if (run + 2 > this.runBounds.length) {
      this.runBounds = grown(this.runBounds, run + 8);
      this.runLetters = grown(this.runLetters, this.runBounds.length);
      this.runNamespaces = grown(this.runNamespaces, this.runBounds.length);
    }
    this.runLetters[run] = letter;
    this.runNamespaces[run] = namespace;
    this.runBounds[run + 1] = this.end;
    this.endRun = run + 1;
    this.#touch();
  }

  /** Copies the runs of another example to the end, apart from those of one letter. */
  append(source: Features, exceptLetter = -1): void {
    this.reserve(source.count);
    if (source.names && !this.names) this.names = new Array(this.end).fill(NO_NAME);
    for (let run = source.firstRun; run < source.endRun; run++) {
      if (source.runLetters[run] === exceptLetter) continue;
      this.addRun(source, run);
      this.closeRun(source.runLetters[run], source.runNamespaces[run]);
    }
  }

  /** Multiplies every hash by `factor`, and adds `shift`. */
  mapHashes(factor: number, shift = 0): void {
    const { hashes, end } = this;
    for (let at = 0; at < end; at++) hashes[at] = Math.imul(hashes[at], factor) + shift;
    this.#touch();
  }

  #touch(): void {
    // Kept within the small integers that engines store unboxed.
    this.version = (this.version + 1) & 0x3fffffff;
  }
}

export type FeatureArrays = Pick<
  Features,
  "hashes" | "values" | "names" | "runLetters" | "runNamespaces" | "runBounds"
>;
