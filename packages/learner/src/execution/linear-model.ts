import { Expansion, type ExpansionWindow } from "../examples/expansion.js";
import { Interactions } from "../examples/interactions.js";
import { letterSet } from "../examples/letters.js";
import { featureOptions } from "../options/feature-options.js";
import type { Settings } from "../options/settings.js";
import { weightOptions } from "../options/weight-options.js";
import { SparseWeights } from "../weights/sparse-weights.js";
import { allocate, DenseWeights, type SharedWeights, type Weights } from "../weights/weights.js";
import type { DenseBatch } from "./dense/dense-batch.js";
import type { Kernel, RateRule } from "./kernel.js";
import { PlainKernel, truncated } from "./plain-kernel.js";
import { SimdKernel } from "./simd-kernel.js";
import { SimdMemory } from "./simd-memory.js";

export const NO_RATES: RateRule = { adaptive: false, normalized: false, powerT: 0.5 };

export function expansionFor(settings: Settings, window?: ExpansionWindow): Expansion {
  const ignored = settings.get(featureOptions.ignoreLinear);
  return new Expansion(new Interactions(settings), ignored.length > 0 ? letterSet(ignored) : undefined, window);
}

/** The weights at the bottom of every stack, with the means to score an example against them. */
export class LinearModel {
  readonly weights: Weights;
  readonly expansion: Expansion;
  /** The fastest kernel to be had. */
  readonly kernel: Kernel;
  readonly plain: PlainKernel;
  readonly simd: SimdMemory | undefined;
  /** Set while matrix products stand in for the kernel, for the batch at hand. */
  dense: DenseBatch | undefined = undefined;
  // Regularization is applied lazily: a weight's true value is its stored one, shrunk by `gravity` and then
  // multiplied by `contraction`.
  gravity = 0;
  contraction = 1;
  /** Another thread has loaded the weights, and settled them. */
  readonly isBorrowed: boolean;

  constructor(settings: Settings, width: number, stride: number, rule: RateRule, shared?: SharedWeights) {
    const shape = { bits: settings.get(featureOptions.bits), width, stride };
    const isSparse = settings.get(weightOptions.sparseWeights);
    const freezesZeros = settings.get(weightOptions.freezeZeroWeights);
    const simd = isSparse || freezesZeros || shared ? undefined : SimdMemory.for(shape, rule);
    this.simd = simd;
    this.isBorrowed = shared instanceof Float32Array;
    this.weights = isSparse
      ? new SparseWeights(shape)
      : new DenseWeights(shape, shared === "new" ? allocate(shape, true) : (shared ?? simd?.weights));
    this.expansion = expansionFor(settings, simd?.window);
    this.plain = new PlainKernel(this.weights, this.expansion, rule, freezesZeros);
    this.kernel = simd ? new SimdKernel(simd, this.expansion, rule, this.plain) : this.plain;
  }

  trueWeight(stored: number): number {
    return Math.fround(truncated(stored, Math.fround(this.gravity)) * Math.fround(this.contraction));
  }

  /** Writes the pending regularization into the weights. */
  applyRegularization(): void {
    if (this.gravity === 0 && this.contraction === 1) return;
    const { data } = this.weights;
    if (!this.isBorrowed) {
      this.weights.forEach((position) => {
        data[position] = this.trueWeight(data[position]);
      });
    }
    this.gravity = 0;
    this.contraction = 1;
  }
}
