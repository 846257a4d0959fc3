export interface Run {
  /** Holds the inputs, which are kept for the next run, and whatever the programs write. */
  readonly folder: string;
  /** A factor on the number of rows in each input. */
  readonly scale: number;
  /** Other seeds give other inputs. */
  readonly seed: number;
  /** How often to repeat each timing. */
  readonly runs: number;
  /** The names of the workloads to time; empty for all. */
  readonly only: readonly string[];
}

/** One part of the benchmark. It prints its own tables. */
export type Section = (run: Run) => void | Promise<void>;

/** Prints the head of a Markdown table, and returns a function that prints a row as soon as it is measured. */
export function table(title: string, columns: readonly string[]): (...cells: (string | number)[]) => void {
  const width = (column: number): number => Math.max(columns[column].length, column === 0 ? 18 : 7);
  const row = (...cells: (string | number)[]): void => {
    const padded = columns.map((_, at) => String(cells[at] ?? "")[at === 0 ? "padEnd" : "padStart"](width(at)));
    console.log(`| ${padded.join(" | ")} |`);
  };
  console.log(`\n${title}\n`);
  row(...columns);
  row(...columns.map((_, at) => "-".repeat(width(at) - 1) + (at === 0 ? "-" : ":")));
  return row;
}

export const times = (ratio: number): string => `${ratio.toFixed(2)}×`;
