import { mergeNamedModels } from "@leveret/bandit/internal";
import { list, OptionTable, optionGroup, parseFlags, text } from "@leveret/learner/internal";
import { OptionError } from "@leveret/runtime/internal";
import { AtomicFile, readWholeFile } from "@leveret/runtime/internal-node";
import { reportOptions } from "../../options/command-options.js";
import { helpText } from "../../options/help.js";
import type { Terminal } from "../../terminal/terminal.js";

const INTRODUCTION = `Usage: leveret merge MODEL MODEL... -o FILE [--base MODEL]

Combines models that were trained apart with the same flags, Leveret's or native VW's, into one that can go on learning.`;

const file = { placeholder: "FILE", expects: "a file's path", pattern: /./s } as const;

const options = optionGroup("Merging", {
  models: list({ ...file, help: "The models to merge; the flag itself may be left out" }),
  output: text({ ...file, short: "o", help: "Write the merged model here, in the format of the first" }),
  base: text({
    ...file,
    short: "b",
    help: "The model that each was trained from, so that what it had learnt counts once",
  }),
});

export async function run(args: readonly string[], terminal: Terminal): Promise<void> {
  const table = new OptionTable([options, { help: reportOptions.help }]);
  const settings = parseFlags(table, args, options.models);
  if (settings.get(reportOptions.help)) return terminal.print("stdout", helpText(table.options, INTRODUCTION));
  const [path, base] = [settings.get(options.output), settings.get(options.base)];
  if (path === undefined) throw new OptionError("merge needs -o, the file to write");
  const modelAt = (name: string) => ({ name, read: () => readWholeFile(name) });
  const onWarning = (message: string): void => terminal.print("stderr", `[warning] ${message}\n`);

  const output = new AtomicFile(path);
  try {
    output.write(
      mergeNamedModels(settings.get(options.models).map(modelAt), base === undefined ? undefined : modelAt(base), {
        onWarning,
      }),
    );
    output.commit({ durable: true });
  } finally {
    output.discard();
  }
}
