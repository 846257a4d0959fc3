import { OptionError } from "@leveret/runtime/internal";
import { updateOptions } from "../../options/learning-options.js";
import type { Settings } from "../../options/settings.js";
import { weightOptions } from "../../options/weight-options.js";

export interface GdSettings {
  readonly adaptive: boolean;
  readonly normalized: boolean;
  /** Whether each weight has a rate of its own, which needs `adaptive` or `normalized`, and training. */
  readonly hasRates: boolean;
  readonly powerT: number;
  readonly freezesZeros: boolean;
  readonly invariant: boolean;
  readonly adax: boolean;
  readonly learningRate: number;
  readonly decay: number;
  /** The initial value of t, which counts the importance learnt from. */
  readonly initialT: number;
  readonly l1: number;
  readonly l2: number;
  readonly sparseL2: number;
}

/** VW's default is adaptive, normalized and invariant at once. Naming any rule gives only those named. */
export function gdSettings(settings: Settings, training: boolean): GdSettings {
  const options = updateOptions;
  const isDefault = ![options.sgd, options.adaptive, options.normalized, options.invariant].some((rule) =>
    settings.has(rule),
  );
  const adaptive = isDefault || settings.has(options.adaptive);
  const normalized = isDefault || settings.has(options.normalized);
  if (settings.has(options.adax) && !adaptive) throw new OptionError("--adax needs --adaptive");

  const powerT = settings.get(options.powerT);
  const hasRates = adaptive || normalized;
  const initialT = hasRates || settings.has(options.initialT) ? settings.get(options.initialT) : 1;
  const rate = (adaptive && normalized) || settings.has(options.learningRate) ? settings.get(options.learningRate) : 10;
  return {
    adaptive,
    normalized,
    hasRates: hasRates && training,
    freezesZeros: settings.get(weightOptions.freezeZeroWeights),
    invariant: isDefault || settings.has(options.invariant),
    adax: settings.get(options.adax),
    powerT,
    initialT,
    // Without per-feature rates, the rate given is the one at the first t.
    learningRate: hasRates ? rate : Math.fround(rate * Math.fround(initialT ** powerT)),
    decay: settings.get(options.decayLearningRate),
    l1: settings.get(options.l1),
    l2: settings.get(options.l2),
    sparseL2: settings.get(options.sparseL2),
  };
}
