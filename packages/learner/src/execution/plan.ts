// The one place that chooses among the paths, from what the layers and the optimizer declare:
//   plain  the optimizer's own TypeScript, which is the reference for the others
//   simd   WebAssembly, a query in each call
//   block  WebAssembly, with many examples, lines or submodels in each call
//   dense  matrix products over a batch of dense rows, if the caller brings kernels for them
// A faster path leaves any query that it cannot answer to a slower one, so warnings and errors are written once.
import type { Batch } from "../examples/batch.js";
import { expansionFor } from "../examples/expansion.js";
import type { Terms } from "../examples/interaction-terms.js";
import { featureOptions } from "../options/feature-options.js";
import { weightOptions } from "../options/weight-options.js";
import type { Lines, Submodels } from "../stack/bulk.js";
import { DerivedFeatures } from "../stack/derived-features.js";
import type { Forwarding } from "../stack/layer.js";
import type { LinearKernel, OptimizerTraits } from "../stack/optimizer.js";
import { type BuiltLayer, flagOf, type Stack } from "../stack/reduction.js";
import type { Regressor } from "../stack/regressor.js";
import { LinearModel, type ModelMemory, STATE_LENGTH } from "../weights/linear-model.js";
import { SparseWeights } from "../weights/sparse-weights.js";
import { allocate, DenseWeights, type SharedWeights, type WeightShape, type Weights } from "../weights/weights.js";
import { Block } from "./block.js";
import { BulkLines } from "./bulk-lines.js";
import { BulkSubmodels } from "./bulk-submodels.js";
import { LookAhead } from "./look-ahead.js";
import { RoutedKernel, RoutedOptimizer, type Routes } from "./routing.js";
import { KernelFeatures } from "./simd/kernel-features.js";
import { SimdKernel } from "./simd/simd-kernel.js";
import { SimdMemory } from "./simd/simd-memory.js";

/**
 * How a learner does its arithmetic. The paths agree bit for bit, except in the last digits on the dense path, or with a
 * `powerT` other than 0.5.
 */
export interface Execution {
  /**
   * From the slowest: "plain" is TypeScript; "simd" is WebAssembly, an example at a time; "block" is WebAssembly over many
   * examples, lines or submodels at once; "dense" is matrix products.
   */
  readonly path: "plain" | "simd" | "block" | "dense";
  /** What ruled out a faster path. Undefined if nothing did. */
  readonly reason: string | undefined;
}

/** With the constant. Past this, too few rows fit in a batch to pay for gathering a square of weights. */
const MAX_CROSSED_SLOTS = 1025;

/** The stack as it is being built: `layers` gains each layer at its front. */
type GrowingStack = Stack & { readonly layers: readonly BuiltLayer[] };

export class ExecutionPlan {
  readonly model: LinearModel;
  readonly kernel: LinearKernel;
  /** Runs many examples at once, where every layer forwards its queries. */
  block: Block | undefined = undefined;
  /** Fetches weights ahead of the examples that run one by one. */
  lookAhead: LookAhead | undefined = undefined;
  readonly #stack: GrowingStack;
  readonly #traits: OptimizerTraits;
  readonly #routes: Routes = { simd: undefined, dense: undefined };
  readonly #whyPlain: string | undefined;
  #whyNotDense: string | undefined = undefined;
  #hasBulk = false;
  #hasDense = false;
  #hasKernelFeatures = false;

