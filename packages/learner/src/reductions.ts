export { onlineBoosting } from "./api/optional-boosting.js";
export { derivedFeatures } from "./api/optional-derived-features.js";
export { factorization } from "./api/optional-factorization.js";
export { ftrl } from "./api/optional-ftrl.js";
export { kernelSvm } from "./api/optional-kernel-svm.js";
export { labelTrees } from "./api/optional-label-trees.js";
export { lda } from "./api/optional-lda.js";
export { updateRules } from "./api/optional-update-rules.js";
