import { formatFixed, type ProgressCells, type Tally } from "@leveret/learner/internal";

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
    const { weight, nextReport } = this.#tally;
    return weight >= nextReport && (!this.#adds || weight >= this.#step);
  }

  nextRow({ label, prediction, features }: ProgressCells): string {
    const tally = this.#tally;
    const showsHeldOut = this.#holdsOut && tally.passes >= 1;
    const mean = (loss: number, weight: number): string =>
      (weight === 0 ? (showsHeldOut ? "unknown" : "n.a.") : formatFixed(loss / weight, 6)).slice(0, 8).padEnd(8);
    const losses = showsHeldOut
      ? [
          mean(tally.heldOutLoss, tally.heldOutWeight),
          mean(tally.heldOutLossSinceReport, tally.heldOutWeightSinceReport),
        ]
      : [
          mean(tally.loss, tally.labelledWeight),
          mean(tally.lossSinceReport, tally.labelledWeight - tally.labelledWeightAtReport),
        ];
    const counts = [fitted(String(tally.examples), 12), fitted(formatFixed(tally.weight, 1), 14)];
    const current = [shortened(label, 14), shortened(prediction, 14), fitted(String(features), 8)];

    if (showsHeldOut) tally.heldOutLossSinceReport = tally.heldOutWeightSinceReport = 0;
    tally.lossSinceReport = 0;
    tally.labelledWeightAtReport = tally.labelledWeight;
    const weight = Math.fround(tally.weight);
    tally.nextReport = Math.fround(this.#adds ? weight + this.#step : weight * this.#step);
    return `${[...losses, ...counts, ...current].join(" ")}${showsHeldOut ? " h" : ""}\n`;
  }
}
