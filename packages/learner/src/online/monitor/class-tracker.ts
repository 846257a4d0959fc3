import { type Drift, detectDrift, logLosses, newLossLog } from "./loss-log.js";
import { type TrackerState, Window } from "./window.js";

/** Over the latest labels, from predictions made before each was seen. A figure is NaN if they cannot give it. */
export interface ClassifierMetrics {
  /** The labels in the window. */
  readonly count: number;
  readonly logLoss: number;
  readonly accuracy: number;
  /** The area under the ROC curve, for two classes. */
  readonly auc: number;
  /**
   * For two classes: the positive class's predicted rate over its actual rate, which is near 1 for a calibrated model.
   * The positive class is `true` or 1, or else the rarer one.
   */
  readonly predictedOverActual: number;
  /** The same for a guess that ignores the features, and gives each class its recent rate. */
  readonly constant: { readonly logLoss: number; readonly accuracy: number };
}

// A row of the window.
const LABEL = 0;
const WEIGHT = 1;
const LOSS = 2;
const IS_RIGHT = 3;
const CONSTANT_LOSS = 4;
const CONSTANT_IS_RIGHT = 5;
const SECOND_PROBABILITY = 6;
const WIDTH = 7;

/** Bounds the loss of a class that was given no chance, as a new one is. */
const LEAST_PROBABILITY = 1e-6;
/** For the detectors. A few confident errors would otherwise widen their bounds, and hide a drift. */
const MAX_WATCHED_LOSS = 3;

function indexOfLargest(values: ArrayLike<number>, count: number): number {
  let best = 0;
  for (let at = 1; at < count; at++) if (values[at] > values[best]) best = at;
  return best;
}

/** The metrics, history and drift of predictions over numbered classes. */
export class ClassTracker {
  /** Its guess is each class's recent weight. */
  readonly state: TrackerState<number[]>;
  readonly window: Window;

  constructor(capacity: number, state: TrackerState<number[]> = { log: newLossLog(), guess: [] }, data?: Float64Array) {
    this.state = state;
    this.window = new Window(capacity, WIDTH, data);
  }

  /** The prediction knew the first `count` classes. `weight` is how many rows of the whole stream this one stands for. */
  add(probabilities: ArrayLike<number>, count: number, label: number, weight: number): Drift | undefined {
    const { log, guess } = this.state;
    while (guess.length <= label) guess.push(0);
    let total = 0;
    for (let at = 0; at < guess.length; at++) total += guess[at];
    const constantLoss = -Math.log((guess[label] + 0.5) / (total + 0.5 * Math.max(2, guess.length)));
    const probability = label < count ? probabilities[label] : 0;
    const loss = -Math.log(Math.max(probability, LEAST_PROBABILITY));

    const row = this.window.open(log.rows);
    const { data, capacity } = this.window;
    data[row + LABEL] = label;
    data[row + WEIGHT] = weight;
    data[row + LOSS] = loss;
    data[row + IS_RIGHT] = probability > 0 && indexOfLargest(probabilities, count) === label ? 1 : 0;
    data[row + CONSTANT_LOSS] = constantLoss;
    data[row + CONSTANT_IS_RIGHT] = total > 0 && indexOfLargest(guess, guess.length) === label ? 1 : 0;
    data[row + SECOND_PROBABILITY] = count > 1 ? probabilities[1] : 0;

    for (let at = 0; at < guess.length; at++) guess[at] *= 1 - 1 / capacity;
    guess[label] += weight;
    logLosses(log, loss, constantLoss, weight);
    return detectDrift(log, Math.min(loss, MAX_WATCHED_LOSS), Math.min(loss - constantLoss, MAX_WATCHED_LOSS));
  }

  /** `names` are the classes' labels as text. */
  metrics(names: readonly string[]): ClassifierMetrics {
    const rows = this.window.rows(this.state.log.rows);
    const sum = (of: (row: Float64Array) => number): number =>
      rows.reduce((total, row) => total + row[WEIGHT] * of(row), 0);
    const weight = sum(() => 1);
    const mean = (field: number): number => sum((row) => row[field]) / weight;
    let [auc, predictedOverActual] = [Number.NaN, Number.NaN];
    if (names.length === 2) {
      const [predicted, actual] = [mean(SECOND_PROBABILITY), mean(LABEL)];
      const named = names.findIndex((name) => name === "true" || name === "1");
      const isSecond = named < 0 ? actual <= 0.5 : named === 1;
      const ratio = isSecond ? predicted / actual : (1 - predicted) / (1 - actual);
      predictedOverActual = Number.isFinite(ratio) ? ratio : Number.NaN;
      auc = areaUnderRoc(rows);
    }
    const constant = { logLoss: mean(CONSTANT_LOSS), accuracy: mean(CONSTANT_IS_RIGHT) };
    return { count: rows.length, logLoss: mean(LOSS), accuracy: mean(IS_RIGHT), auc, predictedOverActual, constant };
  }
}

/** The chance that a row of the second class scores above one of the first, with a tie counting half. Sorts `rows`. */
function areaUnderRoc(rows: Float64Array[]): number {
  rows.sort((a, b) => a[SECOND_PROBABILITY] - b[SECOND_PROBABILITY]);
  let [area, firsts, seconds] = [0, 0, 0];
  for (let at = 0; at < rows.length; ) {
    const tied = [0, 0];
    for (const score = rows[at][SECOND_PROBABILITY]; rows[at]?.[SECOND_PROBABILITY] === score; at++)
      tied[rows[at][LABEL]] += rows[at][WEIGHT];
    area += tied[1] * (firsts + tied[0] / 2);
    firsts += tied[0];
    seconds += tied[1];
  }
  return area / (firsts * seconds);
}
