// λ − ρ: for each word, its expected count in each topic. An update shrinks every count, but reaches a word only when
// that word is next used.
import { expf } from "../../losses/expf.js";
import type { ModelFields } from "../../model/fields.js";
import { rowSeedSpacing } from "../../optimizers/weight-rows.js";
import { Random } from "../../stack/random.js";
import type { Weights } from "../../weights/weights.js";

const f32 = Math.fround;
/** The first counts come to twice this many words for each document of the corpus. */
const INITIAL_WORDS = 200;

/** A word's row is its counts, and then the `logDecay` at which they were last brought up to date. */
export class TopicTable {
  readonly topics: number;
  readonly words: number;
  readonly data: Float32Array;
  /** The sum of log(1 − rate) over the updates so far. */
  #logDecay = 0;
  #totals: Float32Array | undefined;

  constructor({ data, bits, stride }: Weights) {
    this.topics = stride - 1;
    this.words = 2 ** bits;
    this.data = data;
  }

  /** Each topic's sum over the words. */
  get totals(): Float32Array {
    if (this.#totals) return this.#totals;
    const { data, topics } = this;
    const totals = new Float32Array(topics);
    for (let row = 0; row < data.length; row += topics + 1) for (let k = 0; k < topics; k++) totals[k] += data[row + k];
    this.#totals = totals;
    return totals;
  }

  /** The share of all counts that is left of the random first ones, which came to `INITIAL_WORDS` × 2 × `documents`. */
  initialShare(documents: number): number {
    return (2 * INITIAL_WORDS * documents * Math.exp(this.#logDecay)) / this.totals.reduce((sum, total) => sum + total);
  }

  /** Draws each count from 1 + Exponential(1), with a seed that the word's place decides. */
  initialize(documents: number): void {
    const { data, topics, words } = this;
    const scale = f32((f32(documents / topics) / words) * INITIAL_WORDS);
    const spacing = rowSeedSpacing(topics);
    const random = new Random(0n);
    for (let word = 0; word < words; word++) {
      random.restart(word * spacing);
      for (let at = word * (topics + 1), end = at + topics; at < end; at++) {
        data[at] = f32(1 - Math.log(random.next() + 1e-6)) * scale;
        random.increment();
      }
    }
  }

  /** Copies a word's stored counts to `target`, from `to` on, and returns what they have yet to be multiplied by. */
  read(word: number, target: Float32Array, to: number): number {
    const { data, topics } = this;
    const row = word * (topics + 1);
    for (let k = 0; k < topics; k++) target[to + k] = data[row + k];
    const decay = expf(f32(this.#logDecay - data[row + topics]));
    // After a rate of 1 the logarithm is not finite, and as in VW a word then decays only when it is used.
    return Number.isNaN(decay) ? 1 : Math.min(decay, 1);
  }

  /** Stores counts that are up to date. */
  write(word: number, source: Float32Array, from: number): void {
    const { data, topics } = this;
    const row = word * (topics + 1);
    for (let k = 0; k < topics; k++) data[row + k] = source[from + k];
    data[row + topics] = this.#logDecay;
  }

  /** Keeps this share of every count. */
  decay(kept: number): void {
    const { totals } = this;
    for (let k = 0; k < totals.length; k++) totals[k] *= kept;
    this.#logDecay = f32(this.#logDecay + f32(Math.log(kept)));
  }

  addToTotals(source: Float32Array, from: number): void {
    const { totals } = this;
    for (let k = 0; k < totals.length; k++) totals[k] += source[from + k];
  }

  extraState(fields: ModelFields): void {
    const { data, topics } = this;
    // Any NaN is written as one and the same.
    const field = (value: number): number => fields.field("", "float32", Number.isNaN(value) ? Number.NaN : value);
    this.#logDecay = field(this.#logDecay);
    this.#totals = (fields.reading ? new Float32Array(topics) : this.totals).map(field);
    for (let at = topics; at < data.length; at += topics + 1) data[at] = field(data[at]);
  }
}
