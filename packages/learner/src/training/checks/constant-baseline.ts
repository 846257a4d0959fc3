import { lossOptions } from "../../options/learning-options.js";
import type { Settings } from "../../options/settings.js";
import type { RunStats } from "../../stack/run-stats.js";
import { formatGeneral } from "../../text/format-number.js";

type Totals = Pick<RunStats, "examples" | "labelledWeight" | "loss" | "labelSum" | "labelSquareSum">;

const totalsOf = ({ examples, labelledWeight, loss, labelSum, labelSquareSum }: Totals): Totals => ({
  examples,
  labelledWeight,
  loss,
  labelSum,
  labelSquareSum,
});

/** The best constant's loss from the labels' variance: exact for squared loss, and an upper bound for the others. */
const CONSTANT_LOSSES: Readonly<Record<string, (variance: number) => number>> = {
  squared: (variance) => variance,
  classic: (variance) => variance,
  expectile: (variance) => variance,
  quantile: (variance) => Math.sqrt(variance) / 2,
};

const MIN_EXAMPLES = 16;
/** Before this many examples, a model that is still learning is not checked. */
const MIN_LIVE_EXAMPLES = 256;

/**
 * Notices a regressor whose loss is worse than that of the best constant. It compares them on the latest part of the
 * examples, since every model starts out worse.
 */
export class ConstantBaseline {
  readonly #stats: RunStats;
  readonly #constantLoss: (variance: number) => number;
  readonly #isExact: boolean;
  /** The totals at the start, and each time that the number of examples since then had doubled. */
  readonly #checkpoints: Totals[];
  #nextCheckpoint: number;

  static for(settings: Settings, stats: RunStats): ConstantBaseline | undefined {
    const loss = settings.get(lossOptions.lossFunction);
    return loss in CONSTANT_LOSSES && !settings.get(lossOptions.binary) ? new ConstantBaseline(stats, loss) : undefined;
  }

  private constructor(stats: RunStats, loss: string) {
    this.#stats = stats;
    this.#constantLoss = CONSTANT_LOSSES[loss];
    this.#isExact = loss === "squared" || loss === "classic";
    this.#checkpoints = [totalsOf(stats)];
    this.#nextCheckpoint = stats.examples + MIN_EXAMPLES;
  }

  /** Follows each example or block. Returns whether it has made a checkpoint. */
  update(): boolean {
    if (this.#stats.examples < this.#nextCheckpoint) return false;
    this.#checkpoints.push(totalsOf(this.#stats));
    this.#nextCheckpoint = 2 * this.#stats.examples - this.#checkpoints[0].examples;
    return true;
  }

  /** The warning for a run that has ended, based on at least its last quarter. */
  finalWarning(): string | undefined {
    const { examples } = this.#stats;
    const least = Math.max(MIN_EXAMPLES, (examples - this.#checkpoints[0].examples) / 4);
    const start = this.#checkpoints.filter((totals) => examples - totals.examples >= least).at(-1);
    return start && this.#warning(start);
  }

  /** The warning, at a checkpoint, for a model that goes on learning, unless its loss is still falling fast. */
  liveWarning(): string | undefined {
    const [before, start, end] = this.#checkpoints.slice(-3);
    if (!end || end.examples - this.#checkpoints[0].examples < MIN_LIVE_EXAMPLES) return undefined;
    return 2 * meanLoss(start, end) > meanLoss(before, start) ? this.#warning(start) : undefined;
  }

  #warning(start: Totals): string | undefined {
    const end = this.#stats;
    const weight = end.labelledWeight - start.labelledWeight;
    const mean = (end.labelSum - start.labelSum) / weight;
    const meanSquare = (end.labelSquareSum - start.labelSquareSum) / weight;
    const variance = meanSquare - mean * mean;
    // Below this the variance is rounding error. Tasks other than regression count no squares.
    if (!(variance > 1e-12 * meanSquare)) return undefined;
    const [count, loss, constantLoss] = [
      end.examples - start.examples,
      meanLoss(start, end),
      this.#constantLoss(variance),
    ];
    // Labels within ±1 are mostly classes, where a model that ranks well can still lose to a constant.
    const margin = (meanSquare > 1 ? 1.1 : 3) + 6 / Math.sqrt(count);
    if (!(loss > margin * constantLoss)) return undefined;
    const advice =
      meanSquare > 100
        ? `labels near ${formatGeneral(Math.sqrt(meanSquare), 3)} need to be scaled down, or a learning rate of about their size`
        : "try more passes or another learning rate, and check that the features predict the label";
    return (
      `the loss on the last ${count} examples, ${formatGeneral(loss, 3)}, is worse than that of the best constant, ` +
      `${this.#isExact ? "" : "at most "}${formatGeneral(constantLoss, 3)}; ${advice}`
    );
  }
}

const meanLoss = (start: Totals, end: Totals): number =>
  (end.loss - start.loss) / (end.labelledWeight - start.labelledWeight);
