import { lda as reduction } from "../reductions/lda/lda.js";
import { ldaOptions } from "../reductions/lda/lda-options.js";
import type { OptionalReduction } from "../stack/reduction.js";

/** Topic models: `lda`. */
export const lda: OptionalReduction = {
  name: "lda",
  options: [ldaOptions],
  reductions: () => [[reduction, "cbzo", "scorer"]],
};
