import type { Weights } from "../../weights/weights.js";
import type { Minimizer } from "./minimizer.js";
import { DIAGONAL, DIRECTION, GRADIENT } from "./pass-sums.js";

/**
 * Moves vectors between the table of weights and a minimizer. Only weights that have had a value or a gradient get a
 * coordinate, so that the minimizer's time and memory follow the features in use and not the size of the table.
 */
export class Coordinates {
  readonly #weights: Weights;
  readonly #minimizer: Minimizer;
  /** The index of each coordinate's weight. */
  readonly #indices: number[] = [];

  constructor(weights: Weights, minimizer: Minimizer) {
    this.#weights = weights;
    this.#minimizer = minimizer;
  }

  /** -1 if the weight has none. */
  coordinateOf(index: number): number {
    return this.#indices.indexOf(index);
  }

  /** Fills the minimizer's point and gradient, and takes them out of the table until `write`. */
  read(): void {
    const weights = this.#weights;
    const { data } = weights;
    const known = this.#indices.length;
    this.#take(0);
    // Whatever is left in the table is new.
    weights.forEach((position, index) => {
      if (data[position] !== 0 || data[position + GRADIENT] !== 0) this.#indices.push(index);
    });
    this.#minimizer.grow(this.#indices.length);
    this.#take(known);
  }

  preconditioner(): Float32Array {
    const weights = this.#weights;
    return Float32Array.from(this.#indices, (index) => weights.data[weights.positionOf(index) + DIAGONAL]);
  }

  /** Puts the minimizer's point and direction into the table. */
  write(): void {
    const weights = this.#weights;
    const { point, direction } = this.#minimizer;
    for (let at = 0; at < point.length; at++) {
      const position = weights.positionOf(this.#indices[at]);
      weights.data[position] = point[at];
      weights.data[position + DIRECTION] = direction[at];
    }
  }

  #take(from: number): void {
    const weights = this.#weights;
    const { point, gradient } = this.#minimizer;
    for (let at = from; at < point.length; at++) {
      const position = weights.positionOf(this.#indices[at]);
      const { data } = weights;
      point[at] = data[position];
      gradient[at] = data[position + GRADIENT];
      data[position] = data[position + GRADIENT] = 0;
    }
  }
}
