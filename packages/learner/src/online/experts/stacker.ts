// Stacking (Wolpert, 1992): the model's score is a weighted sum of the experts' scores, and so still linear in the
// features. The weights are one more Kalman filter, which learns from scores made before the label was seen.
import { EXPERTS } from "../../optimizers/kalman/diagonal-kalman.js";
import { FullKalman } from "../../optimizers/kalman/full-kalman.js";

export interface StackerSettings {
  readonly prior: number;
  readonly noise: number;
  /** The part of the prior and of the noise that may change the sum of the weights. At 0 it stays 1. */
  readonly freedom: number;
}

/** The sum of the weights stays within this factor of 1. */
const MAX_SUM = 2;
/** Most streams change slowly. */
const FIRST_WEIGHTS = [0.35, 0.35, 0.2, 0.1];

export class Stacker {
  readonly filter: FullKalman = new FullKalman(EXPERTS);
  readonly weights: Float64Array = this.filter.mean;
  /** The caller writes each expert's input here before `update`. */
  readonly inputs: Float64Array = new Float64Array(EXPERTS);
  readonly #settings: StackerSettings;

  constructor(settings: StackerSettings) {
    this.#settings = settings;
    this.restart();
  }

  restart(): void {
    this.filter.state.fill(0);
    this.weights.set(FIRST_WEIGHTS);
    this.#addVariance(this.#settings.prior);
  }

  combine(scores: ArrayLike<number>, submodel: number): number {
    let sum = 0;
    for (let expert = 0; expert < EXPERTS; expert++) sum += this.weights[expert] * scores[submodel * EXPERTS + expert];
    return sum;
  }

  /** `slope` is the loss's negative slope. `damping` stands for its curvature in the size of the step. */
  update(slope: number, curvature: number, damping: number, pace: number): void {
    const { filter, weights } = this;
    const rate = 1 / (1 + damping * filter.variance(this.inputs, EXPERTS));
    filter.update(EXPERTS, slope * rate, curvature * rate);
    // Where the experts agree, nothing is learned, and the variance would grow without bound.
    if (filter.covariance[0] < 4 * this.#settings.prior) this.#addVariance(pace * this.#settings.noise);
    // Without freedom even rounding must not move the sum, which multiplies labels of any size.
    const most = this.#settings.freedom > 0 ? MAX_SUM : 1;
    const sum = weights[0] + weights[1] + weights[2] + weights[3];
    const correction = (Math.max(1 / most, Math.min(most, sum)) - sum) / EXPERTS;
    for (let expert = 0; expert < EXPERTS; expert++) weights[expert] += correction;
  }

  #addVariance(amount: number): void {
    const shared = (1 - this.#settings.freedom) / EXPERTS;
    for (let row = 0; row < EXPERTS; row++)
      for (let column = 0; column < EXPERTS; column++)
        this.filter.covariance[row * EXPERTS + column] += amount * ((row === column ? 1 : 0) - shared);
  }
}
