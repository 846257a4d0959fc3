// Sends each query down the fastest of the paths that the plan has opened.
import { LEARN, PREDICT, UPDATE } from "../stack/bulk.js";
import type { LinearKernel } from "../stack/optimizer.js";
import type { Query } from "../stack/query.js";
import type { Regressor } from "../stack/regressor.js";
import type { LinearModel } from "../weights/linear-model.js";
import type { SimdKernel } from "./simd/simd-kernel.js";

export interface Routes {
  simd: SimdKernel | undefined;
  /** Set while matrix products serve the current batch. */
  dense: LinearKernel | undefined;
}

/** The kernel, if it may now run many queries in one call. */
export function bulkKernel(routes: Routes | undefined): SimdKernel | undefined {
  return routes?.simd?.isAvailable && !routes.dense ? routes.simd : undefined;
}

/** An optimizer whose update rule the kernel has too, or that only predicts. */
export class RoutedOptimizer implements Regressor {
  readonly width = 1;
  readonly predictsApart: boolean | undefined;
  readonly #plain: Regressor;
  readonly #routes: Routes;

  constructor(plain: Regressor, routes: Routes) {
    this.predictsApart = plain.predictsApart;
    this.#plain = plain;
    this.#routes = routes;
  }

  predict(query: Query): void {
    const { simd, dense } = this.#routes;
    if (dense) {
      query.raw = dense.dot(query, 0);
      query.updated = query.prediction = query.objective.clamp(query.raw);
    } else if (!simd?.runOne(query, PREDICT)) {
      this.#plain.predict(query);
    }
  }

  learn(query: Query): void {
    if (this.#routes.dense || !this.#routes.simd?.runOne(query, LEARN)) this.#plain.learn(query);
  }

  update(query: Query): void {
    if (this.#routes.dense || !this.#routes.simd?.runOne(query, UPDATE)) this.#plain.update(query);
  }

  sensitivity(query: Query): number {
    return this.#plain.sensitivity(query);
  }
}

export class RoutedKernel implements LinearKernel {
  readonly #plain: LinearModel;
  readonly #routes: Routes;

  constructor(plain: LinearModel, routes: Routes) {
    this.#plain = plain;
    this.#routes = routes;
  }

  dot(query: Query, field: number): number {
    const { simd, dense } = this.#routes;
    if (dense) return dense.dot(query, field);
    const example = simd ? simd.expand(query) : -1;
    if (simd && example >= 0) return simd.exports.dot(example, query.offset, field, query.base);
    const sum = this.#plain.dot(query.features, query.offset, query.base, field);
    query.featureCount = this.#plain.expansion.count;
    return sum;
  }

  accumulate(query: Query, field: number, size: number, ofSquares: boolean): void {
    const { simd, dense } = this.#routes;
    const example = simd && !dense ? simd.expand(query) : -1;
    if (dense) dense.accumulate(query, field, size, ofSquares);
    else if (simd && example >= 0) simd.exports.accumulate(example, query.offset, field, size, ofSquares);
    else this.#plain.accumulate(query.features, query.offset, field, size, ofSquares);
  }
}
