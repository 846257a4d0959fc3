import { grown } from "@leveret/runtime/internal";
import type { Expansion } from "../examples/expansion.js";
import type { Weights } from "../weights/weights.js";
import { type Kernel, MAX_ABS_VALUE, RATE, type RateRule, SUM_SQUARED_GRADIENTS } from "./kernel.js";

const f32 = Math.fround;
const LARGEST = 3.4028234663852886e38;
/** Smaller values count as this one, whose square is about the least normal float. */
const SMALLEST = f32(1.084202e-19);
const SMALLEST_SQUARE = f32(SMALLEST * SMALLEST);

/** Shrinks a weight towards zero, and no further: Langford, Li and Zhang, "Sparse Online Learning via Truncated Gradient". */
export function truncated(weight: number, gravity: number): number {
  return gravity < Math.abs(weight) ? f32(weight - Math.sign(weight) * gravity) : 0;
}

/** The reference kernel, for every rule and every kind of weights. */
export class PlainKernel implements Kernel {
  normSum = 0.5;
  readonly #weights: Weights;
  readonly #expansion: Expansion;
  readonly #rule: RateRule;
  readonly #scalePower: number;
  readonly #freezesZeros: boolean;
  #positions = new Uint32Array(0);

  constructor(weights: Weights, expansion: Expansion, rule: RateRule, freezesZeros = false) {
    this.#freezesZeros = freezesZeros;
    this.#weights = weights;
    this.#expansion = expansion;
    this.#rule = rule;
    this.#scalePower = f32(rule.powerT - 1);
  }

  /** Where the weight of each expanded feature lies. Read `weights.data` after this call, which may replace it. */
  locate(offset: number, writing: boolean): Uint32Array {
    const { hashes, listed, end } = this.#expansion;
    if (end > this.#positions.length) this.#positions = grown(this.#positions, end);
    this.#weights.locate(hashes, listed, end, offset, this.#positions, writing);
    return this.#positions;
  }

  dot(offset: number, base: number): number {
    const positions = this.locate(offset, false);
    const { data } = this.#weights;
    const { values, start, end } = this.#expansion;
    let sum = f32(base);
    for (let at = start; at < end; at++) sum = f32(sum + f32(data[positions[at]] * values[at]));
    return sum;
  }

  /** `dot` under L1 shrinkage that has not been applied to the weights yet. */
  truncatedDot(offset: number, base: number, gravity: number): number {
    const positions = this.locate(offset, false);
    const { data } = this.#weights;
    const { values, start, end } = this.#expansion;
    let sum = f32(base);
    for (let at = start; at < end; at++) sum = f32(sum + f32(truncated(data[positions[at]], gravity) * values[at]));
    return sum;
  }

  accumulate(offset: number, field: number, size: number): void {
    const positions = this.locate(offset, true);
    const { data } = this.#weights;
    const { values, start, end } = this.#expansion;
    for (let at = start; at < end; at++) data[positions[at] + field] += f32(size * values[at]);
  }

  /** Unless `keep`, it only tells what would happen. */
  adapt(offset: number, squaredGradient: number, keep = true): number {
    const positions = this.locate(offset, keep);
    const { data } = this.#weights;
    const { values, start, end } = this.#expansion;
    const { adaptive, normalized } = this.#rule;
    let sensitivity = 0;
    let normSum = 0;
    for (let at = start; at < end; at++) {
      const slot = positions[at];
      if (this.#freezesZeros && data[slot] === 0) continue;
      const isTiny = f32(values[at] * values[at]) < SMALLEST_SQUARE;
      const size = isTiny ? SMALLEST : Math.abs(values[at]);
      const square = f32(size * size);
      const gradients = adaptive ? f32(data[slot + SUM_SQUARED_GRADIENTS] + f32(squaredGradient * square)) : 0;
      let scale = data[slot + MAX_ABS_VALUE];
      if (normalized) {
        if (size > scale) {
          if (scale > 0 && keep) data[slot] *= this.#rescaling(scale, size);
          scale = size;
        }
        normSum = f32(normSum + (square > LARGEST ? 1 : f32(square / f32(scale * scale))));
      }
      const rate = this.#rate(gradients, scale);
      sensitivity = f32(sensitivity + f32(square * rate));
      if (!keep) continue;
      data[slot + SUM_SQUARED_GRADIENTS] = gradients;
      data[slot + MAX_ABS_VALUE] = scale;
      data[slot + RATE] = rate;
    }
    this.normSum = normSum;
    return sensitivity;
  }

  /** What a weight is multiplied by, to be as if its feature had always had the larger scale. */
  #rescaling(scale: number, larger: number): number {
    if (this.#rule.powerT !== 0.5) return f32(f32(f32(larger / scale) ** 2) ** this.#scalePower);
    const ratio = f32(scale / larger);
    return this.#rule.adaptive ? ratio : f32(ratio * ratio);
  }

  #rate(gradients: number, scale: number): number {
    const { adaptive, normalized, powerT } = this.#rule;
    if (powerT !== 0.5) {
      const decay = adaptive ? f32(gradients ** -powerT) : 1;
      return normalized ? f32(decay * f32(f32(scale * scale) ** this.#scalePower)) : decay;
    }
    const inverseScale = f32(1 / scale);
    const decay = adaptive ? f32(1 / f32(Math.sqrt(gradients))) : inverseScale;
    return normalized ? f32(decay * inverseScale) : decay;
  }

  step(offset: number, size: number): void {
    const positions = this.locate(offset, true);
    const { data } = this.#weights;
    const { values, start, end } = this.#expansion;
    const hasRates = this.#rule.adaptive || this.#rule.normalized;
    for (let at = start; at < end; at++) {
      const slot = positions[at];
      const value = values[at];
      if (this.#freezesZeros && data[slot] === 0) continue;
      if (Math.abs(value) < LARGEST) data[slot] += f32(size * (hasRates ? f32(value * data[slot + RATE]) : value));
    }
  }
}
