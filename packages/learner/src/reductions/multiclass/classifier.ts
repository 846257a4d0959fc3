import type { Example } from "../../examples/example.js";
import { Features } from "../../examples/features.js";
import type { Layer } from "../../stack/layer.js";
import type { ClassSet } from "./class-set.js";

/** The input and output of one call to a classifier. Each calling layer reuses its own. */
export class ClassQuery {
  features = new Features();
  /** The true class, or NaN if there is none. */
  label = Number.NaN;
  /** After `learn`: the importance that the example counts with. */
  weight = 1;
  /** The submodel that is asked. */
  offset = 0;
  /** The example that this is about, whose tag the audit shows. */
  example: Example | undefined = undefined;

  prediction = 0;
  /** From a layer that scores every class: their scores, in order. */
  scores: Float32Array = new Float32Array(0);
  featureCount = 0;
}

/** A layer that takes a class as its label and predicts a class. */
export interface Classifier extends Layer {
  readonly classes: ClassSet;
  predict(query: ClassQuery): void;
  /** Predicts, and then learns from the label. */
  learn(query: ClassQuery): void;
}
