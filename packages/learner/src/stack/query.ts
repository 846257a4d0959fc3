import type { Example } from "../examples/example.js";
import { Features } from "../examples/features.js";
import type { Objective } from "../losses/objective.js";

/**
 * The input and output of one call to a regressor. Each calling layer keeps one of its own and reuses it, so no layer
 * changes its caller's label and no number is boxed on the way down.
 */
export class Query {
  features = new Features();
  /** NaN if there is none. */
  label = Number.NaN;
  /** The importance weight. `--classweight` changes it during `learn`. */
  weight = 1;
  /** Added to the score: VW's `initial`, the third number of a simple label. */
  base = 0;
  /** The submodel to use: VW's `ft_offset`, counted in submodels. */
  offset = 0;
  objective: Objective;
  /** The example that this is about, whose tag the audit shows. */
  example: Example | undefined = undefined;
  /** Whether the caller reads `loss`. Most layers have a loss of their own, and the scorer's would be wasted work. */
  needsLoss = false;

  /** The score, before it is clamped or linked: VW's `partial_prediction`. */
  raw = Number.NaN;
  prediction = Number.NaN;
  /** An estimate of the prediction after the update: VW's `updated_prediction`. */
  updated = Number.NaN;
  /** Times the importance weight. The scorer sets it if asked; a layer above that uses a query of its own must set it too. */
  loss = Number.NaN;
  /** Under `--confidence`: the importance that it would take to bring the score to 0. */
  confidence = Number.NaN;
  /** Interactions included. */
  featureCount = 0;

  constructor(objective: Objective) {
    this.objective = objective;
  }

  /** Copies another query's inputs, except `features`. */
  askAs(other: Query): void {
    this.label = other.label;
    this.weight = other.weight;
    this.base = other.base;
    this.offset = other.offset;
    this.objective = other.objective;
    this.example = other.example;
  }

  /** Copies another query's outputs, except `loss`. */
  answerAs(other: Query): void {
    this.raw = other.raw;
    this.prediction = other.prediction;
    this.updated = other.updated;
    this.confidence = other.confidence;
    this.featureCount = other.featureCount;
  }
}

export type Answer = Pick<Query, "label" | "weight" | "prediction" | "loss">;
