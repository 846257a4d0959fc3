// Confidence (`--confidence`): |prediction| / sensitivity, the importance that one example would need to flip the
// prediction's sign. The update is the base's.
// Karampatziakis and Langford, "Online Importance Weight Aware Updates", 2011.
import type { Example } from "../../examples/example.js";
import type { Query } from "../../stack/query.js";
import type { Reduction, Stack } from "../../stack/reduction.js";
import { REGRESSOR } from "../../stack/reduction.js";
import type { Regressor } from "../../stack/regressor.js";
import type { Task } from "../../stack/task.js";
import { formatFixed } from "../../text/format-number.js";
import type { Output } from "../../text/output.js";
import { scalarOptions } from "./scalar-options.js";
import { ScalarTask } from "./scalar-task.js";
import { Sensitivity } from "./sensitivity.js";
import { Wrapper } from "./wrapper.js";

export interface ConfidentPrediction {
  readonly prediction: number;
  /** About the importance that one example of the other class would need to bring the score to 0. */
  readonly confidence: number;
}

class Confidence extends Wrapper {
  readonly needsOwnTask = true;
  readonly #sensitivity: Sensitivity;
  readonly #measuresAfter: boolean;

  constructor(stack: Stack) {
    super(stack);
    this.#sensitivity = new Sensitivity(stack, this.base);
    this.#measuresAfter = stack.settings.get(scalarOptions.confidenceAfterTraining);
  }

  override predict(query: Query): void {
    this.#run(query, false);
  }

  override learn(query: Query): void {
    this.#run(query, true);
  }

  #run(query: Query, learning: boolean): void {
    const { label } = query;
    const isLabelled = !Number.isNaN(label);
    const measuresFirst = isLabelled && !this.#measuresAfter;
    // VW measures here before it has predicted, so the gradient is the one at 0.
    const sensitivity = measuresFirst ? this.#sensitivity.at(query, 0, label) : 0;
    if (learning) this.base.learn(query);
    else this.base.predict(query);
    const opposite = query.prediction > 0 ? -1 : 1;
    query.confidence = measuresFirst
      ? Math.fround(Math.abs(query.prediction) / sensitivity)
      : this.#sensitivity.confidence(query, isLabelled ? label : opposite);
  }

  task(top: Regressor): Task {
    return new ConfidenceTask(top, this.stack);
  }
}

class ConfidenceTask extends ScalarTask {
  override prediction(): ConfidentPrediction {
    return { prediction: this.query.prediction, confidence: this.query.confidence };
  }

  override writePrediction([{ tag }]: readonly Example[], output: Output): void {
    output.text(`${formatFixed(this.query.prediction, 6)} ${formatFixed(this.query.confidence, 6)} ${tag}\n`);
  }
}

class NoConfidence extends Wrapper {
  readonly predictsApart = this.base.predictsApart;
}

export const confidence: Reduction<Regressor> = {
  name: "confidence",
  options: [scalarOptions.confidence, scalarOptions.confidenceAfterTraining],
  provides: REGRESSOR,
  build(stack) {
    const isAsked = stack.settings.get(scalarOptions.confidence);
    if (isAsked && stack.training) return new Confidence(stack);
    const advice = isAsked
      ? "--confidence needs the optimizer's state, which -t does not load, so only predictions are given"
      : "--confidence_after_training has no effect without --confidence";
    stack.advise("no-confidence", advice);
    return new NoConfidence(stack);
  },
};
