// Latent Dirichlet allocation (`--lda K`), by online variational Bayes. Each minibatch moves the topics towards those
// that a corpus of such documents would give: λ ← (1 − r) λ + r (ρ + D / size × expected counts), with r = l t^−power_t.
// Hoffman, Blei and Bach, "Online Learning for Latent Dirichlet Allocation", 2010.
import { DataError, OptionError } from "@leveret/runtime/internal";
import type { Example } from "../../examples/example.js";
import type { Expansion } from "../../examples/expansion.js";
import { Features } from "../../examples/features.js";
import { CONSTANT_LETTER } from "../../examples/letters.js";
import { spellParts } from "../../insight/inspector.js";
import type { ModelFields } from "../../model/fields.js";
import { adviseOfIdleOptions } from "../../optimizers/idle-options.js";
import { runTotals } from "../../optimizers/run-totals.js";
import { skipInitialDraws, weightRows } from "../../optimizers/weight-rows.js";
import { featureOptions, interactionOptions } from "../../options/feature-options.js";
import { updateOptions } from "../../options/learning-options.js";
import { weightOptions } from "../../options/weight-options.js";
import type { ModelFile, Run } from "../../stack/layer.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { formatGeneral } from "../../text/format-number.js";
import type { LinearModel } from "../../weights/linear-model.js";
import { ldaOptions } from "./lda-options.js";
import { TOPIC_MODEL, type TopicModel } from "./lda-task.js";
import { Minibatch } from "./minibatch.js";
import { TopicTable } from "./topic-table.js";
import { VwTotals } from "./vw-totals.js";

const f32 = Math.fround;
/** Above this the approximations overflow 32 bits. */
const MAX_COUNT = 1e7;
const STILL_RANDOM =
  "the topics are still mostly their random first values; use -l 1, which replaces them at once, or more passes";
const LEARNS_IN_TEST = "as in VW, --lda goes on learning under -t; to keep the topics as they are, add -l 0";

class Lda implements TopicModel {
  readonly width = 1;
  readonly topics: number;
  loss = 0;
  wordCount = 0;
  vwTotals: VwTotals | undefined = undefined;
  readonly #stack: Stack;
  readonly #model: LinearModel;
  readonly #table: TopicTable;
  readonly #batch: Minibatch;
  readonly #document = new Features();
  readonly #batchSize: number;
  #learnsInTest = false;
  /** The updates so far. */
  #updates = 0;
  /** The next update's r. */
  #rate = 0;

