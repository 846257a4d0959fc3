import { boosting } from "../reductions/boosting/boosting.js";
import { boostingOptions } from "../reductions/boosting/boosting-options.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** Online boosting of any regressor: `boosting`. */
export const onlineBoosting: OptionalReduction = {
  name: "onlineBoosting",
  options: [boostingOptions],
  reductions: () => [[boosting, "bootstrap", "scorer"]],
};