  /** `width` is the room for submodels under each feature. */
  constructor(stack: GrowingStack, traits: OptimizerTraits, width: number, shared: SharedWeights | undefined) {
    const shape = { bits: stack.settings.get(featureOptions.bits), width, stride: traits.stride };
    const simd = simdObstacle(stack, traits, shared) ?? SimdMemory.allocate(shape, stack.copiesAbove);
    const memory = typeof simd === "string" ? plainMemory(stack, shape, shared) : simd.model;
    this.#stack = stack;
    this.#traits = traits;
    this.#whyPlain = typeof simd === "string" ? simd : undefined;
    this.model = new LinearModel(
      memory,
      traits.expansion ?? expansionFor(stack.settings),
      shared instanceof Float32Array,
    );
    if (typeof simd !== "string") this.#routes.simd = new SimdKernel(simd, this.model, stack, traits.rule);
    this.kernel = new RoutedKernel(this.model, this.#routes);
  }

  get execution(): Execution {
    const { whyOwnLoopsArePlain, needsPlainPath } = this.#traits;
    const reason = whyOwnLoopsArePlain?.();
    if (whyOwnLoopsArePlain) return reason ? { path: "plain", reason } : { path: "simd", reason: needsPlainPath };
    if (this.#hasDense) return { path: "dense", reason: undefined };
    if (this.#whyPlain !== undefined) return { path: "plain", reason: this.#whyPlain };
    if (this.block || this.#hasBulk) return { path: "block", reason: this.#whyNotDense };
    return { path: "simd", reason: this.#blockObstacle() };
  }

  /** The optimizer as the layer above it sees it. */
  wrap(optimizer: Regressor): Regressor {
    return this.#isInKernel ? new RoutedOptimizer(optimizer, this.#routes) : optimizer;
  }

  /** `base` is the top of the layers built so far. */
  submodels(base: Regressor, count: number): Submodels {
    return new BulkSubmodels(base, count, this.#bulkRoutes(), this.#forwardings(), this.#areIndependent);
  }

  lines(base: Regressor): Lines {
    return new BulkLines(base, this.#stack, this.#bulkRoutes(), this.#forwardings(), this.#areIndependent);
  }

  /** The kernel has room for one layer's, and the lowest asks first. */
  derivedFeatures(spread: number): DerivedFeatures {
    const { simd } = this.#routes;
    if (!simd || this.#hasKernelFeatures)
      return new DerivedFeatures(this.model, spread, this.#stack.inspector !== undefined);
    this.#hasKernelFeatures = true;
    return new KernelFeatures(this.model, spread, simd.exports, simd.window.given);
  }

  /** Called once the top layer is built. */
  complete(): void {
    const { simd } = this.#routes;
    if (!simd) return;
    this.lookAhead = LookAhead.for(simd.window, this.model);
    if (this.#blockObstacle()) return;
    const top = this.#stack.layers[0].layer as Regressor;
    this.block = new Block(simd, this.#routes, this.#forwardings(), top.predictsApart ?? false);
  }

  /** Sets the batch that holds the next examples, so that the kernel can copy many at once. */
  openBatch(batch: Batch | undefined): void {
    this.#routes.simd?.window.openBatch(batch && batch.size > 1 ? batch : undefined);
  }

  /**
   * Opens the dense path for rows of `slots` features with these interactions, or returns undefined if it cannot serve
   * this learner. The caller builds the route, so that a bundle without one holds none of its code.
   */
  openDense(
    slots: number,
    interactions: readonly Terms[],
  ): { weights: Weights; submodels: number; routes: Routes } | undefined {
    const submodels = this.#stack.layers[0].layer.width;
    this.#whyNotDense = this.#denseObstacle(slots, interactions, submodels);
    this.#hasDense = this.#whyNotDense === undefined;
    return this.#hasDense ? { weights: this.model.weights, submodels, routes: this.#routes } : undefined;
  }

  /** Whether the kernel can answer every query to the optimizer. */
  get #isInKernel(): boolean {
    return this.#traits.rule !== undefined || !this.#stack.training;
  }

  /** In a table too small for them, submodels share weights. */
  get #areIndependent(): boolean {
    return this.model.normSums.length <= 2 ** this.model.weights.bits && !this.#traits.couplesSubmodels;
  }

  get #reductions(): readonly BuiltLayer[] {
    return this.#stack.layers.slice(0, -1);
  }

  /** From the bottom up. */
  #forwardings(): Forwarding[] {
    return this.#reductions.flatMap(({ layer }) => layer.forwards ?? []).reverse();
  }

  #bulkRoutes(): Routes | undefined {
    if (this.#blockObstacle()) return undefined;
    this.#hasBulk = true;
    return this.#routes;
  }

  #flagOf({ reduction }: BuiltLayer): string {
    return flagOf(reduction, this.#stack.settings);
  }

  /** Why the layers built so far cannot be bypassed, if they cannot. */
  #blockObstacle(): string | undefined {
    const { layers } = this.#stack;
    if (!this.#isInKernel) return `the kernel has no update rule for ${this.#flagOf(layers[layers.length - 1])}`;
    const lowest = this.#reductions.findLast(({ layer }) => !layer.forwards);
    return lowest && `${this.#flagOf(lowest)} makes its queries one at a time`;
  }

  #denseObstacle(slots: number, interactions: readonly Terms[], submodels: number): string | undefined {
    const { training, inspector } = this.#stack;
    const { weights, gravity, contraction } = this.model;
    const blocking = this.#reductions.find(({ layer }) => !layer.forwards && !layer.keepsFeatures);
    if (training && !this.#traits.learnsByPass) return "the weights change after each example";
    if (inspector) return "feature names are tracked, as under --audit or --keep_names";
    if (blocking) return `${this.#flagOf(blocking)} has no dense path`;
    if (!(weights instanceof DenseWeights)) return "the weights are sparse";
    if (gravity !== 0 || contraction !== 1) return "L1 or L2 is still to be applied to the weights";
    if (interactions.some((terms) => terms.length > 2)) return "an interaction has more than two terms";
    if (interactions.length > 0 && slots > MAX_CROSSED_SLOTS) return "the rows are too long to cross as matrices";
    // One product of a matrix and a vector takes less time than laying the matrix out.
    if (submodels === 1 && interactions.length === 0) return "one linear model gains nothing from matrix products";
    return undefined;
  }
}

function simdObstacle(stack: Stack, traits: OptimizerTraits, shared: SharedWeights | undefined): string | undefined {
  if (stack.settings.get(weightOptions.sparseWeights)) return "--sparse_weights keeps the weights in a hash table";
  if (shared) return "threads share the weights";
  if (stack.inspector) return "feature names are tracked, as under --audit or --keep_names";
  return traits.needsPlainPath;
}

function plainMemory({ settings, copiesAbove }: Stack, shape: WeightShape, shared?: SharedWeights): ModelMemory {
  return {
    weights: settings.get(weightOptions.sparseWeights)
      ? new SparseWeights(shape)
      : new DenseWeights(shape, shared === "new" ? allocate(shape, true) : shared),
    state: new Float64Array(STATE_LENGTH),
    normSums: new Float64Array(copiesAbove),
    weightSums: new Float64Array(copiesAbove),
  };
}
