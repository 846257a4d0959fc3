// Predicts the standardized reward of an action, with a variance. Four Kalman filters over the same features differ in
// their priors and in how fast they forget. With S the variance of a score in units of the noise, and e its error,
// step = e / (1 + S). They are mixed by their recent losses (Herbster and Warmuth, "Tracking the Best Expert", 1998).
import { DiagonalKalman, EXPERTS, type FeatureList } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { updateScales } from "./term-scales.js";

const BITS = 18;

// The experts: one for small effects, one for usual ones, one for large ones, and one that forgets fast.
const PRIORS = [0.003, 0.03, 0.3, 0.03];
/** For each update of a weight. */
const FORGETTING = [0, 0, 0, 0.002];
/** Every so many rows all weights move towards the prior, so that an action that is not chosen becomes uncertain again. */
const DECAY_ROWS = 512;
const KEPT_IN_DECAY = [0.9995, 0.9985, 0.995, 0.95];
/** The variance that each row adds to the intercept. The first expert follows a change in all rewards at once. */
const INTERCEPT_NOISE = [2e-5, 1e-6, 1e-6, 1e-6];

/** The share of the mixture that each row spreads over all experts. */
const FIXED_SHARE = 3e-5;
const MAX_EXCESS_LOSS = 4;
const NOISE_RATE = 0.0005;
const LEAST_NOISE = 1e-3;

// A change is declared when rewards keep falling short of their predictions, by the CUSUM test (Page, "Continuous
// Inspection Schemes", 1954). It looks for a fall of this many deviations, until the log likelihood ratio passes a limit.
const CHANGE_SIZE = 0.15;
const CHANGE_LIMIT = 6;
/** After a change the weights keep their means, and this part of their certainty. */
const KEPT_IN_CHANGE = [0.5, 0.5, 0.9, 0.5];

export interface MixtureState {
  /** Each expert's part in the prediction. */
  readonly weights: number[];
  readonly intercepts: number[];
  readonly interceptVariances: number[];
  /** The recent mean of the squared errors. */
  noise: number;
  cusum: number;
}

const forEachExpert = (value: number): number[] => new Array(EXPERTS).fill(value);

export const newMixture = (): MixtureState => ({
  weights: forEachExpert(1 / EXPERTS),
  intercepts: forEachExpert(0),
  interceptVariances: forEachExpert(1),
  noise: 1,
  cusum: 0,
});

export class RewardModel {
  readonly table: DiagonalKalman = new DiagonalKalman(BITS, PRIORS, FORGETTING);
  readonly #mixture: MixtureState;
  /** A copy of the mixture's weights. */
  readonly #weights: Float64Array;
  readonly #prediction = new Float64Array(2);
  readonly #scores = new Float64Array(EXPERTS);
  readonly #variances = new Float64Array(EXPERTS);
  readonly #steps = new Float64Array(EXPERTS);
  readonly #shrinks = new Float64Array(EXPERTS);
  #parts = new Float64Array(0);

  constructor(mixture: MixtureState) {
    this.#mixture = mixture;
    this.#weights = Float64Array.from(mixture.weights);
  }

  /** Gives the mean, less the intercept that all actions share, and its variance. The next call overwrites them. */
  predict(features: FeatureList): Float64Array {
    const prediction = this.#prediction;
    this.table.mixedScore(features, 0, this.#weights, prediction);
    prediction[1] *= this.#mixture.noise;
    return prediction;
  }

  /** `rows` counts the rewards, with this one. */
  learn(features: FeatureList, reward: number, rows: number): void {
    const { table } = this;
    const mixture = this.#mixture;
    table.score(features, 0, this.#scores.fill(0), this.#variances.fill(0));
    let error = reward;
    for (let expert = 0; expert < EXPERTS; expert++)
      error -= mixture.weights[expert] * (this.#scores[expert] + mixture.intercepts[expert]);
    // The first noise counts as ten rows.
    const rate = Math.max(1 / (rows + 10), NOISE_RATE);
    mixture.noise = Math.max(LEAST_NOISE, mixture.noise + (error * error - mixture.noise) * rate);
    const deviation = Math.sqrt(mixture.noise);

    this.#parts = grown(this.#parts, features.size);
    table.contributions(features, 0, this.#weights, this.#parts);
    updateScales(features, this.#parts, error, deviation);
    this.#updateExperts(reward, error);
    table.update(features, 0, this.#steps, this.#shrinks, 1);

    mixture.cusum = Math.max(0, mixture.cusum - CHANGE_SIZE * (error / deviation + CHANGE_SIZE / 2));
    if (mixture.cusum > CHANGE_LIMIT) {
      mixture.cusum = 0;
      table.decay(forEachExpert(1), KEPT_IN_CHANGE);
    }
    if (rows % DECAY_ROWS === 0) table.decay(KEPT_IN_DECAY);
  }

  /** Finds each expert's step, and updates its intercept and its part in the mixture. */
  #updateExperts(reward: number, mixedError: number): void {
    const { weights, intercepts, interceptVariances, noise } = this.#mixture;
    let total = 0;
    for (let expert = 0; expert < EXPERTS; expert++) {
      const error = reward - this.#scores[expert] - intercepts[expert];
      const variance = interceptVariances[expert];
      const shrink = 1 / (1 + this.#variances[expert] + variance);
      this.#steps[expert] = error * shrink;
      this.#shrinks[expert] = shrink;
      intercepts[expert] += variance * error * shrink;
      interceptVariances[expert] += INTERCEPT_NOISE[expert] - variance * variance * shrink;
      const excess = (error * error - mixedError * mixedError) / (2 * noise);
      weights[expert] *= Math.exp(-Math.max(-MAX_EXCESS_LOSS, Math.min(MAX_EXCESS_LOSS, excess)));
      total += weights[expert];
    }
    for (let expert = 0; expert < EXPERTS; expert++)
      this.#weights[expert] = weights[expert] = ((1 - FIXED_SHARE) * weights[expert]) / total + FIXED_SHARE / EXPERTS;
  }
}
