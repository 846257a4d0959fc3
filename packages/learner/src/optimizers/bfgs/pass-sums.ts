import { grown } from "@leveret/runtime/internal";
import { type Peers, sumOf } from "../../stack/allreduce-group.js";
import type { LinearKernel } from "../../stack/optimizer.js";
import type { Query } from "../../stack/query.js";
import type { LinearModel } from "../../weights/linear-model.js";
import type { Minimizer } from "./minimizer.js";

const f32 = Math.fround;

// While training a weight is four floats: its value, then these.
export const GRADIENT = 1;
export const DIRECTION = 2;
/** The Hessian's diagonal, and after the first pass the preconditioner that is made from it. */
export const DIAGONAL = 3;
export const STRIDE = 4;

/** No coordinate is scaled more than this many times as much as the most curved one. */
const MAX_SCALING = 10_000;

/** What a pass adds up over its examples: two numbers here, the model's `lossSum`, and two vectors beside the weights. */
export class PassSums {
  importance = 0;
  curvature = 0;
  readonly #model: LinearModel;
  readonly #kernel: LinearKernel;
  /** Of the latest gradient pass, in order. VW measures the curvature, and that pass's loss, at these. */
  #predictions: Float32Array = new Float32Array(0);
  #added = 0;

  constructor(model: LinearModel, kernel: LinearKernel) {
    this.#model = model;
    this.#kernel = kernel;
  }

  /** Adds an example that has just been predicted. */
  add(query: Query, wants: Minimizer["wants"]): void {
    const place = this.#added++;
    if (wants === "curvature") {
      query.raw = query.prediction = this.#predictions[place] ?? query.prediction;
      this.#addCurvature(query);
      return;
    }
    if (place === this.#predictions.length) this.#predictions = grown(this.#predictions, place + 1);
    this.#predictions[place] = query.prediction;
    this.#addGradient(query);
    if (wants === "start") this.#addDiagonal(query);
  }

  #addGradient(query: Query): void {
    const { objective, prediction, label, weight } = query;
    this.#model.lossSum += f32(objective.loss.value(prediction, label) * weight);
    this.#kernel.accumulate(query, GRADIENT, f32(objective.loss.slope(prediction, label) * weight), false);
  }

  #addDiagonal(query: Query): void {
    const curvature = f32(query.objective.loss.curvature(query.prediction, query.label) * query.weight);
    this.importance += query.weight;
    this.#kernel.accumulate(query, DIAGONAL, curvature, true);
  }

  /** VW counts the example's base as a part of the direction. */
  #addCurvature(query: Query): void {
    const along = this.#kernel.dot(query, DIRECTION);
    this.curvature += along * along * query.objective.loss.curvature(query.prediction, query.label) * query.weight;
  }

  /** Ends a pass. Given `peers`, every total becomes that of all nodes, by the calls that a native VW node makes. */
  async finish(wants: Minimizer["wants"], l2: number, peers: Peers | undefined): Promise<void> {
    this.#added = 0;
    const unseen = wants === "start" ? this.#invertDiagonal(l2) : 0;
    if (!peers) return;
    if (wants === "curvature") {
      this.curvature = await sumOf(peers, this.curvature);
      return;
    }
    if (wants === "start") {
      await this.#sumField(DIAGONAL, unseen, peers);
      this.importance = await sumOf(peers, this.importance);
    }
    this.#model.lossSum = await sumOf(peers, this.#model.lossSum);
    await this.#sumField(GRADIENT, 0, peers);
  }

  /** Makes the preconditioner, and returns what it is for a weight that no example has touched. */
  #invertDiagonal(l2: number): number {
    const { weights } = this.#model;
    const { data } = weights;
    let largest = l2;
    weights.forEach((position) => {
      largest = Math.max(largest, f32(data[position + DIAGONAL] + l2));
    });
    const inverse = (diagonal: number): number => (diagonal > 0 ? Math.min(1 / diagonal, MAX_SCALING / largest) : 0);
    weights.forEach((position) => {
      data[position + DIAGONAL] = inverse(f32(data[position + DIAGONAL] + l2));
    });
    return inverse(l2);
  }

  async #sumField(field: number, unseen: number, peers: Peers): Promise<void> {
    const { weights } = this.#model;
    const vector = new Float32Array(2 ** weights.bits).fill(unseen);
    weights.forEach((position, index) => {
      vector[index] = weights.data[position + field];
      weights.data[position + field] = 0;
    });
    await peers.allreduce(vector);
    for (let index = 0; index < vector.length; index++) {
      if (vector[index] === 0) continue;
      const position = weights.positionOf(index);
      weights.data[position + field] = vector[index];
    }
  }
}
