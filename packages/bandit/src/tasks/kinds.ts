import type { Kind, Layer, Task } from "@leveret/learner/internal";
import type { CostPolicy, Policy } from "../policy.js";
import { CostRankingTask, ProbabilityTask } from "./decision-task.js";
import { LineEvents } from "./line-events.js";

export const COST_POLICY: Kind<CostPolicy> = {
  name: "actions by cost",
  task: (top, stack) => new CostRankingTask(top, stack, new LineEvents(stack)),
};

export const EXPLORER: Kind<Policy> = {
  name: "actions by probability",
  task: (top, stack) => new ProbabilityTask(top, stack, new LineEvents(stack)),
};

/** A layer that nothing stands on, and which is therefore its own task. */
export const TOPMOST: Kind<Layer & Task> = { name: "events", task: (top) => top };
