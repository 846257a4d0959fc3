import { catalog } from "@leveret/bandit/internal";
import { LeveretError, OptionError, OptionTable, parseFlags, VW_VERSION } from "@leveret/learner/internal";
import { discardDrafts, FileError } from "@leveret/learner/internal-node";
import { fileOptions, inertOptions, reportOptions } from "./command-options.js";
import { helpText } from "./help.js";
import { runTraining } from "./run-training.js";
import { Terminal } from "./terminal.js";
import { VERSION } from "./version.js";

export const commandTable = new OptionTable([fileOptions, ...catalog.options, reportOptions, inertOptions]);

/** The status of a process that a closed pipe has ended. */
const BROKEN_PIPE = 141;

/** Runs the `leveret` command with these arguments, and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  const interrupt = (signal: NodeJS.Signals): void => {
    terminal.endProgress();
    discardDrafts();
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  try {
    const settings = parseFlags(commandTable, args, fileOptions.data);
    if (settings.get(reportOptions.version)) terminal.print("stdout", `leveret ${VERSION}, for VW ${VW_VERSION}\n`);
    else if (settings.get(reportOptions.help) || (args.length === 0 && process.stdin.isTTY))
      terminal.print("stdout", helpText(commandTable.options));
    else await runTraining(catalog, settings, terminal);
    return 0;
  } catch (error) {
    if (!(error instanceof LeveretError)) throw error;
    if (error instanceof FileError && error.code === "EPIPE") return BROKEN_PIPE;
    process.stderr.write(`leveret: ${error.message}\n${error instanceof OptionError ? "See leveret --help.\n" : ""}`);
    return 1;
  } finally {
    process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
  }
}
