// Learns each term's scale by gradient descent on the loss of predictions made before the label was seen. A scale
// multiplies the term's features, and so its prior deviation: a term that only fits noise fades, and a useful one
// learns faster. This is an online form of automatic relevance determination (MacKay, 1994; Neal, 1996).
import { grown } from "@leveret/runtime/internal";
import type { FeatureList } from "./encoder.js";

const LEARNING_RATE = 0.03;
const RATE_DECAY_ROWS = 1000;
const MAX_STEP = 3 * LEARNING_RATE;
const MIN_SCALE = 0.02;
const MAX_SCALE = 4;
// The least rates of a term's running means.
const MEAN_RATE = 0.02;
const GRADIENT_RATE = 0.01;
const UTILITY_RATE = 0.002;
/**
 * The square of the learning rate falls by at most this factor. A faded term keeps a higher rate, so that it can come
 * back after a change; noise in its scale costs little.
 */
const maxDecay = (scale: number): number => clamp(8192 * scale * scale, 64, 4096);

export class Relevance {
  #gradients = new Float64Array(0);
  #curvatures = new Float64Array(0);

  start({ runs }: FeatureList): void {
    this.#gradients = grown(this.#gradients, runs).fill(0, 0, runs);
    this.#curvatures = grown(this.#curvatures, runs).fill(0, 0, runs);
  }

  /**
   * Takes in one score: its features' `parts`, and the loss's negative slope and its curvature there. With `centers`,
   * a term's mean part is left out, since the intercept could supply it.
   */
  add(
    { terms, ends, runs }: FeatureList,
    parts: Float64Array,
    slope: number,
    curvature: number,
    centers: boolean,
  ): void {
    for (let run = 0, at = 0; run < runs; run++) {
      let part = 0;
      for (const end = ends[run]; at < end; at++) part += parts[at];
      if (centers) {
        const term = terms[run];
        term.mean += (part - term.mean) * Math.max(1 / (term.count + 1), MEAN_RATE);
        part -= term.mean;
      }
      this.#gradients[run] += part * slope;
      this.#curvatures[run] += part * part * curvature;
    }
  }

  finish({ terms, runs }: FeatureList): void {
    for (let run = 0; run < runs; run++) {
      const term = terms[run];
      const gradient = this.#gradients[run];
      const rate = 1 / ++term.count;
      const saved = gradient + this.#curvatures[run] / 2;
      term.utility += (saved - term.utility) * Math.max(rate, UTILITY_RATE);
      term.squaredGradient += (gradient * gradient - term.squaredGradient) * Math.max(rate, GRADIENT_RATE);
      if (!(term.squaredGradient > 0)) continue;
      const decay = Math.min(1 + term.count / RATE_DECAY_ROWS, maxDecay(term.scale));
      const step = clamp((LEARNING_RATE * gradient) / Math.sqrt(term.squaredGradient * decay), -MAX_STEP, MAX_STEP);
      // The step is in the log of the scale. Three terms of exp's series are near enough, and far faster.
      term.scale = clamp(term.scale * (1 + step + (step * step) / 2), MIN_SCALE, MAX_SCALE);
    }
  }
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, value));
