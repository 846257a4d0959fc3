import type { OptionalReduction } from "@leveret/learner/internal";
import { cbDroOptions } from "../options/extra-exploration-options.js";
import { cbDro as reduction } from "../reductions/cb-dro/cb-dro.js";

/** Distributionally robust learning of a bandit: `cbDro`. */
export const cbDro: OptionalReduction = {
  name: "cbDro",
  options: [cbDroOptions],
  reductions: () => [[reduction, "event-metrics", "action-mask", "bag"]],
};
