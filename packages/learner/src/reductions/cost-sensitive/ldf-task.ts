// What `--csoaa_ldf` and `--wap_ldf` predict and report: an action, `--csoaa_rank` or `--probabilities`.
import { grown } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import { toProbabilities } from "../../losses/links.js";
import type { Kind, Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type Scores, type Task, writeTagAndNewline } from "../../stack/task.js";
import { Byte } from "../../text/byte.js";
import type { Output } from "../../text/output.js";
import { classifiesLines, classOptions } from "../multiclass/class-options.js";
import { LogLoss } from "../multiclass/probabilities.js";
import { type CandidateLabel, candidateLabels, writeCandidates } from "./ldf-labels.js";
import { type Candidate, type Ranker, RankQuery } from "./ranker.js";
import { firstActionLine, misplacedSharedLine } from "./shared-line.js";

type Examples = readonly Example<CandidateLabel>[];

const NO_HOLDOUT = "as in VW, no example of several lines is held out, so passes stop early; say --holdout_off";

/** Predicts the action of the cheapest line. */
class LdfTask implements Task<CandidateLabel> {
  readonly labels: LabelType<CandidateLabel> = candidateLabels;
  readonly multiline = true;
  readonly write = writeCandidates;
  readonly scores: Scores;
  protected readonly query = new RankQuery();
  protected labelled = false;
  readonly #ranker: Ranker;
  readonly #stack: Stack;

  constructor(ranker: Ranker, stack: Stack) {
    this.#ranker = ranker;
    this.#stack = stack;
    const { query } = this;
    const raw = (): Float32Array => Float32Array.from({ length: query.count }, (_, at) => query.candidates[at].score);
    const probabilities = (): Float32Array => {
      const values = raw().map((score) => -score);
      toProbabilities(values, values.length);
      return values;
    };
    this.scores = {
      raw,
      probabilities: classifiesLines(stack.settings) ? probabilities : undefined,
      needsLogisticLoss: true,
      keyAt: (place) => query.candidates[place].action,
    };
  }

  run(examples: Examples, learning: boolean): void {
    this.#load(examples);
    if (learning && examples[0].heldOut) this.#stack.advise("holdout-lines", NO_HOLDOUT);
    this.#ranker.predict(this.query);
    if (learning && this.labelled) this.#ranker.learn(this.query);
  }

