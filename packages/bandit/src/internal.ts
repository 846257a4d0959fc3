// Shared between Leveret's packages, and no promise to anyone else.
export * from "./catalog.js";
export * from "./distributions.js";
export * from "./labels/bandit-label.js";
export * from "./options.js";
export * from "./outcome.js";
export * from "./policy.js";
export * from "./tasks/decision-task.js";
export type { ActionProbability } from "./tasks/results.js";
