import { optionGroup, toggle } from "@leveret/learner/internal";

export const metricsOptions = optionGroup("Metrics", {
  collectMetrics: toggle({
    saved: "never",
    unknownToVw: true,
    help: "Count a bandit's events, costs and actions for learnerMetrics; --extra_metrics implies it",
  }),
});
