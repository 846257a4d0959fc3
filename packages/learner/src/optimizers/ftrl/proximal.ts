import { type CoordinateRule, DUAL, type RuleParts, SIZES } from "./coordinate-rule.js";

const f32 = Math.fround;

/** FTRL-Proximal: McMahan et al., "Ad Click Prediction: a View from the Trenches", 2013, algorithm 1. */
export function proximalRule({ model, alpha, beta, l1, l2 }: RuleParts): CoordinateRule {
  return {
    score: ({ offset, base }) => model.kernel.dot(offset, base),

    update(offset: number, slope: number): void {
      const positions = model.plain.locate(offset, true);
      const { data } = model.weights;
      const { values, start, end } = model.expansion;
      for (let at = start; at < end; at++) {
        const slot = positions[at];
        const gradient = f32(slope * values[at]);
        const n = f32(data[slot + SIZES] + f32(gradient * gradient));
        const root = f32(Math.sqrt(n));
        const sigma = f32(f32(root - f32(Math.sqrt(data[slot + SIZES]))) / alpha);
        const z = f32(data[slot + DUAL] + f32(gradient - f32(sigma * data[slot])));
        const rate = f32(1 / f32(l2 + f32(f32(beta + root) / alpha)));
        data[slot] = Math.abs(z) <= l1 ? 0 : rate * f32(z > 0 ? l1 - z : -l1 - z);
        data[slot + DUAL] = z;
        data[slot + SIZES] = n;
      }
    },
  };
}
