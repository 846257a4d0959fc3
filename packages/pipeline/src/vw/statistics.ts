import { ProbabilityTask, rankOf } from "@leveret/bandit/internal";
import { averageLoss, type Engine, featureOptions, ScalarTask, updateOptions } from "@leveret/learner/internal";

/** One learner's run, under SynapseML's names. What does not apply to the learner is null. */
export interface TrainingStatistics {
  readonly partitionId: number;
  readonly arguments: string;
  readonly learningRate: number;
  readonly powerT: number;
  readonly hashSeed: number;
  readonly numBits: number;
  readonly numberOfPasses: number;
  readonly numberOfExamplesPerPass: number;
  readonly weightedExampleSum: number;
  readonly weightedLabelSum: number;
  /** That of the best pass on the held-out rows, if there are any. */
  readonly averageLoss: number | null;
  readonly bestConstant: number | null;
  readonly bestConstantLoss: number | null;
  readonly totalNumberOfFeatures: number;
  readonly timeTotalNs: number;
  /** The first pass, with the reading of its rows. */
  readonly timeLearnNs: number;
  readonly timeMultipassNs: number;
  /** The mean cost of a bandit's policy during the first pass, each event judged before it was learnt from. */
  readonly ipsEstimate: number | null;
  readonly snipsEstimate: number | null;
}

const nanoseconds = (milliseconds: number): number => Math.round(1e6 * milliseconds);

/** Collects the statistics of a run. */
export class StatisticsCollector {
  readonly onExample: (() => void) | undefined;
  readonly #engine: Engine;
  readonly #start = performance.now();
  #firstPassEnd = this.#start;
  #passes: number;
  /** Over a bandit's events: their number, the sum of their importance weights, and that of weight times cost. */
  #events = 0;
  #importanceWeights = 0;
  #costs = 0;

  /** A run that resumes is timed from there. */
  constructor(engine: Engine, passesDone = 0) {
    this.#passes = passesDone;
    const { task } = engine;
    this.#engine = engine;
    this.onExample = task instanceof ProbabilityTask ? () => this.#addEvent(task) : undefined;
  }

  #addEvent({ outcome, decision: { ranking } }: ProbabilityTask): void {
    if (!outcome || this.#passes > 0) return;
    const ratio = ranking.scores[rankOf(ranking, outcome.action)] / outcome.probability;
    this.#events++;
    this.#importanceWeights += ratio;
    this.#costs += ratio * outcome.cost;
  }

  get passes(): number {
    return this.#passes;
  }

  endPass(): void {
    if (this.#passes++ === 0) this.#firstPassEnd = performance.now();
  }

  finish(flags: readonly string[], heldOutLoss: number | undefined): TrainingStatistics {
    const { settings, task, stack } = this.#engine;
    const { stats } = stack;
    const best = task instanceof ScalarTask ? task.bestConstant.estimate(stats) : undefined;
    const end = performance.now();
    return {
      partitionId: 0,
      arguments: flags.join(" "),
      learningRate: settings.get(updateOptions.learningRate),
      powerT: settings.get(updateOptions.powerT),
      hashSeed: settings.get(featureOptions.hashSeed),
      numBits: settings.get(featureOptions.bits),
      numberOfPasses: this.#passes,
      numberOfExamplesPerPass: Math.floor(stats.examples / stats.passes),
      weightedExampleSum: stats.weight,
      weightedLabelSum: stats.labelSum,
      averageLoss: heldOutLoss ?? averageLoss(stats) ?? null,
      bestConstant: best?.constant ?? null,
      bestConstantLoss: best?.loss ?? null,
      totalNumberOfFeatures: stats.features,
      timeTotalNs: nanoseconds(end - this.#start),
      timeLearnNs: nanoseconds(this.#firstPassEnd - this.#start),
      timeMultipassNs: nanoseconds(end - this.#firstPassEnd),
      ipsEstimate: this.#events > 0 ? this.#costs / this.#events : null,
      snipsEstimate: this.#importanceWeights > 0 ? this.#costs / this.#importanceWeights : null,
    };
  }
}
