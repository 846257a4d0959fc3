// Writes docs/options.md from the option tables. test/options-page.test.ts keeps the page up to date.
import type { Option, OptionTable } from "@leveret/learner/internal";
import { byGroup, explanation, flagSyntax } from "../packages/cli/src/options/help.js";
import { vwFlags } from "../packages/learner/src/options/vw-flags.js";

const INTRODUCTION = `# Options

<!-- Generated from the option tables by scripts/options-page.ts. -->

A \`Learner\` takes an object of these options, or a string of these flags. The command takes the flags; those without an
option are its own. \`leveret evaluate --help\` and the other subcommands list theirs.

"Stored" says which model files remember a value: **both** formats, Leveret's **container** alone, or neither.`;

const STORED: Record<Option["saved"], string> = { model: "both", resume: "both", container: "container", never: "" };

const cell = (text: string): string => text.replaceAll("|", "\\|");

export function optionsPage(command: OptionTable, library: OptionTable): string {
  const typed = new Set(library.options.map(({ flag }) => flag));
  const row = (option: Option): string => {
    const name = typed.has(option.flag) ? `\`${option.name}\`` : "";
    const cells = [name, `\`${flagSyntax(option)}\``, explanation(option), STORED[option.saved]];
    return `| ${cells.map(cell).join(" | ")} |`;
  };
  const groups = byGroup(command.options).map(([name, options]) =>
    [`## ${name}\n`, "| Option | Flag | Meaning | Stored |", "| --- | --- | --- | --- |", ...options.map(row)].join(
      "\n",
    ),
  );
  const known = new Set(command.options.map(({ flag }) => flag));
  const missing = vwFlags().flatMap((flag) => (known.has(flag) ? [] : [`\`--${flag}\``]));
  const lines = missing.join(", ").match(/\S.{0,119}(?= |$)/g) ?? [];
  return `${[INTRODUCTION, ...groups, "## VW flags that are not supported", lines.join("\n")].join("\n\n")}\n`;
}
