import type { TrainMetrics } from "@leveret/pipeline";
import {
  fittedOf,
  formatCount,
  isMissingLabel,
  LabelReader,
  newScorecard,
  type TrainedModel,
  toProbabilities,
} from "@leveret/pipeline/internal";
import { DataError, described, quoted } from "@leveret/runtime/internal";

/** Scores the rows that have a label, beside the guess that ignores the features. A bad label stops no prediction. */
export class LabelScores {
  readonly #reader: LabelReader;
  readonly #guess: Float64Array;
  readonly #model;
  readonly #constant;
  #unknown = 0;
  #example: unknown;

  constructor(model: TrainedModel) {
    const { label, target } = fittedOf(model);
    const { numClasses, prior, mean } = target;
    this.#reader = new LabelReader(label);
    this.#guess = numClasses > 0 ? toProbabilities(prior, 0, new Float64Array(numClasses)) : Float64Array.of(mean);
    this.#model = newScorecard(label);
    this.#constant = newScorecard(label);
  }

  /** `predicted` has, row after row, each class's probability or the number. */
  add(cells: ArrayLike<unknown>, predicted: Float64Array): void {
    const { length } = this.#guess;
    for (let row = 0; row < cells.length; row++) {
      const label = this.#read(cells[row]);
      if (!Number.isNaN(label)) {
        this.#model.add(label, predicted.subarray(row * length, (row + 1) * length));
        this.#constant.add(label, this.#guess);
      } else if (!isMissingLabel(cells[row]) && this.#unknown++ === 0) this.#example = cells[row];
    }
  }

  get result(): { rows: number; metrics: TrainMetrics; constant: TrainMetrics } | undefined {
    const rows = this.#model.count;
    return rows > 0 ? { rows, metrics: this.#model.metrics(), constant: this.#constant.metrics() } : undefined;
  }

  get warning(): string | undefined {
    if (this.#unknown === 0) return undefined;
    const { column, classes } = this.#reader.spec;
    const rows = this.#unknown === 1 ? "1 row" : `${formatCount(this.#unknown)} rows`;
    return `the scores leave out ${rows} in which ${quoted(column)} is no ${classes ? "class of the model" : "number"}, such as ${described(this.#example)}`;
  }

  #read(cell: unknown): number {
    try {
      return this.#reader.read(cell);
    } catch (error) {
      if (error instanceof DataError) return Number.NaN;
      throw error;
    }
  }
}
