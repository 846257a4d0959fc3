import { type CostSensitive, type Example, type Layer, Ranking, type Stack } from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { EventRandom } from "../../stack/event-random.js";

/** An example whose actions are numbered from 1, and the prediction for it. */
export class CbQuery {
  /** Its features and tag. */
  example!: Example;
  /** The actions to choose among; if none, all. */
  readonly allowed: number[] = [];
  readonly random: EventRandom;

  /** The cheapest action. */
  prediction = 0;
  /** From an explorer: the probabilities in order of action, the actions numbered from 0. */
  readonly probabilities = new Ranking();
  featureCount = 0;

  constructor(stack: Stack) {
    this.random = new EventRandom(stack);
  }
}

/** A layer that chooses among numbered actions, and learns from the outcome of the one that was taken. */
export interface CbLearner extends Layer {
  readonly count: number;
  predict(query: CbQuery): void;
  /** Follows `predict`, and leaves its answer as it was. */
  update(query: CbQuery, outcome: Outcome): void;
  /** The cost model's prediction for an action in the latest update, or 0. */
  predictedCost(action: number): number;
}

/** A learner that predicts the cheapest action. `offset` selects one of its submodels. */
export interface CbCostLearner extends CbLearner {
  readonly classifier: CostSensitive;
  /** After `predict`: the score of each allowed action. */
  readonly scores: Float32Array;
  predict(query: CbQuery, offset?: number): void;
  update(query: CbQuery, outcome: Outcome, offset?: number): void;
  /** Learns, and answers with what it predicted along the way. */
  learn?(query: CbQuery, outcome: Outcome): void;
  /** Runs only the cost model, which learns from the outcome if there is one. */
  predictCosts(query: CbQuery, outcome?: Outcome): void;
}
