import type { factorizationOptions } from "../reductions/factorization/factorization-options.js";
import type { labelTreeOptions } from "../reductions/label-trees/label-tree-options.js";
import type { ldaOptions } from "../reductions/lda/lda-options.js";
import type { OptionalReduction } from "../stack/reduction.js";
import { factorization } from "./optional-factorization.js";
import { ftrl } from "./optional-ftrl.js";
import { labelTrees } from "./optional-label-trees.js";
import { lda } from "./optional-lda.js";

/** In Node and the command, `Learner` has every optional reduction. A browser bundle gets preloaded.browser.ts. */
export const preloaded: readonly OptionalReduction[] = [ftrl, lda, factorization, labelTrees];

/** Their groups of options, which `Learner`'s types have everywhere. */
export type PreloadedOptions = [typeof ldaOptions, typeof factorizationOptions, typeof labelTreeOptions];
