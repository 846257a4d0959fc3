// Four Kalman filters over the same hashed features, each with a mean m and a variance v for every weight:
//   m += v x * step        v -= (v x)^2 * shrink
// and then both move towards the prior at the filter's rate of forgetting. The caller's likelihood gives `step` and
// `shrink`. Graepel et al., "Web-Scale Bayesian Click-Through Rate Prediction", 2010.
import { grown } from "@leveret/runtime/internal";
import { SparseWeights } from "../../weights/sparse-weights.js";
import { DenseWeights, indexOf, type Weights } from "../../weights/weights.js";

export const EXPERTS = 4;
/** A weight is each expert's mean, then the part of each prior variance that data has explained. So zeros are the prior. */
export const KALMAN_STRIDE: number = 2 * EXPERTS;
/** Keeps a variance above zero in 32 bits. */
const MAX_EXPLAINED = 1 - 2 ** -20;
/** Sparse weights are replaced by a dense table once this fraction of it is in use. */
const MAX_SPARSE_LOAD = 1 / 8;

export interface HashedFeatures {
  readonly hashes: Int32Array;
  readonly values: Float64Array;
  readonly size: number;
}

/** `step` and `shrink` have the prior variance multiplied in. `kept` is the part that is not forgotten. */
function updateWeight(
  data: Float32Array,
  position: number,
  x: number,
  step: number,
  shrink: number,
  kept: number,
): void {
  const explained = data[position + EXPERTS];
  const gain = (1 - explained) * x;
  let updated = explained + gain * gain * shrink;
  if (updated > MAX_EXPLAINED) updated = MAX_EXPLAINED;
  data[position] = (data[position] + gain * step) * (0.5 + 0.5 * kept);
  data[position + EXPERTS] = updated * kept;
}

export class DiagonalKalman {
  weights: Weights;
  readonly #priors: Float64Array;
  readonly #forgetting: Float64Array;
  #positions = new Uint32Array(0);
  /** The submodel whose weights `#positions` holds. */
  #located = -1;

  /** `priors` are the experts' prior variances, and `forgetting` their rates for each update of a weight. */
  constructor(bits: number, priors: readonly number[], forgetting: readonly number[]) {
    this.weights = new SparseWeights({ bits, width: 1, stride: KALMAN_STRIDE });
    this.#priors = Float64Array.from(priors);
    this.#forgetting = Float64Array.from(forgetting);
  }

  /** Adds each expert's score of a submodel, and its variance, to the four numbers from `submodel * EXPERTS` on. */
  score(features: HashedFeatures, submodel: number, scores: Float64Array, variances: Float64Array): void {
    const positions = this.#locate(features, submodel);
    const { values, size } = features;
    const { data } = this.weights;
    // Two experts at a time, here and in `update`: that is as many as the registers hold.
    for (let expert = 0; expert < EXPERTS; expert += 2) {
      let score0 = 0;
      let score1 = 0;
      let variance0 = 0;
      let variance1 = 0;
      for (let at = 0; at < size; at++) {
        const x = values[at];
        const position = positions[at] + expert;
        score0 += x * data[position];
        score1 += x * data[position + 1];
        variance0 += x * x * (1 - data[position + EXPERTS]);
        variance1 += x * x * (1 - data[position + EXPERTS + 1]);
      }
      const to = submodel * EXPERTS + expert;
      scores[to] += score0;
      scores[to + 1] += score1;
      variances[to] += variance0 * this.#priors[expert];
      variances[to + 1] += variance1 * this.#priors[expert + 1];
    }
  }

  /** Writes the means of the experts' scores and of their variances, weighed by `mixture`, in one pass. */
  mixedScore(features: HashedFeatures, submodel: number, mixture: Float64Array, result: Float64Array): void {
    const positions = this.#locate(features, submodel);
    const { values, size } = features;
    const { data } = this.weights;
    const priors = this.#priors;
    const a = mixture[0];
    const b = mixture[1];
    const c = mixture[2];
    const d = mixture[3];
    const e = a * priors[0];
    const f = b * priors[1];
    const g = c * priors[2];
    const h = d * priors[3];
    const prior = e + f + g + h;
    let score = 0;
    let variance = 0;
    for (let at = 0; at < size; at++) {
      const x = values[at];
      const from = positions[at];
      score += x * (a * data[from] + b * data[from + 1] + (c * data[from + 2] + d * data[from + 3]));
      variance +=
        x * x * (prior - (e * data[from + 4] + f * data[from + 5] + (g * data[from + 6] + h * data[from + 7])));
    }
    result[0] = score;
    result[1] = variance;
  }

