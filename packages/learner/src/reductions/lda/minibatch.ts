// LDA's E step, and the sums that the next M step needs. The topics do not change within a minibatch, so each document
// is inferred as it arrives.
import { DataError, grown, ModelError } from "@leveret/runtime/internal";
import type { Expansion } from "../../examples/expansion.js";
import type { ModelFields } from "../../model/fields.js";
import type { Settings } from "../../options/settings.js";
import { ldaOptions } from "./lda-options.js";
import { accurate, approximate, type SpecialFunctions } from "./special-functions.js";
import { type TopicKernel, topicKernel } from "./topic-kernel.js";
import type { TopicTable } from "./topic-table.js";

const f32 = Math.fround;
/** Rounding can keep γ from settling under a tiny `--lda_epsilon`. */
const MAX_ITERATIONS = 10_000;
const FIRST_FLOATS = 2 ** 18;
const MAX_FLOATS = 2 ** 29;

/** The vectors at the start of the kernel's memory. The rows follow, and then the lists of the current document. */
const [GAMMA, SUMS, THETA, THETA_NORMS, LAMBDA, BETA_NORMS, VECTORS] = [1, 2, 3, 4, 5, 6, 7];
/** The vectors in a word's row. */
const ROW = 3;

export class Minibatch {
  readonly math: SpecialFunctions;
  kernel: TopicKernel;
  /** The documents so far. */
  size = 0;
  /** The distinct words so far. Each has a row of three vectors: exp E[log β], its expected counts in this batch, and λ − ρ. */
  #words: Int32Array = new Int32Array(0);
  wordCount = 0;
  /** For each word of the table, the place of its row, or 0. */
  readonly #rows: Int32Array;
  readonly #table: TopicTable;
  readonly #alpha: number;
  readonly #rho: number;
  readonly #epsilon: number;
  readonly #packs: boolean;
  /** The floats that a vector takes. */
  readonly #span: number;
  /** The current document: the place of its lists, its count of words, and that count rounded up to a multiple of 4. */
  #lists = 0;
  #length = 0;
  #padded = 0;

  constructor(table: TopicTable, settings: Settings) {
    const mode = settings.get(ldaOptions.mathMode);
    this.math = mode === 1 ? accurate : approximate;
    this.#packs = mode === 0;
    this.#table = table;
    this.#rows = new Int32Array(table.words);
    this.#alpha = settings.get(ldaOptions.ldaAlpha);
    this.#rho = settings.get(ldaOptions.ldaRho);
    this.#epsilon = settings.get(ldaOptions.ldaEpsilon);
    this.#span = ((table.topics + 3) & ~3) + 4;
    this.kernel = topicKernel(table.topics, this.math, FIRST_FLOATS);
  }

