// Runs many lines in one kernel call where the plan allows. Any that the kernel does not run go one by one to the base.
import type { Lines, RankedLines } from "../stack/bulk.js";
import type { Forwarding } from "../stack/layer.js";
import type { LineQuery } from "../stack/line-query.js";
import { Query } from "../stack/query.js";
import type { Stack } from "../stack/reduction.js";
import type { Regressor } from "../stack/regressor.js";
import { type Finish, finishOf } from "./block.js";
import { bulkKernel, type Routes } from "./routing.js";
import type { SimdKernel } from "./simd/simd-kernel.js";

/** With more submodels than this to a numbered action, too few of the lanes would be of use. */
const MAX_STEP = 8;
/** The kernel's sort takes time in the square of the count. */
const MAX_ORDERED = 256;

export class BulkLines implements Lines {
  readonly #base: Regressor;
  readonly #stack: Stack;
  readonly #routes: Routes | undefined;
  readonly #query: Query;
  readonly #finish: Finish | undefined;
  readonly #areIndependent: boolean;

  constructor(
    base: Regressor,
    stack: Stack,
    routes: Routes | undefined,
    layers: Forwarding[],
    areIndependent: boolean,
  ) {
    this.#finish = finishOf(layers);
    this.#base = base;
    this.#stack = stack;
    this.#routes = routes;
    this.#query = new Query(stack.objective);
    this.#areIndependent = areIndependent;
  }

  score(query: LineQuery, ranked?: RankedLines): boolean {
    const { count } = query;
    const kernel = bulkKernel(this.#routes);
    query.featureCount = 0;
    for (let next = 0; next < count; ) {
      const done = kernel ? this.#scoreTogether(kernel, query, next) : 0;
      if (kernel && ranked && done === count && count <= MAX_ORDERED) {
        copyOrder(kernel, count, ranked);
        return true;
      }
      if (done === 0) this.#scoreAlone(query, next);
      next += done || 1;
    }
    return false;
  }

  /** Also leaves the scores at the start of the kernel's column. */
  #scoreTogether(kernel: SimdKernel, query: LineQuery, from: number): number {
    if (query.numbered && this.#areSubmodels(query)) return this.#scoreAsSubmodels(kernel, query, from);
    const { raws, featureCounts: counted } = kernel.columns;
    const { scores, featureCounts } = query;
    const done = kernel.scoreLines(query, from, query.count);
    let sum = 0;
    for (let at = 0; at < done; at++) {
      const featureCount = counted[at];
      scores[from + at] = raws[at];
      featureCounts[from + at] = featureCount;
      sum += featureCount;
    }
    query.featureCount += sum;
    return done;
  }

  /** Without interactions, a shift of the hashes is a shift of the weights. Numbered actions then lie side by side. */
  #areSubmodels({ count, step }: LineQuery): boolean {
    const { weights, expansion } = this.#stack.model;
    return (
      step <= MAX_STEP && count * step < 2 ** weights.bits && expansion.interactions.isEmpty && this.#areIndependent
    );
  }

  #scoreAsSubmodels(kernel: SimdKernel, lines: LineQuery, from: number): number {
    const { scores, featureCounts, step } = lines;
    const { raws } = kernel.columns;
    const query = this.#query;
    const count = Math.min(lines.count - from, Math.floor(kernel.capacity / step));
    const submodels = (count - 1) * step + 1;
    query.features = lines.numbered as Query["features"];
    const done = Math.ceil(kernel.scoreSubmodels(query, lines.offset + from * step, submodels) / step);
    for (let at = 0; at < done; at++) scores[from + at] = raws[at] = raws[at * step];
    featureCounts.fill(query.featureCount, from, from + done);
    lines.featureCount += done * query.featureCount;
    return done;
  }

  #scoreAlone(lines: LineQuery, line: number): void {
    const query = this.#runAlone(lines, line, Number.NaN, 1);
    lines.scores[line] = query.raw;
    lines.featureCounts[line] = query.featureCount;
    lines.featureCount += query.featureCount;
  }

  learn(
    query: LineQuery,
    from: number,
    to: number,
    labels: Float32Array,
    weights: Float32Array,
    predictions?: Float32Array,
  ): void {
    const kernel = bulkKernel(this.#routes);
    const finish = this.#finish;
    for (let next = from; next < to; ) {
      const done = kernel ? kernel.learnLines(query, next, to, labels, weights) : 0;
      for (let at = 0; kernel && predictions && at < done; at++) {
        const prediction = kernel.columns.predictions[at];
        predictions[next + at] = finish
          ? finish(labels[next + at], weights[next + at], prediction, 0).prediction
          : prediction;
      }
      if (done === 0) {
        const { prediction } = this.#runAlone(query, next, labels[next], weights[next]);
        if (predictions) predictions[next] = prediction;
      }
      next += done || 1;
    }
  }

  #runAlone(lines: LineQuery, line: number, label: number, weight: number): Query {
    const query = this.#query;
    query.features = lines.features(line);
    query.example = lines.example(line);
    query.offset = lines.offset;
    query.label = label;
    query.weight = weight;
    if (Number.isNaN(label)) this.#base.predict(query);
    else this.#base.learn(query);
    return query;
  }
}

function copyOrder({ exports, columns }: SimdKernel, count: number, { actions, scores }: RankedLines): void {
  const { order, sorted } = columns;
  exports.orderScores(count);
  for (let at = 0; at < count; at++) {
    actions[at] = order[at];
    scores[at] = sorted[at];
  }
}
