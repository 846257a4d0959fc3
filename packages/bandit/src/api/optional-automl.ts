import type { OptionalReduction } from "@leveret/learner/internal";
import { automlOptions, comparisonOptions, epsilonDecayOptions } from "../options/automl-options.js";
import { automl as chacha } from "../reductions/automl/automl.js";
import { epsilonDecay } from "../reductions/automl/epsilon-decay.js";

/** Bandits that replace their own model with a better one: `automl` and `epsilonDecay`. */
export const automl: OptionalReduction = {
  name: "automl",
  options: [automlOptions, epsilonDecayOptions, comparisonOptions],
  reductions: () => [
    [epsilonDecay, "sampler"],
    [chacha, "action-costs"],
  ],
};
