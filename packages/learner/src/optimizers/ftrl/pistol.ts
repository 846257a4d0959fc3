// PiSTOL (--pistol). For each feature, with theta the negative sum of its gradients, G the sum of their sizes, and L its
// largest size:
//   w = beta sqrt(G) theta exp(theta^2 / 2a) / a,  where a = alpha L (G + L)
// Orabona, "Simultaneous Model Selection and Optimization through Parameter-free Stochastic Learning", 2014.
import type { FtrlRuleFactory } from "./ftrl-rule.js";

const f32 = Math.fround;
// The floats after a weight's value.
const THETA = 1;
const SUM_ABS_GRADIENTS = 2;
const MAX_ABS_VALUE = 3;

export const pistol: FtrlRuleFactory = (model, { alpha, beta }) => ({
  score({ features, offset }): number {
    let score = 0;
    for (let part = model.firstPart(features, offset, true); part; part = model.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) {
        const w = positions[at];
        const maxAbsValue = Math.max(data[w + MAX_ABS_VALUE], Math.abs(values[at]));
        const theta = data[w + THETA];
        const sum = data[w + SUM_ABS_GRADIENTS];
        const inverse = f32(1 / f32(f32(alpha * maxAbsValue) * f32(sum + maxAbsValue)));
        const growth = f32(Math.exp(f32((f32(theta * theta) / 2) * inverse)));
        data[w + MAX_ABS_VALUE] = maxAbsValue;
        data[w] = f32(f32(f32(f32(Math.sqrt(sum)) * beta) * theta) * growth) * inverse;
        score = f32(score + f32(data[w] * values[at]));
      }
    }
    return score;
  },

  update({ features, offset }, slope): void {
    for (let part = model.firstPart(features, offset, true); part; part = model.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) {
        const g = f32(slope * values[at]);
        data[positions[at] + THETA] -= g;
        data[positions[at] + SUM_ABS_GRADIENTS] += Math.abs(g);
      }
    }
  },
});
