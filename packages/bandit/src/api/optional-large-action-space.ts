import type { OptionalReduction } from "@leveret/learner/internal";
import { largeActionSpaceOptions } from "../options/large-action-space-options.js";
import { actionMask, spannerFilter } from "../reductions/large-action-space/large-action-space.js";

/** Exploration among very many actions: `largeActionSpace`. */
export const largeActionSpace: OptionalReduction = {
  name: "largeActionSpace",
  options: [largeActionSpaceOptions],
  reductions: () => [
    [actionMask, "bag"],
    [spannerFilter, "automl", "action-costs"],
  ],
};
