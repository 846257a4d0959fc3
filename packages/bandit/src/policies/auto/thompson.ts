// Thompson sampling as an explicit distribution, so that the probability of each choice is known exactly. An action's
// probability is the chance that its reward exceeds a threshold, which is set so that the chances sum to 1.
// Menet et al., "LITE: Efficiently Estimating Gaussian Probability of Maximality", 2025.

const MAX_STEPS = 40;
const TOLERANCE = 0.01;
/** Past this many deviations, a chance is 0 or 1. */
const FAR = 6;
/** The logistic function of this cubic is the normal distribution function, to within 0.0002. */
const LINEAR = 1.5976;
const CUBIC = 0.070566;

/** Writes to `chances` the chance that each of `count` normal variables is the greatest. They sum to 1. */
export function chancesOfBest(
  means: Float64Array,
  deviations: Float64Array,
  count: number,
  chances: Float64Array,
): void {
  let best = 0;
  let high = -Infinity;
  let low = Infinity;
  for (let at = 0; at < count; at++) {
    if (means[at] > means[best]) best = at;
    high = Math.max(high, means[at] + FAR * deviations[at]);
    low = Math.min(low, means[at] - FAR * deviations[at]);
  }
  let threshold = means[best];
  let sum = 0;
  // Newton's method, with bisection where it would leave the bracket.
  for (let step = 0; step < MAX_STEPS; step++) {
    let slope = 0;
    sum = 0;
    for (let at = 0; at < count; at++) {
      const z = (means[at] - threshold) / deviations[at];
      const chance = z < -FAR ? 0 : z > FAR ? 1 : 1 / (1 + Math.exp(-z * (LINEAR + CUBIC * z * z)));
      chances[at] = chance;
      sum += chance;
      slope += (chance * (1 - chance) * (LINEAR + 3 * CUBIC * z * z)) / deviations[at];
    }
    if (Math.abs(sum - 1) < TOLERANCE) break;
    if (sum > 1) low = threshold;
    else high = threshold;
    const next = threshold + (sum * Math.log(sum)) / slope;
    threshold = next > low && next < high ? next : (low + high) / 2;
  }
  for (let at = 0; at < count; at++) chances[at] = sum > 0 ? chances[at] / sum : Number(at === best);
}
