import type { Loss } from "../../losses/loss.js";
import { QuantileLoss } from "../../losses/quantile.js";
import type { RunStats } from "../../stack/run-stats.js";
import { formatFixed } from "../../text/format-number.js";

/** The baseline in VW's summary: the best prediction that ignores the features, where the label sums determine it. */
export class BestConstant {
  readonly #lossName: string;
  readonly #loss: Loss;
  #first = Number.NaN;
  #second = Number.NaN;
  #hasMore = false;

  constructor(lossName: string, loss: Loss) {
    this.#lossName = lossName;
    this.#loss = loss;
  }

  observe(label: number): void {
    // The product saves a branch that, for two classes, no processor could foresee.
    if (this.#hasMore || (label - this.#first) * (label - this.#second) === 0 || label === this.#first) return;
    if (Number.isNaN(this.#first)) this.#first = label;
    else if (Number.isNaN(this.#second)) this.#second = label;
    else this.#hasMore = true;
  }

  /** With `range`, squared loss goes on along its tangent beyond the range of predictions, as VW's does. */
  summary(stats: RunStats, range?: { clamp(score: number): number }): string[] {
    let { constant, loss } = this.estimate(stats) ?? {};
    if (constant === undefined) return [];
    if (range && loss !== undefined && this.#lossName === "squared") loss -= (constant - range.clamp(constant)) ** 2;
    const line = `best constant = ${formatFixed(constant, 6)}`;
    return loss === undefined ? [line] : [line, `best constant's loss = ${formatFixed(loss, 6)}`];
  }

  estimate({ labelSum, labelledWeight }: RunStats): { constant: number; loss?: number } | undefined {
    const other = Number.isNaN(this.#second) ? 0 : this.#second;
    let [low, high] = [Math.min(this.#first, other), Math.max(this.#first, other)];
    if (!(low < high && labelledWeight > 0)) return undefined;
    const lowWeight = Math.fround((labelSum - high * labelledWeight) / (low - high));
    const highWeight = Math.fround(labelledWeight) - lowWeight;
    const loss = this.#loss;

    let constant: number;
    if (this.#lossName === "squared" || this.#lossName === "classic") constant = labelSum / labelledWeight;
    else if (this.#hasMore) return undefined;
    else if (this.#lossName === "hinge") constant = highWeight > lowWeight ? 1 : -1;
    else if (loss instanceof QuantileLoss) constant = loss.tau * labelledWeight < highWeight ? high : low;
    else if (this.#lossName === "logistic") {
      constant = lowWeight <= 0 ? 1 : highWeight <= 0 ? -1 : Math.log(highWeight / lowWeight);
      [low, high] = [-1, 1];
    } else return undefined;

    if (this.#hasMore) return { constant };
    const part = (label: number, weight: number): number => (weight > 0 ? loss.value(constant, label) * weight : 0);
    return { constant, loss: (part(low, lowWeight) + part(high, highWeight)) / labelledWeight };
  }
}
