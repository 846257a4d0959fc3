import type { Settings } from "../options/settings.js";
import { weightOptions } from "../options/weight-options.js";
import { Random } from "../stack/random.js";
import type { Weights } from "../weights/weights.js";

const f32 = Math.fround;
const { initialWeight, randomWeights, normalWeights, truncatedNormalWeights, sparseWeights } = weightOptions;

export function refuseConflictingInitializers(settings: Settings): void {
  settings.refuseTogether(initialWeight, randomWeights, normalWeights, truncatedNormalWeights);
  settings.refuseTogether(randomWeights, normalWeights, truncatedNormalWeights);
  settings.refuseTogether(truncatedNormalWeights, normalWeights, sparseWeights);
}

/** Sets the initial weights that the options ask for. */
export function initializeWeights(settings: Settings, weights: Weights, random: Random): void {
  const constant = settings.get(initialWeight);
  const isTruncated = settings.get(truncatedNormalWeights);
  if (constant !== 0) {
    weights.initialize((data, position) => {
      data[position] = constant;
    });
  } else if (settings.get(randomWeights)) {
    weights.initialize((data, position) => {
      data[position] = random.next() - 0.5;
    });
  } else if (isTruncated || settings.get(normalWeights)) {
    // VW seeds each draw with the weight's place in its own table, whatever --random_seed is.
    const spacing = 2 ** Math.ceil(Math.log2(weights.stride));
    const own = new Random(0n);
    weights.initialize((data, position, index) => {
      own.restart(index * spacing);
      data[position] = normal(own);
    });
    if (isTruncated) foldOutliers(weights);
  }
}

/** Marsaglia and Bray's polar method, "A Convenient Method for Generating Normal Variables", 1964. */
function normal(random: Random): number {
  for (;;) {
    const x = 2 * random.next() - 1;
    const y = 2 * random.next() - 1;
    const square = f32(f32(x * x) + f32(y * y));
    if (square > 0 && square < 1) return x * f32(Math.sqrt(f32((-2 * f32(Math.log(square))) / square)));
  }
}

/** Replaces each weight past two standard deviations with its distance from the nearest multiple of that. */
function foldOutliers(weights: Weights): void {
  const { data, bits } = weights;
  let [sum, sumOfSquares] = [0, 0];
  weights.forEach((position) => {
    sum += data[position];
    sumOfSquares += data[position] ** 2;
  });
  const bound = 2 * Math.sqrt(sumOfSquares / 2 ** bits - (sum / 2 ** bits) ** 2);
  weights.forEach((position) => {
    if (Math.abs(data[position]) > bound) data[position] -= bound * Math.round(data[position] / bound);
  });
}
