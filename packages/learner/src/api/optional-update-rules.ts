import { baseline } from "../reductions/updates/baseline.js";
import { freegrad } from "../reductions/updates/freegrad.js";
import { noop } from "../reductions/updates/noop.js";
import { replayClasses, replayCosts, replayScalars } from "../reductions/updates/replay.js";
import { updateRuleOptions } from "../reductions/updates/update-options.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** Other ways to update a linear model: `freegrad`, `baseline`, `replayB`, `replayM`, `replayC` and `noop`. */
export const updateRules: OptionalReduction = {
  name: "updateRules",
  options: [updateRuleOptions],
  reductions: () => [
    [replayCosts, "interact", "csoaa"],
    [replayClasses, "binary"],
    [replayScalars, "bfgs"],
    [baseline, "bfgs"],
    [noop, "matrix-factorization", "ftrl"],
    [freegrad, "ftrl"],
  ],
};
