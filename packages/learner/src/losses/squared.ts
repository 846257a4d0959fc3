// Squared loss (`--loss_function squared`, or `classic` for plain gradient steps): (p - y)². The importance-invariant
// step is (y - p)(1 - exp(-2 rate sensitivity)) / sensitivity.
// Karampatziakis and Langford, "Online Importance Weight Aware Updates", 2011.

import { expf } from "./expf.js";
import { type Loss, TINY_STEP } from "./loss.js";

const f32 = Math.fround;

/** Squared loss without importance-invariant steps. */
export class ClassicLoss implements Loss {
  value(prediction: number, label: number): number {
    const error = f32(prediction - label);
    return f32(error * error);
  }

  slope(prediction: number, label: number): number {
    return 2 * f32(prediction - label);
  }

  curvature(): number {
    return 2;
  }

  invariantStep(prediction: number, label: number, rate: number, _sensitivity: number): number {
    return this.plainStep(prediction, label, rate);
  }

  plainStep(prediction: number, label: number, rate: number): number {
    return f32(f32(2 * f32(label - prediction)) * rate);
  }
}

export class SquaredLoss extends ClassicLoss {
  override invariantStep(prediction: number, label: number, rate: number, sensitivity: number): number {
    const exponent = f32(rate * sensitivity);
    if (exponent < TINY_STEP) return this.plainStep(prediction, label, rate);
    const fraction = f32(1 - expf(-2 * exponent));
    return f32(f32(f32(label - prediction) * fraction) / sensitivity);
  }
}
