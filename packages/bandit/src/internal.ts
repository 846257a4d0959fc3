// Shared between Leveret's packages, and no promise to anyone else.
export { catalog } from "./catalog.js";
export { placeOf } from "./distributions.js";
export { ProbabilityTask } from "./tasks/decision-task.js";
export type { ActionProbability } from "./tasks/results.js";
