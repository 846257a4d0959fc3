// Scores lie row after row. A row has one score, or with over two classes one for each.

export type LossName = "squared" | "absolute" | "logistic" | "softmax";

export interface Labelled {
  readonly labels: Float64Array;
  readonly weights: Float64Array;
}

export function lossOf(lossType: string, numClasses: number): LossName {
  if (numClasses > 0) return numClasses > 2 ? "softmax" : "logistic";
  return lossType === "absolute" ? "absolute" : "squared";
}

/** Keeps the score of a class that no row has finite. */
const MIN_PRIOR = 1e-9;

/** The constant scores with the least loss. */
export function baseScoresOf(loss: LossName, numOutputs: number, { labels, weights }: Labelled): Float64Array {
  if (loss === "absolute") return Float64Array.of(weightedMedian(labels, weights));
  const sums = new Float64Array(Math.max(2, numOutputs));
  let total = 0;
  for (let row = 0; row < labels.length; row++) {
    total += weights[row];
    if (loss === "squared") sums[0] += weights[row] * (labels[row] - labels[0]);
    else sums[labels[row]] += weights[row];
  }
  if (loss === "squared") return Float64Array.of(labels[0] + sums[0] / total);
  const logPriors = sums.map((sum) => Math.log(Math.max(MIN_PRIOR, sum / total)));
  return loss === "softmax" ? logPriors : Float64Array.of(logPriors[1] - logPriors[0]);
}

/** Midway between two values, where each half has the same weight. */
export function weightedMedian(values: Float64Array, weights: Float64Array): number {
  if (weights.every((weight) => weight === weights[0])) {
    const sorted = values.slice().sort();
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  }
  const order = Uint32Array.from(values.keys()).filter((row) => weights[row] > 0);
  order.sort((a, b) => values[a] - values[b]);
  const half = order.reduce((sum, row) => sum + weights[row], 0) / 2;
  let place = 0;
  let below = weights[order[0]];
  const slack = 1e-12 * half;
  while (below < half - slack) below += weights[order[++place]];
  return below < half + slack ? (values[order[place]] + values[order[place + 1]]) / 2 : values[order[place]];
}

/** Writes the derivative of the loss by each score, for the rows from `start` up to `end`. Each output has a run of them. */
export function fillGradients(
  loss: LossName,
  { labels, scores, gradients }: { labels: Float64Array; scores: Float64Array; gradients: Float64Array },
  start: number,
  end: number,
): void {
  if (loss === "squared") for (let row = start; row < end; row++) gradients[row] = scores[row] - labels[row];
  else if (loss === "absolute") {
    for (let row = start; row < end; row++) gradients[row] = Math.sign(scores[row] - labels[row]);
  } else if (loss === "logistic") {
    for (let row = start; row < end; row++) gradients[row] = 1 / (1 + exp(-scores[row])) - labels[row];
  } else {
    const numRows = labels.length;
    const probabilities = new Float64Array(scores.length / numRows);
    for (let row = start; row < end; row++) {
      softmax(scores, row * probabilities.length, probabilities);
      probabilities[labels[row]] -= 1;
      for (let k = 0; k < probabilities.length; k++) gradients[k * numRows + row] = probabilities[k];
    }
  }
}

/**
 * For classes, the second derivative is this times p(1 - p), which the gradient gives. For numbers it is 1, and this is 0.
 * K trees that each take a full step would overshoot, hence Friedman's K / (K - 1).
 */
export function hessianFactor(loss: LossName, numOutputs: number): number {
  return loss === "softmax" ? numOutputs / (numOutputs - 1) : loss === "logistic" ? 1 : 0;
}

/** The weighted mean of the squared error, the absolute error or the log loss. */
export function meanLoss(loss: LossName, scores: Float64Array, { labels, weights }: Labelled): number {
  const probabilities = new Float64Array(scores.length / labels.length);
  let sum = 0;
  let total = 0;
  for (let row = 0; row < labels.length; row++) {
    let value: number;
    if (loss === "softmax") {
      const first = row * probabilities.length;
      value = softmax(scores, first, probabilities) - scores[first + labels[row]];
    } else if (loss === "logistic") {
      const margin = (2 * labels[row] - 1) * scores[row];
      value = Math.max(0, -margin) + Math.log1p(exp(-Math.abs(margin)));
    } else value = loss === "squared" ? (scores[row] - labels[row]) ** 2 : Math.abs(scores[row] - labels[row]);
    sum += weights[row] * value;
    total += weights[row];
  }
  return sum / total;
}

/** Fills `probabilities` from the scores that start at `first`, and returns the log of the sum of their exponentials. */
export function softmax(scores: Float64Array, first: number, probabilities: Float64Array): number {
  const { length } = probabilities;
  let most = scores[first];
  let total = 0;
  for (let k = 1; k < length; k++) if (scores[first + k] > most) most = scores[first + k];
  for (let k = 0; k < length; k++) {
    probabilities[k] = exp(scores[first + k] - most);
    total += probabilities[k];
  }
  const scale = 1 / total;
  for (let k = 0; k < length; k++) probabilities[k] *= scale;
  return most + Math.log(total);
}

const EXP_RANGE = 32;
const EXP_STEPS = 32;
const EXP_TABLE = /* @__PURE__ */ Float64Array.from({ length: 2 * EXP_RANGE * EXP_STEPS + 1 }, (_, step) =>
  Math.exp(step / EXP_STEPS - EXP_RANGE),
);

/** `Math.exp` to 13 digits, from a table and a Taylor series. It is inlined, where `Math.exp` calls out of JavaScript. */
function exp(x: number): number {
  if (!(Math.abs(x) < EXP_RANGE)) return Math.exp(x);
  const step = ((x + EXP_RANGE) * EXP_STEPS + 0.5) | 0;
  const rest = x - (step / EXP_STEPS - EXP_RANGE);
  return EXP_TABLE[step] * (1 + rest * (1 + rest * (1 / 2 + rest * (1 / 6 + rest * (1 / 24 + rest * (1 / 120))))));
}
