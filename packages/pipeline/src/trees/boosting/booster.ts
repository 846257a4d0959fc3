// Gradient boosting (Friedman, 2001): each round fits a tree to the derivatives of the loss, and adds it to the scores.
import { countCores, DataError } from "@leveret/runtime/internal";
import { LEAF } from "../forest/tree.js";
import type { BinnedTable } from "./bin-table.js";
import { BlockScheduler } from "./block-scheduler.js";
import { GRADIENTS_TASK, NO_HISTOGRAM, type Scales } from "./block-tasks.js";
import type { BoostingSettings } from "./boosting-params.js";
import { type Ensemble, EnsembleBuilder, IS_CATEGORICAL, MISSING_GOES_LEFT } from "./ensemble.js";
import { type GrowingNode, LeafwiseGrower } from "./leafwise-grower.js";
import { baseScoresOf, lossOf, meanLoss, weightedMedian } from "./losses.js";
import { BLOCK_ROWS, createWorkspace, type Workspace } from "./workspace.js";

export interface BoostingProblem {
  /** For each row of the table, its number or the index of its class. */
  readonly labels: Float64Array;
  /** 0 for a regression. */
  readonly numClasses: number;
  readonly weights?: Float64Array;
  /** The rows to learn from. By default all. */
  readonly training?: Uint32Array;
  readonly validation?: Uint32Array;
  /** The most threads that `train` uses. By default every core, if the table is large. */
  readonly threads?: number;
  /** Hears why a thread cannot be used. */
  readonly onObstacle?: (reason: string) => void;
  /** `train` awaits it between the trees of a round. If it throws, the booster cannot go on. */
  readonly pause?: () => Promise<void>;
  /** What the leaves of every round but the first are multiplied by. By default 1. */
  readonly leafFactor?: number;
  /** False selects the plain kernel. */
  readonly usesSimd?: boolean;
}

export type StoppingRule = Pick<BoostingSettings, "maxIter" | "earlyStoppingRound" | "validationTol">;

/** With fewer rows, most nodes are summed before a second thread wakes. */
const MIN_ROWS_FOR_THREADS = 4 * BLOCK_ROWS;
/** A Newton step for a rare class can be hundreds of logits. */
const CLASSIFIER_MAX_DELTA_STEP = 2;

export class Booster {
  /** The mean loss of the validation rows after each number of rounds, from 0. Empty without such rows. */
  readonly validationLosses: number[] = [];
  /** The number of rounds with the least validation loss, or without validation rows all of them. */
  bestRound = 0;
  /** `validationScores()` as it was at `bestRound`. */
  bestValidationScores: Float64Array = new Float64Array(0);
  readonly #workspace: Workspace;
  readonly #scheduler: BlockScheduler;
  readonly #grower: LeafwiseGrower;
  readonly #builder = new EnsembleBuilder();
  readonly #baseScores: Float64Array;
  #lastImprovement = 0;

  constructor(
    private readonly table: BinnedTable,
    private readonly problem: BoostingProblem,
    private readonly settings: BoostingSettings,
  ) {
    const workspace = workspaceOf(table, problem, settings);
    const { loss, numOutputs, numTraining, labels, weights, scores } = workspace;
    this.#workspace = workspace;
    this.#scheduler = new BlockScheduler(workspace);
    this.#grower = new LeafwiseGrower(workspace, this.#scheduler, table.features, settings);
    const training = { labels: labels.subarray(0, numTraining), weights: weights.subarray(0, numTraining) };
    this.#baseScores = baseScoresOf(loss, numOutputs, training);
    for (let k = 0; k < scores.length; k++) scores[k] = this.#baseScores[k % numOutputs];
    this.#endRound(0);
  }

