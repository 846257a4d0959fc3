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
import { type Ranker, RankQuery } from "./ranker.js";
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
  /** What each line's label calls its action. */
  protected readonly actions: number[] = [];
  protected labelled = false;
  protected readonly ranker: Ranker;
  readonly #stack: Stack;

  constructor(ranker: Ranker, stack: Stack) {
    this.ranker = ranker;
    this.#stack = stack;
    const { query } = this;
    const raw = (): Float32Array => query.scores.slice(0, query.count);
    const probabilities = (): Float32Array => {
      const values = raw().map((score) => -score);
      toProbabilities(values, values.length);
      return values;
    };
    this.scores = {
      raw,
      probabilities: classifiesLines(stack.settings) ? probabilities : undefined,
      needsLogisticLoss: true,
      keyAt: (place) => this.actions[place],
    };
  }

  run(examples: Examples, learning: boolean): void {
    this.#load(examples);
    if (learning && examples[0].heldOut) this.#stack.advise("holdout-lines", NO_HOLDOUT);
    this.predict();
    if (learning && this.labelled) this.ranker.learn(this.query);
  }

  protected predict(): void {
    this.ranker.score(this.query);
  }

  #load(examples: Examples): void {
    const { query, actions } = this;
    const first = firstActionLine(examples);
    query.setLines(examples, first, examples.length - first, examples[first], first ? examples[0].features : undefined);
    const { costs, weights } = query;
    let known = 0;
    let hasSeveralCosts = false;
    for (let line = 0; line < query.count; line++) {
      const example = examples[first + line];
      const { count, classes, values, isShared } = example.label;
      if (isShared) throw misplacedSharedLine(example);
      actions[line] = count > 0 ? classes[0] : line;
      costs[line] = count > 0 ? values[0] : Number.NaN;
      weights[line] = example.weight;
      if (example.labelled) known++;
      if (count > 1) hasSeveralCosts = true;
    }
    if (hasSeveralCosts)
      this.#stack.complain("line-costs", () => "a line has more than one cost, so its example is not learnt");
    else if (known > 0 && known < query.count) {
      this.#stack.complain("some-costs", () => "only some lines of the example have a cost, so it is not learnt");
    }
    this.labelled = known === query.count && !hasSeveralCosts;
  }

  protected get chosen(): number {
    return this.actions[this.query.best];
  }

  record(examples: Examples, stats: RunStats): void {
    const { t } = stats;
    const { weight } = examples[0];
    const loss = this.labelled ? this.query.costs[this.actions.indexOf(this.chosen)] * weight : 0;
    stats.add(false, this.labelled, loss, weight, this.query.featureCount);
    // As in VW, these examples do not advance t, by which a rate that is not adaptive decays.
    if (this.labelled) stats.t = t;
  }

  prediction(): unknown {
    return this.chosen;
  }

  progress(): ProgressCells {
    return { label: "known", prediction: String(this.chosen), features: this.query.featureCount };
  }

  writePrediction(_examples: Examples, output: Output): void {
    const { query, actions, chosen } = this;
    for (let at = 0; at < query.count; at++) {
      output.scalar(actions[at] === chosen ? Math.fround(chosen) : 0);
      writeTagAndNewline(query.example(at) as Example, output);
    }
    output.byte(Byte.Newline);
  }

  writeRaw(examples: Examples, output: Output): void {
    const { scores, count } = this.query;
    if (count < examples.length) {
      output.text("0:0");
      writeTagAndNewline(examples[0], output);
    }
    for (let at = 0; at < count; at++) {
      output.text(`${this.actions[at]}:`);
      output.general(scores[at]);
      writeTagAndNewline(this.query.example(at) as Example, output);
    }
  }
}

/** Predicts every action with its score. */
class RankingTask extends LdfTask {
  protected override predict(): void {
    const { ranking } = this.query;
    this.ranker.predict(this.query);
    for (let place = 0; place < ranking.count; place++) ranking.actions[place] = this.actions[ranking.actions[place]];
    // Equal scores go by the actions' own numbers.
    ranking.sort();
  }

  protected override get chosen(): number {
    return this.query.ranking.actions[0];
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
    const { scores, count } = this.query;
    this.#probabilities = grown(this.#probabilities, count);
    for (let at = 0; at < count; at++) this.#probabilities[at] = -scores[at];
    toProbabilities(this.#probabilities, count);
  }

  override record(examples: Examples, stats: RunStats): void {
    super.record(examples, stats);
    const { costs, count } = this.query;
    let cheapest = 0;
    for (let at = 1; at < count; at++) if (costs[at] < costs[cheapest]) cheapest = at;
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
