// Online gradient descent as a layer: its initial weights, its passes and its part of a model file. The update is in
// gd-update.ts.
import { CONSTANT_HASH } from "@leveret/hashing/internal";
import type { ModelFields } from "../../model/fields.js";
import { modelOptions, updateOptions } from "../../options/learning-options.js";
import { weightOptions } from "../../options/weight-options.js";
import type { AllreduceGroup } from "../../stack/allreduce-group.js";
import type { ModelFile } from "../../stack/layer.js";
import { REGRESSOR, type Reduction, type Stack } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import { MAX_ABS_VALUE, RATE, SUM_SQUARED_GRADIENTS } from "../../weights/linear-model.js";
import { onlineState } from "../online-state.js";
import { WEIGHT_ONLY } from "../weight-records.js";
import { averageByGradients, averageUniformly } from "./average-weights.js";
import { gdSettings } from "./gd-settings.js";
import { GdUpdate } from "./gd-update.js";

class GradientDescent extends GdUpdate {
  readonly allreduce = "averages";

  constructor(stack: Stack) {
    super(stack, gdSettings(stack.settings, stack.training));
    const { model } = this;
    const { settings, stats } = stack;
    model.gravity = settings.get(updateOptions.l1State) ?? 0;
    model.contraction = settings.get(updateOptions.l2State) ?? 1;
    model.learningRate = this.settings.learningRate;
    model.normSums[0] = model.weightSums[0] = stats.initialT;
    stats.t = stats.initialT = this.settings.initialT;
  }

  initialize(): void {
    const { weights } = this.model;
    const { adaptive, initialT } = this.settings;
    if (this.settings.hasRates && adaptive && initialT > 0) {
      const { initialWeight, randomWeights, normalWeights, truncatedNormalWeights } = weightOptions;
      const { settings } = this.stack;
      if ([randomWeights, normalWeights, truncatedNormalWeights].some((option) => settings.has(option))) {
        this.stack.advise(
          "initial-t",
          "as in VW, --initial_t sets random initial weights back to 0 under an adaptive rule",
        );
      }
      const weight = settings.get(initialWeight);
      weights.initialize((data, position) => {
        data[position] = weight;
        data[position + SUM_SQUARED_GRADIENTS] = initialT;
      });
    }
    // As in VW, the index is not spread out for submodels.
    const constant = this.stack.settings.get(updateOptions.constant);
    if (constant === 0) return;
    const position = weights.positionOf(CONSTANT_HASH % 2 ** weights.bits);
    weights.data[position] = constant;
  }

  endPass(): undefined {
    if (this.stack.settings.get(modelOptions.predictOnlyModel)) this.model.applyRegularization();
    this.model.learningRate = Math.fround(this.model.learningRate * this.settings.decay);
  }

  get keepsOwnRates(): boolean {
    return this.settings.hasRates && !this.settings.adaptive;
  }

  average(group: AllreduceGroup): Promise<void> {
    return (this.settings.hasRates && this.settings.adaptive ? averageByGradients : averageUniformly)(
      this.model.weights,
      group,
    );
  }

  state(file: ModelFile): void {
    const { adaptive, normalized } = this.settings;
    const layout = [0, ...(adaptive ? [SUM_SQUARED_GRADIENTS] : []), ...(normalized ? [MAX_ABS_VALUE] : [])];
    onlineState(
      file,
      this.stack,
      this.model,
      this.model,
      this.settings.hasRates || file.fields.reading ? layout : WEIGHT_ONLY,
    );
  }

  extraState(fields: ModelFields): void {
    const initial = fields.field("", "float32", this.settings.learningRate);
    const decayed = fields.field("", "float32", this.model.learningRate);
    // A rate given on loading starts afresh.
    if (initial === this.settings.learningRate) this.model.learningRate = decayed;
    this.model.multiplier = fields.field("", "float32", this.model.multiplier);
    for (const sums of [this.model.normSums, this.model.weightSums]) {
      for (let at = 1; at < sums.length; at++) sums[at] = fields.field("", "float64", sums[at]);
    }
    // Only --sparse_l2 takes a step without first working out the rates, and so uses those of an earlier example.
    if (!this.settings.hasRates || this.settings.sparseL2 === 0 || (fields.reading && fields.left === 0)) return;
    const { weights } = this.model;
    weights.forEach((position) => {
      weights.data[position + RATE] = fields.field("", "float32", weights.data[position + RATE]);
    });
  }

  loaded(): void {
    if (!this.stack.training) this.model.applyRegularization();
  }
}

/** The default optimizer: online gradient descent with adaptive, normalized, importance-invariant steps. */
export const gradientDescent: Reduction<Regressor> = {
  name: "gradient-descent",
  options: [],
  provides: REGRESSOR,
  build: (stack) => new GradientDescent(stack),
};
