import type { Objective } from "../../losses/objective.js";
import { LEARN, type Mode, PREDICT, UPDATE } from "../../stack/bulk.js";
import type { LineQuery } from "../../stack/line-query.js";
import { adviseOfSkippedUpdate, KERNEL_RULES, type KernelRule } from "../../stack/optimizer.js";
import type { Query } from "../../stack/query.js";
import type { Stack } from "../../stack/reduction.js";
import type { LinearModel } from "../../weights/linear-model.js";
import { firstParameterOf, kernelLossOf, secondParameterOf } from "./kernel-losses.js";
import type { KernelExports, SimdMemory } from "./simd-memory.js";
import { Window } from "./window.js";

// The places in assembly/kernel/layout.ts's CALL_STATE.
const MIN_PREDICTION = 0;
const MAX_PREDICTION = 1;
const EXPERIENCE = 2;
const SKIPPED_UPDATES = 3;
// The places in its ANSWER.
const RAW = 0;
const PREDICTION = 1;
const UPDATED = 2;

/** For each query of a call, what a `Query` holds. */
function columnsOf(memory: SimdMemory, length: number) {
  return {
    modes: memory.integers("MODES", length),
    labels: memory.floats("LABELS", length),
    weights: memory.floats("IMPORTANCES", length),
    bases: memory.floats("BASES", length),
    raws: memory.floats("RAWS", length),
    predictions: memory.floats("PREDICTIONS", length),
    losses: memory.floats("LOSSES", length),
    featureCounts: memory.integers("COUNTS", length),
    order: memory.integers("ORDER", length),
    sorted: memory.floats("SORTED", length),
  };
}

/** The calls into assembly/kernel. Each returns how many queries it ran, and has changed nothing for the rest. */
export class SimdKernel {
  readonly exports: KernelExports;
  readonly memory: SimdMemory;
  readonly window: Window;
  /** The most queries in one call. */
  readonly capacity: number;
  readonly columns: ReturnType<typeof columnsOf>;
  readonly #model: LinearModel;
  readonly #stack: Stack;
  readonly #call: Float64Array;
  readonly #answer: Float32Array;
  readonly #rule: KernelRule | undefined;
  /** Whether `UPDATE` leaves the query's prediction as it is. */
  readonly #takesPrediction: boolean;
  /** The objective whose loss the kernel has been given. */
  #objective: Objective | undefined = undefined;

  constructor(memory: SimdMemory, model: LinearModel, stack: Stack, rule: KernelRule | undefined) {
    this.exports = memory.exports;
    this.memory = memory;
    this.window = new Window(memory, model.expansion);
    this.capacity = memory.exports.BLOCK.value;
    this.columns = columnsOf(memory, this.capacity);
    this.#model = model;
    this.#stack = stack;
    this.#call = memory.doubles("CALL_STATE", SKIPPED_UPDATES + 1);
    this.#answer = memory.floats("ANSWER", UPDATED + 1);
    this.#rule = stack.training ? rule : undefined;
    if (rule) {
      memory.doubles("PARAMETERS", rule.parameters.length).set(rule.parameters);
      memory.exports.configureRule(KERNEL_RULES.indexOf(rule.name));
    }
    this.#takesPrediction = Boolean(memory.exports.takesPrediction());
  }

  /** False while an example is being explained, which takes the plain path's expansion. */
  get isAvailable(): boolean {
    return this.#stack.inspector === undefined;
  }

  /** Returns the kernel's number for the query's example, and sets its feature count; or returns -1. */
  expand(query: Query): number {
    const example = this.isAvailable ? this.window.load(query.features) : -1;
    if (example >= 0) query.featureCount = this.window.featureCount(example);
    return example;
  }

