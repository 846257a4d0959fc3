import type { OptionalReduction } from "@leveret/learner/internal";
import { warmCbOptions } from "../options/warm-cb-options.js";
import { warmCbClasses, warmCbCosts } from "../reductions/cbify/warm-cb.js";

/** A simulated bandit that starts from labelled examples: `warmCb`. */
export const warmCb: OptionalReduction = {
  name: "warmCb",
  options: [warmCbOptions],
  reductions: () => [
    [warmCbClasses, "numbered-actions"],
    [warmCbCosts, "numbered-actions"],
  ],
};
