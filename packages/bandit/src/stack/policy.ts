import { type Layer, type Ranker, RankQuery, type Stack } from "@leveret/learner/internal";
import type { Outcome } from "../labels/outcome.js";
import { EventRandom } from "./event-random.js";

/**
 * A choice among actions that have features of their own. The caller sets their lines, and reads the prediction
 * from `ranking`. The costs, the weights and the offset are for the layers below to set.
 */
export class Decision extends RankQuery {
  /** The importance of the event. */
  weight = 1.5;
  /** Whether the event would be learnt from, if it had an outcome. */
  isInTraining = false;
  /** Where the policy's submodels start. A layer that keeps several policies moves it. */
  submodel = 0;
  /** Set by `--epsilon_decay`, in place of `--epsilon`. */
  epsilon = Number.NaN;
  /** Set by `--squarecb` before it asks for costs: how greedy it is now. */
  gamma = 0;
  /** The actions at the end of the ranking that `--large_action_space` kept from the explorer. */
  leftOut = 0;
  readonly random: EventRandom;

  constructor(stack: Stack) {
    super();
    this.random = new EventRandom(stack);
  }
}

/** A layer that ranks actions, and learns from the outcome of the one that was taken. */
export interface Policy extends Layer {
  /** The layer that learns costs, where a caller may also train it directly. */
  readonly ranker?: Ranker;
  predict(decision: Decision): void;
  /** Predicts, and then learns. */
  learn(decision: Decision, outcome: Outcome): void;
  /** Learns, and leaves the ranking as it was. */
  update(decision: Decision, outcome: Outcome): void;
}

/** A policy whose ranking holds predicted costs, the lowest first. `offset` selects one of its submodels. */
export interface CostPolicy extends Policy {
  readonly ranker: Ranker;
  predict(decision: Decision, offset?: number): void;
  update(decision: Decision, outcome: Outcome, offset?: number): void;
  /** The doubly robust cost model's prediction for an action in the latest update, or 0. */
  predictedCost(action: number): number;
}
