import { type CostSensitive, type Example, type Layer, Ranking, type Stack } from "@leveret/learner/internal";
import { Draws } from "../../draws.js";
import type { Outcome } from "../../outcome.js";

/** A choice among actions that are numbered from 1, and its answer. */
export class Choice {
  /** Its features and tag. */
  example!: Example;
  /** The actions to choose among; if none, all. */
  readonly allowed: number[] = [];
  readonly draws: Draws;

  /** The cheapest action. */
  prediction = 0;
  /** From an explorer: the probabilities in order of action, the actions numbered from 0. */
  readonly probabilities = new Ranking();
  featureCount = 0;

  constructor(stack: Stack) {
    this.draws = new Draws(stack);
  }
}

/** A layer that chooses among numbered actions, and learns from the outcome of the one that was taken. */
export interface Chooser extends Layer {
  readonly count: number;
  predict(choice: Choice): void;
  /** Follows `predict`, and leaves its answer as it was. */
  update(choice: Choice, outcome: Outcome): void;
  /** The guess at an action's cost that the latest update made, or 0. */
  guess(action: number): number;
}

/** A chooser that predicts the cheapest action. It can be asked for any of its copies. */
export interface CheapestChooser extends Chooser {
  readonly classifier: CostSensitive;
  /** After `predict`: the score of each allowed action. */
  readonly scores: Float32Array;
  predict(choice: Choice, offset?: number): void;
  update(choice: Choice, outcome: Outcome, offset?: number): void;
  /** Makes the guesses alone and, given an outcome, learns to make them better. */
  guessAll(choice: Choice, outcome?: Outcome): void;
}
