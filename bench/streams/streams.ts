import { execFileSync } from "node:child_process";
import { python, shared } from "../programs.js";
import { compiled, inBench, printedBy } from "../scripts.js";

export interface Score {
  /** The Brier score for classes, and the mean absolute error for numbers. */
  readonly error: number;
  readonly seconds: number;
}

export interface Comparison {
  readonly name: string;
  readonly rows: number;
  readonly ours: Score;
  /** River's models by name, the one with the least error first. */
  readonly river: readonly [string, Score][];
}

interface Stream {
  readonly name: string;
  readonly rows: readonly unknown[];
  readonly river: Record<string, Score>;
}

/**
 * Scores the online models and River's on a group of streams.py. Each of our runs is a new process, so its time includes
 * the compiler's warm-up. `cache` is a folder that keeps River's results.
 */
export function compareWithRiver(group: "targets" | "held-out", peers: "all" | "best", cache?: string): Comparison[] {
  const input = JSON.stringify({ data: `${shared}/data`, group, peers, cache });
  const printed = execFileSync(python, [inBench("streams/streams.py")], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const play = compiled("streams/play");
  return (JSON.parse(printed) as Stream[]).map(({ name, rows, river }) => ({
    name,
    rows: rows.length,
    ours: printedBy<Score>(play, JSON.stringify(rows)),
    river: Object.entries(river).sort(([, a], [, b]) => a.error - b.error),
  }));
}

export const errorRatio = ({ ours, river }: Comparison): number => ours.error / river[0][1].error;

export const meanErrorRatio = (comparisons: readonly Comparison[]): number =>
  Math.exp(comparisons.reduce((sum, comparison) => sum + Math.log(errorRatio(comparison)), 0) / comparisons.length);
