// Shared between Leveret's packages, and no promise to anyone else.
export { catalog } from "./api/catalog.js";
export { AGGREGATIONS } from "./loop/bandit-options.js";
export { explorationOptions } from "./options/options.js";
export { isReward } from "./options/params.js";
export { BanditPolicy, type PolicyOptions, type Ranked, type RankRequest } from "./policies/bandit-policy.js";
export type { Decision } from "./policies/decision.js";
export { MAX_SLOTS } from "./policies/slots.js";
export { rankOf } from "./stack/distributions.js";
export { ProbabilityTask } from "./tasks/adf-tasks.js";
export type { ActionProbability } from "./tasks/results.js";
