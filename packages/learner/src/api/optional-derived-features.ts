import { derivedFeatureOptions } from "../reductions/derived-features/derived-feature-options.js";
import { interact } from "../reductions/derived-features/interact.js";
import { marginal } from "../reductions/derived-features/marginal.js";
import { stagePoly } from "../reductions/derived-features/stage-poly.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** Features that the learner makes from an example's: `stagePoly`, `marginal` and `interact`. */
export const derivedFeatures: OptionalReduction = {
  name: "derivedFeatures",
  options: [derivedFeatureOptions],
  reductions: () => [
    [interact, "csoaa"],
    [stagePoly, "lrqfa", "low-rank"],
    [marginal, "network"],
  ],
};
