import { type Batch, BLANK, MARKS, ROW_WIDTH, RUNS_END } from "../examples/batch.js";
import { Features } from "../examples/features.js";
import { HingeLoss } from "../losses/hinge.js";
import { LogisticLoss } from "../losses/logistic.js";
import type { Loss } from "../losses/loss.js";
import type { Objective } from "../losses/objective.js";
import { QuantileLoss } from "../losses/quantile.js";
import { SquaredLoss } from "../losses/squared.js";
import type { Block } from "../stack/block.js";
import type { LinearModel } from "./linear-model.js";
import type { SimdMemory } from "./simd-memory.js";

/** Numbered by assembly/kernel/losses.ts in this order. */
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

/** The way into assembly/kernel/block.ts, which scores, measures the loss and learns by the default update. */
export class SimdBlock implements Block {
  readonly #memory: SimdMemory;
  readonly #model: LinearModel;
  readonly #objective: Objective;
  readonly #state: UpdateState;
  readonly #runBlock: SimdMemory["exports"]["runBlock"];
  readonly #features = new Features();
  readonly #runEnds: Int32Array;
  readonly labels: Float32Array;
  readonly weights: Float32Array;
  readonly bases: Float32Array;
  readonly learns: Int32Array;
  readonly raws: Float32Array;
  readonly predictions: Float32Array;
  readonly losses: Float32Array;
  readonly featureCounts: Int32Array;
  // Copies start at even places: V8 copies out of shared memory bytewise unless both sides are aligned to eight bytes.
  #runShift = 0;
  #featureShift = 0;

  /** Undefined for a loss or for interactions that the kernel lacks. */
  static for(model: LinearModel, objective: Objective, state: UpdateState): SimdBlock | undefined {
    const { simd, expansion } = model;
    const kind = BLOCK_LOSSES.indexOf(objective.loss.constructor);
    if (!simd || kind < 0 || !expansion.isOrdinary) return undefined;
    simd.exports.configureBlock(kind, ...parametersOf(objective.loss), objective.widens);
    return new SimdBlock(model, simd, objective, state);
  }

  private constructor(model: LinearModel, memory: SimdMemory, objective: Objective, state: UpdateState) {
    this.#model = model;
    this.#memory = memory;
    this.#objective = objective;
    this.#state = state;
    this.#runBlock = memory.exports.runBlock;
    const size = memory.exports.BLOCK.value;
    this.#runEnds = memory.integers("RUN_ENDS", size);
    this.labels = memory.floats("LABELS", size);
    this.weights = memory.floats("IMPORTANCES", size);
    this.bases = memory.floats("BASES", size);
    this.learns = memory.integers("LEARNS", size);
    this.raws = memory.floats("RAWS", size);
    this.predictions = memory.floats("PREDICTIONS", size);
    this.losses = memory.floats("LOSSES", size);
    this.featureCounts = memory.integers("COUNTS", size);
  }

  open({ rows, features }: Batch, start: number, end: number): number {
    if (this.#model.dense) return 0;
    const { runBounds } = features;
    const runEnds = this.#runEnds;
    const firstRun = rows[start * ROW_WIDTH + RUNS_END];
    this.#features.window(features, firstRun, firstRun);
    this.#runShift = firstRun & ~1;
    this.#featureShift = runBounds[firstRun] & ~1;
    const limit = this.#featureShift + this.#memory.window.hashes.length - 2;
    const most = Math.min(end - start, runEnds.length);
    let count = 0;
    for (let row = (start + 1) * ROW_WIDTH; count < most; row += ROW_WIDTH) {
      if (rows[row + MARKS] === BLANK || runBounds[rows[row + RUNS_END]] > limit) break;
      runEnds[count++] = rows[row + RUNS_END] - this.#runShift;
    }
    return count;
  }

  run(count: number): number {
    const features = this.#features;
    features.window(features, features.firstRun, this.#runEnds[count - 1] + this.#runShift);
    const pairs = this.#memory.loadPairs(this.#model.expansion.interactions, features);
    if (pairs === undefined) return 0;
    this.#copyFeatures();
    return this.runGiven(count, features.firstRun - this.#runShift, 0, this.#featureShift, pairs, 0);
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

  /** Runs examples that are in the kernel's arrays already, with the arguments of its `runBlock`. */
  runGiven(count: number, firstRun: number, sharedRuns: number, shift: number, pairs: number, offset: number): number {
    if (this.#model.gravity !== 0 || this.#model.contraction !== 1) return 0;
    const state = this.#state;
    const { normSums, weightSums } = state;
    const objective = this.#objective;
    const { carried } = this.#memory;
    // One by one, since a bandit comes here for each event.
    carried[0] = objective.min;
    carried[1] = objective.max;
    carried[2] = normSums[offset];
    carried[3] = weightSums[offset];
    carried[4] = state.multiplier;
    carried[5] = state.learningRate;
    carried[6] = 0;
    const done = this.#runBlock(count, firstRun, sharedRuns, shift, pairs, offset);
    objective.min = carried[0];
    objective.max = carried[1];
    normSums[offset] = carried[2];
    weightSums[offset] = carried[3];
    state.multiplier = carried[4];
    if (carried[6] !== 0) state.reportSkippedUpdate();
    return done;
  }
}