  /** Writes each feature's part in the sum of the experts' scores, weighed by `mixture`. Follows `score`. */
  contributions(features: HashedFeatures, submodel: number, mixture: Float64Array, parts: Float64Array): void {
    const positions = this.#located === submodel ? this.#positions : this.#locate(features, submodel);
    const { values, size } = features;
    const { data } = this.weights;
    const a = mixture[0];
    const b = mixture[1];
    const c = mixture[2];
    const d = mixture[3];
    for (let at = 0; at < size; at++) {
      const position = positions[at];
      parts[at] =
        values[at] * (a * data[position] + b * data[position + 1] + c * data[position + 2] + d * data[position + 3]);
    }
  }

  /** Follows `score`. `steps` and `shrinks` are laid out as its results. `pace` scales the forgetting. */
  update(features: HashedFeatures, submodel: number, steps: Float64Array, shrinks: Float64Array, pace: number): void {
    const positions = this.#located === submodel ? this.#positions : this.#locate(features, submodel);
    const { hashes, values, size } = features;
    const { weights } = this;
    for (let at = 0; at < size; at++)
      if (positions[at] === 0) positions[at] = weights.positionOf(indexOf(weights, hashes[at], submodel));
    const { data } = weights;
    const priors = this.#priors;
    for (let expert = 0, from = submodel * EXPERTS; expert < EXPERTS; expert += 2, from += 2) {
      const step0 = steps[from] * priors[expert];
      const step1 = steps[from + 1] * priors[expert + 1];
      const shrink0 = shrinks[from] * priors[expert];
      const shrink1 = shrinks[from + 1] * priors[expert + 1];
      const kept0 = 1 - pace * this.#forgetting[expert];
      const kept1 = 1 - pace * this.#forgetting[expert + 1];
      for (let at = 0; at < size; at++) {
        const position = positions[at] + expert;
        updateWeight(data, position, values[at], step0, shrink0, kept0);
        updateWeight(data, position + 1, values[at], step1, shrink1, kept1);
      }
    }
    this.#located = -1;
    this.densifyIfFull();
  }

  /**
   * Moves every weight of each expert towards the prior. It keeps the part `kept[expert]` of its mean, and the part
   * `keptCertainty[expert]` of the variance that data has explained.
   */
  decay(kept: readonly number[], keptCertainty: readonly number[] = kept.map((part) => part * part)): void {
    const { data } = this.weights;
    const end = this.weights instanceof SparseWeights ? this.weights.size * KALMAN_STRIDE : data.length;
    const [a, b, c, d] = kept;
    const [e, f, g, h] = keptCertainty;
    for (let position = 0; position < end; position += KALMAN_STRIDE) {
      data[position] *= a;
      data[position + 1] *= b;
      data[position + 2] *= c;
      data[position + 3] *= d;
      data[position + 4] *= e;
      data[position + 5] *= f;
      data[position + 6] *= g;
      data[position + 7] *= h;
    }
  }

  /** How far data has raised the precision of the weight at `position` above the prior's. */
  precisionGained(position: number, expert: number): number {
    const explained = this.weights.data[position + EXPERTS + expert];
    return explained / (1 - explained) / this.#priors[expert];
  }

  densifyIfFull(): void {
    const sparse = this.weights;
    if (!(sparse instanceof SparseWeights) || sparse.size < MAX_SPARSE_LOAD * 2 ** sparse.bits) return;
    const dense = new DenseWeights(sparse);
    sparse.forEach((position, index) => {
      for (let field = 0; field < KALMAN_STRIDE; field++)
        dense.data[dense.positionOf(index) + field] = sparse.data[position + field];
    });
    this.weights = dense;
  }

  #locate({ hashes, size }: HashedFeatures, submodel: number): Uint32Array {
    this.#positions = grown(this.#positions, size);
    this.weights.locate(hashes, 0, size, submodel, this.#positions, false);
    this.#located = submodel;
    return this.#positions;
  }
}
