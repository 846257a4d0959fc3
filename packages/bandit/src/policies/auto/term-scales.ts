// Automatic relevance determination, as in the live model: each term's scale, and so its prior deviation, follows the
// gradient of the squared error of predictions made before the reward was seen. Here a step is linear in the error over
// a wide range. With rare clicks, the few large errors hold all the evidence, and clipping them fades every term.
import type { FeatureList } from "@leveret/learner/internal";

const LEARNING_RATE = 0.03;
/** The square of the learning rate falls with a term's count, by at most `MAX_DECAY`. */
const RATE_DECAY_ROWS = 1000;
const MAX_DECAY = 64;
const MIN_SCALE = 0.02;
const MAX_SCALE = 4;
/** A term whose part has less variance than this, in units of the noise, has shown too little to be moved fast. */
const LEAST_VARIANCE = 3e-4;
// The least rates of a term's running means.
const MEAN_RATE = 0.02;
const SQUARE_RATE = 0.01;
const UTILITY_RATE = 0.001;

/** `parts` are the features' parts in the prediction, and `deviation` is that of the errors. */
export function updateScales(
  { terms, ends, runs }: FeatureList,
  parts: Float64Array,
  error: number,
  deviation: number,
): void {
  const surprise = error / deviation;
  for (let run = 0, at = 0; run < runs; run++) {
    const term = terms[run];
    let part = 0;
    for (const end = ends[run]; at < end; at++) part += parts[at];
    const rate = 1 / ++term.count;
    // The intercept could supply a term's mean part.
    term.mean += (part - term.mean) * Math.max(rate, MEAN_RATE);
    part = (part - term.mean) / deviation;
    term.utility += (part * surprise + (part * part) / 2 - term.utility) * Math.max(rate, UTILITY_RATE);
    term.squaredGradient += (part * part - term.squaredGradient) * Math.max(rate, SQUARE_RATE);
    const decay = Math.min(1 + term.count / RATE_DECAY_ROWS, MAX_DECAY);
    const gradient = (part * surprise) / Math.sqrt((term.squaredGradient + LEAST_VARIANCE) * decay);
    const step = Math.max(-1, Math.min(1, LEARNING_RATE * gradient));
    // The step is in the log of the scale. Three terms of exp's series are near enough, and far faster.
    term.scale = Math.max(MIN_SCALE, Math.min(MAX_SCALE, term.scale * (1 + step + (step * step) / 2)));
  }
}
