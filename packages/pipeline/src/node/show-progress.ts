import type { FitProgress } from "../stage/fit-context.js";

/** An `onProgress` that writes to standard error: a running count on a terminal, and elsewhere each finished step. */
export function showProgress({ stage, pass, done, total, unit }: FitProgress): void {
  const { stderr } = process;
  const line = `${stage}${pass > 1 ? `, pass ${pass}` : ""}: ${done}${total === undefined ? "" : ` of ${total}`} ${unit}`;
  // The cursor goes back to the start, so that whatever is printed next replaces an unfinished count.
  if (stderr.isTTY) stderr.write(`\u001b[K${line}${done === total ? "\n" : "\r"}`);
  else if (done === total) stderr.write(`${line}\n`);
}
