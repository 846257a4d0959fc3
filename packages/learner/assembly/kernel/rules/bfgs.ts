// A gradient pass of L-BFGS on the selected example; src/optimizers/bfgs/pass-sums.ts is the reference.
import { LOSS_SUM } from "../layout";
import { lossValue, slope } from "../losses";
import { accumulate } from "../table";

/** In bytes after a weight. */
const GRADIENT = 4;

export function addGradient(prediction: f32, label: f32, importance: f32): void {
  store<f64>(LOSS_SUM, load<f64>(LOSS_SUM) + lossValue(prediction, label) * importance);
  accumulate(GRADIENT, slope(prediction, label) * importance);
}
