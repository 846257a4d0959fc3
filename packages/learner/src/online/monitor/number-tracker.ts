import { type Drift, detectDrift, logLosses, newLossLog } from "./loss-log.js";
import { type TrackerState, Window } from "./window.js";

/** Over the latest labels, from predictions made before each was seen. The figures are NaN until there is a label. */
export interface RegressorMetrics {
  /** The labels in the window. */
  readonly count: number;
  /** The mean absolute error, and the root of the mean squared error. */
  readonly mae: number;
  readonly rmse: number;
  /** The mean of prediction less label. It is above 0 if predictions are too high. */
  readonly meanError: number;
  /** The same for guesses that ignore the features: the recent median for `mae`, and the recent mean for `rmse`. */
  readonly constant: { readonly mae: number; readonly rmse: number };
}

// A row of the window.
const LABEL = 0;
const ERROR = 1;
const MEDIAN_ERROR = 2;
const MEAN_ERROR = 3;
const WIDTH = 4;

/** The constant guesses are made from this many of the window's labels, and at least once in this many rows. */
const GUESS_ROWS = 256;
/** For the detector, an error counts as at most this many typical ones, so that an outlier is no drift. */
const MAX_ERROR_RATIO = 6;

interface Guess {
  median: number;
  mean: number;
  /** The row at which to make them again. */
  due: number;
}

/** The metrics, history and drift of predictions of a number. */
export class NumberTracker {
  readonly state: TrackerState<Guess>;
  readonly window: Window;

  constructor(
    capacity: number,
    state: TrackerState<Guess> = { log: newLossLog(), guess: { median: 0, mean: 0, due: 1 } },
    data?: Float64Array,
  ) {
    this.state = state;
    this.window = new Window(capacity, WIDTH, data);
  }

  add(prediction: number, label: number): Drift | undefined {
    const { log, guess } = this.state;
    const row = this.window.open(log.rows);
    const { data } = this.window;
    data[row + LABEL] = label;
    data[row + ERROR] = prediction - label;
    data[row + MEDIAN_ERROR] = guess.median - label;
    data[row + MEAN_ERROR] = guess.mean - label;
    const loss = Math.abs(prediction - label);
    logLosses(log, loss, Math.abs(guess.median - label), 1);
    if (log.rows >= guess.due) this.#guessAgain();
    return detectDrift(log, log.typicalLoss > 0 ? Math.min(loss, MAX_ERROR_RATIO * log.typicalLoss) : loss);
  }

  metrics(): RegressorMetrics {
    const rows = this.window.rows(this.state.log.rows);
    const mean = (of: (row: Float64Array) => number): number =>
      rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
    const mae = (field: number): number => mean((row) => Math.abs(row[field]));
    const rmse = (field: number): number => Math.sqrt(mean((row) => row[field] ** 2));
    const constant = { mae: mae(MEDIAN_ERROR), rmse: rmse(MEAN_ERROR) };
    return { count: rows.length, mae: mae(ERROR), rmse: rmse(ERROR), meanError: mean((row) => row[ERROR]), constant };
  }

  #guessAgain(): void {
    const { log, guess } = this.state;
    const { data, capacity } = this.window;
    const held = Math.min(log.rows, capacity);
    const labels = new Float64Array(Math.min(held, GUESS_ROWS));
    for (let at = 0; at < labels.length; at++)
      labels[at] = data[Math.floor((at * held) / labels.length) * WIDTH + LABEL];
    guess.median = labels.sort()[labels.length >> 1];
    guess.mean = labels.reduce((sum, label) => sum + label) / labels.length;
    guess.due = log.rows + Math.min(GUESS_ROWS, Math.ceil(held / 8));
  }
}
