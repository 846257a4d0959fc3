// Karampatziakis, Langford and Mineiro, "Empirical Likelihood for Contextual Bandits", 2020, with the Cressie-Read
// divergence of power -2, which has a closed form. The events are reweighted, as little as can be, until the importance
// weights average 1. One added event, of the least or the greatest possible weight, covers what the log may have missed.
import { studentQuantile } from "../stack/student-quantile.js";
import type { WeightedSums } from "./weighted-sums.js";

interface Reweighting {
  /** The policy's value under it. */
  readonly value: number;
  /** The variance of w·r that the weights do not explain. */
  readonly residual: number;
  /** How far it is from weighing all events alike. */
  readonly divergence: number;
}

/** The least and the greatest that an importance weight can be. */
type WeightBounds = readonly [number, number];

const UNBOUNDED: WeightBounds = [0, Infinity];

/** With one more event of this `weight` and `reward`, this is the regression of w·r on w, read off at w = 1. */
function withAddedEvent(sums: WeightedSums, weight: number, reward: number): Reweighting {
  if (weight === Infinity) return withInfiniteWeightEvent(sums, reward);
  const [count, product] = [sums.n + 1, weight * reward];
  const [meanWeight, meanProduct] = [(sums.w + weight) / count, (sums.wr + product) / count];
  const variance = (sums.ww + weight ** 2) / count - meanWeight ** 2;
  if (!(variance > 0)) return { value: 0, residual: 0, divergence: Infinity };
  const slope = ((sums.wwr + weight * product) / count - meanWeight * meanProduct) / variance;
  return {
    value: meanProduct + slope * (1 - meanWeight),
    residual: (sums.wwrr + product ** 2) / count - meanProduct ** 2 - slope ** 2 * variance,
    divergence: (1 - meanWeight) ** 2 / variance,
  };
}

/** Whatever weight the log lacks goes to the added event, which has this `reward`. */
function withInfiniteWeightEvent(sums: WeightedSums, reward: number): Reweighting {
  const { n, w, wr } = sums;
  const excess = wr - reward * w;
  return {
    value: reward + excess / n,
    residual: (sums.squaresAbout(reward) - excess ** 2 / n) / (n + 1),
    divergence: 1 / n,
  };
}

const closest = (sums: WeightedSums, weights: WeightBounds): Reweighting =>
  withAddedEvent(sums, weights[sums.w < sums.n ? 1 : 0], sums.r / sums.n);

export const cressieReadValue = (sums: WeightedSums, weights = UNBOUNDED): number => closest(sums, weights).value;

/** The lowest and highest values over all plausible reweightings, for rewards from `least` to `most`. */
export function cressieReadInterval(
  sums: WeightedSums,
  confidence: number,
  least: number,
  most: number,
  weights = UNBOUNDED,
): { low: number; high: number } {
  const radius = closest(sums, weights).divergence + studentQuantile(confidence, sums.n) ** 2 / (sums.n + 1);
  const extremes = (reward: number, sign: number): number[] =>
    weights
      .map((weight) => withAddedEvent(sums, weight, reward))
      .filter(({ divergence }) => divergence <= radius)
      .map(({ value, residual, divergence }) => value + sign * Math.sqrt(Math.max(0, residual) * (radius - divergence)))
      .map((value) => Math.min(most, Math.max(least, value)));
  return { low: Math.min(...extremes(least, -1)), high: Math.max(...extremes(most, 1)) };
}
