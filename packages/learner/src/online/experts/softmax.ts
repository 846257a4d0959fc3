/** Turns the first `count` scores into probabilities, in place. */
export function softmax(scores: Float64Array, count: number): void {
  let largest = -Infinity;
  for (let at = 0; at < count; at++) if (scores[at] > largest) largest = scores[at];
  let sum = 0;
  for (let at = 0; at < count; at++) {
    scores[at] = scores[at] === largest ? 1 : Math.exp(scores[at] - largest);
    sum += scores[at];
  }
  for (let at = 0; at < count; at++) scores[at] /= sum;
}
