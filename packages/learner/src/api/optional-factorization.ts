import { factorizationOptions } from "../reductions/factorization/factorization-options.js";
import { lrqfa } from "../reductions/factorization/lrqfa.js";
import { matrixFactorization } from "../reductions/factorization/matrix-factorization.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** Latent factors: `rank` and `lrqfa`. */
export const factorization: OptionalReduction = {
  name: "factorization",
  options: [factorizationOptions],
  reductions: () => [
    [lrqfa, "low-rank"],
    [matrixFactorization, "freegrad", "ftrl"],
  ],
};
