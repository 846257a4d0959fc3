import type { LabelType, Output, ProgressCells, RunStats, Task } from "@leveret/learner/internal";
import { formatGeneral } from "@leveret/learner/internal";
import type { CbLabel } from "../labels/cb-label.js";
import type { Outcome } from "../labels/outcome.js";
import type { Lines } from "./event-source.js";

/** What every task has in common whose events have at most one logged outcome: its totals and its progress row. */
export abstract class CbTaskBase implements Task<CbLabel> {
  abstract readonly labels: LabelType<CbLabel>;
  abstract readonly multiline: boolean;
  /** Of the latest event, if it has one. */
  outcome: Outcome | undefined = undefined;
  /** The significant digits of the cost and the probability in the progress table. */
  protected readonly labelDigits: number = 2;

  abstract run(lines: Lines, learning: boolean): void;
  abstract prediction(): unknown;
  abstract writePrediction(lines: Lines, output: Output): void;
  /** What the event adds to the total loss. */
  protected abstract loss(outcome: Outcome): number;
  /** Over all actions, with interactions. */
  protected abstract featureCount(): number;
  protected abstract predictionCell(): string;

  /** What the event adds to the total of features. */
  protected countedFeatures(_lines: Lines): number {
    return this.featureCount();
  }

  record(lines: Lines, stats: RunStats): void {
    const { outcome } = this;
    const { heldOut, weight } = lines[0];
    stats.add(heldOut, outcome !== undefined, outcome ? this.loss(outcome) : 0, weight, this.countedFeatures(lines));
  }

  progress(): ProgressCells {
    const { outcome, labelDigits: digits } = this;
    const label = outcome
      ? `${outcome.action}:${formatGeneral(outcome.cost, digits)}:${formatGeneral(outcome.probability, digits)}`
      : "unknown";
    return { label, prediction: this.predictionCell(), features: this.featureCount() };
  }
}
