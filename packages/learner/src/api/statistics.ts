import type { RunStats } from "../stack/run-stats.js";
import { averageLoss, type TrainingResult } from "../training/train.js";

/** Totals by progressive validation: each example is scored before it is learnt from. */
export interface Statistics {
  /** Over all passes, apart from those held out. */
  readonly examples: number;
  readonly features: number;
  readonly weightSum: number;
  readonly labelSum: number;
  /** Undefined until there has been a label. */
  readonly averageLoss: number | undefined;
}

export interface FitReport extends Statistics {
  readonly passes: number;
  /** The lowest loss of any pass on the held-out or validation examples, and that pass. */
  readonly heldOutLoss: number | undefined;
  readonly bestPass: number | undefined;
  /** If so, the learner is back at the model of its best pass. */
  readonly stoppedEarly: boolean;
}

export function statisticsOf(stats: RunStats): Statistics {
  const { examples, features, weight, labelSum } = stats;
  return { examples, features, weightSum: weight, labelSum, averageLoss: averageLoss(stats) };
}

export function reportOf(stats: RunStats, { stopping, stoppedEarly }: TrainingResult): FitReport {
  const bestPass = stopping?.bestLoss === undefined ? undefined : stopping.bestPass;
  return { ...statisticsOf(stats), passes: stats.passes, heldOutLoss: stopping?.bestLoss, bestPass, stoppedEarly };
}
