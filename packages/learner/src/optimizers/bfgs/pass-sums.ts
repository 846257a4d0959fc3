import { grown } from "@leveret/runtime/internal";
import type { LinearModel } from "../../execution/linear-model.js";
import type { Query } from "../../stack/regressor.js";
import { type Peers, sumOf } from "../../training/allreduce.js";
import type { Minimizer } from "./minimizer.js";

const f32 = Math.fround;

// While training a weight is four floats: its value, then these.
export const GRADIENT = 1;
export const DIRECTION = 2;
/** The Hessian's diagonal, and after the first pass the preconditioner that is made from it. */
export const DIAGONAL = 3;
export const STRIDE = 4;

/** No coordinate is scaled more than this many times as much as the most curved one. */
const MOST_SCALING = 10_000;

/** What a pass adds up over its examples: three numbers here, and two vectors beside the weights. */
export class PassSums {
  importance = 0;
  loss = 0;
  curvature = 0;
  readonly #model: LinearModel;
  /** Of the latest gradient pass, in order. VW measures the curvature, and that pass's loss, at these. */
  #predictions: Float32Array = new Float32Array(0);
  #added = 0;

  constructor(model: LinearModel) {
    this.#model = model;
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
    const { dense, kernel } = this.#model;
    const slope = f32(objective.loss.slope(prediction, label) * weight);
    this.loss += f32(objective.loss.value(prediction, label) * weight);
    if (dense) dense.accumulate(query, GRADIENT, slope);
    else kernel.accumulate(query.offset, GRADIENT, slope);
  }

  #addDiagonal(query: Query): void {
    const bend = f32(query.objective.loss.curvature(query.prediction, query.label) * query.weight);
    this.importance += query.weight;
    if (this.#model.dense) {
      this.#model.dense.accumulate(query, DIAGONAL, bend, true);
      return;
    }
    const positions = this.#model.plain.locate(query.offset, true);
    const { data } = this.#model.weights;
    const { values, start, end } = this.#model.expansion;
    for (let at = start; at < end; at++) data[positions[at] + DIAGONAL] += f32(f32(bend * values[at]) * values[at]);
  }

  #addCurvature(query: Query): void {
    const along = this.#model.dense?.dot(query, DIRECTION) ?? this.#alongDirection(query);
    this.curvature += along * along * query.objective.loss.curvature(query.prediction, query.label) * query.weight;
  }

  /** VW counts the example's base as a part of the direction. */
  #alongDirection({ offset, base }: Query): number {
    const positions = this.#model.plain.locate(offset, false);
    const { data } = this.#model.weights;
    const { values, start, end } = this.#model.expansion;
    let along = f32(base);
    for (let at = start; at < end; at++) along = f32(along + f32(data[positions[at] + DIRECTION] * values[at]));
    return along;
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
    this.loss = await sumOf(peers, this.loss);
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
    const inverse = (diagonal: number): number => (diagonal > 0 ? Math.min(1 / diagonal, MOST_SCALING / largest) : 0);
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
