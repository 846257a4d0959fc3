// Coin betting, COCOB (--coin). For each feature, with theta the negative sum of its gradients, G the sum of their sizes,
// and L a bound on one gradient:
//   w = theta (alpha + reward) / (L (L + G)), divided by the examples' mean squared norm
// Orabona and Tommasi, "Training Deep Networks without Learning Rates Through Coin Betting", 2017. `alpha` is the initial
// wealth, and `beta` the least bound on the loss's slope.
import type { FtrlRuleFactory } from "./ftrl-rule.js";

const f32 = Math.fround;
// The floats after a weight's value.
const THETA = 1;
const SUM_ABS_GRADIENTS = 2;
const MAX_ABS_VALUE = 3;
const REWARD = 4;
const MAX_ABS_SLOPE = 5;

export const coinBetting: FtrlRuleFactory = (model, { alpha, beta }) => {
  const { normSums, weightSums } = model;
  const meanNorm = (): number => f32((normSums[0] + 1e-6) / weightSums[0]);

  function bet(data: Float32Array, w: number, maxAbsValue: number): number {
    const bound = f32(data[w + MAX_ABS_SLOPE] * maxAbsValue);
    if (!(bound > 0)) return 0;
    const stake = f32(f32(alpha + data[w + REWARD]) / f32(bound * f32(bound + data[w + SUM_ABS_GRADIENTS])));
    return f32(stake * data[w + THETA]);
  }

  return {
    score({ features, offset, weight }): number {
      let score = 0;
      let norm = 0;
      for (let part = model.firstPart(features, offset, false); part; part = model.nextPart()) {
        const { data, positions, values, start, end } = part;
        for (let at = start; at < end; at++) {
          const maxAbsValue = Math.max(data[positions[at] + MAX_ABS_VALUE], Math.abs(values[at]));
          const scaled = maxAbsValue > 0 ? f32(values[at] / maxAbsValue) : 0;
          score = f32(score + f32(bet(data, positions[at], maxAbsValue) * values[at]));
          norm = f32(norm + f32(scaled * scaled));
        }
      }
      normSums[0] += weight * norm;
      weightSums[0] += weight;
      return f32(score / meanNorm());
    },

    update({ features, offset }, slope): void {
      const divisor = meanNorm();
      const absSlope = Math.abs(slope);
      for (let part = model.firstPart(features, offset, true); part; part = model.nextPart()) {
        const { data, positions, values, start, end } = part;
        for (let at = start; at < end; at++) {
          const w = positions[at];
          const g = f32(slope * values[at]);
          const maxAbsValue = Math.max(data[w + MAX_ABS_VALUE], Math.abs(values[at]));
          if (absSlope > data[w + MAX_ABS_SLOPE]) data[w + MAX_ABS_SLOPE] = Math.max(absSlope, beta);
          const amount = bet(data, w, maxAbsValue);
          data[w] = amount / divisor;
          data[w + THETA] -= g;
          data[w + SUM_ABS_GRADIENTS] += Math.abs(g);
          data[w + MAX_ABS_VALUE] = maxAbsValue;
          data[w + REWARD] -= f32(g * amount);
        }
      }
    },
  };
};
