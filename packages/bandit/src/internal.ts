// Shared between Leveret's packages, and no promise to anyone else.
export { catalog } from "./api/catalog.js";
export { explorationOptions } from "./options/options.js";
export { rankOf } from "./stack/distributions.js";
export { ProbabilityTask } from "./tasks/adf-tasks.js";
export type { ActionProbability } from "./tasks/results.js";
