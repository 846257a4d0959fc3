import { type Adwin, addToAdwin, newAdwin } from "./adwin.js";

/** One interval of a stream. The loss is the log loss for classes, and the absolute error for numbers. */
export interface MonitorPoint {
  /** The number of labels seen at the end of the interval. */
  readonly rows: number;
  /** The mean loss of the predictions, and that of a constant guess. */
  readonly loss: number;
  readonly constantLoss: number;
  /** Whether a drift was found in the interval. */
  readonly drift: boolean;
}

/** A lasting rise in the loss. */
export interface Drift {
  /** The number of labels seen when it was found. */
  readonly rows: number;
  /** About how many had been seen when it began. */
  readonly since: number;
}

interface Interval {
  rows: number;
  weight: number;
  loss: number;
  constantLoss: number;
  drift: boolean;
}

/** A stream's losses in intervals, and its detectors of drift. Plain data. */
export interface LossLog {
  rows: number;
  intervalRows: number;
  /** The last one is open. */
  intervals: Interval[];
  /** One watches the loss, and one its excess over the constant guess's. */
  detectors: Adwin[];
  /** A running mean of the clipped loss. */
  typicalLoss: number;
}

const MAX_POINTS = 512;
/** The first losses tell of the start from nothing, and not of the stream. */
const UNWATCHED_ROWS = 64;
/** The excess rises while the constant guess is still learning. */
const UNWATCHED_EXCESS_ROWS = 1024;
/** A long stream makes any change significant. One below this part of the loss is not reported. */
const LEAST_RISE = 0.02;
const TYPICAL_LOSS_ROWS = 512;

const emptyInterval = (): Interval => ({ rows: 0, weight: 0, loss: 0, constantLoss: 0, drift: false });

export function newLossLog(): LossLog {
  const detectors = [newAdwin(), newAdwin()];
  return { rows: 0, intervalRows: 16, intervals: [emptyInterval()], detectors, typicalLoss: 0 };
}

export function logLosses(log: LossLog, loss: number, constantLoss: number, weight: number): void {
  if (log.rows > 0 && log.rows % log.intervalRows === 0) openInterval(log);
  const interval = log.intervals[log.intervals.length - 1];
  interval.rows = ++log.rows;
  interval.weight += weight;
  interval.loss += weight * loss;
  interval.constantLoss += weight * constantLoss;
}

function openInterval(log: LossLog): void {
  const { intervals } = log;
  if (intervals.length === MAX_POINTS) {
    log.intervalRows *= 2;
    log.intervals = Array.from({ length: MAX_POINTS / 2 }, (_, at) => {
      const [first, second] = [intervals[2 * at], intervals[2 * at + 1]];
      return {
        rows: second.rows,
        weight: first.weight + second.weight,
        loss: first.loss + second.loss,
        constantLoss: first.constantLoss + second.constantLoss,
        drift: first.drift || second.drift,
      };
    });
  }
  log.intervals.push(emptyInterval());
}

/**
 * Follows `logLosses`. Where a class is rare, the loss is mostly the noise of its occurrence, which `excess`, the loss
 * less the constant guess's, does not have.
 */
export function detectDrift(log: LossLog, loss: number, excess?: number): Drift | undefined {
  const { rows, detectors } = log;
  log.typicalLoss += (loss - log.typicalLoss) / Math.min(1 + rows / 8, TYPICAL_LOSS_ROWS);
  if (rows <= UNWATCHED_ROWS) return undefined;
  const least = LEAST_RISE * log.typicalLoss;
  const watchesExcess = excess !== undefined && rows > UNWATCHED_EXCESS_ROWS;
  const recent = addToAdwin(detectors[0], loss, least) || (watchesExcess && addToAdwin(detectors[1], excess, least));
  if (!recent) return undefined;
  // Both start again, so that one drift is reported once.
  log.detectors = [newAdwin(), newAdwin()];
  log.intervals[log.intervals.length - 1].drift = true;
  return { rows, since: rows - recent };
}

export function historyOf({ intervals }: LossLog): MonitorPoint[] {
  return intervals.flatMap(({ rows, weight, loss, constantLoss, drift }) =>
    rows === 0 ? [] : { rows, loss: loss / weight, constantLoss: constantLoss / weight, drift },
  );
}
