import type { Example, LabelType, Task } from "@leveret/learner/internal";
import type { BanditLabel } from "../labels/bandit-label.js";
import type { Outcome } from "../outcome.js";
import type { Decision } from "../policy.js";

export type Lines = readonly Example<BanditLabel>[];

/** One way in which examples stand for a decision. */
export interface EventSource {
  readonly labels: LabelType<BanditLabel>;
  /** Whether each action has a line of its own. Otherwise the actions are only numbers, from 1. */
  readonly multiline: boolean;
  readonly write?: Task["write"];
  /** Fills in the decision. Returns the outcome, if the event has one. */
  read(lines: Lines, decision: Decision): Outcome | undefined;
  /** Follows the prediction for the event that was read. */
  review?(lines: Lines, decision: Decision): void;
}
