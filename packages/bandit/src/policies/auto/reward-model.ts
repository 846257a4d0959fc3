// Predicts the standardized reward of an action, with a variance. Four Kalman filters over the same features differ in
// their priors and in how fast they forget. With S the variance of a score in units of the noise, and e its error,
// step = e / (1 + S). They are mixed by their recent likelihood (Herbster and Warmuth, "Tracking the Best Expert", 1998).
import { DiagonalKalman, EXPERTS, type FeatureList, Relevance } from "@leveret/learner/internal";
import { grown } from "@leveret/runtime/internal";
import { T } from "./tune.js";

const BITS = 18;
const DECAY_ROWS = 512;

export interface MixtureState {
  /** Each expert's part in the prediction. */
  readonly weights: number[];
  readonly intercepts: number[];
  readonly interceptVariances: number[];
  /** The recent mean of the squared errors. */
  noise: number;
  shortfall: number;
}

const forEachExpert = (value: number): number[] => new Array(EXPERTS).fill(value);

export const newMixture = (): MixtureState => ({
  weights: forEachExpert(1 / EXPERTS),
  intercepts: forEachExpert(0),
  interceptVariances: forEachExpert(1),
  noise: 1,
  shortfall: 0,
});

export class RewardModel {
  readonly table: DiagonalKalman = new DiagonalKalman(BITS, [T.p0, T.p1, T.p2, T.p3], [T.f0, T.f1, T.f2, T.f3]);
  readonly mixture: MixtureState;
  /** The results of `predict`. The mean lacks the intercept, which all actions share. */
  mean = 0.5;
  variance = 0.5;
  readonly #relevance = new Relevance(T.rel);
  readonly #scores = new Float64Array(EXPERTS);
  readonly #variances = new Float64Array(EXPERTS);
  readonly #steps = new Float64Array(EXPERTS);
  readonly #shrinks = new Float64Array(EXPERTS);
  readonly #weights = new Float64Array(EXPERTS);
  #parts = new Float64Array(0);

  constructor(mixture: MixtureState) {
    this.mixture = mixture;
  }

  predict(features: FeatureList): void {
    const { weights, noise } = this.mixture;
    const scores = this.#scores;
    const variances = this.#variances;
    for (let expert = 0; expert < EXPERTS; expert++) scores[expert] = variances[expert] = 0;
    this.table.score(features, 0, scores, variances);
    let mean = 0;
    let variance = 0;
    for (let expert = 0; expert < EXPERTS; expert++) {
      mean += weights[expert] * scores[expert];
      variance += weights[expert] * variances[expert];
    }
    this.mean = mean;
    this.variance = variance * noise;
  }

  /** `rows` counts the rewards, with this one. */
  learn(features: FeatureList, reward: number, rows: number): void {
    const { mixture, table } = this;
    const { weights, intercepts, interceptVariances } = mixture;
    this.predict(features);
    let error = reward - this.mean;
    for (let expert = 0; expert < EXPERTS; expert++) error -= weights[expert] * intercepts[expert];
    mixture.noise += (error * error - mixture.noise) * Math.max(1 / (rows + 10), T.nrate);
    mixture.noise = Math.max(mixture.noise, 1e-3);

    this.#weights.set(weights);
    this.#parts = grown(this.#parts, features.size);
    table.contributions(features, 0, this.#weights, this.#parts);
    this.#relevance.start(features);
    this.#relevance.add(features, this.#parts, error, 1, T.centers > 0);
    this.#relevance.finish(features);

    for (let run = 0; run < features.runs; run++)
      features.terms[run].scale = Math.max(features.terms[run].scale, T.minsc);
    let total = 0;
    for (let expert = 0; expert < EXPERTS; expert++) {
      const own = reward - this.#scores[expert] - intercepts[expert];
      const variance = interceptVariances[expert];
      const shrink = 1 / (1 + this.#variances[expert] + variance);
      this.#steps[expert] = own * shrink;
      this.#shrinks[expert] = shrink;
      intercepts[expert] += variance * own * shrink;
      interceptVariances[expert] += (expert === 1 ? T.icn1 : T.icn) - variance * variance * shrink;
      const excess = (own * own - error * error) / (2 * mixture.noise);
      weights[expert] *= Math.exp(-T.eta * Math.max(-4, Math.min(4, excess)));
      total += weights[expert];
    }
    for (let expert = 0; expert < EXPERTS; expert++)
      weights[expert] = ((1 - T.share) * weights[expert]) / total + T.share / EXPERTS;
    table.update(features, 0, this.#steps, this.#shrinks, 1);
    const z =
      Math.max(-3, Math.min(3, error / Math.sqrt(mixture.noise))) * T.zc +
      ((1 - T.zc) * error) / Math.sqrt(mixture.noise);
    mixture.shortfall = Math.max(0, mixture.shortfall - T.delta * (z + T.delta / 2));
    if (mixture.shortfall > T.h) {
      mixture.shortfall = 0;
      T.alarms++;
      table.decay(forEachExpert(T.km), [T.kv, T.kv, T.kv2, T.kv]);
    }
    if (rows % DECAY_ROWS === 0) table.decay([T.d0, T.d1, T.d2, T.d3].map((d) => 1 - d / 2));
  }
}
