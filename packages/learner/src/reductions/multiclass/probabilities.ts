import { holdoutRule } from "../../options/holdout-rule.js";
import { lossOptions } from "../../options/learning-options.js";
import { predictionOptions } from "../../options/model-change-options.js";
import type { Settings } from "../../options/settings.js";
import type { Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { formatFixed } from "../../text/format-number.js";
import { logistic } from "../scalar/scorer.js";
import { classOptions } from "./class-options.js";

const f32 = Math.fround;
/** Stands for the infinite loss of a true class whose probability is 0. */
const GREATEST_LOSS = 999;
const LEAST_LOG_ODDS = -60;

/** Under `--probabilities`, has the regressor below use this link, whichever was given. */
export function prepareProbabilities(stack: Stack, link: "identity" | "logistic"): void {
  const { settings } = stack;
  // One-against-all sees only linked scores, so for raw ones it goes without its link, as for probabilities.
  if (settings.has(predictionOptions.predictionType) && settings.has(classOptions.oaa))
    settings.delete(lossOptions.link);
  if (!settings.get(classOptions.probabilities)) return;
  if (stack.training && settings.get(lossOptions.lossFunction) !== "logistic") {
    stack.advise("probabilities-loss", "--probabilities are calibrated only under --loss_function logistic");
  }
  if (settings.has(lossOptions.link) || link !== "identity") {
    settings.delete(lossOptions.link);
    settings.add(lossOptions.link, link);
  }
}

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

/** The log loss of the probabilities given to the true classes, for the closing summary. */
export class LogLoss {
  readonly #isOfHeldOut: boolean;
  #sum = 0;

  constructor(settings: Settings) {
    this.#isOfHeldOut = holdoutRule(settings, false) !== undefined;
  }

  add(probability: number, weight: number, heldOut: boolean): void {
    if (heldOut === this.#isOfHeldOut) this.#sum += probability > 0 ? -Math.log(probability) * weight : GREATEST_LOSS;
  }

  summary({ labelledWeight }: RunStats): string {
    return `average multiclass log loss = ${formatFixed(this.#sum / labelledWeight, 6)}${this.#isOfHeldOut ? " h" : ""}`;
  }
}
