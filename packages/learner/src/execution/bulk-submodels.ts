// Runs many submodels in one kernel call where the plan allows. Any that the kernel does not run go one by one to the base.
import { LEARN, type Mode, PREDICT, type Submodels, UPDATE } from "../stack/bulk.js";
import type { Forwarding } from "../stack/layer.js";
import type { Query } from "../stack/query.js";
import type { Regressor } from "../stack/regressor.js";
import { type Finish, finishOf } from "./block.js";
import { bulkKernel, type Routes } from "./routing.js";
import type { SimdKernel } from "./simd/simd-kernel.js";

export class BulkSubmodels implements Submodels {
  readonly labels: Float32Array;
  readonly weights: Float32Array;
  readonly raws: Float32Array;
  readonly predictions: Float32Array;
  readonly #address: number;
  readonly #base: Regressor;
  readonly #routes: Routes | undefined;
  readonly #finish: Finish | undefined;
  readonly #areIndependent: boolean;

  constructor(
    base: Regressor,
    count: number,
    routes: Routes | undefined,
    layers: Forwarding[],
    areIndependent: boolean,
  ) {
    // In the kernel's memory they need no copying, which took a tenth of a small network's time.
    const inKernel = routes?.simd?.memory.reserve(4 * count);
    const columns = inKernel ?? new Float32Array(4 * count);
    this.labels = columns.subarray(0, count).fill(Number.NaN);
    this.weights = columns.subarray(count, 2 * count).fill(1);
    this.raws = columns.subarray(2 * count, 3 * count);
    this.predictions = columns.subarray(3 * count);
    this.#address = columns.byteOffset;
    this.#base = base;
    this.#routes = inKernel && routes;
    this.#finish = finishOf(layers);
    this.#areIndependent = areIndependent;
  }

  get areIndependent(): boolean {
    return this.#areIndependent && bulkKernel(this.#routes) !== undefined;
  }

  predict(query: Query, from: number, to: number): void {
    this.#run(query, PREDICT, from, to);
  }

  learn(query: Query, from: number, to: number): void {
    this.#run(query, LEARN, from, to);
  }

  update(query: Query, from: number, to: number): void {
    this.#run(query, UPDATE, from, to);
  }

  learnAndPredict(query: Query, submodel: number): void {
    const kernel = bulkKernel(this.#routes);
    const hasLearnt = kernel !== undefined && this.#runTogether(kernel, query, LEARN, submodel, 1, true) === 1;
    if (!hasLearnt) this.#runAlone(query, LEARN, submodel);
    else if (!Number.isNaN(query.raw)) return;
    this.labels[submodel] = Number.NaN;
    this.#runAlone(query, PREDICT, submodel);
  }

  #run(query: Query, mode: Mode, from: number, to: number): void {
    const kernel = bulkKernel(this.#routes);
    for (let next = from; next < to; ) {
      const done = kernel ? this.#runTogether(kernel, query, mode, next, Math.min(to - next, kernel.capacity)) : 0;
      if (done === 0) this.#runAlone(query, mode, next);
      next += done || 1;
    }
  }

  #runTogether(kernel: SimdKernel, query: Query, mode: Mode, first: number, count: number, rescores = false): number {
    const { labels, weights, raws, predictions } = this;
    const address = this.#address + 4 * first;
    const done = kernel.runColumns(
      query,
      query.offset + first,
      count,
      mode,
      this.#areIndependent,
      address,
      labels.length,
      rescores,
    );
    if (mode === UPDATE || done === 0) return done;
    for (let at = first; this.#finish && at < first + done; at++)
      predictions[at] = this.#finish(labels[at], weights[at], predictions[at], 0).prediction;
    query.raw = raws[first + done - 1];
    query.prediction = predictions[first + done - 1];
    return done;
  }

  #runAlone(query: Query, mode: Mode, submodel: number): void {
    if (mode === UPDATE && Number.isNaN(this.labels[submodel])) return;
    const { offset, label, weight } = query;
    query.offset = offset + submodel * this.#base.width;
    query.label = this.labels[submodel];
    query.weight = this.weights[submodel];
    if (mode === UPDATE) {
      query.prediction = this.predictions[submodel];
      this.#base.update(query);
    } else {
      if (mode === LEARN) this.#base.learn(query);
      else this.#base.predict(query);
      this.raws[submodel] = query.raw;
      this.predictions[submodel] = query.prediction;
    }
    query.offset = offset;
    query.label = label;
    query.weight = weight;
  }
}
