import { AllreduceError } from "@leveret/allreduce";
import { catalog } from "@leveret/bandit/internal";
import { OptionTable, parseFlags, VW_VERSION } from "@leveret/learner/internal";
import { LeveretError, OptionError } from "@leveret/runtime/internal";
import { discardDrafts, FileError } from "@leveret/runtime/internal-node";
import { clusterOptions } from "./cluster-options.js";
import { fileOptions, inertOptions, reportOptions } from "./command-options.js";
import { daemonOptions, wantsDaemon } from "./daemon-options.js";
import { helpText } from "./help.js";
import { runTraining } from "./run-training.js";
import { SUBCOMMANDS } from "./subcommands.js";
import { Terminal } from "./terminal.js";
import { VERSION } from "./version.js";

export const commandTable = new OptionTable([
  fileOptions,
  ...catalog.options,
  clusterOptions,
  daemonOptions,
  reportOptions,
  inertOptions,
]);

const INTRODUCTION = `Usage: leveret [FILE] [flags]

Learns from examples in Vowpal Wabbit's formats, with VW's flags, and gives VW's numbers.

  leveret -d train.vw --loss_function logistic -f model     train
  leveret -d test.vw -t -i model -p predictions.txt         predict
${[...SUBCOMMANDS].map(([name, { summary }]) => `  leveret ${name} --help`.padEnd(60) + summary).join("\n")}`;

/** The status of a process that a closed pipe has ended. */
const BROKEN_PIPE = 141;
const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Runs the `leveret` command with these arguments, and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  const interrupt = (signal: NodeJS.Signals): void => {
    terminal.endProgress();
    discardDrafts();
    process.kill(process.pid, signal);
  };
  for (const signal of ENDING_SIGNALS) process.once(signal, interrupt);
  const subcommand = SUBCOMMANDS.get(args[0]);
  try {
    if (subcommand) {
      await (await subcommand.load()).run(args.slice(1), terminal);
      return 0;
    }
    const settings = parseFlags(commandTable, args, fileOptions.data);
    if (settings.get(reportOptions.version)) terminal.print("stdout", `leveret ${VERSION}, for VW ${VW_VERSION}\n`);
    else if (settings.get(reportOptions.help) || (args.length === 0 && process.stdin.isTTY))
      terminal.print("stdout", helpText(commandTable.options, INTRODUCTION));
    else if (wantsDaemon(settings)) {
      const { runDaemon } = await import("./daemon/run-daemon.js");
      process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
      return await runDaemon(catalog, settings, args);
    } else await runTraining(catalog, settings, terminal);
    return 0;
  } catch (error) {
    if (!(error instanceof LeveretError || error instanceof AllreduceError)) throw error;
    if (error instanceof FileError && error.code === "EPIPE") return BROKEN_PIPE;
    const hint = error instanceof OptionError ? `See leveret ${subcommand ? `${args[0]} ` : ""}--help.\n` : "";
    process.stderr.write(`leveret: ${error.message}\n${hint}`);
    return 1;
  } finally {
    for (const signal of ENDING_SIGNALS) process.off(signal, interrupt);
  }
}
