// Quantile loss (`--loss_function quantile`): τ(y - p) below the label and (1 - τ)(p - y) above it. The
// importance-invariant step stops at the label.
// Koenker and Bassett, "Regression Quantiles", 1978.
import type { Loss } from "./loss.js";

const f32 = Math.fround;

export class QuantileLoss implements Loss {
  readonly tau: number;

  constructor(tau: number) {
    this.tau = tau;
  }

  value(prediction: number, label: number): number {
    return f32(this.slope(prediction, label) * f32(prediction - label));
  }

  slope(prediction: number, label: number): number {
    return prediction === label ? 0 : prediction < label ? -this.tau : f32(1 - this.tau);
  }

  curvature(): number {
    return 0;
  }

  /** A plain step, cut short where it would pass the label. */
  invariantStep(prediction: number, label: number, rate: number, sensitivity: number): number {
    const error = f32(label - prediction);
    if (error === 0) return 0;
    const move = f32(Math.abs(this.slope(prediction, label)) * f32(rate * sensitivity));
    return move < Math.abs(error) ? this.plainStep(prediction, label, rate) : f32(error / sensitivity);
  }

  plainStep(prediction: number, label: number, rate: number): number {
    return f32(-this.slope(prediction, label) * rate);
  }
}
