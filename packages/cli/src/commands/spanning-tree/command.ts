import { once } from "node:events";
import { startCoordinator } from "@leveret/allreduce/node";
import { float, integer, OptionTable, optionGroup, parseFlags, text, toggle } from "@leveret/learner/internal";
import { LeveretError } from "@leveret/runtime/internal";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import type { Terminal } from "../../terminal/terminal.js";

const INTRODUCTION = `Usage: leveret spanning-tree [flags]

Arranges the nodes of each job, Leveret's or native VW's, into a tree, until it is interrupted.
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
  nondaemon: toggle({ help: "Accepted for VW's scripts; the coordinator always stays in the foreground" }),
});

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const table = new OptionTable([options, { help: reportOptions.help }]);
  const settings = parseFlags(table, args);
  if (settings.get(reportOptions.help)) return terminal.print("stdout", helpText(table.options, INTRODUCTION));
  const { host, port } = await startCoordinator({
    host: settings.get(options.host),
    port: settings.get(options.port),
    timeoutMs: 1000 * settings.get(options.spanTimeout),
    onLog: (message) => terminal.print("stderr", `${message}\n`),
  }).catch((cause: Error) => {
    throw new LeveretError(`the coordinator cannot start: ${cause.message}`, { cause });
  });
  terminal.print("stdout", `listening on ${host}:${port}\n`);
  await once(process, "SIGTERM");
}
