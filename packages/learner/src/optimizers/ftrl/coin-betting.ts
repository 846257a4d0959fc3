import type { Query } from "../../stack/regressor.js";
import { type CoordinateRule, DUAL, type RuleParts, SIZES } from "./coordinate-rule.js";

const f32 = Math.fround;
/** The largest size that the feature has had. */
const LARGEST = 3;
/** What its bets have won so far. */
const WINNINGS = 4;
/** The steepest slope of the loss that it has met. */
const STEEPEST = 5;

/**
 * COCOB, with every bet divided by the examples' mean squared norm: Orabona and Tommasi, "Training Deep Networks
 * without Learning Rates Through Coin Betting", 2017. `alpha` is the first wealth, and `beta` the least steepest slope.
 */
export function coinBettingRule({ model, alpha, beta, normSums, weightSums }: RuleParts): CoordinateRule {
  const meanNorm = (): number => f32((normSums[0] + 1e-6) / weightSums[0]);

  function bet(data: Float32Array, slot: number, largest: number): number {
    const bound = f32(data[slot + STEEPEST] * largest);
    if (!(bound > 0)) return 0;
    const stake = f32(f32(alpha + data[slot + WINNINGS]) / f32(bound * f32(bound + data[slot + SIZES])));
    return f32(stake * data[slot + DUAL]);
  }

  return {
    score({ offset, weight }: Query): number {
      const positions = model.plain.locate(offset, false);
      const { data } = model.weights;
      const { values, start, end } = model.expansion;
      let score = 0;
      let norm = 0;
      for (let at = start; at < end; at++) {
        const largest = Math.max(data[positions[at] + LARGEST], Math.abs(values[at]));
        const scaled = largest > 0 ? f32(values[at] / largest) : 0;
        score = f32(score + f32(bet(data, positions[at], largest) * values[at]));
        norm = f32(norm + f32(scaled * scaled));
      }
      normSums[0] += weight * norm;
      weightSums[0] += weight;
      return f32(score / meanNorm());
    },

    update(offset: number, slope: number): void {
      const positions = model.plain.locate(offset, true);
      const { data } = model.weights;
      const { values, start, end } = model.expansion;
      const divisor = meanNorm();
      const steepness = Math.abs(slope);
      for (let at = start; at < end; at++) {
        const slot = positions[at];
        const gradient = f32(slope * values[at]);
        const largest = Math.max(data[slot + LARGEST], Math.abs(values[at]));
        if (steepness > data[slot + STEEPEST]) data[slot + STEEPEST] = Math.max(steepness, beta);
        const amount = bet(data, slot, largest);
        data[slot] = amount / divisor;
        data[slot + DUAL] -= gradient;
        data[slot + SIZES] += Math.abs(gradient);
        data[slot + LARGEST] = largest;
        data[slot + WINNINGS] -= f32(gradient * amount);
      }
    },
  };
}
