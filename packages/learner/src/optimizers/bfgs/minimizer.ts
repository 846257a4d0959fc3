import { ConjugateGradient, type DirectionUpdate, Lbfgs, type Position } from "./directions.js";
import { addScaled, dot, padded } from "./vectors.js";

const f32 = Math.fround;
/** Armijo's condition: a step must give this fraction of the decrease that the slope predicts. */
const SUFFICIENT_DECREASE = 0.01;

export interface MinimizerOptions {
  /** Corrections that L-BFGS keeps. With 0, it is conjugate gradient. */
  readonly memory: number;
  /** Whether every step's length comes from the curvature along it, and not only the first's. */
  readonly usesCurvature: boolean;
  /** Stops once a step changes the value by less than this fraction. */
  readonly tolerance: number;
  /** The estimate of the inverse Hessian from the second direction on, as a multiple of the identity. */
  readonly preconditioner: number;
}

/** Whether a pass for the curvature follows every pass for the gradient, and not only the first. */
export function measuresCurvature({ usesCurvature, memory }: Omit<MinimizerOptions, "preconditioner">): boolean {
  return usesCurvature || memory === 0;
}

export type StopReason = "converged" | "flat" | "no curvature";

/** The figures of one direction and the step along it, each filled in once it is known. */
export interface Iteration {
  readonly squaredGradient: number;
  readonly preconditionedGradient: number;
  /** Wolfe's two ratios for the step that led here: actual to predicted decrease, and new to old slope. */
  readonly wolfe?: readonly [number, number];
  mix?: number;
  curvature?: number;
  squaredDirection?: number;
  step?: number;
  /** Whether the step that led here went too far, and `step` is a shorter one in its place. */
  isRetry?: boolean;
}

/**
 * A minimizer by reverse communication: its caller evaluates whatever `wants` names at `point`, and hands that to
 * `start`, `takeGradient` or `takeCurvature`, until there is a `stopReason`.
 */
export class Minimizer implements Position {
  point: Float32Array = new Float32Array(0);
  /** For the caller to fill. */
  gradient: Float32Array = new Float32Array(0);
  direction: Float32Array = new Float32Array(0);
  /** "curvature" is the second derivative along `direction`. */
  wants: "start" | "gradient" | "curvature" = "start";
  stopReason: StopReason | undefined = undefined;
  iteration: Iteration = { squaredGradient: 0, preconditionedGradient: 0 };
  readonly #options: MinimizerOptions;
  readonly #directions: DirectionUpdate;
  /** Where the present line search began. */
  readonly #origin: Position = { point: this.point, gradient: this.gradient };
  #originValue = 0;
  #step = 0;

  constructor(options: MinimizerOptions) {
    this.#options = options;
    this.#directions = options.memory === 0 ? new ConjugateGradient() : new Lbfgs(options.memory);
  }

  /** Adds coordinates, in which the point and every gradient so far are taken to have been zero. */
  grow(length: number): void {
    for (const position of [this, this.#origin]) {
      position.point = padded(position.point, length);
      position.gradient = padded(position.gradient, length);
    }
    this.direction = padded(this.direction, length);
  }

  /** Takes the first value and gradient, with a diagonal estimate of the inverse Hessian. */
  start(value: number, preconditioner: Float32Array): void {
    const { gradient, direction } = this;
    for (let at = 0; at < gradient.length; at++) direction[at] = -preconditioner[at] * gradient[at];
    this.iteration = { squaredGradient: dot(gradient, gradient), preconditionedGradient: -dot(gradient, direction) };
    this.#beginLine(value);
    this.wants = "curvature";
  }

  takeGradient(value: number): void {
    const { preconditioner, tolerance } = this.#options;
    const originSlope = dot(this.#origin.gradient, this.direction);
    const decrease = this.#originValue - value;
    const achieved = -decrease / (this.#step * originSlope);
    const squaredGradient = dot(this.gradient, this.gradient);
    this.iteration = {
      squaredGradient,
      preconditionedGradient: squaredGradient * preconditioner,
      wolfe: [achieved, dot(this.gradient, this.direction) / originSlope],
    };
    if (Number.isNaN(achieved)) {
      this.stopReason = "flat";
    } else if (achieved < SUFFICIENT_DECREASE || decrease < 0) {
      this.#step = f32(this.#step / 2);
      addScaled(this.point, -this.#step, this.direction);
      Object.assign(this.iteration, { isRetry: true, step: this.#step });
    } else {
      if (Math.abs(decrease / this.#originValue) < tolerance) this.stopReason = "converged";
      const curves = this.#directions.update(this.direction, this.#origin, this, preconditioner);
      if (!curves) this.stopReason = "no curvature";
      this.iteration.mix = this.#directions.mix;
      this.#beginLine(value);
      if (measuresCurvature(this.#options)) this.wants = "curvature";
      else this.#advance(curves ? 1 : 0);
    }
  }

  /** Takes Newton's step along the direction. */
  takeCurvature(curvature: number): void {
    const slope = f32(dot(this.#origin.gradient, this.direction));
    if (slope === 0) this.stopReason = "flat";
    else if (curvature === 0) this.stopReason = "no curvature";
    this.iteration.curvature = curvature;
    this.#advance(this.stopReason ? 0 : f32(-slope / f32(curvature)));
  }

  #beginLine(value: number): void {
    this.#originValue = value;
    this.#origin.point.set(this.point);
    this.#origin.gradient.set(this.gradient);
  }

  #advance(step: number): void {
    this.#step = step;
    if (step !== 0) addScaled(this.point, step, this.direction);
    Object.assign(this.iteration, { step, squaredDirection: f32(dot(this.direction, this.direction)) });
    this.wants = "gradient";
  }
}
