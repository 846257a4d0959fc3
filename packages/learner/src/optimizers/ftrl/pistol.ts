import type { Query } from "../../stack/regressor.js";
import { type CoordinateRule, DUAL, type RuleParts, SIZES } from "./coordinate-rule.js";

const f32 = Math.fround;
/** The largest size that the feature has had. */
const LARGEST = 3;

/** PiSTOL, for each coordinate: Orabona, "Simultaneous Model Selection and Optimization", 2014. */
export function pistolRule({ model, alpha, beta }: RuleParts): CoordinateRule {
  return {
    score({ offset }: Query): number {
      const positions = model.plain.locate(offset, true);
      const { data } = model.weights;
      const { values, start, end } = model.expansion;
      let score = 0;
      for (let at = start; at < end; at++) {
        const slot = positions[at];
        const largest = Math.max(data[slot + LARGEST], Math.abs(values[at]));
        const theta = data[slot + DUAL];
        const sizes = data[slot + SIZES];
        const inverse = f32(1 / f32(f32(alpha * largest) * f32(sizes + largest)));
        const growth = f32(Math.exp(f32((f32(theta * theta) / 2) * inverse)));
        data[slot + LARGEST] = largest;
        data[slot] = f32(f32(f32(f32(Math.sqrt(sizes)) * beta) * theta) * growth) * inverse;
        score = f32(score + f32(data[slot] * values[at]));
      }
      return score;
    },

    update(offset: number, slope: number): void {
      const positions = model.plain.locate(offset, true);
      const { data } = model.weights;
      const { values, start, end } = model.expansion;
      for (let at = start; at < end; at++) {
        const gradient = f32(slope * values[at]);
        data[positions[at] + DUAL] -= gradient;
        data[positions[at] + SIZES] += Math.abs(gradient);
      }
    },
  };
}
