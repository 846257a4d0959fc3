import type { OptionalReduction } from "@leveret/learner/internal";
import { metricsOptions } from "../options/metrics-options.js";
import { eventMetrics } from "../reductions/event-metrics.js";

/** Counts of a bandit's events, for `learnerMetrics`: `collectMetrics`. */
export const collectMetrics: OptionalReduction = {
  name: "collectMetrics",
  options: [metricsOptions],
  reductions: () => [[eventMetrics, "action-mask", "bag"]],
};
