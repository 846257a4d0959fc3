import type { Batch } from "../examples/batch.js";
import type { Forwarding } from "../stack/layer.js";
import type { Answer } from "../stack/query.js";
import type { Routes } from "./routing.js";
import type { SimdKernel } from "./simd/simd-kernel.js";

/** Applies the bypassed layers' `finish` steps to an answer. The result is valid until the next call. */
export type Finish = (label: number, weight: number, prediction: number, loss: number) => Answer;

/** `layers` are from the bottom up. Undefined if none changes an answer. */
export function finishOf(layers: readonly Forwarding[]): Finish | undefined {
  const steps = layers.flatMap(({ finish }) => finish ?? []);
  if (steps.length === 0) return undefined;
  const answer = { label: 0.5, weight: 0.5, prediction: 0.5, loss: 0.5 };
  return (label, weight, prediction, loss) => {
    answer.label = label;
    answer.weight = weight;
    answer.prediction = prediction;
    answer.loss = loss;
    for (let step = 0; step < steps.length; step++) steps[step](answer);
    return answer;
  };
}

/**
 * Runs many neighbouring examples of a batch in one call, with the results that they would have had one by one. The
 * columns hold, for each example, what a `Query` would.
 */
export class Block {
  readonly modes: Int32Array;
  readonly labels: Float32Array;
  readonly weights: Float32Array;
  readonly bases: Float32Array;
  readonly raws: Float32Array;
  readonly losses: Float32Array;
  readonly featureCounts: Int32Array;
  readonly #predictions: Float32Array;
  readonly #kernel: SimdKernel;
  readonly #routes: Routes;
  readonly #finish: Finish | undefined;
  readonly #changesLoss: boolean;
  readonly #predictsApart: boolean;

  constructor(kernel: SimdKernel, routes: Routes, layers: readonly Forwarding[], predictsApart: boolean) {
    const { columns } = kernel;
    this.modes = columns.modes;
    this.labels = columns.labels;
    this.weights = columns.weights;
    this.bases = columns.bases;
    this.raws = columns.raws;
    this.losses = columns.losses;
    this.featureCounts = columns.featureCounts;
    this.#predictions = columns.predictions;
    this.#kernel = kernel;
    this.#routes = routes;
    this.#finish = finishOf(layers);
    this.#changesLoss = layers.some(({ changesLoss }) => changesLoss);
    this.#predictsApart = predictsApart;
  }

  /** How many examples from `start` on, short of `end` and of any blank line, there is room for. */
  open(batch: Batch, start: number, end: number): number {
    return this.#routes.dense ? 0 : this.#kernel.window.loadBlock(batch, start, end);
  }

  /**
   * Runs the first `count` of them, and returns how many it did. The rest are untouched. `learns` is whether any
   * example is learnt from.
   */
  run(count: number, learns: boolean): number {
    const done = this.#kernel.runBlock(count, learns, this.#predictsApart);
    for (let at = 0; this.#changesLoss && at < done; at++) this.losses[at] = this.#answer(at).loss;
    return done;
  }

  prediction(at: number): number {
    return this.#finish ? this.#answer(at).prediction : this.#predictions[at];
  }

  #answer(at: number): Answer {
    return (this.#finish as Finish)(this.labels[at], this.weights[at], this.#predictions[at], this.losses[at]);
  }
}