  get rounds(): number {
    return Math.floor(this.#builder.roots.length / this.#baseScores.length);
  }

  get usesSimd(): boolean {
    return this.#workspace.memory !== undefined;
  }

  /** The scores of the validation rows, row after row. The next round overwrites them. */
  validationScores(): Float64Array {
    const { scores, numTraining, numOutputs } = this.#workspace;
    return scores.subarray(numTraining * numOutputs);
  }

  /** The model as it was after some rounds. */
  ensemble(rounds = this.bestRound): Ensemble {
    return this.#builder.build(this.#baseScores, rounds * this.#baseScores.length);
  }

  /**
   * Adds rounds until there are `maxIter`, or the validation loss stops falling. Call it again to go on.
   * `afterRound` may throw, to stop.
   */
  async train(rule: Partial<StoppingRule> = {}, afterRound?: (rounds: number) => unknown): Promise<void> {
    const { maxIter, earlyStoppingRound, validationTol } = { ...this.settings, ...rule };
    this.#scheduler.startWorkers(this.problem.onObstacle);
    try {
      while (this.rounds < maxIter && this.rounds - this.#lastImprovement < earlyStoppingRound) {
        for (let output = 0; output < this.#workspace.numOutputs; output++) {
          if (output > 0) await this.problem.pause?.();
          this.#addTree(output);
        }
        this.#endRound(validationTol);
        await afterRound?.(this.rounds);
      }
    } finally {
      this.#scheduler.stopWorkers();
    }
  }

  addRound(): void {
    for (let output = 0; output < this.#workspace.numOutputs; output++) this.#addTree(output);
    this.#endRound(0);
  }

  #addTree(output: number): void {
    const { settings } = this;
    const weight = this.rounds === 0 ? settings.firstStepSize : settings.stepSize;
    const maxDeltaStep = settings.maxDeltaStep ?? (this.problem.numClasses > 0 ? CLASSIFIER_MAX_DELTA_STEP : Infinity);
    const factor = this.rounds === 0 ? 1 : (this.problem.leafFactor ?? 1);
    const maxValue = maxDeltaStep / weight;
    const scales = this.#scalesOf(output);
    const { root, leaves } = this.#grower.grow(output, scales);
    for (const leaf of leaves) {
      const value = this.#workspace.loss === "absolute" ? this.#medianResidual(leaf) : leaf.value;
      leaf.value = Math.max(-maxValue, Math.min(maxValue, factor * value));
    }
    this.#writeSteps(leaves, output, weight);
    this.#builder.startTree(weight);
    this.#store(root, 0, scales);
  }

  #scalesOf(output: number): Scales {
    const { blockSums, numOutputs, numTraining } = this.#workspace;
    let [gradients, hessians] = [0, 0];
    for (let at = 2 * output; at < blockSums.length; at += 2 * numOutputs) {
      gradients += blockSums[at];
      hessians += blockSums[at + 1];
    }
    // The greatest power of two at which no sum, with each row rounded up, overflows 32 bits.
    const scaleOf = (sum: number) => 2 ** Math.min(500, Math.floor(Math.log2((2 ** 31 - 2 * numTraining) / sum)));
    return { gradient: scaleOf(gradients), hessian: scaleOf(hessians), weight: scaleOf(numTraining) };
  }

