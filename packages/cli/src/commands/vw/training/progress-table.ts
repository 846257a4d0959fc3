import { formatFixed, type ProgressCells, type RunStats, type TableLosses, type Task } from "@leveret/learner/internal";

export const TABLE_HEADING = `\
average  since         example        example        current        current  current
loss     last          counter         weight          label        predict features
`;

const fitted = (text: string, width: number): string => text.slice(0, width).padStart(width);
const shortened = (text: string, width: number): string =>
  text.length > width ? `${text.slice(0, width - 3)}...` : text.padStart(width);

/** VW's progress table: when a row is due, and what it says. */
export class ProgressTable {
  readonly #stats: RunStats;
  readonly #holdsOut: boolean;
  readonly #adds: boolean;
  readonly #step: number;

  /** `spacing` is the word of `--progress`. */
  constructor(stats: RunStats, holdsOut: boolean, spacing = "2.0") {
    const step = Math.fround(Number(spacing));
    this.#stats = stats;
    this.#holdsOut = holdsOut;
    this.#adds = !spacing.includes(".");
    this.#step = this.#adds ? Math.max(1, step) : step <= 1 ? Math.fround(step + 1) : step;
  }

  get isDue(): boolean {
    return this.isDueAt(this.#stats.weight);
  }

  isDueAt(weight: number): boolean {
    return weight >= this.#stats.nextReport && (!this.#adds || weight >= this.#step);
  }

  nextRow(cells: ProgressCells, task: Pick<Task, "row"> = {}): string {
    const stats = this.#stats;
    // Where nothing has been held out, VW's usual table says so, and a task's own goes on with the training loss.
    const isHeldOut = this.#holdsOut && stats.passes >= 1 && (!task.row || stats.heldOutWeight > 0);
    const mean = (loss: number, weight: number): number | undefined => (weight === 0 ? undefined : loss / weight);
    const [average, recent] = isHeldOut
      ? [
          mean(stats.heldOutLoss, stats.heldOutWeight),
          mean(stats.heldOutLossSinceReport, stats.heldOutWeightSinceReport),
        ]
      : [
          mean(stats.loss, stats.labelledWeight),
          mean(stats.lossSinceReport, stats.labelledWeight - stats.labelledWeightAtReport),
        ];

    if (isHeldOut) stats.heldOutLossSinceReport = stats.heldOutWeightSinceReport = 0;
    stats.lossSinceReport = 0;
    stats.labelledWeightAtReport = stats.labelledWeight;
    const weight = Math.fround(stats.weight);
    stats.nextReport = Math.fround(this.#adds ? weight + this.#step : weight * this.#step);
    const losses = { average, recent, isHeldOut };
    return task.row?.(cells, losses) ?? usualRow(stats, cells, losses);
  }
}

function usualRow(stats: RunStats, cells: ProgressCells, { average, recent, isHeldOut }: TableLosses): string {
  const losses = [average, recent].map((loss) =>
    (loss === undefined ? (isHeldOut ? "unknown" : "n.a.") : formatFixed(loss, 6)).slice(0, 8).padEnd(8),
  );
  const counts = [fitted(String(stats.examples), 12), fitted(formatFixed(stats.weight, 1), 14)];
  const current = [shortened(cells.label, 14), shortened(cells.prediction, 14), fitted(String(cells.features), 8)];
  return `${[...losses, ...counts, ...current].join(" ")}${isHeldOut ? " h" : ""}\n`;
}
