import type { Kind, Layer, Task } from "@leveret/learner/internal";
import type { CostPolicy, Policy } from "../stack/policy.js";
import { AdfEvents } from "./adf-events.js";
import { CostRankingTask, ProbabilityTask } from "./adf-tasks.js";

export const COST_POLICY: Kind<CostPolicy> = {
  name: "actions by cost",
  task: (top, stack) => new CostRankingTask(top, stack, new AdfEvents(stack)),
};

export const EXPLORER: Kind<Policy> = {
  name: "actions by probability",
  task: (top, stack) => new ProbabilityTask(top, stack, new AdfEvents(stack)),
};

/** A layer that is always at the top of the stack, and is its own task. */
export const OWN_TASK: Kind<Layer & Task> = { name: "events", task: (top) => top };