  #load(examples: Examples): void {
    const { query } = this;
    const hasShared = examples[0].label.isShared;
    let known = 0;
    let hasSeveralCosts = false;
    query.clear();
    for (let line = firstActionLine(examples); line < examples.length; line++) {
      const example = examples[line];
      const { count, classes, values, isShared } = example.label;
      if (isShared) throw misplacedSharedLine(example);
      const cost = count > 0 ? values[0] : Number.NaN;
      query.add(example.features, count > 0 ? classes[0] : query.count, cost, example.weight, example);
      if (example.labelled) known++;
      if (count > 1) hasSeveralCosts = true;
    }
    if (hasSeveralCosts)
      this.#stack.complain("line-costs", () => "a line has more than one cost, so its example is not learnt");
    else if (known > 0 && known < query.count) {
      this.#stack.complain("some-costs", () => "only some lines of the example have a cost, so it is not learnt");
    }
    this.labelled = known === query.count && !hasSeveralCosts;
    if (hasShared) query.share(examples[0].features);
  }

  /** The first of those with the lowest score. */
  protected get chosen(): Candidate {
    const { candidates, count } = this.query;
    let best = candidates[0];
    for (let at = 1; at < count; at++) if (candidates[at].score < best.score) best = candidates[at];
    return best;
  }

  get #featureCount(): number {
    let sum = 0;
    for (let at = 0; at < this.query.count; at++) sum += this.query.candidates[at].featureCount;
    return sum;
  }

  record([{ weight }]: Examples, stats: RunStats): void {
    const { t } = stats;
    const { action } = this.chosen;
    let place = 0;
    while (this.query.candidates[place].action !== action) place++;
    const loss = this.labelled ? this.query.candidates[place].cost * weight : 0;
    stats.add(false, this.labelled, loss, weight, this.#featureCount);
    // As in VW, these examples do not advance t, by which a rate that is not adaptive decays.
    if (this.labelled) stats.t = t;
  }

  prediction(): unknown {
    return this.chosen.action;
  }

  progress(): ProgressCells {
    return { label: "known", prediction: String(this.chosen.action), features: this.#featureCount };
  }

  writePrediction(_examples: Examples, output: Output): void {
    const { candidates, count } = this.query;
    const { action } = this.chosen;
    for (let at = 0; at < count; at++) {
      output.scalar(candidates[at].action === action ? Math.fround(action) : 0);
      writeTagAndNewline(candidates[at].example as Example, output);
    }
    output.byte(Byte.Newline);
  }

  writeRaw(examples: Examples, output: Output): void {
    const { candidates, count } = this.query;
    if (count < examples.length) {
      output.text("0:0");
      writeTagAndNewline(examples[0], output);
    }
    for (let at = 0; at < count; at++) {
      output.text(`${candidates[at].action}:`);
      output.general(candidates[at].score);
      writeTagAndNewline(candidates[at].example as Example, output);
    }
  }
}

/** Predicts every action with its score. */
class RankingTask extends LdfTask {
  protected override get chosen(): Candidate {
    const { candidates, ranking } = this.query;
    let place = 0;
    while (candidates[place].action !== ranking.actions[0]) place++;
    return candidates[place];
  }

  override prediction(): unknown {
    return this.query.ranking.toArray();
  }

  override progress(): ProgressCells {
    const cells = super.progress();
    return { ...cells, prediction: `${cells.prediction}.....` };
  }

  override writePrediction(examples: Examples, output: Output): void {
    this.query.ranking.write(output);
    writeTagAndNewline(examples[0], output);
    output.byte(Byte.Newline);
  }
}

/** Predicts for each line the probability that it is the cheapest. */
class ProbabilitiesTask extends LdfTask {
  #probabilities: Float32Array = new Float32Array(0);
  readonly #logLoss: LogLoss;

  constructor(ranker: Ranker, stack: Stack) {
    super(ranker, stack);
    this.#logLoss = new LogLoss(stack.settings);
  }

  override run(examples: Examples, learning: boolean): void {
    super.run(examples, learning);
    const { candidates, count } = this.query;
    this.#probabilities = grown(this.#probabilities, count);
    for (let at = 0; at < count; at++) this.#probabilities[at] = -candidates[at].score;
    toProbabilities(this.#probabilities, count);
  }

  override record(examples: Examples, stats: RunStats): void {
    super.record(examples, stats);
    const { candidates, count } = this.query;
    let cheapest = 0;
    for (let at = 1; at < count; at++) if (candidates[at].cost < candidates[cheapest].cost) cheapest = at;
    if (this.labelled) this.#logLoss.add(this.#probabilities[cheapest], examples[0].weight, examples[0].heldOut);
  }

  override prediction(): unknown {
    return Array.from(this.#probabilities.subarray(0, this.query.count));
  }

  override writePrediction(examples: Examples, output: Output): void {
    for (let at = 0; at < this.query.count; at++) {
      output.scalar(this.#probabilities[at]);
      writeTagAndNewline(examples[0], output);
    }
    output.byte(Byte.Newline);
  }

  summary(stats: RunStats): string[] {
    return [this.#logLoss.summary(stats)];
  }
}

export const RANKER: Kind<Ranker> = {
  name: "costs by line",
  task(top: Ranker, stack: Stack): Task {
    const { settings } = stack;
    settings.refuseTogether(classOptions.namedLabels, classOptions.csoaaLdf, classOptions.wapLdf);
    if (settings.get(classOptions.csoaaRank)) return new RankingTask(top, stack);
    return settings.get(classOptions.probabilities) ? new ProbabilitiesTask(top, stack) : new LdfTask(top, stack);
  },
};
