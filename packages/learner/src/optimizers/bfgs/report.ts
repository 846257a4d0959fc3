// The table of passes, with VW's columns, since scripts read it.
import { formatFixed } from "../../text/format-number.js";
import type { Iteration, StopReason } from "./minimizer.js";

const cell = (text = ""): string => `${text.padEnd(10)}\t`;
const figure = (value: number | undefined, decimals = 5): string =>
  cell(value === undefined ? "" : formatFixed(value, decimals));

const COLUMNS = ["avg. loss", "der. mag.", "d. m. cond.", " wolfe1", "wolfe2", "mix fraction", "curvature"];
export const HEADING = `## ${COLUMNS.map((name) => cell(name)).join("")}dir. magnitude\tstep size\n`;

export const OUT_OF_PASSES = "The passes ran out before the loss converged, so more of them may lower it";

export const STOP_MESSAGES: Record<StopReason, string> = {
  flat: "Stopped: the loss has no slope along the search direction.",
  converged: `Stopped: the loss changed by less than --termination.
A lower value of that flag lets the search go on.`,
  "no curvature": `Stopped: the loss does not curve upwards along the search direction.
More regularization, or features of a larger scale, would add curvature.
The loss may also be as low as single precision can measure.`,
};

/** A row's first two columns. A held-out loss is NaN if there were no such examples. */
export function rowHead(pass: number, loss: number, isHeldOut: boolean): string {
  const number = `${String(pass).padStart(2)} `;
  if (!isHeldOut) return number + figure(loss);
  return `${number}h${Number.isNaN(loss) ? cell(" unknown") : figure(loss)}`;
}

/** As much of the rest as is known. `importance` is the total of a pass's examples. */
export function rowTail(iteration: Iteration, importance: number): string {
  const { squaredGradient, preconditionedGradient, wolfe, mix, curvature, squaredDirection, step } = iteration;
  const known = [
    figure(squaredGradient / importance ** 2),
    figure(preconditionedGradient / importance),
    figure(wolfe?.[0], 6),
    figure(wolfe?.[1], 6),
    figure(mix, 6),
  ].join("");
  if (step === undefined) return known;
  const direction = iteration.isRetry ? cell("(revise x 0.5)") : figure(squaredDirection);
  return (
    known + figure(curvature === undefined ? undefined : curvature / importance) + direction + formatFixed(step, 5)
  );
}
