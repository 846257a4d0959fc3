// A linear model of hashed words and pairs of words, beside the other columns, learned by AdaGrad (Duchi, Hazan and
// Singer, 2011). The learning rate and the number of passes are those that validate best.
import { murmur3 } from "@leveret/hashing";
import { tokenize } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { permutation, seededRandom } from "@leveret/table/internal";
import type { EncodedRow } from "../columns/encoder.js";
import { lossAt } from "../validation/loss.js";
import { Basis, type BasisState, fitBasis, scoreTerms, type Terms } from "./basis.js";
import { type Candidate, concatenated, type Layout, lossOf, type Predictor, type Problem } from "./candidate.js";

export interface TextState {
  readonly type: "text";
  readonly basis: BasisState;
  /** The n-grams share 2^bits terms, which follow those of the basis. */
  readonly bits: number;
  readonly rate: number;
  readonly weights: Float32Array;
  /** For each weight, the sum of its squared gradients. A model that will not learn again has none. */
  readonly squares?: Float32Array;
}

const FIRST_RATE = 0.7;
const RATE_STEP = 3;
/** A rate whose loss is least after no more passes than this may be too high. */
const FEW_PASSES = 2;
const MANY_PASSES = 8;
/** With more rows, a second rate is tried only if the first took few passes or many. */
const MAX_TUNED_ROWS = 20_000;
const MIN_GAIN = 0.003;
const MAX_PASSES = 30;
const MAX_WEIGHTS = 2 ** 22;
const MAX_BITS = 20;
/** Keeps the first steps of a rare n-gram small, as a penalty would. */
const INITIAL_SQUARES = 0.2;
const PAIR_VALUE = 0.7;
/** The other columns' terms come in every row, and need shorter steps than words. */
const BASIS_VALUE = 0.2;
const MAX_CACHED_WORDS = 100_000;

/** Appends rows' terms to one growing list. */
class TermWriter {
  indices: Uint32Array = new Uint32Array(1024);
  values: Float32Array = new Float32Array(1024);
  readonly #basis: Basis;
  readonly #mask: number;
  readonly #texts: readonly number[];
  readonly #hashes = new Map<string, number>();

  constructor({ basis, bits }: Pick<TextState, "basis" | "bits">, layout: Layout) {
    const { features } = layout.encoder;
    this.#basis = new Basis(basis, layout);
    this.#mask = 2 ** bits - 1;
    this.#texts = [...features.keys()].filter((at) => features[at].kind === "text");
  }

  get size(): number {
    return this.#basis.size + this.#mask + 1;
  }

  /** Returns the end of the row's terms. Each text's terms have a norm of about 1. */
  write(row: EncodedRow, start: number): number {
    this.#reserve(start + this.#basis.maxTerms);
    let end = this.#basis.expand(row.values, 0, this.indices, this.values, start);
    for (let at = start; at < end; at++) this.values[at] *= BASIS_VALUE;
    for (const feature of this.#texts) {
      const words = tokenize(row.strings[feature] ?? "");
      this.#reserve(end + 2 * words.length);
      const value = 1 / Math.sqrt(words.length + 2);
      let previous = 0;
      for (const word of words) {
        const hash = this.#hashOf(word) + Math.imul(feature, 0x9e3779b1);
        this.indices[end] = this.#basis.size + (hash & this.#mask);
        this.values[end++] = value;
        // The first word is paired with the start of the text.
        this.indices[end] = this.#basis.size + ((Math.imul(previous + 1, 0x01000193) ^ hash) & this.#mask);
        this.values[end++] = PAIR_VALUE * value;
        previous = hash;
      }
    }
    return end;
  }

  #hashOf(word: string): number {
    let hash = this.#hashes.get(word);
    if (hash !== undefined) return hash;
    hash = murmur3(word, 0) | 0;
    if (this.#hashes.size < MAX_CACHED_WORDS && word.length <= 12) this.#hashes.set(word, hash);
    return hash;
  }

  #reserve(length: number): void {
    if (length <= this.indices.length) return;
    this.indices = grown(this.indices, length);
    this.values = grown(this.values, length);
  }
}

export class TextPredictor implements Predictor {
  #writer: TermWriter | undefined;
  readonly #scores: Float64Array;
  readonly #slopes: Float64Array;

  constructor(
    readonly state: TextState,
    private readonly layout: Layout,
  ) {
    this.#scores = new Float64Array(layout.target.prior.length);
    this.#slopes = new Float64Array(layout.target.prior.length);
  }

