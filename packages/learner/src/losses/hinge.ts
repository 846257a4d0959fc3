// Hinge loss (`--loss_function hinge`): max(0, 1 - yp). The importance-invariant step stops at a margin of 1.
// Karampatziakis and Langford, "Online Importance Weight Aware Updates", 2011.
import { formatGeneral } from "../text/format-number.js";
import type { Loss } from "./loss.js";

const f32 = Math.fround;

export class HingeLoss implements Loss {
  value(prediction: number, label: number): number {
    return Math.max(0, f32(1 - f32(label * prediction)));
  }

  slope(prediction: number, label: number): number {
    return f32(label * prediction) >= 1 ? 0 : -label;
  }

  curvature(): number {
    return 0;
  }

  invariantStep(prediction: number, label: number, rate: number, sensitivity: number): number {
    const loss = this.value(prediction, label);
    if (loss === 0) return 0;
    return f32(label * (f32(rate * sensitivity) < loss ? rate : f32(loss / sensitivity)));
  }

  plainStep(prediction: number, label: number, rate: number): number {
    return f32(-this.slope(prediction, label) * rate);
  }

  labelProblem(label: number): string | undefined {
    return Math.abs(label) === 1
      ? undefined
      : `the label ${formatGeneral(label)} is not -1 or 1, as hinge loss expects`;
  }
}
