// Logistic loss (`--loss_function logistic`): log(1 + exp(-yp)). The importance-invariant step has a closed form in the
// Lambert W function.
// Karampatziakis and Langford, "Online Importance Weight Aware Updates", 2011.

import { formatGeneral } from "../text/format-number.js";
import { expf } from "./expf.js";
import { type Loss, TINY_STEP } from "./loss.js";

const f32 = Math.fround;

/**
 * W(e^x) - x, with W the Lambert function: a linear or exponential first guess, then one step of Fritsch, Shafer and
 * Crowley's iteration. The guesses' constants are VW's.
 */
function wExpMinusX(x: number): number {
  const guess = x >= 1 ? 0.86 * x + 0.01 : Math.exp(0.8 * x - 0.65);
  const residual = (x >= 1 ? x - Math.log(guess) : 0.2 * x + 0.65) - guess;
  const slope = 1 + guess;
  const q = 2 * slope * (slope + (2 * residual) / 3);
  return f32(guess * (1 + ((residual / slope) * (q - residual)) / (q - 2 * residual)) - x);
}

/** Logistic loss. A label between the two classes counts as a blend of both. */
export class LogisticLoss implements Loss {
  readonly negative: number;
  readonly positive: number;
  // One update asks for the same exponential and the same loss twice each, at about 20 ns a time.
  #margin = Number.NaN;
  #odds = Number.NaN;
  #lossMargin = Number.NaN;
  #loss = Number.NaN;

  constructor(negative: number, positive: number) {
    this.negative = negative;
    this.positive = positive;
  }

  /** How much of the label belongs to the positive class. */
  #positiveWeight(label: number): number {
    return f32(f32(label - this.negative) / f32(this.positive - this.negative));
  }

  #oddsAt(margin: number): number {
    if (margin !== this.#margin) {
      this.#margin = margin;
      this.#odds = expf(margin);
    }
    return this.#odds;
  }

  #lossAt(margin: number): number {
    if (margin !== this.#lossMargin) {
      this.#lossMargin = margin;
      this.#loss = f32(Math.log(f32(1 + expf(-margin))));
    }
    return this.#loss;
  }

  value(prediction: number, label: number): number {
    const positiveWeight = this.#positiveWeight(label);
    if (isHardLabel(positiveWeight)) return this.#lossAt(signOf(positiveWeight) * prediction);
    return interpolate(positiveWeight, this.#lossAt(prediction), this.#lossAt(-prediction));
  }

  slope(prediction: number, label: number): number {
    return -this.plainStep(prediction, label, 1);
  }

  curvature(prediction: number, label: number): number {
    const variance = (sign: number): number => {
      const errorProbability = this.#plainStepFor(1, sign * prediction, 1);
      return f32(errorProbability * f32(1 - errorProbability));
    };
    return interpolate(this.#positiveWeight(label), variance(1), variance(-1));
  }

  invariantStep(prediction: number, label: number, rate: number, sensitivity: number): number {
    if (f32(rate * sensitivity) < TINY_STEP) return this.plainStep(prediction, label, rate);
    const positiveWeight = this.#positiveWeight(label);
    if (isHardLabel(positiveWeight))
      return this.#invariantStepFor(signOf(positiveWeight), prediction, rate, sensitivity);
    const up = this.#invariantStepFor(1, prediction, rate, sensitivity);
    return interpolate(positiveWeight, up, this.#invariantStepFor(-1, prediction, rate, sensitivity));
  }

  #invariantStepFor(sign: number, prediction: number, rate: number, sensitivity: number): number {
    const margin = sign * prediction;
    const shift = wExpMinusX(f32(f32(f32(rate * sensitivity) + margin) + this.#oddsAt(margin)));
    return f32(-f32(sign * shift + prediction) / sensitivity);
  }

  plainStep(prediction: number, label: number, rate: number): number {
    const positiveWeight = this.#positiveWeight(label);
    if (isHardLabel(positiveWeight)) return this.#plainStepFor(signOf(positiveWeight), prediction, rate);
    return interpolate(
      positiveWeight,
      this.#plainStepFor(1, prediction, rate),
      this.#plainStepFor(-1, prediction, rate),
    );
  }

  #plainStepFor(sign: number, prediction: number, rate: number): number {
    return f32((sign * rate) / f32(1 + this.#oddsAt(sign * prediction)));
  }

  labelProblem(label: number): string | undefined {
    if (label === 0 && this.negative === -1) {
      return "under logistic loss the label 0 means undecided and -1 means negative; for labels 0 and 1, use --logistic_min 0 (logisticMin: 0)";
    }
    if (label >= this.negative && label <= this.positive) return undefined;
    const [given, least, most] = [label, this.negative, this.positive].map((number) => formatGeneral(number));
    return `the label ${given} is outside ${least} to ${most}, the range of logistic loss; see --logistic_min and --logistic_max`;
  }
}

const isHardLabel = (positiveWeight: number): boolean => positiveWeight === 1 || positiveWeight === 0;
const signOf = (positiveWeight: number): number => 2 * positiveWeight - 1;

function interpolate(positiveWeight: number, positive: number, negative: number): number {
  return f32(f32(positiveWeight * positive) + f32(f32(1 - positiveWeight) * negative));
}
