export { factorization } from "./api/optional-factorization.js";
export { ftrl } from "./api/optional-ftrl.js";
export { labelTrees } from "./api/optional-label-trees.js";
export { lda } from "./api/optional-lda.js";
