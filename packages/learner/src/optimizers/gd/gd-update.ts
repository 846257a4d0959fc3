// Online gradient descent, the default optimizer (--sgd, --adaptive or AdaGrad, --normalized, --invariant):
//   w_i += step * rate_i * x_i
// where `step` is the learning rate times the loss's negative slope or, under --invariant, the closed form of
// Karampatziakis and Langford, "Online Importance Weight Aware Updates", 2011. rates.ts has rate_i. L1 and L2 are applied
// lazily: Langford, Li and Zhang, "Sparse Online Learning via Truncated Gradient", 2009.
import { adviseOfSkippedUpdate, type OptimizerTraits } from "../../stack/optimizer.js";
import type { Query } from "../../stack/query.js";
import type { Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { type LinearModel, RATED_STRIDE } from "../../weights/linear-model.js";
import { finishPrediction } from "../prediction.js";
import type { GdSettings } from "./gd-settings.js";
import { Rates } from "./rates.js";

const f32 = Math.fround;
/** Steps and slopes below this add no regularization. */
const NEGLIGIBLE = 1e-8;

function traitsOf(settings: GdSettings, training: boolean): OptimizerTraits {
  const { adaptive, normalized, powerT, invariant, adax, l1, l2, sparseL2, hasRates, freezesZeros } = settings;
  const oddPower = hasRates && !(powerT >= 0 && powerT <= 1) ? "--power_t is outside 0 to 1" : undefined;
  return {
    stride: hasRates ? RATED_STRIDE : 1,
    rule: { name: "gd", parameters: [adaptive, normalized, powerT, invariant, adax, l1, l2, sparseL2].map(Number) },
    couplesSubmodels: l1 > 0 || (training && (l2 > 0 || sparseL2 > 0)),
    needsPlainPath: training && freezesZeros ? "weights at zero are frozen" : oddPower,
  };
}

/** The update rule on the plain path. By default its SIMD version runs instead: assembly/kernel/rules/gd.ts. */
export class GdUpdate implements Regressor {
  readonly width = 1;
  protected readonly stack: Stack;
  protected readonly settings: GdSettings;
  protected readonly model: LinearModel;
  readonly #rates: Rates;

  constructor(stack: Stack, settings: GdSettings) {
    this.stack = stack;
    this.settings = settings;
    this.model = stack.linearModel(traitsOf(settings, stack.training)).model;
    this.#rates = new Rates(this.model, settings);
  }

  predict(query: Query): void {
    const { model, settings } = this;
    const { features, offset, base } = query;
    const sum = settings.l1 > 0 ? model.truncatedDot(features, offset, base) : model.dot(features, offset, base);
    query.featureCount = model.expansion.count;
    finishPrediction(this.stack, query, f32(sum * f32(model.contraction)), settings.hasRates && settings.adaptive);
  }

  learn(query: Query): void {
    this.predict(query);
    this.update(query);
  }

  update(query: Query): void {
    const { model, settings } = this;
    const { prediction, label, weight } = query;
    const { loss } = query.objective;
    let step = 0;
    query.updated = prediction;
    if (loss.value(prediction, label) > 0) {
      const sensitivity = settings.hasRates ? this.#adapt(query) : model.expansion.sumOfSquares(query.features);
      const rate = this.#learningRate(weight);
      step = settings.invariant
        ? loss.invariantStep(prediction, label, rate, sensitivity)
        : loss.plainStep(prediction, label, rate);
      query.updated = f32(prediction + f32(sensitivity * step));
      if (settings.l1 > 0 || settings.l2 > 0) step = this.#regularize(step, loss.slope(prediction, label));
    }
    if (settings.sparseL2 > 0) step = f32(step - f32(settings.sparseL2 * prediction));
    if (Number.isNaN(step)) adviseOfSkippedUpdate(this.stack);
    else if (step !== 0) this.#rates.step(query, settings.normalized ? f32(step * model.multiplier) : step);
    model.applyRegularizationIfLarge();
  }

  sensitivity(query: Query): number {
    const { expansion, normSums, weightSums } = this.model;
    if (!this.settings.hasRates) return f32(this.#learningRate(1) * expansion.sumOfSquares(query.features));
    const { offset, weight } = query;
    let sensitivity = this.#rates.adapt(query, this.#squaredGradient(query), false);
    if (this.settings.normalized) {
      const normSum = f32(f32(normSums[offset]) + f32(weight * this.#rates.normSum));
      sensitivity = f32(sensitivity * this.#multiplierFor(normSum, f32(f32(weightSums[offset]) + weight)));
    }
    return f32(this.#learningRate(1) * sensitivity);
  }

  #squaredGradient({ objective, prediction, label, weight }: Query): number {
    if (this.settings.adax) return weight;
    const slope = objective.loss.slope(prediction, label);
    return f32(weight * f32(slope * slope));
  }

  /** Updates the per-weight rates, and returns how far a unit step would move the prediction: VW's `pred_per_update`. */
  #adapt(query: Query): number {
    const squaredGradient = this.#squaredGradient(query);
    if (squaredGradient === 0) return 1;
    const sensitivity = this.#rates.adapt(query, squaredGradient, true);
    if (!this.settings.normalized) return sensitivity;
    const { model } = this;
    const { offset, weight } = query;
    model.normSums[offset] += weight * this.#rates.normSum;
    model.weightSums[offset] += weight;
    model.multiplier = this.#multiplierFor(f32(model.normSums[offset]), f32(model.weightSums[offset]));
    return f32(sensitivity * model.multiplier);
  }

  #multiplierFor(normSum: number, weightSum: number): number {
    const { adaptive, powerT } = this.settings;
    if (powerT !== 0.5) return f32(f32(normSum / weightSum) ** f32(powerT - 1));
    const inverseNorm = f32(weightSum / normSum);
    return adaptive ? f32(Math.sqrt(inverseNorm)) : inverseNorm;
  }

  /** Without --adaptive, it falls as t^-power_t. */
  #learningRate(weight: number): number {
    const { hasRates, adaptive, powerT } = this.settings;
    const rate = f32(this.model.learningRate * weight);
    if (hasRates && adaptive) return rate;
    return f32(rate * f32(f32(this.stack.stats.experience + weight) ** -powerT));
  }

  /** Adds this step's share of L1 and L2 to what is pending, and returns the step in the stored weights' scale. */
  #regularize(step: number, slope: number): number {
    if (!(Math.abs(step) > NEGLIGIBLE)) return step;
    const { model, settings } = this;
    const effectiveRate = Math.abs(slope) > NEGLIGIBLE ? -step / slope : 0;
    model.contraction *= 1 - settings.l2 * effectiveRate;
    model.gravity += settings.l1 * effectiveRate;
    return f32(step / f32(model.contraction));
  }
}
