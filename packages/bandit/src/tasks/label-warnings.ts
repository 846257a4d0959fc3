import type { Example, Stack } from "@leveret/learner/internal";
import type { Lines } from "./event-source.js";
import { OutlierCheck } from "./outlier-check.js";

const CLASS_LABELS =
  "the labels here have no cost or probability, so nothing is learnt; a bandit's label is action:cost:probability. " +
  "To run a bandit on examples labelled with N classes, use --cbify N";

/** Warns of labels that VW takes silently, and that keep a bandit from learning. */
export class LabelWarnings {
  readonly #stack: Stack;
  readonly #outliers = new OutlierCheck<number>(0);
  #hasSeenCost = false;

  constructor(stack: Stack) {
    this.#stack = stack;
  }

  /** For each cost that is learnt from. */
  checkCost(cost: number, { line }: Example): void {
    this.#hasSeenCost = true;
    if (!this.#outliers.add(cost, line)) return;
    const { event } = this.#outliers.state;
    const where = event > 0 ? ` on line ${event}` : "";
    this.#stack.advise("cost-outlier", this.#outliers.warning("cost", where));
  }

  /** For a training event without an outcome. In a multiclass file, every line has one number for its label. */
  checkUnlabelled(lines: Lines): void {
    if (this.#hasSeenCost) return;
    const isClass = ({ label: { listed } }: Lines[number]): boolean =>
      listed.count === 1 && Number.isNaN(listed.values[0]);
    if (lines.every(isClass)) this.#stack.advise("class-labels", CLASS_LABELS);
  }
}
