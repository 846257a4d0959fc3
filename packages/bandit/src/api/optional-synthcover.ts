import type { OptionalReduction } from "@leveret/learner/internal";
import { synthcoverOptions } from "../options/extra-exploration-options.js";
import { synthcover as reduction } from "../reductions/cb-explore-adf/synthcover.js";

/** Synthetic cover exploration: `synthcover`. */
export const synthcover: OptionalReduction = {
  name: "synthcover",
  options: [synthcoverOptions],
  reductions: () => [[reduction, "squarecb"]],
};
