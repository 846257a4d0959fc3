import type { Settings } from "../options/settings.js";
import { weightOptions } from "../options/weight-options.js";
import { Random } from "../stack/random.js";
import type { Weights } from "../weights/weights.js";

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
      data[position] = own.normal();
    });
    if (isTruncated) foldOutliers(weights);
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
