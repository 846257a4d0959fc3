// FTRL-Proximal (--ftrl). For each feature, with gradient g:
//   sigma = (sqrt(n + g^2) - sqrt(n)) / alpha;  z += g - sigma w;  n += g^2
//   w = 0 if |z| <= l1, and otherwise -(z - sign(z) l1) / (l2 + (beta + sqrt(n)) / alpha)
// McMahan et al., "Ad Click Prediction: a View from the Trenches", 2013, algorithm 1.
import type { FtrlRuleFactory } from "./ftrl-rule.js";

const f32 = Math.fround;
// The floats after a weight's value.
const Z = 1;
export const N = 2;

export const proximal: FtrlRuleFactory = (model, { alpha, beta, l1, l2 }) => ({
  score: ({ features, offset, base }) => model.dot(features, offset, base),

  update({ features, offset }, slope): void {
    for (let part = model.firstPart(features, offset, true); part; part = model.nextPart()) {
      const { data, positions, values, start, end } = part;
      for (let at = start; at < end; at++) {
        const w = positions[at];
        const g = f32(slope * values[at]);
        const n = f32(data[w + N] + f32(g * g));
        const root = f32(Math.sqrt(n));
        const sigma = f32(f32(root - f32(Math.sqrt(data[w + N]))) / alpha);
        const z = f32(data[w + Z] + f32(g - f32(sigma * data[w])));
        const rate = f32(1 / f32(l2 + f32(f32(beta + root) / alpha)));
        data[w] = Math.abs(z) <= l1 ? 0 : rate * f32(z > 0 ? l1 - z : -l1 - z);
        data[w + Z] = z;
        data[w + N] = n;
      }
    }
  },
});
