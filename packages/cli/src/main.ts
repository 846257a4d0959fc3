import { AllreduceError } from "@leveret/allreduce";
import { LeveretError, OptionError } from "@leveret/runtime/internal";
import { FileError } from "@leveret/runtime/internal-node";
import { SUBCOMMANDS, subcommandOf } from "./commands/subcommands.js";
import { runVw } from "./commands/vw/command.js";
import { cleanUpOnSignals } from "./terminal/signals.js";
import { Terminal } from "./terminal/terminal.js";

/** The status of a process that a closed pipe has ended. */
const BROKEN_PIPE = 141;

/** Runs the `leveret` command with these arguments, and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  const stopWatching = cleanUpOnSignals(terminal);
  const subcommand = subcommandOf(args);
  try {
    if (!subcommand) return await runVw(args, terminal, SUBCOMMANDS);
    const status = await (await subcommand.load()).run(args.slice(1), terminal);
    return typeof status === "number" ? status : 0;
  } catch (error) {
    if (!(error instanceof LeveretError || error instanceof AllreduceError)) throw error;
    if (error instanceof FileError && error.code === "EPIPE") return BROKEN_PIPE;
    const hint = error instanceof OptionError ? `See leveret ${subcommand ? `${subcommand.name} ` : ""}--help.\n` : "";
    terminal.endProgress();
    process.stderr.write(`leveret: ${error.message}\n${hint}`);
    return 1;
  } finally {
    terminal.endProgress();
    stopWatching();
  }
}
