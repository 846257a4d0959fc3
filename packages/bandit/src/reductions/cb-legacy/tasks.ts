import {
  Byte,
  type Example,
  formatFixed,
  formatGeneral,
  type LabelType,
  type Output,
  type RunStats,
  type Stack,
  writeTagAndNewline,
} from "@leveret/learner/internal";
import type { CbLabel } from "../../labels/cb-label.js";
import { CbEvalLabels, LegacyLabels } from "../../labels/legacy-label.js";
import type { Outcome } from "../../labels/outcome.js";
import { CbTaskBase } from "../../tasks/cb-task.js";
import type { Lines } from "../../tasks/event-source.js";
import { type CbCostLearner, type CbLearner, CbQuery } from "./cb-query.js";

const f32 = Math.fround;

abstract class LegacyTask<C extends CbLearner> extends CbTaskBase {
  readonly labels: LabelType<CbLabel>;
  readonly multiline = false;
  protected readonly learner: C;
  protected readonly query: CbQuery;

  constructor(learner: C, stack: Stack, labels: LabelType<CbLabel> = new LegacyLabels(learner.count)) {
    super(stack);
    this.labels = labels;
    this.learner = learner;
    this.query = new CbQuery(stack);
  }

  protected runEvent(lines: Lines, learning: boolean): Outcome | undefined {
    const line = lines[0];
    const { query } = this;
    const { listed, outcome } = line.label;
    query.example = line;
    query.allowed.length = 0;
    for (let at = 0; at < listed.count; at++) query.allowed.push(listed.classes[at]);
    query.random.begin();
    outcome.weight = line.weight;
    this.choose(line, learning && line.labelled && !line.heldOut ? outcome : undefined);
    return line.labelled ? outcome : undefined;
  }

  /** The outcome is given if it is to be learnt from. */
  protected choose(_line: Example<CbLabel>, outcome: Outcome | undefined): void {
    this.learner.predict(this.query);
    if (outcome) this.learner.update(this.query, outcome);
  }

  protected featureCount(): number {
    return this.query.featureCount;
  }
}

/** Predicts the cheapest action. The loss estimates its cost. */
export class CbTask extends LegacyTask<CbCostLearner> {
  protected override choose(line: Example<CbLabel>, outcome: Outcome | undefined): void {
    super.choose(line, outcome);
    if (line.labelled && !outcome) this.learner.predictCosts(this.query);
  }

  protected loss(outcome: Outcome): number {
    return outcome.estimate(this.query.prediction, this.learner.predictedCost(this.query.prediction)) * outcome.weight;
  }

  prediction(): number {
    return this.query.prediction;
  }

  protected predictionCell(): string {
    return String(this.query.prediction);
  }

  writePrediction([line]: Lines, output: Output): void {
    output.scalar(this.query.prediction);
    writeTagAndNewline(line, output);
  }

  /** The score of each action that the label lists or, if it lists none, of all. */
  writeRaw([line]: Lines, output: Output): void {
    const { allowed } = this.query;
    const { scores, count } = this.learner;
    const entries = Array.from({ length: allowed.length || count }, (_, at) => {
      const action = allowed[at] ?? at + 1;
      return `${action}:${formatGeneral(scores[at] ?? this.learner.predictedCost(action))}`;
    });
    output.text(entries.join(" "));
    writeTagAndNewline(line, output);
  }
}

/** Takes its prediction from the label, so that the loss estimates the cost of some other policy. */
export class CbEvalTask extends CbTask {
  // Over all events, and then over those where the two actions agree, each divided by its probability.
  #weight = 0;
  #matchedWeight = 0;
  #matchedCost = 0;

  constructor(learner: CbCostLearner, stack: Stack) {
    super(learner, stack, new CbEvalLabels(learner.count));
  }

  protected override choose(line: Example<CbLabel>, outcome: Outcome | undefined): void {
    const { query } = this;
    query.featureCount = line.features.count;
    this.learner.predictCosts(query, outcome);
    query.prediction = line.label.evaluated;
  }

  override record(lines: Lines, stats: RunStats): void {
    super.record(lines, stats);
    const { labelled, label, weight } = lines[0];
    if (!labelled) return;
    this.#weight += weight;
    if (label.evaluated !== label.outcome.action) return;
    this.#matchedWeight += weight / label.outcome.probability;
    this.#matchedCost += (weight * label.outcome.cost) / label.outcome.probability;
  }

  /** What the average loss estimates depends on `--cb_type`. These two always mean the same. */
  summary(): string[] {
    const mean = (weight: number): string => (weight > 0 ? formatFixed(this.#matchedCost / weight, 6) : "n.a.");
    return [`IPS estimate of cost = ${mean(this.#weight)}`, `SNIPS estimate of cost = ${mean(this.#matchedWeight)}`];
  }
}

/** Predicts a probability for each action. The loss estimates the mean cost of acting by them. */
export class CbExploreTask extends LegacyTask<CbLearner> {
  protected override readonly labelDigits = 6;

  protected loss(outcome: Outcome): number {
    const { probabilities, random } = this.query;
    let loss = 0;
    for (let action = 1; action <= probabilities.count; action++) {
      const cost = outcome.estimate(action, random.isLive ? this.learner.predictedCost(action) : 0);
      loss = f32(loss + f32(cost * probabilities.scores[action - 1]));
    }
    return loss * outcome.weight;
  }

  prediction(): number[] {
    const { scores, count } = this.query.probabilities;
    return Array.from(scores.subarray(0, count));
  }

  protected predictionCell(): string {
    const probabilities = this.prediction();
    const most = probabilities.reduce((a, b) => Math.max(a, b));
    return `${probabilities.indexOf(most) + 1}:${formatFixed(most, 6)}`;
  }

  writePrediction([line]: Lines, output: Output): void {
    const { scores, count } = this.query.probabilities;
    for (let at = 0; at < count; at++) {
      output.text(formatFixed(scores[at], 6));
      output.byte(Byte.Space);
    }
    writeTagAndNewline(line, output);
  }
}
