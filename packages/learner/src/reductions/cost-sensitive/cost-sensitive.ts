import type { Example } from "../../examples/example.js";
import { Features } from "../../examples/features.js";
import type { Layer } from "../../stack/layer.js";
import type { Regressor } from "../../stack/regressor.js";
import type { ClassSet } from "../multiclass/class-set.js";
import { Costs } from "./costs.js";

/** The input and output of one call to a cost-sensitive classifier. Each calling layer reuses its own. */
export class CostQuery {
  features = new Features();
  /** The classes to choose among, each of which must be in the layer's `classes`. If there are none, all are allowed. */
  costs = new Costs();
  /** The importance of every known cost. */
  weight = 1;
  /** The submodel that is asked. */
  offset = 0;
  /** The example that this is about, whose tag the audit shows. */
  example: Example | undefined = undefined;

  /** The class with the lowest score, and of those the one with the lowest number. */
  prediction = 0;
  /** The raw score of each class in `costs`, or of every class if it is empty. */
  scores: Float32Array = new Float32Array(0);
  featureCount = 0;
}

/** A layer that takes a cost for each class as its label, and predicts the cheapest class. */
export interface CostSensitive extends Layer {
  readonly classes: ClassSet;
  /** The layer below. The class at place `i` is its submodel `offset + i * regressor.width`. */
  readonly regressor: Regressor;
  predict(query: CostQuery): void;
  /** Predicts, and learns from the costs that are known. */
  learn(query: CostQuery): void;
}
