import { lstatSync } from "node:fs";
import { float, OptionTable, optionGroup, text, toggle } from "@leveret/learner/internal";
import { encodeUtf8, OptionError } from "@leveret/runtime/internal";
import { AtomicFile } from "@leveret/runtime/internal-node";
import { exportEvents } from "@leveret/server";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import { DAY_MS, DAYS, parseStoreFlags, storeOf, storeOptions } from "../../options/store-options.js";
import type { Terminal } from "../../terminal/terminal.js";

const INTRODUCTION = `Usage: leveret events --store PATH_OR_URL [flags]

Prints the settled events of a store of leveret serve, in Decision Service JSON. Servers may go on running.

  leveret events --store bandit.db | leveret evaluate --uniform
  leveret events --store bandit.db --older_than_days 30 --output march.jsonl --remove`;

const CHUNK_CHARACTERS = 2 ** 16;

const options = optionGroup("Events", {
  olderThanDays: float({ ...DAYS, help: "Only events that were ranked at least this long ago" }),
  output: text({
    short: "o",
    placeholder: "FILE",
    expects: "a file's path",
    pattern: /./s,
    help: "Write to this new file, and not to standard output",
  }),
  remove: toggle({
    help: "Remove the events from the store, once --output is safely on disk; needs --older_than_days",
  }),
});

async function writeChunks(lines: AsyncIterable<string>, write: (text: string) => void): Promise<void> {
  let chunk = "";
  for await (const line of lines) {
    chunk += line;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    write(chunk);
    chunk = "";
  }
  write(chunk);
}

async function writeFile(lines: AsyncIterable<string>, path: string): Promise<void> {
  const file = new AtomicFile(path);
  try {
    await writeChunks(lines, (chunk) => file.write(encodeUtf8(chunk)));
    file.commit();
  } finally {
    file.discard();
  }
}

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const table = new OptionTable([storeOptions, options, { help: reportOptions.help }]);
  const settings = parseStoreFlags(table, args);
  if (settings.get(reportOptions.help)) return terminal.print("stdout", helpText(table.options, INTRODUCTION));
  settings.refuseWithout(options.remove, options.olderThanDays);
  settings.refuseWithout(options.remove, options.output);
  const [path, age, remove] = [
    settings.get(options.output),
    settings.get(options.olderThanDays),
    settings.get(options.remove),
  ];
  // The file may be the store itself, or the only copy of events that an earlier run removed.
  if (path !== undefined && lstatSync(path, { throwIfNoEntry: false })) {
    throw new OptionError(`${path} exists, and events are written only to a new file`);
  }
  const count = await exportEvents(
    storeOf(settings),
    (lines) =>
      path === undefined ? writeChunks(lines, (chunk) => terminal.print("stdout", chunk)) : writeFile(lines, path),
    {
      olderThanMs: age === undefined ? undefined : age * DAY_MS,
      remove,
      onWarning: (message) => terminal.print("stderr", `[warning] ${message}\n`),
    },
  );
  if (path !== undefined) terminal.print("stderr", `${remove ? "moved" : "wrote"} ${count} events to ${path}\n`);
}
