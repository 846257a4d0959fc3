// Stacking (Wolpert, 1992): a weighted sum of the candidates' scores, fitted on the rows that they had not seen. For
// classes the weights and intercepts also calibrate the probabilities, as in Platt's scaling.
import { minimize } from "./candidates/lbfgs.js";
import { lossAt, meanLoss } from "./validation/loss.js";
import type { Target } from "./validation/target.js";

/** The scores are `offsets` plus each member's scores times its weight. */
export interface Blend {
  /** Places among the candidates. */
  readonly members: readonly number[];
  readonly weights: readonly number[];
  readonly offsets: Float64Array;
  readonly loss: number;
}

export interface HeldOut {
  /** Of each candidate. */
  readonly scores: readonly Float64Array[];
  readonly labels: Float64Array;
  readonly target: Target;
  /**
   * The latest rows may differ from the rest in their level. Free intercepts then keep that from bending the weights, and
   * are dropped, since the final models learn from those rows.
   */
  readonly isLatest: boolean;
}

/** A member with less of the weight is not worth its time in scoring. */
const MIN_SHARE = 0.05;
/** A blend must have at most this share of the loss of the best of its members. */
const MIN_GAIN = 0.999;
/** With fewer rows than this, which candidate is best is too uncertain to rely on it alone. */
const FEW_ROWS = 1000;
/** How many rows' worth of evidence it takes to move the weights away from equal ones, and their sum away from 1. */
const SHARE_PENALTY = 15;
const SUM_PENALTY = 4;
const OFFSET_PENALTY = 20;
const MAX_SCORES = 200_000;

/** Each candidate alone and calibrated, and the best blend, which may be one of those. */
export function chooseBlend(heldOut: HeldOut): { alone: Blend[]; best: Blend } {
  const { scores, labels, target } = heldOut;
  const alone = scores.map((_, at) => fitBlend([at], heldOut, meanLoss(scores[at], labels, target.numClasses)));
  const single = alone.reduce((best, each) => (each.loss < best.loss ? each : best));
  let members = [...scores.keys()].filter((at) => alone[at].loss <= 3 * single.loss);
  while (members.length > 1) {
    const blend = fitBlend(members, heldOut, single.loss);
    const least = Math.min(...blend.weights);
    if (least >= MIN_SHARE * blend.weights.reduce((sum, weight) => sum + weight)) {
      return { alone, best: blend.loss < MIN_GAIN * single.loss || labels.length < FEW_ROWS ? blend : single };
    }
    members = members.filter((_, at) => at !== blend.weights.indexOf(least));
  }
  return { alone, best: single };
}

export function blendedScores(
  { members, weights, offsets }: Omit<Blend, "loss">,
  scores: readonly Float64Array[],
): Float64Array {
  const blended = new Float64Array(scores[0].length);
  for (let at = 0; at < blended.length; at++) blended[at] = offsets[at % offsets.length];
  for (const [place, member] of members.entries()) {
    const [own, weight] = [scores[member], weights[place]];
    for (let at = 0; at < blended.length; at++) blended[at] += weight * own[at];
  }
  return blended;
}

function fitBlend(
  members: readonly number[],
  { scores: all, labels, target, isLatest }: HeldOut,
  roughLoss: number,
): Blend {
  const { numClasses, prior } = target;
  const [count, width] = [members.length, prior.length];
  const scores = members.map((member) => all[member]);
  // Squared errors are on the scale of the noise, where log losses need none.
  const noise = numClasses > 0 ? 1 : 2 * roughLoss;
  const numRows = Math.min(labels.length, Math.floor(MAX_SCORES / width));
  const [blended, slopes] = [new Float64Array(width), new Float64Array(width)];

  // The point holds the weights and then the intercepts. Scores are measured from the prior, so less weight means more doubt.
  const objective = (point: Float64Array, gradient: Float64Array): number => {
    const sum = point.subarray(0, count).reduce((total, weight) => total + weight);
    let total = 0.5 * noise * SUM_PENALTY * (sum - 1) ** 2;
    for (let at = 0; at < point.length; at++) {
      const [penalty, away] =
        at < count ? [noise * SHARE_PENALTY, point[at] - sum / count] : [isLatest ? 0 : OFFSET_PENALTY, point[at]];
      total += 0.5 * penalty * away * away;
      gradient[at] = penalty * away + (at < count ? noise * SUM_PENALTY * (sum - 1) : 0);
    }
    for (let row = 0; row < numRows; row++) {
      for (let k = 0; k < width; k++) {
        let score = prior[k] + point[count + k];
        for (let m = 0; m < count; m++) score += point[m] * (scores[m][row * width + k] - prior[k]);
        blended[k] = score;
      }
      total += lossAt(blended, 0, labels[row], numClasses, slopes);
      for (let k = 0; k < width; k++) {
        if (numClasses > 0 || isLatest) gradient[count + k] += slopes[k];
        for (let m = 0; m < count; m++) gradient[m] += slopes[k] * (scores[m][row * width + k] - prior[k]);
      }
    }
    return total;
  };
  const point = new Float64Array(count + width).fill(1 / count, 0, count);
  minimize(objective, point, new Float64Array(point.length).fill(1 / numRows), { maxIterations: 40, tolerance: 1e-6 });

  // Alone, a candidate that validates worse than chance gets no weight, rather than a negative one.
  const weights = Array.from(point.subarray(0, count), (weight) => (count === 1 ? Math.max(0, weight) : weight));
  const sum = weights.reduce((total, weight) => total + weight);
  const blend = { members, weights, offsets: prior.map((score, k) => (1 - sum) * score + point[count + k]) };
  const loss = meanLoss(blendedScores(blend, all), labels, numClasses);
  return { members, weights, offsets: isLatest ? prior.map((score) => (1 - sum) * score) : blend.offsets, loss };
}
