import { holdoutRule } from "../../options/holdout-rule.js";
import { lossOptions } from "../../options/learning-options.js";
import { predictionOptions } from "../../options/model-change-options.js";
import type { Settings } from "../../options/settings.js";
import type { Stack } from "../../stack/reduction.js";
import type { RunStats } from "../../stack/run-stats.js";
import { formatFixed } from "../../text/format-number.js";
import { classOptions } from "./class-options.js";

/** Stands for the infinite loss of a true class whose probability is 0. */
const GREATEST_LOSS = 999;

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
