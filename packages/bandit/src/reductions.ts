export * from "@leveret/learner/reductions";
export { automl } from "./api/optional-automl.js";
export { cats } from "./api/optional-cats.js";
