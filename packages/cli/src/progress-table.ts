import { formatFixed, type ProgressCells, type TableLosses, type Tally, type Task } from "@leveret/learner/internal";

export const TABLE_HEADING = `\
average  since         example        example        current        current  current
loss     last          counter         weight          label        predict features
`;

const fitted = (text: string, width: number): string => text.slice(0, width).padStart(width);
const shortened = (text: string, width: number): string =>
  text.length > width ? `${text.slice(0, width - 3)}...` : text.padStart(width);

/** VW's progress table: when a row is due, and what it says. */
export class ProgressTable {
  readonly #tally: Tally;
  readonly #holdsOut: boolean;
  readonly #adds: boolean;
  readonly #step: number;

  /** `spacing` is the word of `--progress`. */
  constructor(tally: Tally, holdsOut: boolean, spacing = "2.0") {
    const step = Math.fround(Number(spacing));
    this.#tally = tally;
    this.#holdsOut = holdsOut;
    this.#adds = !spacing.includes(".");
    this.#step = this.#adds ? Math.max(1, step) : step <= 1 ? Math.fround(step + 1) : step;
  }

  get isDue(): boolean {
    return this.isDueAt(this.#tally.weight);
  }

  isDueAt(weight: number): boolean {
    return weight >= this.#tally.nextReport && (!this.#adds || weight >= this.#step);
  }

  nextRow(cells: ProgressCells, task: Pick<Task, "row"> = {}): string {
    const tally = this.#tally;
    // Where nothing has been held out, VW's usual table says so, and a task's own goes on with the training loss.
    const isHeldOut = this.#holdsOut && tally.passes >= 1 && (!task.row || tally.heldOutWeight > 0);
    const mean = (loss: number, weight: number): number | undefined => (weight === 0 ? undefined : loss / weight);
    const [average, recent] = isHeldOut
      ? [
          mean(tally.heldOutLoss, tally.heldOutWeight),
          mean(tally.heldOutLossSinceReport, tally.heldOutWeightSinceReport),
        ]
      : [
          mean(tally.loss, tally.labelledWeight),
          mean(tally.lossSinceReport, tally.labelledWeight - tally.labelledWeightAtReport),
        ];

    if (isHeldOut) tally.heldOutLossSinceReport = tally.heldOutWeightSinceReport = 0;
    tally.lossSinceReport = 0;
    tally.labelledWeightAtReport = tally.labelledWeight;
    const weight = Math.fround(tally.weight);
    tally.nextReport = Math.fround(this.#adds ? weight + this.#step : weight * this.#step);
    const losses = { average, recent, isHeldOut };
    return task.row?.(cells, losses) ?? usualRow(tally, cells, losses);
  }
}

function usualRow(tally: Tally, cells: ProgressCells, { average, recent, isHeldOut }: TableLosses): string {
  const losses = [average, recent].map((loss) =>
    (loss === undefined ? (isHeldOut ? "unknown" : "n.a.") : formatFixed(loss, 6)).slice(0, 8).padEnd(8),
  );
  const counts = [fitted(String(tally.examples), 12), fitted(formatFixed(tally.weight, 1), 14)];
  const current = [shortened(cells.label, 14), shortened(cells.prediction, 14), fitted(String(cells.features), 8)];
  return `${[...losses, ...counts, ...current].join(" ")}${isHeldOut ? " h" : ""}\n`;
}