  /** Answers a query as the optimizer would. */
  runOne(query: Query, mode: Mode): boolean {
    const example = this.expand(query);
    if (example < 0 || !this.#enter(query.objective, mode)) return false;
    const { offset, label, weight, base, prediction } = query;
    if (!this.exports.runOne(example, offset, mode, label, weight, base, prediction)) return false;
    const answer = this.#answer;
    if (mode !== UPDATE || !this.#takesPrediction) {
      query.raw = answer[RAW];
      query.prediction = answer[PREDICTION];
    }
    query.updated = mode === PREDICT ? query.prediction : answer[UPDATED];
    this.#leave(query.objective, mode);
    return true;
  }

  /** Runs the submodels from `offset` on. Their queries are in four columns of `pitch` floats each, from `address`. */
  runColumns(
    query: Query,
    offset: number,
    count: number,
    mode: Mode,
    areIndependent: boolean,
    address: number,
    pitch: number,
    rescores: boolean,
  ): number {
    const example = this.expand(query);
    if (example < 0 || !this.#enter(query.objective, mode)) return 0;
    const done = this.exports.runColumns(
      example,
      count,
      offset,
      mode,
      query.base,
      areIndependent,
      address,
      pitch,
      rescores,
    );
    if (done > 0) this.#leave(query.objective, mode);
    return done;
  }

  /** Leaves in the kernel's columns the raw scores of independent submodels from `offset` on. */
  scoreSubmodels(query: Query, offset: number, count: number): number {
    const example = this.expand(query);
    if (example < 0 || !this.#enter(query.objective, PREDICT)) return 0;
    return this.exports.runSubmodels(example, count, offset, PREDICT, query.base, true);
  }

  /** Leaves in the columns the raw scores and the feature counts of the lines `from` up to `to`. */
  scoreLines(query: LineQuery, from: number, to: number): number {
    const count = this.window.loadLines(query, from, to);
    return this.exports.scoreLines(from - this.window.firstLine, count, query.offset);
  }

  /** Learns from those lines, and leaves their predictions in the columns. */
  learnLines(query: LineQuery, from: number, to: number, labels: Float32Array, weights: Float32Array): number {
    const { objective } = this.#stack;
    const { labels: givenLabels, weights: givenWeights } = this.columns;
    const count = this.#enter(objective, LEARN) ? this.window.loadLines(query, from, to) : 0;
    for (let at = 0; at < count; at++) {
      givenLabels[at] = labels[from + at];
      givenWeights[at] = weights[from + at];
    }
    const done = this.exports.learnLines(from - this.window.firstLine, count, query.offset);
    if (done > 0) this.#leave(objective, LEARN);
    return done;
  }

  /** Runs the queries in the columns, which are about the examples that `window.loadBlock` has loaded. */
  runBlock(count: number, learns: boolean, predictsApart: boolean): number {
    const { objective } = this.#stack;
    const mode = learns ? LEARN : PREDICT;
    if (!this.#enter(objective, mode)) return 0;
    const done = this.exports.runBlock(count, this.window.blockRun, predictsApart);
    if (done > 0) this.#leave(objective, mode);
    return done;
  }

  /** Hands over what a call depends on. False if the kernel cannot serve it. */
  #enter(objective: Objective, mode: Mode): boolean {
    if (objective !== this.#objective) {
      const { loss, widens } = objective;
      const kind = kernelLossOf(loss);
      if (kind < 0) return false;
      this.exports.configureObjective(kind, firstParameterOf(loss), secondParameterOf(loss), widens);
      this.#objective = objective;
    }
    const call = this.#call;
    call[MIN_PREDICTION] = objective.min;
    call[MAX_PREDICTION] = objective.max;
    if (mode === PREDICT) return true;
    call[EXPERIENCE] = this.#stack.stats.experience;
    return this.#rule !== undefined && (this.#rule.applies?.() ?? true);
  }

  #leave(objective: Objective, mode: Mode): void {
    if (mode === PREDICT) return;
    const call = this.#call;
    objective.min = call[MIN_PREDICTION];
    objective.max = call[MAX_PREDICTION];
    if (this.#takesPrediction) this.#model.applyRegularizationIfLarge();
    if (call[SKIPPED_UPDATES] === 0) return;
    call[SKIPPED_UPDATES] = 0;
    adviseOfSkippedUpdate(this.#stack);
  }
}
