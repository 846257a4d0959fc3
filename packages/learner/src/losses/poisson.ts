// Poisson loss (`--loss_function poisson`): the deviance 2(y log(y / μ) - (y - μ)), where the prediction is log μ. A
// plain step is rate (y - μ).
// Nelder and Wedderburn, "Generalized Linear Models", 1972.
import { formatGeneral } from "../text/format-number.js";
import type { Loss } from "./loss.js";

const f32 = Math.fround;
/** VW's bound on what it raises e to, so that a product of two such powers stays finite. */
const MAX_EXPONENT = 44;

const bounded = (prediction: number): number => Math.min(MAX_EXPONENT, Math.max(-MAX_EXPONENT, prediction));
const meanOf = (prediction: number): number => f32(Math.exp(bounded(prediction)));
const log = (x: number): number => f32(Math.log(x));

export class PoissonLoss implements Loss {
  value(prediction: number, label: number): number {
    const logRatio = f32(log(f32(label + f32(1e-6))) - bounded(prediction));
    return 2 * f32(f32(label * logRatio) - f32(label - meanOf(prediction)));
  }

  slope(prediction: number, label: number): number {
    return f32(meanOf(prediction) - label);
  }

  curvature(prediction: number): number {
    return meanOf(prediction);
  }

  invariantStep(prediction: number, label: number, rate: number, sensitivity: number): number {
    const mean = meanOf(prediction);
    if (label <= 0) {
      const growth = f32(f32(mean * rate) * sensitivity);
      const decrease = Number.isFinite(growth)
        ? f32(Math.log1p(growth))
        : f32(bounded(prediction) + log(f32(rate * sensitivity)));
      return f32(-decrease / sensitivity);
    }
    const labelRate = f32(label * rate);
    const exponent = f32(labelRate * sensitivity);
    if (exponent > MAX_EXPONENT) return f32(f32(log(label) - bounded(prediction)) / sensitivity);
    const growth = f32(f32(mean * f32(Math.expm1(exponent))) / label);
    return f32(labelRate - f32(f32(Math.log1p(growth)) / sensitivity));
  }

  plainStep(prediction: number, label: number, rate: number): number {
    return f32(-this.slope(prediction, label) * rate);
  }

  labelProblem(label: number): string | undefined {
    return label >= 0 ? undefined : `the label ${formatGeneral(label)} is negative, and Poisson loss expects a count`;
  }
}
