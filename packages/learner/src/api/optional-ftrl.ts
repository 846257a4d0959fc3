import { ftrlOptions, ftrl as reduction } from "../optimizers/ftrl/ftrl.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** FTRL-Proximal, coin betting and PiSTOL, for the `reductions` of a `LinearLearner`. `Learner` has them built in. */
export const ftrl: OptionalReduction = {
  name: "ftrl",
  options: [ftrlOptions],
  reductions: () => [[reduction, "gradient-descent"]],
};
