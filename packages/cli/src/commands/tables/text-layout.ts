import type { TrainMetrics } from "@leveret/pipeline";
import { metricRows } from "@leveret/pipeline/internal";
import { printable } from "@leveret/table/internal";

const MAX_NAME = 40;

/** A user's name for a column, fit for a terminal. */
export const shown = (name: string): string =>
  printable(name.length > MAX_NAME ? `${name.slice(0, MAX_NAME - 1)}…` : name);

/** Indented lines of aligned cells. The columns in `numeric` are aligned on the right. */
export function aligned(rows: readonly (readonly string[])[], numeric: readonly number[]): string[] {
  const widthOf = (column: number): number => Math.max(...rows.map((cells) => cells[column]?.length ?? 0));
  return rows.map((cells) =>
    `  ${cells.map((cell, column) => cell[numeric.includes(column) ? "padStart" : "padEnd"](widthOf(column))).join("  ")}`.trimEnd(),
  );
}

export function scoreLines(heading: string, metrics: TrainMetrics, constant: TrainMetrics): string[] {
  return [heading, ...aligned([["", "Model", "Constant guess"], ...metricRows(metrics, constant)], [1, 2])];
}
