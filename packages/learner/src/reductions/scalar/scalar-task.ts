// Simple labels (`label importance base`), and the task of regression and binary classification.
import { DataError, described } from "@leveret/runtime/internal";
import type { Example, LabelType } from "../../examples/example.js";
import type { LabelWords } from "../../examples/label-words.js";
import type { Objective } from "../../losses/objective.js";
import { lossOptions } from "../../options/learning-options.js";
import { Query } from "../../stack/query.js";
import type { Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { RunStats } from "../../stack/run-stats.js";
import { type ProgressCells, type Scores, type Task, writeTagAndNewline } from "../../stack/task.js";
import { formatFixed, formatGeneral } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { BestConstant } from "./best-constant.js";

export interface ScalarLabel {
  /** NaN if there is none. */
  value: number;
  base: number;
}

/** `label importance base`, each optional from the right. */
export class ScalarLabels implements LabelType<ScalarLabel> {
  readonly #objective: Objective;
  readonly #isBinary: boolean;
  /** What `false` and `true` stand for. */
  readonly #classes: readonly [string, string];
  /** Where labels are restricted: the two classes as numbers, or NaN if either would raise a warning. */
  readonly #negative: number;
  readonly #positive: number;
  readonly #takesAny: boolean;

  constructor({ settings, objective }: Stack) {
    this.#objective = objective;
    this.#isBinary = settings.get(lossOptions.binary);
    const loss = settings.get(lossOptions.lossFunction);
    const { logisticMin, logisticMax } = lossOptions;
    this.#classes =
      loss === "logistic"
        ? [String(settings.get(logisticMin)), String(settings.get(logisticMax))]
        : [loss === "hinge" || this.#isBinary ? "-1" : "0", "1"];
    this.#takesAny = !this.#isBinary && !objective.loss.labelProblem;
    const classes = this.#classes.map(Number);
    [this.#negative, this.#positive] = classes.map((label) => (this.#labelProblem(1, label, 1) ? Number.NaN : label));
  }

  /** A quick test that this number, alone as a label, needs no warning. It has no branch that depends on the class. */
  needsNoWarning(label: number): boolean {
    return (this.#takesAny ? label - label : (label - this.#negative) * (label - this.#positive)) === 0;
  }

  create(): ScalarLabel {
    return { value: Number.NaN, base: 0 };
  }

  takeNumber(number: number, example: Example<ScalarLabel>): boolean {
    if (!this.needsNoWarning(number)) return false;
    example.labelled = true;
    example.label.value = number;
    example.label.base = 0;
    return true;
  }

  parse(words: LabelWords, example: Example<ScalarLabel>): void {
    const { count } = words;
    const { label } = example;
    example.labelled = count > 0 && count <= 3;
    label.value = example.labelled ? words.number(0, "label") : Number.NaN;
    label.base = count === 3 ? words.number(2, "base") : 0;
    if (count === 2 || count === 3) example.weight = words.number(1, "importance");
    const problem = count === 0 ? undefined : this.#labelProblem(count, label.value, example.weight);
    if (problem !== undefined) words.complain(problem.replace(/[\d.e+-]+/g, ""), () => problem);
  }

  #labelProblem(count: number, value: number, weight: number): string | undefined {
    if (count > 3) return `the label has ${count} words, where "label importance base" has at most 3, and is ignored`;
    if (weight < 0) return `the importance ${formatGeneral(weight)} is negative, so nothing is learnt`;
    if (this.#isBinary && Math.abs(value) !== 1)
      return `the label ${formatGeneral(value)} is not -1 or 1, as --binary expects`;
    return this.#objective.loss.labelProblem?.(value);
  }

  spell(value: unknown): string {
    if (typeof value === "boolean") return this.#classes[Number(value)];
    if (typeof value === "number" && Number.isFinite(Math.fround(value))) return String(value);
    throw new DataError(`the label must be a finite number or a boolean, got ${described(value)}`);
  }
}

type Examples = readonly Example<ScalarLabel>[];

/** Regression and binary classification. */
export class ScalarTask implements Task<ScalarLabel> {
  readonly labels: ScalarLabels;
  readonly multiline = false;
  readonly query: Query;
  readonly #regressor: Regressor;
  readonly bestConstant: BestConstant;
  readonly scores: Scores = {
    raw: () => [this.rawScore()],
    probabilities: () => [Math.fround(1 / (1 + Math.exp(-this.rawScore())))],
    needsLogisticLoss: true,
  };

  constructor(regressor: Regressor, stack: Stack) {
    this.labels = new ScalarLabels(stack);
    this.query = new Query(stack.objective);
    this.query.needsLoss = true;
    this.#regressor = regressor;
    this.bestConstant = new BestConstant(stack.settings.get(lossOptions.lossFunction), stack.objective.loss);
  }

  run(examples: Examples, learning: boolean): void {
    const example = examples[0];
    const { query } = this;
    if (query.example !== example) query.example = example;
    if (query.features !== example.features) query.features = example.features;
    query.label = example.label.value;
    query.base = example.label.base;
    query.weight = example.weight;
    const regressor = this.#regressor;
    if (!learning || !example.labelled || example.heldOut) regressor.predict(query);
    else if (!regressor.predictsApart) regressor.learn(query);
    else {
      regressor.predict(query);
      const { prediction, loss } = query;
      regressor.learn(query);
      query.prediction = prediction;
      // VW counts this loss even where an active learner has then passed over the label.
      if (Number.isNaN(query.label)) query.loss = loss;
    }
  }

  record(examples: Examples, stats: RunStats): void {
    const { heldOut, label } = examples[0];
    const { loss, weight, featureCount } = this.query;
    this.count(stats, label.value, heldOut, loss, weight, featureCount);
  }

  /** `label` is NaN if there is none. */
  count(stats: RunStats, label: number, heldOut: boolean, loss: number, weight: number, featureCount: number): void {
    const labelled = !Number.isNaN(label);
    stats.add(heldOut, labelled, loss, weight, featureCount);
    if (!labelled) return;
    this.bestConstant.observe(label);
    if (heldOut) return;
    stats.labelSum += label * weight;
    stats.labelSquareSum += label * label * weight;
  }

  protected rawScore(): number {
    return this.query.raw;
  }

  prediction(): unknown {
    return this.query.prediction;
  }

  progress([{ labelled, label }]: Examples): ProgressCells {
    const { prediction, featureCount } = this.query;
    return {
      label: labelled ? formatFixed(label.value, 4) : "unknown",
      prediction: formatFixed(prediction, 4),
      features: featureCount,
    };
  }

  writePrediction(examples: Examples, output: Output): void {
    output.scalar(this.query.prediction);
    writeTagAndNewline(examples[0], output);
  }

  writeRaw(examples: Examples, output: Output): void {
    output.scalar(this.query.raw);
    writeTagAndNewline(examples[0], output);
  }

  summary(stats: RunStats): string[] {
    return this.bestConstant.summary(stats);
  }
}