  constructor(stack: Stack) {
    const { settings } = stack;
    this.topics = settings.get(ldaOptions.lda) as number;
    this.#stack = stack;
    this.#batchSize = settings.get(ldaOptions.minibatch);
    this.#model = stack.linearModel({
      stride: this.topics + 1,
      needsPlainPath: "--lda has loops of its own",
      whyOwnLoopsArePlain: () => this.#batch.kernel.whyPlain,
    }).model;
    this.#table = new TopicTable(this.#model.weights);
    this.#batch = new Minibatch(this.#table, settings);
    this.#model.rowAt = (index) => this.#row(index, settings.get(ldaOptions.ldaRho));
    this.#setRate();
  }

  get gamma(): Float32Array {
    return this.#batch.gamma;
  }

  initialize(): void {
    const { settings } = this.#stack;
    skipInitialDraws(this.#stack);
    // A stored model has every row.
    if (!settings.isInherited(ldaOptions.lda)) this.#table.initialize(settings.get(ldaOptions.ldaD));
  }

  run(example: Example, learning: boolean): void {
    const batch = this.#batch;
    const { isProbing, inspector, settings } = this.#stack;
    const words = this.#wordsOf(example);
    const length = totalCount(words);
    const known = batch.wordCount;
    const bound = batch.infer(words, isProbing ? 0 : batch.size);
    this.wordCount = words.count;
    // As in VW, a document without a whole word has no loss.
    this.loss = hasWholeWord(words) ? -bound / length : 0;
    inspector?.inspect(this.#model, 0, 0, example.tag, false, () => this.#audit(words));
    if (isProbing) {
      batch.truncate(known);
      return;
    }
    if (learning || this.#learnsInTest)
      batch.addCounts(f32(f32(this.#rate * f32(settings.get(ldaOptions.ldaD) / this.#batchSize)) * example.weight));
    if (++batch.size >= this.#batchSize) this.#endBatch();
  }

  beginRun({ actsAsVw = false }: Run): void {
    this.#learnsInTest = actsAsVw && !this.#stack.training && this.#rate > 0;
    if (this.#learnsInTest) this.#stack.advise("lda-test", LEARNS_IN_TEST);
    this.vwTotals = actsAsVw ? new VwTotals(this.#stack, this.#batchSize) : undefined;
  }

  endPass(): undefined {
    this.#endBatch();
    this.vwTotals?.endPass();
  }

  endRun(): void {
    const { settings } = this.#stack;
    if (this.#updates === 0 || settings.isInherited(ldaOptions.lda)) return;
    if (this.#table.initialShare(settings.get(ldaOptions.ldaD)) > 0.5) this.#stack.advise("lda-start", STILL_RANDOM);
  }

  state(file: ModelFile): void {
    const prior = !file.fields.reading && file.fields.asText ? this.#stack.settings.get(ldaOptions.ldaRho) : 0;
    weightRows(file, this.#model, this.topics, file.isInContainer ? undefined : (index) => this.#row(index, prior));
  }

  extraState(fields: ModelFields): void {
    runTotals(fields, this.#stack.stats);
    this.#updates = fields.field("", "float64", this.#updates);
    this.#table.extraState(fields);
    this.#batch.extraState(fields);
    this.#setRate();
  }

  #wordsOf({ features }: Example): Expansion {
    this.#document.clear();
    this.#document.append(features, CONSTANT_LETTER);
    this.#model.expansion.load(this.#document);
    return this.#model.expansion;
  }

  #endBatch(): void {
    const batch = this.#batch;
    if ((this.#stack.training || this.#learnsInTest) && batch.wordCount > 0) {
      batch.update(f32(1 - this.#rate), f32(this.#batchSize / batch.size));
      this.#updates++;
      this.#setRate();
    }
    batch.truncate(0);
    batch.size = 0;
  }

  #setRate(): void {
    const { settings } = this.#stack;
    const t = f32(settings.get(updateOptions.initialT) + this.#updates + 1);
    const decay = this.#batch.math.pow(t, -settings.get(updateOptions.powerT));
    this.#rate = f32(Math.min(settings.get(updateOptions.learningRate), 1) * decay);
  }

  #row(word: number, prior: number): Float32Array {
    const row = new Float32Array(this.topics);
    const decay = this.#table.read(word, row, 0);
    for (let k = 0; k < row.length; k++) row[k] = f32(row[k] * decay) + prior;
    return row;
  }

  #audit({ hashes, values, parts, start, end, count }: Expansion): string {
    let text = "";
    for (let at = start; at < end; at++) {
      const word = hashes[at] & (this.#table.words - 1);
      const numbers = [values[at], ...this.#row(word, 0)].map((number) => formatGeneral(number));
      text += `\t${spellParts(parts?.[at] ?? [])}:${word}:${numbers.join(":")}`;
    }
    return `${text} total of ${count} features.`;
  }
}

/** Throws unless every value can be the count of a word. */
function totalCount({ values, start, end }: Expansion): number {
  let total = 0;
  for (let at = start; at < end; at++) {
    if (!(values[at] >= 0 && values[at] <= MAX_COUNT))
      throw new DataError(`--lda takes counts of words, from 0 to ${MAX_COUNT}, got ${formatGeneral(values[at])}`);
    total += values[at];
  }
  return total;
}

function hasWholeWord({ values, start, end }: Expansion): boolean {
  for (let at = start; at < end; at++) if (values[at] >= 1) return true;
  return false;
}

export const lda: Reduction<TopicModel> = {
  name: "lda",
  options: Object.values(ldaOptions),
  provides: TOPIC_MODEL,
  derivesWeights: true,
  hasFixedIndices: true,
  isOn(settings) {
    for (const option of Object.values(ldaOptions)) settings.refuseWithout(option, ldaOptions.lda);
    return settings.has(ldaOptions.lda);
  },
  build(stack) {
    const { settings } = stack;
    const { quadratic, cubic, interactions, fullNameInteractions } = interactionOptions;
    const { sparseWeights } = weightOptions;
    settings.refuseTogether(ldaOptions.lda, quadratic, cubic, interactions, fullNameInteractions);
    settings.refuseTogether(ldaOptions.lda, featureOptions.ignoreLinear, sparseWeights);
    const { learningRate, powerT, decayLearningRate, sgd, adaptive, normalized, invariant, l1, l2 } = updateOptions;
    if (settings.get(powerT) < 0) throw new OptionError("--lda needs a --power_t of at least 0");
    if (settings.get(learningRate) > 1) stack.advise("lda-rate", "--lda takes a learning rate above 1 as 1");
    adviseOfIdleOptions(stack, "lda", [decayLearningRate, sgd, adaptive, normalized, invariant, l1, l2]);
    return new Lda(stack);
  },
};
