import type { Terminal } from "../terminal/terminal.js";
import { isVwCommandLine } from "./vw/command.js";

export interface Subcommand {
  /** The first word of the command line, and its folder here. */
  readonly name: string;
  /** Its line in `leveret --help`. */
  readonly summary: string;
  /**
   * Set only for the subcommands of the first release. Any other name was a valid data file in that release, so
   * `leveret NAME` still trains on such a file if it exists and the other arguments are VW's flags.
   */
  readonly isReserved?: true;
  /** Called only when the subcommand is named, so that it slows no other. `run` may return an exit status. */
  load(): Promise<{ run(args: readonly string[], terminal: Terminal): Promise<unknown> }>;
}

export const SUBCOMMANDS: readonly Subcommand[] = [
  { name: "train", summary: "get a model from a table and its label", load: () => import("./train/command.js") },
  { name: "predict", summary: "score a table with that model", load: () => import("./predict/command.js") },
  {
    name: "evaluate",
    summary: "compare bandit policies on a log",
    isReserved: true,
    load: () => import("./evaluate/command.js"),
  },
  {
    name: "events",
    summary: "print the events of a bandit server's store",
    load: () => import("./events/command.js"),
  },
  {
    name: "serve",
    summary: "serve a bandit over HTTP",
    load: () => import("./serve/command.js"),
  },
  { name: "merge", summary: "combine models that were trained apart", load: () => import("./merge/command.js") },
  {
    name: "spanning-tree",
    summary: "coordinate a cluster",
    isReserved: true,
    load: () => import("./spanning-tree/command.js"),
  },
  {
    name: "spark",
    summary: "train or score on Apache Spark",
    isReserved: true,
    load: () => import("./spark/command.js"),
  },
];

/** The subcommand that a command line names, or undefined for the VW command. */
export function subcommandOf(args: readonly string[], subcommands = SUBCOMMANDS): Subcommand | undefined {
  const subcommand = subcommands.find(({ name }) => name === args[0]);
  return subcommand && (subcommand.isReserved || !isVwCommandLine(args)) ? subcommand : undefined;
}
