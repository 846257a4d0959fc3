import { addScaled, dot, padded, scale, subtract } from "./vectors.js";

/** A point and the gradient there. */
export interface Position {
  point: Float32Array;
  gradient: Float32Array;
}

/** A rule for choosing the next search direction. */
export interface DirectionUpdate {
  /** Conjugate gradient's beta in the latest update: the factor on the previous direction. VW's "mix fraction". */
  readonly mix?: number;
  /**
   * Replaces `direction`, along which the search has come from `before` to `now`. `preconditioner` is the estimate of the
   * inverse Hessian, as a multiple of the identity. Returns false if the function does not curve upwards.
   */
  update(direction: Float32Array, before: Position, now: Position, preconditioner: number): boolean;
}

/** Polak and Ribière's conjugate gradient, restarted whenever the mix would be negative. */
export class ConjugateGradient implements DirectionUpdate {
  mix = 0;

  update(direction: Float32Array, before: Position, { gradient }: Position, preconditioner: number): boolean {
    let gain = 0;
    for (let at = 0; at < gradient.length; at++) gain += gradient[at] * Math.fround(gradient[at] - before.gradient[at]);
    const mix = Math.fround((preconditioner * gain) / (preconditioner * dot(before.gradient, before.gradient)));
    this.mix = Math.max(mix || 0, 0);
    scale(direction, this.mix);
    addScaled(direction, -preconditioner, gradient);
    return true;
  }
}

/** One step `s`, and the change `y` that it made in the gradient. */
interface Correction {
  s: Float32Array;
  y: Float32Array;
  rho: number;
  alpha: number;
}

/** L-BFGS by the two-loop recursion: Nocedal and Wright, "Numerical Optimization", algorithm 7.4. */
export class Lbfgs implements DirectionUpdate {
  readonly #memory: number;
  /** The newest first. */
  readonly #corrections: Correction[] = [];

  constructor(memory: number) {
    this.#memory = memory;
  }

  update(direction: Float32Array, before: Position, now: Position, preconditioner: number): boolean {
    const newest = this.#makeRoom(direction.length);
    subtract(newest.s, now.point, before.point);
    subtract(newest.y, now.gradient, before.gradient);
    direction.set(now.gradient);
    const ys = dot(newest.y, newest.s);
    const yHy = preconditioner * dot(newest.y, newest.y);
    if (ys <= 0 || yHy <= 0) return false;
    newest.rho = 1 / ys;

    for (const correction of this.#corrections) {
      correction.alpha = correction.rho * dot(correction.s, direction);
      addScaled(direction, -correction.alpha, correction.y);
    }
    scale(direction, Math.fround(ys / yHy) * preconditioner);
    for (const { s, y, rho, alpha } of [...this.#corrections].reverse()) {
      addScaled(direction, alpha - rho * dot(y, direction), s);
    }
    scale(direction, -1);
    return true;
  }

  /** Puts a correction at the front, reusing the oldest once the memory is full. */
  #makeRoom(length: number): Correction {
    const corrections = this.#corrections;
    const oldest = corrections.length === this.#memory ? corrections.pop() : undefined;
    corrections.unshift(oldest ?? { s: new Float32Array(0), y: new Float32Array(0), rho: 0, alpha: 0 });
    for (const correction of corrections) {
      correction.s = padded(correction.s, length);
      correction.y = padded(correction.y, length);
    }
    return corrections[0];
  }
}
