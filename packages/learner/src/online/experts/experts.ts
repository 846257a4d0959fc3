import { grown } from "@leveret/runtime/internal";
import { DiagonalKalman, EXPERTS } from "../../optimizers/kalman/diagonal-kalman.js";
import { FullKalman } from "../../optimizers/kalman/full-kalman.js";
import type { Encoder } from "../features/encoder.js";
import { MAX_PLACES } from "../features/terms.js";

/** Each list has a number for each expert. Variances are in squared log odds, or in units of the label's noise. */
export interface ExpertSettings {
  readonly interceptPrior: number;
  readonly linearPrior: readonly number[];
  readonly mainPrior: readonly number[];
  readonly crossPrior: readonly number[];
  /** The variance that each row adds to the intercept; and to a linear weight, as a part of its prior. */
  readonly interceptNoise: readonly number[];
  readonly linearNoise: readonly number[];
  /** For the hashed weights. */
  readonly forgetting: readonly number[];
}

/**
 * Four linear models of the same features, which differ in their priors and in how fast they forget. Each is one Kalman
 * filter: its covariance is full for the intercept and the first numbers, and diagonal for the hashed features. There is
 * a submodel for each class. Lists hold the four experts of each submodel in turn.
 */
export class Experts {
  readonly main: DiagonalKalman;
  /** In a table of their own, so that crosses of ids cannot crowd out the main effects. */
  readonly crossed: DiagonalKalman;
  readonly linear: FullKalman[] = [];
  scores: Float64Array = new Float64Array(0);
  variances: Float64Array = new Float64Array(0);
  /** What the likelihood asks of each filter. */
  steps: Float64Array = new Float64Array(0);
  shrinks: Float64Array = new Float64Array(0);
  readonly #settings: ExpertSettings;

  constructor(settings: ExpertSettings, bits: number) {
    this.#settings = settings;
    this.main = new DiagonalKalman(bits, settings.mainPrior, settings.forgetting);
    this.crossed = new DiagonalKalman(bits - 2, settings.crossPrior, settings.forgetting);
  }

  get submodels(): number {
    return this.linear.length / EXPERTS;
  }

  addSubmodel(): void {
    for (let expert = 0; expert < EXPERTS; expert++) {
      this.linear.push(new FullKalman(MAX_PLACES));
      this.#restartLinear(this.linear.length - 1);
    }
    const { length } = this.linear;
    [this.scores, this.variances] = [grown(this.scores, length), grown(this.variances, length)];
    [this.steps, this.shrinks] = [grown(this.steps, length), grown(this.shrinks, length)];
  }

  /** Scores the submodels from the `first` on. The variances lack their linear part until `completeVariances`. */
  score({ dense, main, crossed, schema }: Encoder, first: number): void {
    const { scores, variances, linear } = this;
    for (let at = 0; at < linear.length; at++) {
      scores[at] = linear[at].score(dense, schema.places);
      variances[at] = 0;
    }
    for (let submodel = first; submodel < this.submodels; submodel++) {
      this.main.score(main, submodel, scores, variances);
      this.crossed.score(crossed, submodel, scores, variances);
    }
  }

  /** This part takes time in the square of the places, and only learning needs it. */
  completeVariances({ dense, schema }: Encoder, first: number): void {
    for (let at = first * EXPERTS; at < this.linear.length; at++)
      this.variances[at] += this.linear[at].variance(dense, schema.places);
  }

  /** `pace` scales all forgetting. */
  update({ main, crossed, schema }: Encoder, submodel: number, pace: number): void {
    const { interceptNoise, linearNoise, linearPrior } = this.#settings;
    this.main.update(main, submodel, this.steps, this.shrinks, pace);
    this.crossed.update(crossed, submodel, this.steps, this.shrinks, pace);
    for (let expert = 0, at = submodel * EXPERTS; expert < EXPERTS; expert++, at++) {
      const filter = this.linear[at];
      const { covariance } = filter;
      filter.update(schema.places, this.steps[at], this.shrinks[at]);
      covariance[0] += pace * interceptNoise[expert];
      for (let place = 1; place < schema.places; place++) {
        const diagonal = place * (MAX_PLACES + 1);
        if (covariance[diagonal] < linearPrior[expert])
          covariance[diagonal] += pace * linearNoise[expert] * linearPrior[expert];
      }
    }
  }

  /** Keeps the scores as they are, when the number at `place` changes from z to (z - shift) / stretch. */
  restandardize(place: number, shift: number, stretch: number): void {
    for (const { mean } of this.linear) {
      mean[0] += mean[place] * shift;
      mean[place] *= stretch;
    }
  }

  /** Takes one expert back to its prior. */
  restart(expert: number): void {
    const kept = Array.from({ length: EXPERTS }, (_, other) => (other === expert ? 0 : 1));
    this.main.decay(kept);
    this.crossed.decay(kept);
    for (let at = expert; at < this.linear.length; at += EXPERTS) this.#restartLinear(at);
  }

  #restartLinear(at: number): void {
    const { state, covariance } = this.linear[at];
    state.fill(0);
    covariance[0] = this.#settings.interceptPrior;
    for (let place = 1; place < MAX_PLACES; place++)
      covariance[place * (MAX_PLACES + 1)] = this.#settings.linearPrior[at % EXPERTS];
  }
}
