import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { leveret, python, shared } from "../programs.js";
import { inBench, printedBy } from "../scripts.js";

interface Score {
  /** The log loss for classes, and the root mean squared error for numbers. */
  readonly error: number;
  readonly seconds: number;
}

interface DataSet {
  readonly name: string;
  readonly label: string;
  readonly rows: number;
  readonly peers: Record<string, Score>;
}

export interface Comparison extends DataSet {
  /** Of both commands, as whole processes. */
  readonly ours: Score;
  readonly bestPeer: string;
  /** Our error over the best peer's. */
  readonly ratio: number;
}

/** Scores the two commands and scikit-learn on a group of sets.py. Leaves each set's files and NAME.model in `folder`. */
export function compareWithScikitLearn(
  group: "targets" | "others",
  peers: "all" | "best",
  folder: string,
): Comparison[] {
  const request = JSON.stringify({ data: `${shared}/data`, folder, group, peers });
  const run = (...args: string[]): string =>
    execFileSync(leveret[0], [...leveret.slice(1), ...args], { encoding: "utf8", stdio: "pipe" });
  return printedBy<DataSet[]>([python, inBench("train/sets.py")], request).map((set) => {
    const [train, test, model, scored] = ["-train.csv", "-test.csv", ".model", "-scored.csv"].map((end) =>
      join(folder, set.name + end),
    );
    const started = performance.now();
    run("train", train, "--label", set.label, "--save", model);
    const { metrics } = JSON.parse(run("predict", test, "--model", model, "--output", scored, "--json")).labelled;
    const ours = { error: metrics.logLoss ?? metrics.rmse, seconds: (performance.now() - started) / 1000 };
    const [[bestPeer, best]] = Object.entries(set.peers).sort(([, a], [, b]) => a.error - b.error);
    return { ...set, ours, bestPeer, ratio: ours.error / best.error };
  });
}

export const meanRatio = (comparisons: readonly Comparison[]): number =>
  Math.exp(comparisons.reduce((sum, { ratio }) => sum + Math.log(ratio), 0) / comparisons.length);
