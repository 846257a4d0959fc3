// The links (`--link`), which turn a score into a prediction.
const f32 = Math.fround;
const LEAST_LOG_ODDS = -60;

export const logistic = (score: number): number => f32(1 / f32(1 + f32(Math.exp(-score))));

export const links = {
  identity: undefined,
  logistic,
  glf1: (score: number): number => f32(2 * logistic(score) - 1),
  poisson: (score: number): number => f32(Math.exp(score)),
};

/** Turns the first `count` values from log odds, each against the rest, into probabilities that sum to 1. */
export function toProbabilities(values: Float32Array, count: number): void {
  let most = -Infinity;
  for (let at = 0; at < count; at++) most = Math.max(most, values[at]);
  // So far down, only the differences matter, and every odds would round to 0.
  const lift = Math.max(0, LEAST_LOG_ODDS - most);
  let sum = 0;
  for (let at = 0; at < count; at++) {
    values[at] = logistic(values[at] + lift);
    sum = f32(sum + values[at]);
  }
  for (let at = 0; at < count; at++) values[at] /= sum;
}
