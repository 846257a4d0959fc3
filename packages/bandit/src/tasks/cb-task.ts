import type { LabelType, Output, ProgressCells, RunStats, Stack, Task } from "@leveret/learner/internal";
import { formatGeneral } from "@leveret/learner/internal";
import type { CbLabel } from "../labels/cb-label.js";
import type { Outcome } from "../labels/outcome.js";
import type { Lines } from "./event-source.js";
import { LabelWarnings } from "./label-warnings.js";

/** The base of the tasks whose events have at most one logged outcome: their totals, progress row and warnings. */
export abstract class CbTaskBase implements Task<CbLabel> {
  abstract readonly labels: LabelType<CbLabel>;
  abstract readonly multiline: boolean;
  /** Of the latest event, if it has one. */
  outcome: Outcome | undefined = undefined;
  /** The significant digits of the cost and the probability in the progress table. */
  protected readonly labelDigits: number = 2;
  readonly #labelWarnings: LabelWarnings;

  constructor(stack: Stack) {
    this.#labelWarnings = new LabelWarnings(stack);
  }

  run(lines: Lines, learning: boolean): void {
    const outcome = this.runEvent(lines, learning);
    this.outcome = outcome;
    if (!learning) return;
    if (!outcome) this.#labelWarnings.checkUnlabelled(lines);
    else
      this.#labelWarnings.checkCost(
        outcome.cost,
        lines[this.multiline ? outcome.action + Number(lines[0].label.isShared) : 0],
      );
  }

  /** Does the work of `run`, and returns the event's outcome if it has one. */
  protected abstract runEvent(lines: Lines, learning: boolean): Outcome | undefined;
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
