import type { Example, LabelType, Task } from "@leveret/learner/internal";
import type { CbLabel } from "../labels/cb-label.js";
import type { Outcome } from "../labels/outcome.js";
import type { Decision } from "../stack/policy.js";

export type Lines = readonly Example<CbLabel>[];

/** Reads the lines of one input format as a decision. */
export interface EventSource {
  readonly labels: LabelType<CbLabel>;
  /** Whether each action has a line of its own. Otherwise the actions are only numbers, from 1. */
  readonly multiline: boolean;
  readonly write?: Task["write"];
  /** Fills in the decision. Returns the outcome, if the event has one. */
  read(lines: Lines, decision: Decision): Outcome | undefined;
  /** Follows the prediction for the event that was read. */
  review?(lines: Lines, decision: Decision): void;
}
