import { type FeatureArrays, Features } from "../examples/features.js";
import { HingeLoss } from "../losses/hinge.js";
import { LogisticLoss } from "../losses/logistic.js";
import type { Loss } from "../losses/loss.js";
import type { Objective } from "../losses/objective.js";
import { QuantileLoss } from "../losses/quantile.js";
import { SquaredLoss } from "../losses/squared.js";
import type { Block } from "../stack/block.js";
import type { Query } from "../stack/regressor.js";
import type { LinearModel } from "./linear-model.js";
import type { SimdMemory } from "./simd-memory.js";

/** Numbered by assembly/losses.ts in this order. */
const BLOCK_LOSSES: readonly unknown[] = [SquaredLoss, LogisticLoss, QuantileLoss, HingeLoss];

/** The optimizer's own state, which a block reads and moves on. */
export interface UpdateState {
  readonly normSums: Float64Array;
  readonly weightSums: Float64Array;
  readonly learningRate: number;
  multiplier: number;
  reportSkippedUpdate(): void;
}

const parametersOf = (loss: Loss): [number, number] =>
  loss instanceof LogisticLoss ? [loss.negative, loss.positive] : [loss instanceof QuantileLoss ? loss.tau : 0, 0];

/** The way into assembly/block.ts, which scores, measures the loss and learns by the default update. */
export class SimdBlock implements Block<Query> {
  readonly #memory: SimdMemory;
  readonly #model: LinearModel;
  readonly #objective: Objective;
  readonly #state: UpdateState;
  readonly #features = new Features();
  readonly #runEnds: Int32Array;
  readonly #labels: Float32Array;
  readonly #importances: Float32Array;
  readonly #bases: Float32Array;
  readonly #learns: Int32Array;
  readonly #raws: Float32Array;
  readonly #predictions: Float32Array;
  readonly #losses: Float32Array;
  readonly #counts: Int32Array;
  #count = 0;
  // Copies start at even places: V8 copies out of shared memory bytewise unless both sides are aligned to eight bytes.
  #runShift = 0;
  #featureShift = 0;
  #featureLimit = 0;

  /** Undefined for a loss or for interactions that the kernel lacks. */
  static for(model: LinearModel, objective: Objective, state: UpdateState): SimdBlock | undefined {
    const { simd, expansion } = model;
    const kind = BLOCK_LOSSES.indexOf(objective.loss.constructor);
    if (!simd || kind < 0 || !expansion.isOrdinary) return undefined;
    const { permutations } = expansion.interactions;
    simd.exports.configureBlock(kind, ...parametersOf(objective.loss), objective.widens, permutations);
    return new SimdBlock(model, simd, objective, state);
  }

  private constructor(model: LinearModel, memory: SimdMemory, objective: Objective, state: UpdateState) {
    this.#model = model;
    this.#memory = memory;
    this.#objective = objective;
    this.#state = state;
    const size = memory.exports.BLOCK.value;
    this.#runEnds = memory.integers("RUN_ENDS", size);
    this.#labels = memory.floats("LABELS", size);
    this.#importances = memory.floats("IMPORTANCES", size);
    this.#bases = memory.floats("BASES", size);
    this.#learns = memory.integers("LEARNS", size);
    this.#raws = memory.floats("RAWS", size);
    this.#predictions = memory.floats("PREDICTIONS", size);
    this.#losses = memory.floats("LOSSES", size);
    this.#counts = memory.integers("COUNTS", size);
  }

  open(features: FeatureArrays, firstRun: number): void {
    this.#features.window(features, firstRun, firstRun);
    this.#count = 0;
    this.#runShift = firstRun & ~1;
    this.#featureShift = features.runBounds[firstRun] & ~1;
    this.#featureLimit = this.#featureShift + this.#memory.window.hashes.length - 2;
  }

  ask(query: Query, endRun: number, learning: boolean): boolean {
    const place = this.#count;
    if (place === this.#labels.length || this.#features.runBounds[endRun] > this.#featureLimit) return false;
    this.#runEnds[place] = endRun - this.#runShift;
    this.#labels[place] = query.label;
    this.#importances[place] = query.weight;
    this.#bases[place] = query.base;
    this.#learns[place] = learning ? 1 : 0;
    this.#count = place + 1;
    return true;
  }

  run(): number {
    if (this.#count === 0 || this.#model.gravity !== 0 || this.#model.contraction !== 1) return 0;
    const features = this.#features;
    features.window(features, features.firstRun, this.#runEnds[this.#count - 1] + this.#runShift);
    const pairs = this.#copyPairs();
    if (pairs === undefined) return 0;
    this.#copyFeatures();
    return this.#runKernel(pairs);
  }

  /** A wildcard's letters from later examples do no harm, since a pair with an absent letter makes no features. */
  #copyPairs(): number | undefined {
    const { interactions } = this.#model.expansion;
    try {
      interactions.prepare(this.#features);
    } catch {
      return undefined;
    }
    const { plan } = interactions;
    if (plan.length > this.#memory.exports.MAX_PAIRS.value) return undefined;
    this.#memory.integers("PAIRS", 2 * plan.length).set(plan.flat());
    return plan.length;
  }

  #copyFeatures(): void {
    const { hashes, values, runLetters, runBounds, endRun, end } = this.#features;
    const memory = this.#memory;
    const [run, start] = [this.#runShift, this.#featureShift];
    memory.integers("GIVEN_HASHES", end - start).set(hashes.subarray(start, end));
    memory.floats("GIVEN_VALUES", end - start).set(values.subarray(start, end));
    memory.integers("RUN_LETTERS", endRun - run).set(runLetters.subarray(run, endRun));
    memory.integers("RUN_BOUNDS", endRun + 1 - run).set(runBounds.subarray(run, endRun + 1));
  }

  #runKernel(pairs: number): number {
    const state = this.#state;
    const { normSums, weightSums } = state;
    const objective = this.#objective;
    const { carried, exports } = this.#memory;
    carried.set([objective.min, objective.max, normSums[0], weightSums[0], state.multiplier, state.learningRate, 0]);
    const done = exports.runBlock(this.#count, this.#features.firstRun - this.#runShift, this.#featureShift, pairs);
    [objective.min, objective.max, normSums[0], weightSums[0], state.multiplier] = carried;
    if (carried[6] !== 0) state.reportSkippedUpdate();
    return done;
  }

  answer(place: number, query: Query): void {
    query.label = this.#labels[place];
    query.weight = this.#importances[place];
    query.base = this.#bases[place];
    query.raw = this.#raws[place];
    query.prediction = this.#predictions[place];
    query.loss = this.#losses[place];
    query.featureCount = this.#counts[place];
  }
}
