import type { Layer } from "./layer.js";
import type { Query } from "./query.js";

/** A layer that takes a number as its label and predicts a number. */
export interface Regressor extends Layer {
  /** Whether `learn` may predict otherwise than `predict`, whose prediction is then the one to show. */
  readonly predictsApart?: boolean;
  predict(query: Query): void;
  /** Predicts, and then learns from the label. */
  learn(query: Query): void;
  /** Learns from the label, given the `prediction` that this submodel has just made for these features. */
  update(query: Query): void;
  /** How far one update of unit gradient would move the prediction. */
  sensitivity(query: Query): number;
}
