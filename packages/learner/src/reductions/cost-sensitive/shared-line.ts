import { type Example, LineError } from "../../examples/example.js";

type Line = Example<{ readonly isShared: boolean }>;

export function misplacedSharedLine(line: Example): LineError {
  return new LineError(line, "a shared line must be the first of its example; is a blank line missing?");
}

/** The place of a multi-line example's first action: 1 after a shared line, and otherwise 0. Throws if it has none. */
export function firstActionLine(lines: readonly Line[]): number {
  const first = Number(lines[0].label.isShared);
  if (lines.length === first) throw new LineError(lines[0], "the example has a shared line and no actions");
  return first;
}
