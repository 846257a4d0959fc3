import { DataError, described } from "@leveret/runtime/internal";
import type { ClassLabel, Table } from "@leveret/table/internal";
import { classLabels, sortedClasses } from "./classes.js";
import { evaluationWeights } from "./evaluator.js";

/** The weight of each class among the labels, among the predictions, and where the two agree. */
export class MulticlassMetrics {
  readonly classes: readonly ClassLabel[];
  readonly total: number = 0;
  readonly #labels: readonly ClassLabel[];
  readonly #predictions: readonly ClassLabel[];
  readonly #counts: Map<ClassLabel, { actual: number; predicted: number; correct: number }>;

  constructor(
    table: Table,
    { labelCol, predictionCol, weightCol }: { labelCol: string; predictionCol: string; weightCol?: string },
  ) {
    const weights = evaluationWeights(table, weightCol);
    const { type, classes = [] } = table.schema.field(predictionCol);
    table.schema.field(labelCol, type);
    this.#labels = classLabels(table, labelCol);
    this.#predictions = classLabels(table, predictionCol);
    const found = sortedClasses([...this.#labels, ...this.#predictions]);
    this.classes = [...new Set([...classes, ...found])];
    this.#counts = new Map(this.classes.map((label) => [label, { actual: 0, predicted: 0, correct: 0 }]));
    for (const [row, weight] of weights.entries()) {
      const label = this.counts(this.#labels[row]);
      const prediction = this.counts(this.#predictions[row]);
      label.actual += weight;
      prediction.predicted += weight;
      if (label === prediction) label.correct += weight;
      this.total += weight;
    }
  }

  counts(label: ClassLabel): { actual: number; predicted: number; correct: number } {
    const counts = this.#counts.get(label);
    if (!counts) throw new DataError(`the class ${described(label)} is in neither the labels nor the predictions`);
    return counts;
  }

  get accuracy(): number {
    return this.classes.reduce((sum: number, label) => sum + this.counts(label).correct, 0) / this.total;
  }

  precision(label: ClassLabel): number {
    return ratio(this.counts(label).correct, this.counts(label).predicted);
  }

  recall(label: ClassLabel): number {
    return ratio(this.counts(label).correct, this.counts(label).actual);
  }

  falsePositiveRate(label: ClassLabel): number {
    const { actual, predicted, correct } = this.counts(label);
    return ratio(predicted - correct, this.total - actual);
  }

  fMeasure(label: ClassLabel, beta: number): number {
    const [precision, recall] = [this.precision(label), this.recall(label)];
    return ratio((1 + beta ** 2) * precision * recall, beta ** 2 * precision + recall);
  }

  /** A metric's mean over the classes, each counting by its weight among the labels. */
  weighted(metric: (label: ClassLabel) => number): number {
    return this.classes.reduce((sum: number, label) => sum + metric(label) * this.counts(label).actual, 0) / this.total;
  }

  /** Counts of rows, with a row for each actual class and a column for each predicted one. */
  confusionMatrix(): number[][] {
    const position = new Map(this.classes.map((label, index) => [label, index]));
    const matrix = this.classes.map(() => this.classes.map(() => 0));
    for (const [row, label] of this.#labels.entries()) {
      matrix[position.get(label) as number][position.get(this.#predictions[row]) as number]++;
    }
    return matrix;
  }
}

function ratio(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}
