import { ProgressLine } from "@leveret/runtime/internal-node";
import type { FitProgress } from "../stage/fit-context.js";

const line = new ProgressLine();

/** An `onProgress` that writes each finished step to standard error and, on a terminal, a bar for the step in progress. */
export function showProgress({ stage, pass, done, total, unit }: FitProgress): void {
  const status = `${stage}${pass > 1 ? `, pass ${pass}` : ""}: ${done}${total === undefined ? "" : ` of ${total}`} ${unit}`;
  if (done !== total) line.update(status, total ? Math.min(1, done / total) : undefined);
  else {
    line.end();
    process.stderr.write(`${status}\n`);
  }
}
