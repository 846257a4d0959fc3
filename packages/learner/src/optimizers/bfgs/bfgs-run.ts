import { CONSTANT_HASH } from "@leveret/hashing/internal";
import type { Run } from "../../stack/layer.js";
import type { LinearKernel } from "../../stack/optimizer.js";
import type { Query } from "../../stack/query.js";
import type { RunStats } from "../../stack/run-stats.js";
import type { LinearModel } from "../../weights/linear-model.js";
import { Coordinates } from "./coordinates.js";
import { Minimizer, type MinimizerOptions } from "./minimizer.js";
import { GRADIENT, PassSums, STRIDE } from "./pass-sums.js";
import { OUT_OF_PASSES, rowHead, rowTail, STOP_MESSAGES } from "./report.js";
import { addScaled, dot } from "./vectors.js";

export interface BfgsRunOptions extends Omit<MinimizerOptions, "preconditioner"> {
  readonly l2: number;
  /** Whether `l2` pulls towards the weights that the run starts with. */
  readonly l2AroundStart: boolean;
  /** Whether `l2` leaves out the constant feature. */
  readonly noBiasRegularization: boolean;
}

/** One run of passes. Each gives the minimizer the gradient or the curvature of the summed loss plus the L2 penalty. */
export class BfgsRun {
  readonly #model: LinearModel;
  readonly #options: BfgsRunOptions;
  readonly #run: Run;
  readonly #stats: RunStats;
  readonly #sums: PassSums;
  readonly #minimizer: Minimizer;
  readonly #coordinates: Coordinates;
  #centre: Float32Array | undefined = undefined;
  #passes = 0;
  #rowHead = "";

  constructor(model: LinearModel, kernel: LinearKernel, options: BfgsRunOptions, run: Run, stats: RunStats) {
    const { l2 } = options;
    this.#model = model;
    this.#options = options;
    this.#run = run;
    this.#stats = stats;
    model.lossSum = 0;
    this.#sums = new PassSums(model, kernel);
    // VW forgets the Hessian's diagonal after the first pass, which leaves only the penalty's part of it.
    this.#minimizer = new Minimizer({ ...options, preconditioner: l2 > 0 ? Math.fround(1 / l2) : 0 });
    this.#coordinates = new Coordinates(model.weights, this.#minimizer);
  }

  get wantsGradient(): boolean {
    return this.#minimizer.wants === "gradient";
  }

  /** Takes an example that has just been predicted. */
  add(query: Query): void {
    this.#sums.add(query, this.#minimizer.wants);
  }

  async endPass(): Promise<"stop" | undefined> {
    const minimizer = this.#minimizer;
    const sums = this.#sums;
    const { l2, l2AroundStart } = this.#options;
    this.#passes++;
    // VW counts a prior's precision twice in its first preconditioner.
    await sums.finish(minimizer.wants, l2AroundStart ? 2 * l2 : l2, this.#run.group?.peers);
    if (minimizer.wants === "curvature") {
      minimizer.takeCurvature(sums.curvature + l2 * dot(minimizer.direction, minimizer.direction));
    } else {
      this.#coordinates.read();
      const value = this.#model.lossSum + this.#penalize();
      this.#beginRow(value);
      if (minimizer.wants === "start") minimizer.start(value, this.#coordinates.preconditioner());
      else minimizer.takeGradient(value);
    }
    this.#coordinates.write();
    this.#model.lossSum = sums.curvature = 0;
    this.#report();
    return minimizer.stopReason && "stop";
  }

  /** Leaves nothing in the table but the weights, even if the run stopped within a pass. */
  close(): void {
    const { weights } = this.#model;
    weights.forEach((position) => {
      weights.data.fill(0, position + GRADIENT, position + STRIDE);
    });
  }

  /** Adds the penalty's gradient, and returns its value. */
  #penalize(): number {
    const { l2, noBiasRegularization } = this.#options;
    const { gradient } = this.#minimizer;
    if (l2 === 0) return 0;
    const point = this.#fromCentre(this.#minimizer.point);
    addScaled(gradient, l2, point);
    const bias = noBiasRegularization
      ? this.#coordinates.coordinateOf(CONSTANT_HASH % 2 ** this.#model.weights.bits)
      : -1;
    if (bias < 0) return (l2 / 2) * dot(point, point);
    gradient[bias] -= Math.fround(l2 * point[bias]);
    return (l2 / 2) * (dot(point, point) - point[bias] ** 2);
  }

  #fromCentre(point: Float32Array): Float32Array {
    if (!this.#options.l2AroundStart) return point;
    this.#centre ??= point.slice();
    const centre = this.#centre;
    return point.map((weight, at) => weight - (centre[at] ?? 0));
  }

  #beginRow(value: number): void {
    const { heldOutLossThisPass, heldOutWeightThisPass } = this.#stats;
    const isHeldOut = this.#run.holdsOut && this.#passes > 1;
    const loss = isHeldOut ? heldOutLossThisPass / heldOutWeightThisPass : value / this.#sums.importance;
    this.#rowHead = rowHead(this.#passes, loss, isHeldOut);
  }

  #report(): void {
    const { iteration, stopReason } = this.#minimizer;
    const { passes, report, inform } = this.#run;
    const row = this.#rowHead + rowTail(iteration, this.#sums.importance);
    const isLast = this.#passes === passes;
    const isWhole = iteration.step !== undefined;
    if (isWhole || (stopReason && !isLast)) report?.(`${row}\n`);
    if (isLast) report?.(`${isWhole ? "" : row}${OUT_OF_PASSES}\n`);
    if (stopReason) inform?.(STOP_MESSAGES[stopReason]);
  }
}