  /** The absolute loss has no curvature, so its best step is not Newton's. */
  #medianResidual({ ranges, sums }: GrowingNode): number {
    const { order, labels, scores, weights } = this.#workspace;
    if (sums.count === 0) return 0;
    const [residuals, own] = [new Float64Array(sums.count), new Float64Array(sums.count)];
    for (let at = 0, next = 0; at < ranges.length; at += 4) {
      for (let k = ranges[at]; k < ranges[at + 1]; k++, next++) {
        residuals[next] = labels[order[k]] - scores[order[k]];
        own[next] = weights[order[k]];
      }
    }
    return weightedMedian(residuals, own);
  }

  /** A block at a time, since its rows stay in the cache. */
  #writeSteps(leaves: readonly GrowingNode[], output: number, weight: number): void {
    const { order, gradients, numRows, numBlocks } = this.#workspace;
    const first = output * numRows;
    for (let at = 0; at < 4 * numBlocks; at += 2) {
      for (const { ranges, value } of leaves) {
        const step = weight * value;
        for (let k = ranges[at], end = ranges[at + 1]; k < end; k++) gradients[first + order[k]] = step;
      }
    }
  }

  /** Stores a branch whose first leaf has the number `leaf`, and returns the number after its last. */
  #store({ split, children, value }: GrowingNode, leaf: number, scales: Scales): number {
    const builder = this.#builder;
    if (!split || !children) {
      builder.addNode(LEAF, value, leaf, 0, 0);
      return leaf + 1;
    }
    const { slot, thresholds, categories } = this.table.features[split.feature];
    const listed = split.listedBins?.map((bin) => (categories as Uint32Array)[bin - 1]);
    const test = listed ? builder.addCategories(listed) : (thresholds as Float64Array)[split.lastBin - 1];
    const flags = (split.missingGoesLeft ? MISSING_GOES_LEFT : 0) | (listed ? IS_CATEGORICAL : 0);
    const node = builder.addNode(slot, test, 0, flags, (split.gain * scales.hessian) / scales.gradient ** 2);
    const next = this.#store(children[0], leaf, scales);
    builder.links[node] = builder.links.length - node;
    return this.#store(children[1], next, scales);
  }

  #endRound(tolerance: number): void {
    const { loss, numTraining, numRows, labels, weights } = this.#workspace;
    const { rounds, validationLosses } = this;
    this.#scheduler.run(GRADIENTS_TASK, NO_HISTOGRAM, numRows);
    if (numTraining === numRows) {
      this.bestRound = this.#lastImprovement = rounds;
      return;
    }
    const scores = this.validationScores();
    const own = meanLoss(loss, scores, {
      labels: labels.subarray(numTraining),
      weights: weights.subarray(numTraining),
    });
    const fall = (validationLosses[this.bestRound] ?? Infinity) - own;
    validationLosses.push(own);
    if (!(fall > 0)) return;
    this.bestRound = rounds;
    this.bestValidationScores = scores.slice();
    if (fall >= tolerance * Math.max(own, 0.01)) this.#lastImprovement = rounds;
  }
}

/** Training rows that weigh nothing are left out, and the others' weights are scaled to a mean of 1. */
function workspaceOf(table: BinnedTable, problem: BoostingProblem, settings: BoostingSettings): Workspace {
  const { labels, numClasses, weights, validation = new Uint32Array(0), usesSimd = true } = problem;
  const given = problem.training ?? new Uint32Array(table.numRows).map((_, row) => row);
  const training = weights ? given.filter((row) => weights[row] > 0) : given;
  const numTraining = training.length;
  if (numTraining === 0) throw new DataError("there are no rows with any weight to fit");
  const rows = new Uint32Array(numTraining + validation.length);
  rows.set(training);
  rows.set(validation, numTraining);
  const threads = problem.threads ?? (numTraining < MIN_ROWS_FOR_THREADS ? 1 : countCores());
  const { numLeaves, maxDepth, maxMemoryInMB, minInstancesPerNode } = settings;
  const mostOpenLeaves = Math.min(numLeaves ?? maxDepth + 1, 2 ** maxDepth, numTraining / minInstancesPerNode);
  const workspace = createWorkspace(table, rows, {
    loss: lossOf(settings.lossType, numClasses),
    numOutputs: numClasses > 2 ? numClasses : 1,
    numTraining,
    numThreads: typeof SharedArrayBuffer === "function" ? Math.min(threads, Math.ceil(numTraining / BLOCK_ROWS)) : 1,
    numHistograms: Math.max(2, Math.floor(Math.min(mostOpenLeaves, (maxMemoryInMB * 2 ** 20) / (16 * table.numCells)))),
    usesSimd,
  });
  const meanWeight = weights ? training.reduce((sum, row) => sum + weights[row] / numTraining, 0) : 1;
  for (let row = 0; row < rows.length; row++) {
    workspace.labels[row] = labels[rows[row]];
    workspace.weights[row] = weights ? weights[rows[row]] / meanWeight : 1;
  }
  return workspace;
}
