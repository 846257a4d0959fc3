import {
  Byte,
  type Example,
  formatFixed,
  formatGeneral,
  type LabelType,
  type LabelWords,
  type Output,
  type ProgressCells,
  type RunStats,
  type Stack,
  type Task,
  writeTagAndNewline,
} from "@leveret/learner/internal";
import { DataError } from "@leveret/runtime/internal";
import { type BanditLabel, NumberedLabels, readAction } from "../../labels/bandit-label.js";
import { checkedAction } from "../../labels/logged-probability.js";
import type { Outcome } from "../../outcome.js";
import type { Lines } from "../../tasks/event-source.js";
import { outcomeCell } from "../../tasks/results.js";
import { type CheapestChooser, Choice, type Chooser } from "./choice.js";

const f32 = Math.fround;

/** A label may list the actions that were on offer. */
class ListingLabels extends NumberedLabels {
  override parse(words: LabelWords, example: Example<BanditLabel>, firstWord = 0): void {
    super.parse(words, example, firstWord);
    const { listed } = example.label;
    // One action with a cost is what was taken, out of all.
    if (listed.count === 1 && !Number.isNaN(listed.values[0])) listed.clear();
    const { count, classes, values } = listed;
    listed.clear();
    for (let at = 0; at < count; at++) {
      if (this.has(classes[at])) listed.add(classes[at], values[at]);
      else this.complainOfRange(words, classes[at], "it is not on offer");
    }
  }
}

/** The action of the policy that is judged, and then the logged label. */
class EvaluationLabels extends ListingLabels {
  override parse(words: LabelWords, example: Example<BanditLabel>): void {
    if (words.count < 2) throw new DataError("--eval needs the action to evaluate, and then action:cost:probability");
    example.label.judged = readAction(words, words.start(0), words.end(0));
    super.parse(words, example, 1);
    if (example.labelled && !this.has(example.label.judged))
      this.complainOfRange(words, example.label.judged, "it never matches");
  }

  override spell(value: unknown): string {
    const logged = super.spell(value);
    return `${checkedAction((value as { evaluated: unknown }).evaluated, 1, this.count)} ${logged}`;
  }
}

abstract class ChoiceTask<C extends Chooser> implements Task<BanditLabel> {
  readonly labels: LabelType<BanditLabel>;
  readonly multiline = false;
  protected readonly chooser: C;
  protected readonly choice: Choice;

  constructor(chooser: C, stack: Stack, labels: LabelType<BanditLabel> = new ListingLabels(chooser.count)) {
    this.labels = labels;
    this.chooser = chooser;
    this.choice = new Choice(stack);
  }

  run(lines: Lines, learning: boolean): void {
    const line = lines[0];
    const { choice } = this;
    const { listed, outcome } = line.label;
    choice.example = line;
    choice.allowed.length = 0;
    for (let at = 0; at < listed.count; at++) choice.allowed.push(listed.classes[at]);
    choice.draws.begin();
    outcome.weight = line.weight;
    this.choose(line, learning && line.labelled && !line.heldOut ? outcome : undefined);
  }

  /** `lesson` is the outcome, if it is to be learnt from. */
  protected choose(_line: Example<BanditLabel>, lesson: Outcome | undefined): void {
    this.chooser.predict(this.choice);
    if (lesson) this.chooser.update(this.choice, lesson);
  }

  record([{ heldOut, labelled, label, weight }]: Lines, stats: RunStats): void {
    stats.add(heldOut, labelled, labelled ? this.loss(label.outcome) * weight : 0, weight, this.choice.featureCount);
  }

  protected abstract loss(outcome: Outcome): number;
  abstract prediction(): unknown;
  abstract progress(lines: Lines): ProgressCells;
  abstract writePrediction(lines: Lines, output: Output): void;
}

/** Predicts the cheapest action. The loss estimates its cost. */
export class CheapestChoiceTask extends ChoiceTask<CheapestChooser> {
  protected override choose(line: Example<BanditLabel>, lesson: Outcome | undefined): void {
    super.choose(line, lesson);
    if (line.labelled && !lesson) this.chooser.guessAll(this.choice);
  }

  protected loss(outcome: Outcome): number {
    return outcome.estimate(this.choice.prediction, this.chooser.guess(this.choice.prediction));
  }

  prediction(): number {
    return this.choice.prediction;
  }

  progress([{ labelled, label }]: Lines): ProgressCells {
    const { prediction, featureCount } = this.choice;
    return {
      label: outcomeCell(labelled ? label.outcome : undefined),
      prediction: String(prediction),
      features: featureCount,
    };
  }

  writePrediction([line]: Lines, output: Output): void {
    output.scalar(this.choice.prediction);
    writeTagAndNewline(line, output);
  }

  /** The score of each action that the label lists or, if it lists none, of all. */
  writeRaw([line]: Lines, output: Output): void {
    const { allowed } = this.choice;
    const { scores, count } = this.chooser;
    const entries = Array.from({ length: allowed.length || count }, (_, at) => {
      const action = allowed[at] ?? at + 1;
      return `${action}:${formatGeneral(scores[at] ?? this.chooser.guess(action))}`;
    });
    output.text(entries.join(" "));
    writeTagAndNewline(line, output);
  }
}

/** Takes its prediction from the label, so that the loss estimates the cost of some other policy. */
export class EvaluationTask extends CheapestChoiceTask {
  // Over all events, and then over those where the two actions agree, each divided by its probability.
  #weight = 0;
  #matchedWeight = 0;
  #matchedCost = 0;

  constructor(chooser: CheapestChooser, stack: Stack) {
    super(chooser, stack, new EvaluationLabels(chooser.count));
  }

  protected override choose(line: Example<BanditLabel>, lesson: Outcome | undefined): void {
    const { choice } = this;
    choice.featureCount = line.features.count;
    this.chooser.guessAll(choice, lesson);
    choice.prediction = line.label.judged;
  }

  override record(lines: Lines, stats: RunStats): void {
    super.record(lines, stats);
    const { labelled, label, weight } = lines[0];
    if (!labelled) return;
    this.#weight += weight;
    if (label.judged !== label.outcome.action) return;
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
export class ExploringChoiceTask extends ChoiceTask<Chooser> {
  protected loss(outcome: Outcome): number {
    const { probabilities, draws } = this.choice;
    let loss = 0;
    for (let action = 1; action <= probabilities.count; action++) {
      const cost = outcome.estimate(action, draws.isLive ? this.chooser.guess(action) : 0);
      loss = f32(loss + f32(cost * probabilities.scores[action - 1]));
    }
    return loss;
  }

  prediction(): number[] {
    const { scores, count } = this.choice.probabilities;
    return Array.from(scores.subarray(0, count));
  }

  progress([{ labelled, label }]: Lines): ProgressCells {
    const probabilities = this.prediction();
    const most = probabilities.reduce((a, b) => Math.max(a, b));
    return {
      label: outcomeCell(labelled ? label.outcome : undefined, 6),
      prediction: `${probabilities.indexOf(most) + 1}:${formatFixed(most, 6)}`,
      features: this.choice.featureCount,
    };
  }

  writePrediction([line]: Lines, output: Output): void {
    const { scores, count } = this.choice.probabilities;
    for (let at = 0; at < count; at++) {
      output.text(formatFixed(scores[at], 6));
      output.byte(Byte.Space);
    }
    writeTagAndNewline(line, output);
  }
}
