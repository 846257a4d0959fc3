import { CONSTANT_HASH } from "@leveret/hashing/internal";
import { MAX_ABS_VALUE, RATE, RATED_STRIDE, SUM_SQUARED_GRADIENTS } from "../../execution/kernel.js";
import { type LinearModel, NO_RATES } from "../../execution/linear-model.js";
import { SimdBlock, type UpdateState } from "../../execution/simd-block.js";
import { isSimdRule } from "../../execution/simd-kernel.js";
import { SimdLines } from "../../execution/simd-lines.js";
import type { ModelFields } from "../../model/fields.js";
import { modelOptions, updateOptions } from "../../options/learning-options.js";
import { weightOptions } from "../../options/weight-options.js";
import { REGRESSOR } from "../../reductions/scalar/scalar-task.js";
import type { ModelFile, Reduction, Stack } from "../../stack/reduction.js";
import type { Query, Regressor } from "../../stack/regressor.js";
import type { AllreduceGroup } from "../../training/allreduce.js";
import { type Normalizers, onlineState } from "../online-state.js";
import { WEIGHT_ONLY } from "../weight-records.js";
import { averageByGradients, averagePlainly } from "./average-weights.js";
import { type UpdateRule, updateRule } from "./update-rule.js";

const f32 = Math.fround;
/** Steps and slopes below this add no regularization. */
const NEGLIGIBLE = 1e-8;
// Past these, pending regularization would cost the stored weights their precision.
const LEAST_CONTRACTION = 1e-9;
const MOST_GRAVITY = 1e3;

class GradientDescent implements Regressor, Normalizers, UpdateState {
  readonly width = 1;
  readonly allreduce = "averages";
  readonly normSums: Float64Array;
  readonly weightSums: Float64Array;
  readonly block: SimdBlock | undefined;
  readonly lines: SimdLines | undefined;
  readonly #stack: Stack;
  readonly #rule: UpdateRule;
  readonly #hasRates: boolean;
  readonly #model: LinearModel;
  learningRate: number;
  /** The normalized update's correction for how large examples are on average. */
  multiplier = 0;

  constructor(stack: Stack) {
    const { settings, stats, training } = stack;
    const rule = updateRule(settings);
    this.#stack = stack;
    this.#rule = rule;
    this.#hasRates = training && (rule.adaptive || rule.normalized);
    this.#model = this.#hasRates ? stack.linearModel(RATED_STRIDE, rule) : stack.linearModel(1, NO_RATES);
    this.#model.gravity = settings.get(updateOptions.l1State) ?? 0;
    this.#model.contraction = settings.get(updateOptions.l2State) ?? 1;
    this.learningRate = rule.learningRate;
    this.normSums = new Float64Array(stack.copiesAbove);
    this.weightSums = new Float64Array(stack.copiesAbove);
    this.normSums[0] = this.weightSums[0] = stats.initialT;
    stats.t = stats.initialT = rule.initialT;
    const isDefault = isSimdRule(rule) && rule.invariant && !rule.adax && rule.l2 === 0 && rule.sparseL2 === 0;
    const suitsBlocks = (isDefault || !training) && rule.l1 === 0 && !stack.inspector;
    const block = suitsBlocks ? SimdBlock.for(this.#model, stack.objective, this) : undefined;
    this.block = stack.copiesAbove === 1 ? block : undefined;
    const { simd } = this.#model;
    this.lines =
      simd && rule.l1 === 0 ? new SimdLines(simd, this.#model, stack, training ? block : undefined) : undefined;
  }

  initialize(): void {
    const { weights } = this.#model;
    const { adaptive, initialT } = this.#rule;
    if (this.#hasRates && adaptive && initialT > 0) {
      const { initialWeight, randomWeights, normalWeights, truncatedNormalWeights } = weightOptions;
      const { settings } = this.#stack;
      if ([randomWeights, normalWeights, truncatedNormalWeights].some((option) => settings.has(option))) {
        this.#stack.advise(
          "initial-t",
          "as in VW, --initial_t sets random first weights back to 0 under an adaptive rule",
        );
      }
      const weight = settings.get(initialWeight);
      weights.initialize((data, position) => {
        data[position] = weight;
        data[position + SUM_SQUARED_GRADIENTS] = initialT;
      });
    }
    // As in VW, the index is not spread out for submodels.
    const constant = this.#stack.settings.get(updateOptions.constant);
    if (constant === 0) return;
    const position = weights.positionOf(CONSTANT_HASH % 2 ** weights.bits);
    weights.data[position] = constant;
  }

  predict(query: Query): void {
    const model = this.#model;
    if (model.dense) {
      model.dense.predict(query);
      return;
    }
    model.expansion.load(query.features);
    const sum =
      this.#rule.l1 > 0
        ? model.plain.truncatedDot(query.offset, query.base, f32(model.gravity))
        : model.kernel.dot(query.offset, query.base);
    query.raw = f32(sum * f32(model.contraction));
    query.prediction = query.objective.clamp(query.raw);
    query.featureCount = model.expansion.count;
    if (Number.isNaN(query.raw)) this.#overflow("a prediction is not a number and is taken as 0");
    this.#stack.inspector?.inspect(
      model,
      query.offset,
      query.prediction,
      query.example?.tag ?? "",
      this.#hasRates && this.#rule.adaptive,
    );
  }

