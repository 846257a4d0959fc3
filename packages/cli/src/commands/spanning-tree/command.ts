import { startCoordinator } from "@leveret/allreduce/node";
import { float, integer, OptionTable, optionGroup, parseFlags, text, toggle } from "@leveret/learner/internal";
import { LeveretError } from "@leveret/runtime/internal";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import { announceReady, isBackgroundProcess, RunFiles, startInBackground } from "../../terminal/background.js";
import { stopSignal } from "../../terminal/signals.js";
import { ServerLog, type Terminal } from "../../terminal/terminal.js";

const INTRODUCTION = `Usage: leveret spanning-tree [flags] [PID_FILE]

Arranges the nodes of each job, Leveret's or native VW's, into a tree, until it gets SIGTERM, SIGINT or SIGHUP.
The protocol has no authentication: use it only on a trusted network.`;

const options = optionGroup("Coordinator", {
  port: integer({ short: "p", default: 26543, min: 0, max: 65535, help: "The port to listen on; 0 picks a free one" }),
  host: text({
    placeholder: "ADDRESS",
    help: "The address to listen on; by default loopback, which other hosts cannot reach",
  }),
  spanTimeout: float({
    default: 600,
    above: 0,
    max: 2_000_000,
    help: "Seconds that a job's first node may wait for its last",
  }),
  pidFile: text({
    placeholder: "FILE",
    expects: "a file's path",
    pattern: /./s,
    help: "Run in the background, and write the process id here once nodes can connect",
  }),
  nondaemon: toggle({ help: "Stay in the foreground even with a PID_FILE" }),
});

export async function run(args: readonly string[], terminal: Terminal): Promise<number | undefined> {
  const table = new OptionTable([options, { help: reportOptions.help }]);
  const settings = parseFlags(table, args, options.pidFile);
  if (settings.get(reportOptions.help)) return void terminal.print("stdout", helpText(table.options, INTRODUCTION));
  const pidFile = settings.get(options.pidFile);
  if (pidFile !== undefined && !settings.get(options.nondaemon) && !isBackgroundProcess()) {
    return startInBackground(["spanning-tree", ...args]);
  }

  const log = new ServerLog();
  const stopped = stopSignal();
  const coordinator = await startCoordinator({
    host: settings.get(options.host),
    port: settings.get(options.port),
    timeoutMs: 1000 * settings.get(options.spanTimeout),
    onLog: (message) => log.print("stderr", `${message}\n`),
  }).catch((cause: Error) => {
    throw new LeveretError(`the coordinator cannot start: ${cause.message}`, { cause });
  });
  const runFiles = new RunFiles();
  try {
    runFiles.write(pidFile, process.pid);
    log.print("stdout", `listening on ${coordinator.host}:${coordinator.port}\n`);
    announceReady();
    await stopped;
  } finally {
    await coordinator.close();
    runFiles.remove();
  }
}
