import {
  Byte,
  formatFixed,
  type LabelType,
  type Output,
  type Scores,
  type Stack,
  type Task,
  writeTagAndNewline,
} from "@leveret/learner/internal";
import type { CbLabel } from "../labels/cb-label.js";
import type { Outcome } from "../labels/outcome.js";
import { banditOptions } from "../options/options.js";
import { rankOf } from "../stack/distributions.js";
import { type CostPolicy, Decision, type Policy } from "../stack/policy.js";
import { CbTaskBase } from "./cb-task.js";
import type { EventSource, Lines } from "./event-source.js";
import { constantCount } from "./event-warnings.js";
import { type ActionCost, actionProbabilities } from "./results.js";

const f32 = Math.fround;

abstract class AdfTask<P extends Policy> extends CbTaskBase {
  readonly width: number;
  readonly labels: LabelType<CbLabel>;
  readonly multiline: boolean;
  readonly write: Task["write"];
  /** The latest event, with its ranking. */
  readonly decision: Decision;
  protected readonly policy: P;
  readonly #source: EventSource;

  constructor(policy: P, stack: Stack, source: EventSource) {
    super(stack);
    this.width = policy.width;
    this.labels = source.labels;
    this.multiline = source.multiline;
    this.write = source.write;
    this.decision = new Decision(stack);
    this.policy = policy;
    this.#source = source;
  }

  protected runEvent(lines: Lines, learning: boolean): Outcome | undefined {
    const { decision } = this;
    const outcome = this.#source.read(lines, decision);
    decision.random.begin();
    decision.isInTraining = learning && this.multiline;
    // VW holds an event of several lines out of the training loss, but not out of training.
    if (learning && outcome && (this.multiline || !lines[0].heldOut)) this.policy.learn(decision, outcome);
    else this.policy.predict(decision);
    this.#source.review?.(lines, decision);
    return outcome;
  }

  /** The ranking's numbers in order of action, as the kind of score that they are. */
  protected scoresAs(kind: "raw" | "probabilities"): Scores {
    const inOrder = (): Float32Array => {
      const { count, actions, scores } = this.decision.ranking;
      const values = new Float32Array(count);
      for (let at = 0; at < count; at++) values[actions[at]] = scores[at];
      return values;
    };
    return { [kind]: inOrder, keyAt: (place) => (this.multiline ? place : place + 1) };
  }

  protected featureCount(): number {
    return this.decision.featureCount;
  }

  /** The features of the actions' own lines, with their interactions. */
  protected unsharedFeatures([{ label, features }]: Lines): number {
    const { featureCount, count } = this.decision;
    return label.isShared ? featureCount - count * (features.count - constantCount(features)) : featureCount;
  }

  protected predictionCell(): string {
    const { actions, scores } = this.decision.ranking;
    return `${actions[0]}:${formatFixed(scores[0], 2).replace(/\.?0+$/, "")}`;
  }

  writePrediction(lines: Lines, output: Output): void {
    this.writeRanking(output);
    writeTagAndNewline(lines[0], output);
    output.byte(Byte.Newline);
  }

  protected writeRanking(output: Output): void {
    this.decision.ranking.write(output);
  }
}

/** Predicts each action's cost. The loss estimates the cost of the cheapest. */
export class CostRankingTask extends AdfTask<CostPolicy> {
  readonly scores = this.scoresAs("raw");
  readonly #writesAll: boolean;

  constructor(policy: CostPolicy, stack: Stack, source: EventSource) {
    super(policy, stack, source);
    this.#writesAll = stack.settings.get(banditOptions.rankAll);
  }

  protected loss(outcome: Outcome): number {
    const { ranking, random } = this.decision;
    return outcome.estimate(ranking.actions[0], random.isLive ? this.policy.predictedCost(ranking.actions[0]) : 0);
  }

  protected override countedFeatures(lines: Lines): number {
    return this.unsharedFeatures(lines) + (lines[0].label.isShared ? lines[0].features.count : 0);
  }

  prediction(): number | ActionCost[] {
    const { ranking } = this.decision;
    if (!this.multiline) return ranking.actions[0] + 1;
    return ranking.toArray().map(({ action, score }) => ({ action, cost: score }));
  }

  protected override writeRanking(output: Output): void {
    if (this.#writesAll) super.writeRanking(output);
    else output.digits(this.decision.ranking.actions[0]);
  }
}

/** Predicts a probability for each action. The loss estimates the mean cost of acting by them. */
export class ProbabilityTask extends AdfTask<Policy> {
  readonly scores = this.scoresAs("probabilities");

  protected loss(outcome: Outcome): number {
    const { ranking } = this.decision;
    const probability = ranking.scores[rankOf(ranking, outcome.action)];
    return f32(f32(outcome.estimate(outcome.action) * probability) * outcome.weight);
  }

  prediction(): unknown {
    const list = actionProbabilities(this.decision.ranking);
    if (this.multiline) return list;
    return list.sort((a, b) => a.action - b.action).map(({ probability }) => probability);
  }
}
