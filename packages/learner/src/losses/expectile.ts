// Expectile loss (`--loss_function expectile`): squared loss, weighted by q above the label and by 1 - q below it. Its
// steps are those of squared loss, with the rate weighted in the same way.
// Newey and Powell, "Asymmetric Least Squares Estimation and Testing", 1987.
import type { Loss } from "./loss.js";
import { SquaredLoss } from "./squared.js";

const f32 = Math.fround;

export class ExpectileLoss implements Loss {
  readonly #squared = new SquaredLoss();
  readonly q: number;

  constructor(q: number) {
    this.q = q;
  }

  #side(prediction: number, label: number): number {
    return prediction > label ? this.q : f32(1 - this.q);
  }

  value(prediction: number, label: number): number {
    return f32(this.#squared.value(prediction, label) * this.#side(prediction, label));
  }

  slope(prediction: number, label: number): number {
    return f32(this.#squared.slope(prediction, label) * this.#side(prediction, label));
  }

  curvature(prediction: number, label: number): number {
    return 2 * this.#side(prediction, label);
  }

  invariantStep(prediction: number, label: number, rate: number, sensitivity: number): number {
    return this.#squared.invariantStep(prediction, label, f32(this.#side(prediction, label) * rate), sensitivity);
  }

  plainStep(prediction: number, label: number, rate: number): number {
    return this.#squared.plainStep(prediction, label, f32(this.#side(prediction, label) * rate));
  }
}