  learn(query: Query): void {
    this.predict(query);
    this.update(query);
  }

  update(query: Query): void {
    const model = this.#model;
    const rule = this.#rule;
    const { prediction, label, weight } = query;
    const { loss } = query.objective;
    model.expansion.load(query.features);
    query.updated = prediction;
    let step = 0;
    if (loss.value(prediction, label) > 0) {
      const sensitivity = this.#hasRates ? this.#adapt(query) : model.expansion.sumOfSquares();
      const rate = this.#rate(weight);
      step = rule.invariant
        ? loss.invariantStep(prediction, label, rate, sensitivity)
        : loss.plainStep(prediction, label, rate);
      query.updated = f32(prediction + f32(sensitivity * step));
      if (rule.l1 > 0 || rule.l2 > 0) step = this.#regularize(step, loss.slope(prediction, label));
    }
    if (rule.sparseL2 > 0) step = f32(step - f32(rule.sparseL2 * prediction));
    if (Number.isNaN(step)) this.reportSkippedUpdate();
    else if (step !== 0) model.kernel.step(query.offset, rule.normalized ? f32(step * this.multiplier) : step);
    if (model.contraction < LEAST_CONTRACTION || model.gravity > MOST_GRAVITY) model.applyRegularization();
  }

  sensitivity(query: Query): number {
    const { expansion, plain } = this.#model;
    expansion.load(query.features);
    if (!this.#hasRates) return f32(this.#rate(1) * expansion.sumOfSquares());
    const { offset, weight } = query;
    let sensitivity = plain.adapt(offset, this.#squaredGradient(query), false);
    if (this.#rule.normalized) {
      const normSum = f32(f32(this.normSums[offset]) + f32(weight * plain.normSum));
      sensitivity = f32(sensitivity * this.#multiplierFor(normSum, f32(f32(this.weightSums[offset]) + weight)));
    }
    return f32(this.#rate(1) * sensitivity);
  }

  #squaredGradient({ objective, prediction, label, weight }: Query): number {
    if (this.#rule.adax) return weight;
    const slope = objective.loss.slope(prediction, label);
    return f32(weight * f32(slope * slope));
  }

  /** Updates the per-feature rates, and returns how far a unit step would move the prediction. */
  #adapt(query: Query): number {
    const squaredGradient = this.#squaredGradient(query);
    if (squaredGradient === 0) return 1;
    const { kernel } = this.#model;
    const { offset, weight } = query;
    const sensitivity = kernel.adapt(offset, squaredGradient);
    if (!this.#rule.normalized) return sensitivity;
    this.normSums[offset] += weight * kernel.normSum;
    this.weightSums[offset] += weight;
    this.multiplier = this.#multiplierFor(f32(this.normSums[offset]), f32(this.weightSums[offset]));
    return f32(sensitivity * this.multiplier);
  }

  #multiplierFor(normSum: number, weightSum: number): number {
    const { adaptive, powerT } = this.#rule;
    if (powerT !== 0.5) return f32(f32(normSum / weightSum) ** f32(powerT - 1));
    const inverseNorm = f32(weightSum / normSum);
    return adaptive ? f32(Math.sqrt(inverseNorm)) : inverseNorm;
  }

  #rate(weight: number): number {
    const rate = f32(this.learningRate * weight);
    if (this.#hasRates && this.#rule.adaptive) return rate;
    return f32(rate * f32(f32(this.#stack.stats.experience + weight) ** -this.#rule.powerT));
  }

  /** Adds this step's share of L1 and L2 to what is pending, and returns the step in the stored weights' scale. */
  #regularize(step: number, slope: number): number {
    if (!(Math.abs(step) > NEGLIGIBLE)) return step;
    const model = this.#model;
    const effectiveRate = Math.abs(slope) > NEGLIGIBLE ? -step / slope : 0;
    model.contraction *= 1 - this.#rule.l2 * effectiveRate;
    model.gravity += this.#rule.l1 * effectiveRate;
    return f32(step / f32(model.contraction));
  }

  reportSkippedUpdate(): void {
    this.#overflow("an update is not a number and is skipped");
  }

  #overflow(what: string): void {
    this.#stack.advise("overflow", `${what}; feature values or the learning rate are too large for 32-bit floats`);
  }

  endPass(): undefined {
    if (this.#stack.settings.get(modelOptions.predictOnlyModel)) this.#model.applyRegularization();
    this.learningRate = f32(this.learningRate * this.#rule.decay);
  }

  get keepsOwnRates(): boolean {
    return this.#hasRates && !this.#rule.adaptive;
  }

  average(group: AllreduceGroup): Promise<void> {
    return (this.#hasRates && this.#rule.adaptive ? averageByGradients : averagePlainly)(this.#model.weights, group);
  }

  state(file: ModelFile): void {
    const { adaptive, normalized } = this.#rule;
    const layout = [0, ...(adaptive ? [SUM_SQUARED_GRADIENTS] : []), ...(normalized ? [MAX_ABS_VALUE] : [])];
    onlineState(file, this.#stack, this.#model, this, this.#hasRates || file.fields.reading ? layout : WEIGHT_ONLY);
  }

  extraState(fields: ModelFields): void {
    const initial = fields.field("", "float32", this.#rule.learningRate);
    const decayed = fields.field("", "float32", this.learningRate);
    // A rate given on loading starts afresh.
    if (initial === this.#rule.learningRate) this.learningRate = decayed;
    this.multiplier = fields.field("", "float32", this.multiplier);
    for (const sums of [this.normSums, this.weightSums]) {
      for (let at = 1; at < sums.length; at++) sums[at] = fields.field("", "float64", sums[at]);
    }
    // Only --sparse_l2 takes a step without first working out the rates, and so uses those of an earlier example.
    if (!this.#hasRates || this.#rule.sparseL2 === 0 || (fields.reading && fields.left === 0)) return;
    const { weights } = this.#model;
    weights.forEach((position) => {
      weights.data[position + RATE] = fields.field("", "float32", weights.data[position + RATE]);
    });
  }

  loaded(): void {
    if (!this.#stack.training) this.#model.applyRegularization();
  }
}

/** The default optimizer: online gradient descent with adaptive, normalized, importance-invariant steps. */
export const gradientDescent: Reduction<Regressor> = {
  name: "gradient-descent",
  options: [],
  provides: REGRESSOR,
  build: (stack) => new GradientDescent(stack),
};
