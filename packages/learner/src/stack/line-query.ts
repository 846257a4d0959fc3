import { grown } from "@leveret/runtime/internal";
import type { Example } from "../examples/example.js";
import { Features } from "../examples/features.js";
import { CONSTANT_LETTER } from "../examples/letters.js";

/** A line's features where they differ from its example's, and the version of the query that they were made for. */
class DerivedLine {
  readonly features = new Features();
  version = -1;
}

/**
 * The actions of one multi-line example, a line each, and a regressor's scores of them. It holds columns and no object
 * for each line, since TypeScript takes longer to fill such an object than the kernel takes to score the line.
 */
export class LineQuery {
  count = 0;
  /** The shared line's features. They are appended to each line's own, without their constant. */
  shared: Features | undefined = undefined;
  /** The example whose tag the audit shows for the first line. Its tag may also hold a seed for sampling. */
  head: Example | undefined = undefined;
  /** Set by `setNumbered`: the features of line 0, and what each further line adds to their hashes. */
  numbered: Features | undefined = undefined;
  step = 0;
  /** Changes whenever the lines do, so that they are expanded once however often they are asked about. */
  version = 0;
  /** The submodel that is asked. */
  offset = 0;

  /** Once scored: each line's `Query.raw`, its count of features with interactions, and the sum of those counts. */
  scores: Float32Array = new Float32Array(0);
  featureCounts: Int32Array = new Int32Array(0);
  featureCount = 0;

  #examples: readonly Example[] = [];
  #first = 0;
  readonly #derived: DerivedLine[] = [];

  /** The lines are `count` of the examples, from `first` on. Nothing is copied, so they must not change while in use. */
  setLines(examples: readonly Example[], first: number, count: number, head: Example, shared?: Features): void {
    this.#examples = examples;
    this.#first = first;
    this.head = head;
    this.shared = shared;
    this.numbered = undefined;
    this.#restart(count);
  }

  /** The lines are `count` actions of one example with the same features, each at `step` weights past the one before. */
  setNumbered(features: Features, count: number, step: number, example: Example): void {
    this.head = example;
    this.shared = undefined;
    this.numbered = features;
    this.step = step;
    this.#restart(count);
  }

  #restart(count: number): void {
    if (count > this.scores.length) this.reserve(count);
    this.count = count;
    // Kept within the small integers that engines store unboxed.
    this.version = (this.version + 1) & 0x3fffffff;
  }

  protected reserve(count: number): void {
    this.scores = grown(this.scores, count);
    this.featureCounts = grown(this.featureCounts, this.scores.length);
  }

  /** Once scored: the first line with the lowest score. */
  get best(): number {
    const { scores, count } = this;
    let best = 0;
    for (let line = 1; line < count; line++) if (scores[line] < scores[best]) best = line;
    return best;
  }

  /** The example whose tag the audit shows for a line. */
  example(line: number): Example | undefined {
    return line === 0 || this.numbered ? this.head : this.#examples[this.#first + line];
  }

  /** A line's features without the shared ones. */
  own(line: number): Features {
    return this.numbered ? this.features(line) : this.#examples[this.#first + line].features;
  }

  /** All of a line's features. They are put together only when asked for, which the kernel has no need of. */
  features(line: number): Features {
    const { numbered, shared } = this;
    if (!numbered && !shared) return this.own(line);
    while (this.#derived.length <= line) this.#derived.push(new DerivedLine());
    const derived = this.#derived[line];
    const { features } = derived;
    if (derived.version === this.version) return features;
    derived.version = this.version;
    features.clear();
    features.append(numbered ?? this.own(line));
    if (shared) features.append(shared, CONSTANT_LETTER);
    else features.mapHashes(1, line * this.step);
    return features;
  }
}
