import type { Layer } from "./layer.js";
import type { Query } from "./query.js";

/** A layer that takes a number as its label and predicts a number. */
export interface Regressor extends Layer {
  /**
   * Whether `learn` may give a different prediction from `predict`. The task then calls `predict` first, and reports
   * that. It is the opposite of VW's `learn_returns_prediction`.
   */
  readonly predictsApart?: boolean;
  predict(query: Query): void;
  /** Predicts, and then learns from the label. */
  learn(query: Query): void;
  /** Learns from the label, given the `prediction` that this submodel has just made for these features. */
  update(query: Query): void;
  /** How far one update of unit gradient would move the prediction. */
  sensitivity(query: Query): number;
}