  /** The latest document's γ: its expected number of words from each topic, plus α. */
  get gamma(): Float32Array {
    return this.kernel.floats.subarray(GAMMA * this.#span, GAMMA * this.#span + this.#table.topics);
  }

  /** Finds a document's γ, and returns the variational bound on its log likelihood. `place` is its number in the batch. */
  infer({ hashes, values, start, end }: Expansion, place: number): number {
    const length = end - start;
    const padded = (length + 3) & ~3;
    const mask = this.#table.words - 1;
    this.#reserve(ROW * Math.min(length, mask + 1) * this.#span + 3 * padded);
    for (let at = start; at < end; at++) this.#addWord(hashes[at] & mask);
    const { floats, integers } = this.kernel;
    const lists = this.#rowAt(this.wordCount);
    for (let w = 0; w < padded; w++) {
      integers[lists + w] = this.#rows[hashes[start + Math.min(w, length - 1)] & mask];
      floats[lists + padded + w] = w < length ? values[start + w] : 0;
    }
    this.#lists = lists;
    this.#length = length;
    this.#padded = padded;

    floats.fill(1, GAMMA * this.#span, GAMMA * this.#span + this.#table.topics);
    for (let left = MAX_ITERATIONS; left > 0; left--) if (!(this.#refine(place) > this.#epsilon)) break;
    let bound = this.#priorTerms();
    for (let w = 0; w < length; w++) bound -= floats[lists + padded + w] * Math.log(floats[lists + 2 * padded + w]);
    return bound;
  }

  /** Adds the latest document's expected counts, times `scale`, to the batch's. */
  addCounts(scale: number): void {
    const words = this.#lists;
    const padded = this.#padded;
    const span = this.#span;
    this.kernel.loops.addCounts(words, this.#length, words + 2 * padded, words + padded, THETA * span, scale, span);
  }

  /** The M step. */
  update(kept: number, scale: number): void {
    const { floats, loops } = this.kernel;
    const span = this.#span;
    // VW sums the topics' totals in order of word.
    const words = this.#words.subarray(0, this.wordCount).sort();
    floats.fill(0, SUMS * span, (SUMS + 1) * span);
    this.#table.decay(kept);
    for (let at = 0; at < words.length; at++) {
      const row = this.#rows[words[at]];
      loops.step(row + 2 * span, kept, row + span, scale, SUMS * span);
      this.#table.write(words[at], floats, row + 2 * span);
    }
    this.#table.addToTotals(floats, SUMS * span);
  }

  /** Forgets all but the first words. */
  truncate(wordCount: number): void {
    while (this.wordCount > wordCount) this.#rows[this.#words[--this.wordCount]] = 0;
  }

  extraState(fields: ModelFields): void {
    const { topics, words } = this.#table;
    this.size = fields.field("", "uint32", this.size);
    for (let at = 0, count = fields.field("", "uint32", this.wordCount); at < count; at++) {
      const word = fields.field("", "uint32", this.#words[at]);
      if (word >= words) throw new ModelError("the model is damaged: a word of its minibatch is not in its table");
      this.#reserve(ROW * this.#span);
      this.#addWord(word);
      const { floats } = this.kernel;
      const sums = this.#rows[word] + this.#span;
      for (let k = 0; k < topics; k++) floats[sums + k] = fields.field("", "float32", floats[sums + k]);
    }
  }

  /** One round of γ_k = α + Σ_w count_w φ_wk, where φ_wk ∝ exp(E[log θ_k] + E[log β_kw]). Returns γ's relative change. */
  #refine(place: number): number {
    const { floats, loops } = this.kernel;
    const { topics } = this.#table;
    const span = this.#span;
    const words = this.#lists;
    const counts = words + this.#padded;
    const normalizers = counts + this.#padded;
    const gamma = GAMMA * span;
    const theta = THETA * span;
    const packedStart = this.#packedStart(place * topics);
    const packedEnd = this.#packedEnd(packedStart);
    const norm = this.math.digamma(packedSum(floats, gamma, topics, packedStart, packedEnd));
    for (let k = 0; k < topics; k++) floats[THETA_NORMS * span + k] = norm;
    loops.expDigamma(gamma, theta, THETA_NORMS * span, packedStart, packedEnd);
    loops.normalizers(words, this.#length, theta, normalizers);
    loops.sumRows(words, this.#length, normalizers, counts, SUMS * span);

    const alpha = this.#alpha;
    let change = 0;
    let total = 0;
    for (let k = 0; k < topics; k++) {
      const next = f32(f32(floats[SUMS * span + k] * floats[theta + k]) + alpha);
      change = f32(change + Math.abs(f32(floats[gamma + k] - next)));
      total = f32(total + next);
      floats[gamma + k] = next;
    }
    return f32(change / total);
  }

  /** E[log p(θ | α)] − E[log q(θ | γ)]. */
  #priorTerms(): number {
    const { gamma, math } = this;
    const alpha = this.#alpha;
    const total = packedSum(gamma, 0, gamma.length, 0, 0);
    const digammaOfTotal = math.digamma(total);
    let sum = math.logGamma(f32(alpha * gamma.length)) - gamma.length * math.logGamma(alpha) - math.logGamma(total);
    for (let k = 0; k < gamma.length; k++)
      sum += (alpha - gamma[k]) * (math.digamma(gamma[k]) - digammaOfTotal) + math.logGamma(gamma[k]);
    return sum;
  }

  #addWord(word: number): void {
    if (this.#rows[word] !== 0) return;
    const { floats, loops } = this.kernel;
    const table = this.#table;
    const span = this.#span;
    if (this.wordCount === 0) {
      const { totals, topics, words } = table;
      const prior = f32(words * this.#rho);
      for (let k = 0; k < topics; k++) floats[BETA_NORMS * span + k] = this.math.digamma(f32(totals[k] + prior));
    }
    if (this.wordCount === this.#words.length) this.#words = grown(this.#words, this.wordCount + 1);
    const row = this.#rowAt(this.wordCount);
    this.#words[this.wordCount++] = word;
    this.#rows[word] = row;
    const decay = table.read(word, floats, row + 2 * span);
    loops.prepare(row + 2 * span, decay, this.#rho, LAMBDA * span, row + span);
    const packedStart = this.#packedStart(table.topics + 1);
    loops.expDigamma(LAMBDA * span, row, BETA_NORMS * span, packedStart, this.#packedEnd(packedStart));
  }

  #rowAt(number: number): number {
    return (VECTORS + ROW * number) * this.#span;
  }

  /** Under `--math-mode 0` VW packs the floats that its own memory aligns. `offset` is the vector's place there. */
  #packedStart(offset: number): number {
    return this.#packs ? Math.min(-offset & 3, this.#table.topics) : 0;
  }

  #packedEnd(start: number): number {
    return this.#packs ? start + (Math.max(this.#table.topics - start - 1, 0) & ~3) : 0;
  }

  #reserve(more: number): void {
    const used = this.#rowAt(this.wordCount);
    const { floats } = this.kernel;
    if (used + more <= floats.length) return;
    if (used + more > MAX_FLOATS)
      throw new DataError("the words of one minibatch need more than 2 GB; use a lower --minibatch, --lda or -b");
    this.kernel = topicKernel(this.#table.topics, this.math, Math.min(4 * (used + more), MAX_FLOATS));
    this.kernel.floats.set(floats.subarray(0, used));
  }
}

/** A vector's sum in 32 bits. The packed part is summed in four lanes, which are added last. */
function packedSum(floats: Float32Array, from: number, length: number, packedStart: number, packedEnd: number): number {
  let sum = 0;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  for (let at = from; at < from + packedStart; at++) sum = f32(sum + floats[at]);
  for (let at = from + packedEnd; at < from + length; at++) sum = f32(sum + floats[at]);
  for (let at = from + packedStart; at < from + packedEnd; at += 4) {
    a = f32(a + floats[at]);
    b = f32(b + floats[at + 1]);
    c = f32(c + floats[at + 2]);
    d = f32(d + floats[at + 3]);
  }
  return f32(sum + f32(f32(a + b) + f32(c + d)));
}
