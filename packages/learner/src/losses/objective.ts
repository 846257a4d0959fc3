import { OptionError } from "@leveret/runtime/internal";
import { lossOptions, modelOptions } from "../options/learning-options.js";
import type { Option } from "../options/option.js";
import type { Settings } from "../options/settings.js";
import { ExpectileLoss } from "./expectile.js";
import { HingeLoss } from "./hinge.js";
import { LogisticLoss } from "./logistic.js";
import type { Loss } from "./loss.js";
import { PoissonLoss } from "./poisson.js";
import { QuantileLoss } from "./quantile.js";
import { ClassicLoss, SquaredLoss } from "./squared.js";

/** Scores are logarithms under logistic and Poisson loss, and may go this far either way. */
export const LOG_SCORE_BOUND = 50;

/** A loss, and the range that predictions are clamped to (`--min_prediction`, `--max_prediction`). */
export class Objective {
  /** A reduction that needs a loss of its own replaces this as it is built. */
  loss: Loss;
  min: number;
  max: number;
  /** Whether the range widens to take in each label. */
  readonly widens: boolean;

  constructor(loss: Loss, min: number, max: number, widens = false) {
    this.loss = loss;
    this.min = min;
    this.max = max;
    this.widens = widens;
  }

  /** The objective that the options ask for. `stored` is the range in the header of a model that is being loaded. */
  static from(settings: Settings, stored = { min: 0, max: 0 }): Objective {
    const { minPrediction, maxPrediction, lossFunction } = lossOptions;
    const widens = ![minPrediction, maxPrediction, modelOptions.testOnly].some((option) => settings.has(option));
    const loss = lossFrom(settings);
    if (widens && ["logistic", "poisson"].includes(settings.get(lossFunction))) {
      return new Objective(loss, -LOG_SCORE_BOUND, LOG_SCORE_BOUND, true);
    }
    const [min, max] = [settings.get(minPrediction), settings.get(maxPrediction)];
    if (min !== undefined && max !== undefined && min > max) {
      throw new OptionError(`--min_prediction ${min} is above --max_prediction ${max}`);
    }
    return new Objective(loss, min ?? stored.min, max ?? stored.max, widens);
  }

  /** Takes note of a label; NaN is none. */
  observe(label: number): void {
    if (!this.widens) return;
    if (label < this.min) this.min = label;
    if (label > this.max) this.max = label;
  }

  /** The loss of a prediction that may not have been clamped. As in VW, squared loss follows its tangent outside the range. */
  lossAt(prediction: number, label: number): number {
    const { loss } = this;
    if ((prediction >= this.min && prediction <= this.max) || !(this.loss instanceof SquaredLoss))
      return loss.value(prediction, label);
    const edge = this.clamp(prediction);
    return Math.fround(loss.value(edge, label) + 2 * (label - edge) * (edge - prediction));
  }

  /** Brings a score into the range. NaN becomes 0. */
  clamp(score: number): number {
    return score > this.max ? this.max : score < this.min ? this.min : Number.isNaN(score) ? 0 : score;
  }
}

/** Each option that tunes one loss, with that loss. */
export const lossParameters: readonly [Option, string][] = [
  [lossOptions.quantileTau, "quantile"],
  [lossOptions.expectileQ, "expectile"],
  [lossOptions.logisticMin, "logistic"],
  [lossOptions.logisticMax, "logistic"],
];

function lossFrom(settings: Settings): Loss {
  const name = settings.get(lossOptions.lossFunction);
  for (const [option, owner] of lossParameters) {
    if (settings.has(option) && name !== owner)
      throw new OptionError(`--${option.flag} needs --loss_function ${owner}`);
  }
  switch (name) {
    case "squared":
      return new SquaredLoss();
    case "classic":
      return new ClassicLoss();
    case "hinge":
      return new HingeLoss();
    case "poisson":
      return new PoissonLoss();
    case "quantile":
      return new QuantileLoss(settings.get(lossOptions.quantileTau));
    case "expectile": {
      const q = settings.get(lossOptions.expectileQ);
      if (q === undefined) throw new OptionError("--loss_function expectile needs --expectile_q");
      return new ExpectileLoss(q);
    }
    case "logistic": {
      const [min, max] = [settings.get(lossOptions.logisticMin), settings.get(lossOptions.logisticMax)];
      if (min >= max) throw new OptionError(`--logistic_min ${min} must be below --logistic_max ${max}`);
      return new LogisticLoss(min, max);
    }
  }
}
