// The softmax likelihood, linearized as in the extended Kalman filter. With p the probability of a class and S the
// variance of its score, step = (y - p) / (1 + p (1 - p) S). Scores are first moderated by their variance (MacKay,
// "The Evidence Framework Applied to Classification Networks", 1992).
import { grown } from "@leveret/runtime/internal";
import { EXPERTS } from "../../optimizers/kalman/diagonal-kalman.js";
import type { Row } from "../features/row.js";
import type { Schema } from "../features/terms.js";
import { Ensemble, type EnsembleSettings } from "./ensemble.js";
import { softmax } from "./softmax.js";

/** The experts: slow with main effects alone, slow with crosses, forgetting over thousands of rows, and over dozens. */
const SETTINGS: EnsembleSettings = {
  experts: {
    interceptPrior: 4,
    linearPrior: [4, 1, 4, 2],
    mainPrior: [0.3, 1, 3, 1],
    crossPrior: [0.01, 1, 3, 1],
    interceptNoise: [1e-5, 1e-5, 0.01, 0.5],
    linearNoise: [1e-6, 3e-6, 1e-3, 0.01],
    forgetting: [1e-5, 1e-5, 2e-3, 0.01],
  },
  stacker: { prior: 0.05, noise: 2e-5, freedom: 0.25 },
};

/** Among many classes, one whose probability is below this for every expert is not updated. */
const NEGLIGIBLE = 1e-3;
/** A new class may well be common from now on, so it starts at no less than one in this many. */
const MAX_RARITY = 30;
const SHARE_RATE = 1 / 512;
const LEAST_PACE = 1 / 256;

export class ClassEnsemble extends Ensemble {
  /** Each class's recent share of the rows that are learned. */
  shares: number[] = [];
  #probabilities = new Float64Array(0);

  constructor(bits: number, schema: Schema) {
    super(SETTINGS, bits, schema);
  }

  /** Two classes need only one score, their log odds. */
  override get firstSubmodel(): number {
    return this.experts.submodels <= 2 ? 1 : 0;
  }

  override get errorScale(): number {
    return 3;
  }

  /** Among the rows that are learned, the class starts out as rare as its late coming suggests. `offsets` include its own. */
  addClass(offsets: readonly number[]): void {
    const { experts } = this;
    const count = experts.submodels;
    const rarity = Math.log1p(Math.min(this.encoder.schema.rows, MAX_RARITY) / Math.max(count, 1));
    experts.addSubmodel();
    for (let expert = 0; expert < EXPERTS; expert++) {
      let mean = count === 0 ? offsets[0] : 0;
      for (let other = 0; other < count; other++)
        mean += (experts.linear[other * EXPERTS + expert].mean[0] + offsets[other]) / count;
      experts.linear[count * EXPERTS + expert].mean[0] = mean - (count === 0 ? 0 : rarity) - offsets[count];
    }
  }

  /** From the experts' scores of the first `count` classes. The next call overwrites the result. */
  probabilities(scores: ArrayLike<number>, count: number, offsets?: readonly number[]): Float64Array {
    const probabilities = grown(this.#probabilities, count);
    this.#probabilities = probabilities;
    for (let at = 0; at < count; at++) probabilities[at] = this.stacker.combine(scores, at) + (offsets?.[at] ?? 0);
    softmax(probabilities, count);
    return probabilities;
  }

  /**
   * Follows `score`. `offsets` are the logs of the rates at which the classes were sampled. `earlier` are the
   * experts' scores when the prediction was made, if the label came late.
   */
  learn(row: Row, label: number, offsets: readonly number[] | undefined, earlier?: readonly number[]): void {
    const { experts } = this;
    const count = experts.submodels;
    const pace = this.#pace(label);
    this.startUpdate();
    for (let expert = 0; expert < EXPERTS; expert++) this.#linearize(expert, label, offsets);
    const probabilities = this.probabilities(experts.scores, count, offsets);
    for (let submodel = this.firstSubmodel; submodel < count; submodel++) {
      if (count > 2 && submodel !== label && this.#isNegligible(submodel)) continue;
      const p = probabilities[submodel];
      this.updateSubmodel(submodel, (submodel === label ? 1 : 0) - p, p * (1 - p), pace);
    }
    this.#updateStacker(earlier ?? experts.scores, earlier ? earlier.length / EXPERTS : count, label, offsets, pace);
    this.finishUpdate(row);
  }

  /**
   * A stream of rare clicks tells little in each row, so forgetting by the row would leave its probabilities noisy.
   * The pace is twice the Gini impurity of the recent labels: 1 for two even classes, and 0.04 for one click in 100.
   */
  #pace(label: number): number {
    const { shares } = this;
    const rate = Math.max(1 / (this.encoder.schema.rows + 1), SHARE_RATE);
    let purity = 0;
    for (let at = 0; at < this.experts.submodels; at++) {
      shares[at] = (shares[at] ?? 0) * (1 - rate) + (at === label ? rate : 0);
      purity += shares[at] * shares[at];
    }
    return Math.max(LEAST_PACE, Math.min(1, 2 * (1 - purity)));
  }

  #linearize(expert: number, label: number, offsets: readonly number[] | undefined): void {
    const { scores, variances, steps, shrinks, submodels } = this.experts;
    let variance = 0;
    for (let at = expert; at < submodels * EXPERTS; at += EXPERTS) variance += variances[at];
    const moderation = 1 / Math.sqrt(1 + ((Math.PI / 8) * variance) / Math.max(1, submodels - this.firstSubmodel));
    const probabilities = grown(this.#probabilities, submodels);
    this.#probabilities = probabilities;
    for (let at = 0; at < submodels; at++)
      probabilities[at] = (scores[at * EXPERTS + expert] + (offsets?.[at] ?? 0)) * moderation;
    softmax(probabilities, submodels);
    for (let submodel = 0, at = expert; submodel < submodels; submodel++, at += EXPERTS) {
      const p = probabilities[submodel];
      const curvature = p * (1 - p) * moderation * moderation;
      const rate = 1 / (1 + curvature * variances[at]);
      steps[at] = ((submodel === label ? 1 : 0) - p) * moderation * rate;
      shrinks[at] = curvature * rate;
    }
  }

  #isNegligible(submodel: number): boolean {
    for (let at = submodel * EXPERTS; at < (submodel + 1) * EXPERTS; at++)
      if (this.experts.steps[at] < -NEGLIGIBLE) return false;
    return true;
  }

  /** As a problem of two classes: the label's score against the mean of the others', weighed by their probabilities. */
  #updateStacker(
    scores: ArrayLike<number>,
    count: number,
    label: number,
    offsets: readonly number[] | undefined,
    pace: number,
  ): void {
    if (count < 2 || label >= count) return;
    const probabilities = this.probabilities(scores, count, offsets);
    for (let expert = 0; expert < EXPERTS; expert++) {
      let sum = 0;
      let total = 0;
      for (let other = 0; other < count; other++) {
        const weight = other === label ? 0 : probabilities[other] + 1e-30;
        sum += weight * scores[other * EXPERTS + expert];
        total += weight;
      }
      this.stacker.inputs[expert] = scores[label * EXPERTS + expert] - sum / total;
    }
    const p = probabilities[label];
    this.stacker.update(1 - p, p * (1 - p), Math.max(p, 0.25) * (1 - p), pace);
  }
}
