// Shared between Leveret's packages, and no promise to anyone else.
export { catalog } from "./api/catalog.js";
export { mergeNamedModels } from "./api/merge-models.js";
export { cressieReadInterval, cressieReadValue } from "./evaluation/cressie-read.js";
export { WeightedSums } from "./evaluation/weighted-sums.js";
export { AGGREGATIONS, BANDIT_PARAMS } from "./loop/bandit-options.js";
export { metricsOptions } from "./options/metrics-options.js";
export { explorationOptions } from "./options/options.js";
export { isReward } from "./options/params.js";
export { BanditPolicy, type PolicyOptions, type Ranked, type RankRequest } from "./policies/bandit-policy.js";
export type { Choice, Decision } from "./policies/decision.js";
export { MAX_SLOTS } from "./policies/slots.js";
export { rankOf } from "./stack/distributions.js";
export { type MetricGroup, metricGroups } from "./stack/metric-group.js";
export { ProbabilityTask } from "./tasks/adf-tasks.js";
export { OutlierCheck } from "./tasks/outlier-check.js";
export type { ActionProbability } from "./tasks/results.js";
