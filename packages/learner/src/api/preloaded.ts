import type { kernelSvmOptions } from "../optimizers/kernel-svm/kernel-svm-options.js";
import type { bandwidthOptions } from "../options/bandwidth-options.js";
import type { boostingOptions } from "../reductions/boosting/boosting-options.js";
import type { derivedFeatureOptions } from "../reductions/derived-features/derived-feature-options.js";
import type { factorizationOptions } from "../reductions/factorization/factorization-options.js";
import type { labelTreeOptions } from "../reductions/label-trees/label-tree-options.js";
import type { ldaOptions } from "../reductions/lda/lda-options.js";
import type { updateRuleOptions } from "../reductions/updates/update-options.js";
import type { OptionalReduction } from "../stack/reduction.js";
import { onlineBoosting } from "./optional-boosting.js";
import { derivedFeatures } from "./optional-derived-features.js";
import { factorization } from "./optional-factorization.js";
import { ftrl } from "./optional-ftrl.js";
import { kernelSvm } from "./optional-kernel-svm.js";
import { labelTrees } from "./optional-label-trees.js";
import { lda } from "./optional-lda.js";
import { updateRules } from "./optional-update-rules.js";

/** In Node and the command, `Learner` has every optional reduction. A browser bundle gets preloaded.browser.ts. */
export const preloaded: readonly OptionalReduction[] = [
  ftrl,
  lda,
  factorization,
  labelTrees,
  kernelSvm,
  onlineBoosting,
  derivedFeatures,
  updateRules,
];

/** Their groups of options, which `Learner`'s types have everywhere. */
export type PreloadedOptions = [
  typeof ldaOptions,
  typeof factorizationOptions,
  typeof labelTreeOptions,
  typeof kernelSvmOptions,
  typeof bandwidthOptions,
  typeof boostingOptions,
  typeof derivedFeatureOptions,
  typeof updateRuleOptions,
];
