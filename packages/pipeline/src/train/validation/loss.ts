// A model's scores for a row are one standardized number, the log odds of the second of two classes, or a score for each
// of more classes.
import { softmax } from "../../trees/boosting/losses.js";

/** `numClasses` is 0 for a number. */
export const widthOf = (numClasses: number): number => (numClasses > 2 ? numClasses : 1);

/**
 * The log loss, or half the squared error, of the scores that start at `at`. Leaves in `slopes` the loss's derivative by
 * each score.
 */
export function lossAt(
  scores: Float64Array,
  at: number,
  label: number,
  numClasses: number,
  slopes: Float64Array,
): number {
  if (numClasses === 0) {
    slopes[0] = scores[at] - label;
    return 0.5 * slopes[0] * slopes[0];
  }
  if (numClasses === 2) {
    const score = scores[at];
    const odds = Math.exp(-Math.abs(score));
    slopes[0] = (score > 0 ? 1 : odds) / (1 + odds) - label;
    return Math.log(1 + odds) + Math.max(score, 0) - label * score;
  }
  const own = scores[at + label];
  const logSum = softmax(scores, at, slopes);
  slopes[label] -= 1;
  return logSum - own;
}

export function toProbabilities(scores: Float64Array, at: number, into: Float64Array): Float64Array {
  if (into.length > 2) softmax(scores, at, into);
  else {
    into[0] = 1 / (1 + Math.exp(scores[at]));
    into[1] = 1 / (1 + Math.exp(-scores[at]));
  }
  return into;
}

/** Writes the scores that stand for these probabilities or counts, each of which is above 0. */
export function fromProbabilities(probabilities: ArrayLike<number>, into: Float64Array): Float64Array {
  if (into.length === 1) into[0] = Math.log(probabilities[1] / probabilities[0]);
  else for (let k = 0; k < into.length; k++) into[k] = Math.log(probabilities[k]);
  return into;
}

export function meanLoss(scores: Float64Array, labels: Float64Array, numClasses: number): number {
  const slopes = new Float64Array(widthOf(numClasses));
  let sum = 0;
  for (let row = 0; row < labels.length; row++)
    sum += lossAt(scores, row * slopes.length, labels[row], numClasses, slopes);
  return sum / labels.length;
}
