import { fromProbabilities, widthOf } from "./loss.js";

/** What the training labels were like. This is the saved form. */
export interface Target {
  /** 0 for a number. */
  readonly numClasses: number;
  /** The scores of a guess that ignores the features. */
  readonly prior: Float64Array;
  /** The models learn a number less `mean`, over `scale`. For classes these are 0 and 1. */
  readonly mean: number;
  readonly scale: number;
  readonly min: number;
  readonly max: number;
}

export function targetOf(labels: Float64Array, numClasses: number): Target {
  const prior = new Float64Array(widthOf(numClasses));
  if (numClasses > 0) {
    const counts = new Float64Array(numClasses).fill(0.5);
    for (const label of labels) counts[label]++;
    const shares = counts.map((count) => count / (labels.length + numClasses / 2));
    return { numClasses, prior: fromProbabilities(shares, prior), mean: 0, scale: 1, min: 0, max: numClasses - 1 };
  }
  const mean = labels.reduce((sum, label) => sum + label, 0) / labels.length;
  const variance = labels.reduce((sum, label) => sum + (label - mean) ** 2, 0) / labels.length;
  const [min, max] = [labels.reduce((a, b) => Math.min(a, b)), labels.reduce((a, b) => Math.max(a, b))];
  return { numClasses, prior, mean, scale: Math.sqrt(variance) || 1, min, max };
}

export const standardized = (label: number, { mean, scale }: Target): number => (label - mean) / scale;

/** The number that a score stands for. Where no label was negative, no prediction is. */
export function amountOf(score: number, { mean, scale, min }: Target): number {
  return min >= 0 ? Math.max(0, mean + scale * score) : mean + scale * score;
}