  score(row: EncodedRow, into: Float64Array): void {
    this.#writer ??= new TermWriter(this.state, this.layout);
    scoreTerms(this.#writer, 0, this.#writer.write(row, 0), this.state.weights, into);
  }

  learn(row: EncodedRow, label: number): void {
    this.#writer ??= new TermWriter(this.state, this.layout);
    this.update(this.#writer, 0, this.#writer.write(row, 0), label);
  }

  update(terms: Omit<Terms, "offsets">, start: number, end: number, label: number): void {
    const { indices, values } = terms;
    const { weights, rate } = this.state;
    const squares = this.state.squares as Float32Array;
    const slopes = this.#slopes;
    const width = slopes.length;
    scoreTerms(terms, start, end, weights, this.#scores);
    lossAt(this.#scores, 0, label, this.layout.target.numClasses, slopes);
    for (let k = 0; k < width; k++) {
      if (Math.abs(slopes[k]) < 1e-3) continue;
      for (let at = start; at < end; at++) {
        const index = indices[at] * width + k;
        const gradient = slopes[k] * values[at];
        squares[index] += gradient * gradient;
        weights[index] -= (rate * gradient) / Math.sqrt(INITIAL_SQUARES + squares[index]);
      }
    }
  }

  save(): TextState {
    return this.state;
  }
}

export const textCandidate: Candidate = {
  name: "words and word pairs",
  cost: 4,
  async validate(problem, step) {
    const { target, split, labels } = problem;
    const width = target.prior.length;
    const shape = { basis: fitBasis(problem, true), bits: bitsFor(problem) };
    const { terms, size } = await expandAll(problem, shape, () => step(0));
    const random = seededRandom(problem.seed);
    const loss = lossOf(problem);

    const start = (rate: number): TextPredictor => {
      const [weights, squares] = [new Float32Array(size * width), new Float32Array(size * width)];
      weights.set(target.prior.map((score) => score / BASIS_VALUE));
      return new TextPredictor({ type: "text", ...shape, rate, weights, squares }, problem);
    };
    const pass = (model: TextPredictor, rows: Uint32Array): void => {
      for (const at of permutation(rows.length, random)) {
        model.update(terms, terms.offsets[rows[at]], terms.offsets[rows[at] + 1], labels[rows[at]]);
      }
    };
    const scoresOf = ({ state }: TextPredictor, rows: Uint32Array): Float64Array => {
      const scores = new Float64Array(rows.length * width);
      for (const [at, row] of rows.entries()) {
        scoreTerms(
          terms,
          terms.offsets[row],
          terms.offsets[row + 1],
          state.weights,
          scores.subarray(at * width, (at + 1) * width),
        );
      }
      return scores;
    };
    const frozen = ({ state }: TextPredictor) =>
      new TextPredictor({ ...state, weights: state.weights.slice(), squares: undefined }, problem);

    let best = {
      loss: Infinity,
      rate: 0,
      passes: 0,
      scores: new Float64Array(0) as Float64Array,
      predictors: [] as TextPredictor[],
    };
    for (let tried = 0; tried < 2; tried++) {
      const isRateFair = best.passes > FEW_PASSES && best.passes <= MANY_PASSES;
      if (isRateFair && labels.length > MAX_TUNED_ROWS) break;
      const rate =
        tried === 0 ? FIRST_RATE : best.passes <= FEW_PASSES ? FIRST_RATE / RATE_STEP : FIRST_RATE * RATE_STEP;
      const models = split.folds.map(() => start(rate));
      for (let passes = 1, previous = Infinity; passes <= MAX_PASSES; passes++) {
        for (const [fold, { training }] of split.folds.entries()) pass(models[fold], training);
        const scores = concatenated(split.folds.map(({ validation }, fold) => scoresOf(models[fold], validation)));
        const own = loss(scores);
        if (own < best.loss) best = { loss: own, rate, passes, scores, predictors: models.map(frozen) };
        await step((tried + passes / MAX_PASSES) / 2);
        if (own > (1 - MIN_GAIN) * previous) break;
        previous = own;
      }
    }
    return {
      scores: best.scores,
      predictors: best.predictors,
      async finish(report) {
        const model = start(best.rate);
        for (let passes = 0; passes < best.passes; await report(++passes / best.passes)) pass(model, split.order);
        return problem.isOnline ? model : frozen(model);
      },
    };
  },
};

/** About a term for each n-gram of the text, which leaves few n-grams sharing one. A model that will learn more gets more. */
function bitsFor({ table, encoder, target, isOnline }: Problem): number {
  let characters = 0;
  for (const [at, { kind }] of encoder.features.entries()) {
    if (kind === "text") for (const text of table.strings[at] ?? []) characters += text?.length ?? 0;
  }
  const wanted = Math.max(isOnline ? 18 : 10, Math.ceil(Math.log2(characters / 3 + 1)));
  return Math.min(wanted, MAX_BITS, Math.floor(Math.log2(MAX_WEIGHTS / target.prior.length)));
}

async function expandAll(
  problem: Problem,
  shape: Pick<TextState, "basis" | "bits">,
  pause: () => Promise<void>,
): Promise<{ terms: Terms; size: number }> {
  const { table, encoder } = problem;
  const writer = new TermWriter(shape, problem);
  const offsets = new Uint32Array(table.numRows + 1);
  const row = encoder.newRow();
  for (let at = 0; at < table.numRows; at++) {
    offsets[at + 1] = writer.write(encoder.load(table, at, row), offsets[at]);
    if (at % 4096 === 0) await pause();
  }
  return { terms: { offsets, indices: writer.indices, values: writer.values }, size: writer.size };
}
