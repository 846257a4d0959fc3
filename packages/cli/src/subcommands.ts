import type { Terminal } from "./terminal.js";

export interface Subcommand {
  /** Its line in `leveret --help`. */
  readonly summary: string;
  /** Called only when the subcommand is named, so that training starts no later for it. */
  load(): Promise<{ run(args: readonly string[], terminal: Terminal): Promise<void> }>;
}

/** By the first word of the command line. */
export const SUBCOMMANDS: ReadonlyMap<string, Subcommand> = new Map<string, Subcommand>([
  ["evaluate", { summary: "compare bandit policies on a log", load: () => import("./evaluate.js") }],
  ["spanning-tree", { summary: "coordinate a cluster", load: () => import("./spanning-tree.js") }],
  ["spark", { summary: "train or score on Apache Spark", load: () => import("./spark.js") }],
]);
