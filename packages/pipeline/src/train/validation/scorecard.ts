// Scores predictions against their labels, a row at a time and in bounded memory.
import type { LabelSpec } from "../columns/labels.js";

/** `logLoss`, `accuracy` and, for two classes, `auc`; for a number `rmse`, `mae` and `r2`; for a rating, both. */
export type TrainMetrics = Readonly<Partial<Record<"logLoss" | "accuracy" | "auc" | "rmse" | "mae" | "r2", number>>>;

export type Point = readonly [x: number, y: number];

/** What a report draws. */
export interface Curves {
  /** False and true positive rates. For more than two classes, of each class against the rest, pooled. */
  readonly roc?: readonly Point[];
  /** The mean probability, and how often it came true: of the second of two classes, or else of the predicted one. */
  readonly calibration?: readonly Point[];
  /** The rows of each actual class that were predicted as each class, as actual, predicted and count. */
  readonly confusion?: readonly (readonly [number, number, number])[];
  /** Actual and predicted numbers, for some of the rows. */
  readonly predictions?: readonly Point[];
}

export interface Scorecard {
  readonly count: number;
  /** `predicted` has each class's probability, or one number. */
  add(label: number, predicted: ArrayLike<number>): void;
  metrics(): TrainMetrics;
  curves(): Curves;
}

/** Probabilities are counted by their log odds, in bins that are narrow enough to leave four digits of the AUC alone. */
const BINS_PER_LOGIT = 512;
const MAX_LOGIT = 24;
const NUM_BINS = 2 * MAX_LOGIT * BINS_PER_LOGIT + 1;
const CALIBRATION_BINS = 10;
const MIN_PROBABILITY = 1e-15;
const MAX_POINTS = 1000;

export function newScorecard({ classes, amounts }: LabelSpec): Scorecard {
  return classes ? new ClassScorecard(classes.length, amounts) : new NumberScorecard();
}

export function expectedValue(amounts: readonly number[], probabilities: ArrayLike<number>): number {
  return amounts.reduce((sum, amount, k) => sum + amount * probabilities[k], 0);
}

export function indexOfGreatest(values: ArrayLike<number>): number {
  let best = 0;
  for (let at = 1; at < values.length; at++) if (values[at] > values[best]) best = at;
  return best;
}

class ClassScorecard implements Scorecard {
  count = 0;
  #loss = 0;
  #correct = 0;
  readonly #negatives = new Float64Array(NUM_BINS);
  readonly #positives = new Float64Array(NUM_BINS);
  readonly #calibration = Array.from({ length: CALIBRATION_BINS }, () => ({ rows: 0, predicted: 0, actual: 0 }));
  readonly #confusion = new Map<number, number>();

  readonly #ratings = new NumberScorecard();

  constructor(
    private readonly numClasses: number,
    private readonly amounts: readonly number[] | undefined,
  ) {}

  add(label: number, predicted: ArrayLike<number>): void {
    const { numClasses, amounts } = this;
    if (amounts) this.#ratings.add(amounts[label], [expectedValue(amounts, predicted)]);
    const best = indexOfGreatest(predicted);
    this.count++;
    this.#loss -= Math.log(Math.max(predicted[label], MIN_PROBABILITY));
    this.#correct += Number(best === label);
    const cell = label * numClasses + best;
    this.#confusion.set(cell, (this.#confusion.get(cell) ?? 0) + 1);
    for (let k = numClasses === 2 ? 1 : 0; k < numClasses; k++) {
      const logit = Math.max(-MAX_LOGIT, Math.min(MAX_LOGIT, Math.log(predicted[k] / (1 - predicted[k]))));
      (k === label ? this.#positives : this.#negatives)[Math.round((logit + MAX_LOGIT) * BINS_PER_LOGIT)]++;
    }
    const shown = numClasses === 2 ? 1 : best;
    const bin = this.#calibration[Math.min(CALIBRATION_BINS - 1, Math.floor(CALIBRATION_BINS * predicted[shown]))];
    bin.rows++;
    bin.predicted += predicted[shown];
    bin.actual += Number(shown === label);
  }

  metrics(): TrainMetrics {
    const metrics = {
      logLoss: this.#loss / this.count,
      accuracy: this.#correct / this.count,
      ...(this.amounts && this.#ratings.metrics()),
    };
    const roc = this.numClasses === 2 ? this.#roc() : [];
    if (roc.length === 0) return metrics;
    const auc = roc.reduce(
      (area, [x, y], at) => (at === 0 ? 0 : area + ((x - roc[at - 1][0]) * (y + roc[at - 1][1])) / 2),
      0,
    );
    return { ...metrics, auc };
  }

  curves(): Curves {
    const { numClasses } = this;
    let last = -1;
    const roc = this.#roc().filter(([x, y], at, all) => {
      if (x + y - last < 0.005 && at < all.length - 1) return false;
      last = x + y;
      return true;
    });
    const calibration = this.#calibration
      .filter(({ rows }) => rows >= Math.min(5, this.count / CALIBRATION_BINS))
      .map(({ rows, predicted, actual }): Point => [predicted / rows, actual / rows]);
    const confusion = [...this.#confusion].map(
      ([cell, rows]) => [Math.floor(cell / numClasses), cell % numClasses, rows] as const,
    );
    return { roc, calibration, confusion };
  }

  /** Empty unless there are rows of both kinds. */
  #roc(): Point[] {
    const points: Point[] = [[0, 0]];
    let [negatives, positives] = [0, 0];
    for (let bin = NUM_BINS - 1; bin >= 0; bin--) {
      if (this.#negatives[bin] + this.#positives[bin] === 0) continue;
      negatives += this.#negatives[bin];
      positives += this.#positives[bin];
      points.push([negatives, positives]);
    }
    return negatives > 0 && positives > 0 ? points.map(([x, y]) => [x / negatives, y / positives]) : [];
  }
}

class NumberScorecard implements Scorecard {
  count = 0;
  #squaredError = 0;
  #absoluteError = 0;
  #mean = 0;
  #spread = 0;
  readonly #points: Point[] = [];

  add(label: number, predicted: ArrayLike<number>): void {
    const step = label - this.#mean;
    this.#mean += step / ++this.count;
    this.#spread += step * (label - this.#mean);
    this.#squaredError += (predicted[0] - label) ** 2;
    this.#absoluteError += Math.abs(predicted[0] - label);
    if (this.count <= MAX_POINTS) this.#points.push([label, predicted[0]]);
  }

  metrics(): TrainMetrics {
    const metrics = { rmse: Math.sqrt(this.#squaredError / this.count), mae: this.#absoluteError / this.count };
    return this.#spread > 0 ? { ...metrics, r2: 1 - this.#squaredError / this.#spread } : metrics;
  }

  curves(): Curves {
    return { predictions: this.#points };
  }
}
