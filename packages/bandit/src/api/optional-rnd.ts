import type { OptionalReduction } from "@leveret/learner/internal";
import { rndOptions } from "../options/extra-exploration-options.js";
import { rnd as reduction } from "../reductions/cb-explore-adf/rnd.js";

/** Exploration by random network distillation: `rnd`. */
export const rnd: OptionalReduction = {
  name: "rnd",
  options: [rndOptions],
  reductions: () => [[reduction, "softmax"]],
};
