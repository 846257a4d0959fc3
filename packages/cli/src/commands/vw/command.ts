// `leveret [FILE] [flags]`, which takes the flags of `vw`.
import { statSync } from "node:fs";
import { catalog } from "@leveret/bandit/internal";
import { parseFlags, VW_VERSION } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { fileOptions, reportOptions } from "../../options/command-options.js";
import { commandTable } from "../../options/command-table.js";
import { wantsDaemon } from "../../options/daemon-options.js";
import { helpText } from "../../options/help.js";
import type { Terminal } from "../../terminal/terminal.js";
import { warnerFor } from "./io/open-engine.js";
import { runTraining } from "./training/run-training.js";
import { VERSION } from "./version.js";

const INTRODUCTION = `Usage: leveret [FILE] [flags]

Learns from examples in Vowpal Wabbit's formats, with VW's flags, and gives VW's numbers.

  leveret -d train.vw --loss_function logistic -f model     train
  leveret -d test.vw -t -i model -p predictions.txt         predict`;

/** Returns the exit status. `subcommands` are listed in the help. */
export async function runVw(
  args: readonly string[],
  terminal: Terminal,
  subcommands: readonly { name: string; summary: string }[],
): Promise<number> {
  const warnings: string[] = [];
  const settings = parseFlags(commandTable, args, fileOptions.data, (message) => warnings.push(message));
  warnings.forEach(warnerFor(settings, terminal));
  if (settings.get(reportOptions.version)) terminal.print("stdout", `leveret ${VERSION}, for VW ${VW_VERSION}\n`);
  else if (settings.get(reportOptions.help) || (args.length === 0 && process.stdin.isTTY)) {
    const rows = subcommands.map(({ name, summary }) => `  leveret ${name} --help`.padEnd(60) + summary);
    terminal.print("stdout", helpText(commandTable.options, [INTRODUCTION, ...rows].join("\n")));
  } else if (wantsDaemon(settings)) {
    const { runDaemon } = await import("./daemon/run-daemon.js");
    return runDaemon(catalog, settings, args);
  } else await runTraining(catalog, settings, terminal, warnings.length);
  return 0;
}

/** Whether the first argument is a data file that exists, and the rest are valid flags that name no other. */
export function isVwCommandLine([file, ...flags]: readonly string[]): boolean {
  try {
    if (statSync(file).isDirectory()) return false;
  } catch {
    return false;
  }
  try {
    return (parseFlags(commandTable, flags, fileOptions.data).get(fileOptions.data) ?? file) === file;
  } catch (error) {
    if (error instanceof OptionError) return false;
    throw error;
  }
}
