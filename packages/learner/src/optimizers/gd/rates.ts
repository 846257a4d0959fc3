// Each weight's own learning rate, from the sum G of its squared gradients and the largest size s of its feature:
//   --adaptive    G^-p          AdaGrad: Duchi, Hazan and Singer, "Adaptive Subgradient Methods", 2011
//   --normalized  (s^2)^(p-1)   Ross, Mineiro and Langford, "Normalized Online Learning", 2013
// p is --power_t, and under both flags the two multiply. assembly/kernel/rules/gd-rates.ts does the same in SIMD.
import type { Query } from "../../stack/query.js";
import { type LinearModel, MAX_ABS_VALUE, RATE, SUM_SQUARED_GRADIENTS } from "../../weights/linear-model.js";
import type { GdSettings } from "./gd-settings.js";

const f32 = Math.fround;
const MAX_FLOAT = 3.4028234663852886e38;
/** Smaller values count as this one, whose square is about the least normal float. */
const MIN_ABS_VALUE = f32(1.084202e-19);
const MIN_SQUARE = f32(MIN_ABS_VALUE * MIN_ABS_VALUE);

function store(data: Float32Array, w: number, sum: number, scale: number, rate: number): void {
  data[w + SUM_SQUARED_GRADIENTS] = sum;
  data[w + MAX_ABS_VALUE] = scale;
  data[w + RATE] = rate;
}

export class Rates {
  /** After `adapt`: the sum of each feature's squared value over its squared scale. */
  normSum = 0.5;
  readonly #model: LinearModel;
  readonly #settings: GdSettings;
  readonly #scalePower: number;

  constructor(model: LinearModel, settings: GdSettings) {
    this.#model = model;
    this.#settings = settings;
    this.#scalePower = f32(settings.powerT - 1);
  }

  /** Brings the rates up to date, and returns how far a unit step would move the score. Stores nothing unless `keep`. */
  adapt({ features, offset }: Query, squaredGradient: number, keep: boolean): number {
    const model = this.#model;
    const { adaptive, normalized, powerT, freezesZeros } = this.#settings;
    const isDefault = adaptive && normalized && powerT === 0.5;
    let sensitivity = 0;
    let normSum = 0;
    for (let part = model.firstPart(features, offset, keep); part; part = model.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) {
        const w = positions[at];
        if (freezesZeros && data[w] === 0) continue;
        const scale = data[w + MAX_ABS_VALUE];
        if (isDefault && values[at] === 1 && (scale === 1 || scale === 0)) {
          // What follows comes down to this for the usual feature of 1, and saves two divisions.
          const sum = f32(data[w + SUM_SQUARED_GRADIENTS] + squaredGradient);
          const rate = f32(1 / f32(Math.sqrt(sum)));
          normSum = f32(normSum + 1);
          sensitivity = f32(sensitivity + rate);
          if (keep) store(data, w, sum, 1, rate);
          continue;
        }
        const size = f32(values[at] * values[at]) < MIN_SQUARE ? MIN_ABS_VALUE : Math.abs(values[at]);
        const square = f32(size * size);
        const sum = adaptive ? f32(data[w + SUM_SQUARED_GRADIENTS] + f32(squaredGradient * square)) : 0;
        const newScale = normalized && size > scale ? size : scale;
        if (newScale > scale && scale > 0 && keep) data[w] *= this.#rescale(scale, newScale);
        if (normalized) normSum = f32(normSum + (square > MAX_FLOAT ? 1 : f32(square / f32(newScale * newScale))));
        const rate = this.#rate(sum, newScale);
        sensitivity = f32(sensitivity + f32(square * rate));
        if (keep) store(data, w, sum, newScale, rate);
      }
    }
    this.normSum = normSum;
    return sensitivity;
  }

  /** Returns what a weight is multiplied by, to be as if its feature had always had the larger scale. */
  #rescale(scale: number, larger: number): number {
    const growth = f32(larger / scale);
    this.#model.noteRescale(larger, growth);
    if (this.#settings.powerT !== 0.5) return f32(f32(growth ** 2) ** this.#scalePower);
    const ratio = f32(scale / larger);
    return this.#settings.adaptive ? ratio : f32(ratio * ratio);
  }

  #rate(sum: number, scale: number): number {
    const { adaptive, normalized, powerT } = this.#settings;
    if (powerT !== 0.5) {
      const decay = adaptive ? f32(sum ** -powerT) : 1;
      return normalized ? f32(decay * f32(f32(scale * scale) ** this.#scalePower)) : decay;
    }
    const inverseScale = f32(1 / scale);
    const decay = adaptive ? f32(1 / f32(Math.sqrt(sum))) : inverseScale;
    return normalized ? f32(decay * inverseScale) : decay;
  }

  /** Adds to each weight its feature's value, times its rate if it has one, times `size`. */
  step({ features, offset }: Query, size: number): void {
    const model = this.#model;
    const { hasRates, freezesZeros } = this.#settings;
    for (let part = model.firstPart(features, offset, true); part; part = model.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) {
        const w = positions[at];
        const x = values[at];
        if (freezesZeros && data[w] === 0) continue;
        if (Math.abs(x) < MAX_FLOAT) data[w] += f32(size * (hasRates ? f32(x * data[w + RATE]) : x));
      }
    }
  }
}
