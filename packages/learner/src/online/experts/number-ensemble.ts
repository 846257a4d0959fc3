// Huber's likelihood (Huber, "Robust Estimation of a Location Parameter", 1964). An error e beyond a few times the
// recent mean absolute error gets a weight w below 1, and with S the variance of the score, step = e / (1 / w + S).
// Variances are in units of the label's noise, so the labels may have any scale.
import { EXPERTS } from "../../optimizers/kalman/diagonal-kalman.js";
import type { Row } from "../features/row.js";
import type { Schema } from "../features/terms.js";
import { Ensemble, type EnsembleSettings } from "./ensemble.js";

/** The experts: one for labels that are mostly noise, a nearly linear one, one for curves, and one that forgets fast. */
const SETTINGS: EnsembleSettings = {
  experts: {
    interceptPrior: 1e4,
    linearPrior: [0.05, 100, 4, 8],
    mainPrior: [0.05, 2, 80, 3],
    crossPrior: [0.01, 0.3, 10, 3],
    interceptNoise: [1e-5, 3e-5, 0.01, 1],
    linearNoise: [1e-5, 1e-5, 1e-3, 0.01],
    forgetting: [1e-5, 1e-5, 5e-4, 0.01],
  },
  stacker: { prior: 0.05, noise: 1e-3, freedom: 0 },
};

/** The stacked score's place in `errorScales`, after the experts'. */
const STACKED = EXPERTS;
/** In recent mean absolute errors: where Huber's weight begins to fall, and the most that an error adds to that mean. */
const HUBER_LIMIT = 2;
const MAX_ERROR_RATIO = 5;
const ERROR_RATE = 0.03;
const UNCLIPPED_ROWS = 4;
/** The first blocks of rows end here, and the others at each multiple of the last. */
const [FIRST_BLOCK, SECOND_BLOCK, BLOCK_ROWS] = [8, 32, 256];
/** If the first block's labels span this many times the second's, one of them was an outlier. */
const FIRST_RANGE_RATIO = 4;

export interface ErrorState {
  /** Recent mean absolute errors, and the number of rows in each. */
  readonly scales: number[];
  readonly counts: number[];
  /** Of the latest block of rows: each expert's sum of absolute errors, and the range of the labels. */
  readonly blockErrors: number[];
  blockRows: number;
  lowest: number;
  highest: number;
  /** The range of the first few labels. */
  firstRange: number;
}

export class NumberEnsemble extends Ensemble {
  errors: ErrorState = {
    scales: new Array(EXPERTS + 1).fill(0),
    counts: new Array(EXPERTS + 1).fill(0),
    blockErrors: new Array(EXPERTS).fill(0),
    blockRows: 0,
    lowest: 0,
    highest: 0,
    firstRange: 0,
  };

  constructor(bits: number, schema: Schema) {
    super(SETTINGS, bits, schema);
    this.experts.addSubmodel();
  }

  override get firstSubmodel(): number {
    return 0;
  }

  override get errorScale(): number {
    return this.errors.scales[STACKED] || 1;
  }

  /** Follows `score`. */
  get prediction(): number {
    return this.stacker.combine(this.experts.scores, 0);
  }

  /** Follows `score`. `earlier` are the experts' scores when the prediction was made, if the label came late. */
  learn(row: Row, label: number, earlier?: readonly number[]): void {
    const { experts, stacker } = this;
    const { scores, variances, steps, shrinks } = experts;
    if (this.encoder.schema.rows === 0)
      for (let at = 0; at < EXPERTS; at++) scores[at] = experts.linear[at].mean[0] = label;
    this.startUpdate();
    for (let expert = 0; expert < EXPERTS; expert++) {
      const error = label - scores[expert];
      shrinks[expert] = 1 / (1 / this.#huberWeight(expert, error) + variances[expert]);
      steps[expert] = error * shrinks[expert];
      this.#trackError(expert, error);
    }
    const error = label - this.prediction;
    const weight = this.#huberWeight(STACKED, error);
    this.#trackError(STACKED, error);
    const scale = this.errorScale;
    this.updateSubmodel(0, (error * weight) / scale / scale, weight / scale / scale, 1);

    const made = earlier ?? scores;
    const stacked = stacker.combine(made, 0);
    const madeWeight = earlier ? this.#huberWeight(STACKED, label - stacked) : weight;
    for (let expert = 0; expert < EXPERTS; expert++) stacker.inputs[expert] = (made[expert] - stacked) / scale;
    stacker.update(((label - stacked) * madeWeight) / scale, madeWeight, madeWeight, 1);
    this.#restartDiverged(label);
    this.finishUpdate(row);
  }

  #huberWeight(at: number, error: number): number {
    const { scales, counts } = this.errors;
    return scales[at] > 0 && counts[at] >= UNCLIPPED_ROWS
      ? Math.min(1, (HUBER_LIMIT * scales[at]) / Math.abs(error))
      : 1;
  }

  #trackError(at: number, error: number): void {
    const { scales, counts } = this.errors;
    const limit = scales[at] > 0 && counts[at] >= UNCLIPPED_ROWS ? MAX_ERROR_RATIO * scales[at] : Infinity;
    scales[at] += (Math.min(Math.abs(error), limit) - scales[at]) * Math.max(1 / Math.max(counts[at]++, 1), ERROR_RATE);
  }

  /**
   * Huber's weights cannot stop an outlier among the first rows, or a long run of them. An expert that they have left
   * with errors larger than the whole range of the labels is better off starting again.
   */
  #restartDiverged(label: number): void {
    const { errors, experts } = this;
    const rows = this.encoder.schema.rows + 1;
    const isFirstRow = errors.blockRows++ === 0;
    errors.lowest = isFirstRow ? label : Math.min(errors.lowest, label);
    errors.highest = isFirstRow ? label : Math.max(errors.highest, label);
    for (let expert = 0; expert < EXPERTS; expert++)
      errors.blockErrors[expert] += Math.abs(label - experts.scores[expert]);
    if (rows !== FIRST_BLOCK && rows !== SECOND_BLOCK && rows % BLOCK_ROWS !== 0) return;
    const range = errors.highest - errors.lowest;
    if (rows === FIRST_BLOCK) errors.firstRange = range;
    const beganBadly = rows === SECOND_BLOCK && errors.firstRange > FIRST_RANGE_RATIO * range;
    for (let expert = 0; expert < EXPERTS; expert++) {
      if (range === 0 || !(beganBadly || errors.blockErrors[expert] / errors.blockRows > range)) continue;
      experts.restart(expert);
      experts.linear[expert].mean[0] = label;
      errors.counts[expert] = errors.counts[STACKED] = 0;
      this.stacker.restart();
    }
    errors.blockErrors.fill(0);
    errors.blockRows = 0;
  }
}
