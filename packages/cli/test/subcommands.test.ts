import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { scratchFile } from "../../../test/support/scratch.js";
import { workspace } from "../../../test/support/workspace.js";
import { SUBCOMMANDS, subcommandOf } from "../dist/commands/subcommands.js";

test.each(SUBCOMMANDS)("$name has help of its own, and a line in the command's", ({ name }) => {
  const { leveret } = workspace();
  expect(leveret(`${name} --help`).stdout).toContain(`Usage: leveret ${name}`);
  expect(leveret("--help").stdout).toContain(`leveret ${name} --help`);
});

test.each(SUBCOMMANDS)("a data file named $name is read unless the first release reserved the name", (subcommand) => {
  const { name, isReserved } = subcommand;
  const { stderr } = workspace({ [name]: "1 | a\n" }).leveret(`${name} --holdout_off`);
  expect(stderr.includes("number of examples = 1")).toBe(!isReserved);
});

test("a later subcommand yields only to a file, and only on a command line that VW would take", () => {
  const name = scratchFile("later");
  const isChosen = (...args) => subcommandOf([name, ...args], [{ name }]) !== undefined;
  expect(isChosen()).toBe(true);
  writeFileSync(name, "");
  expect([isChosen(), isChosen("-b", "20", "-f", "model")]).toEqual([false, false]);
  expect([isChosen("data.csv"), isChosen("-d", "data.csv"), isChosen("--no_such_flag")]).toEqual([true, true, true]);

  const folder = scratchFile("later");
  mkdirSync(folder);
  expect(subcommandOf([folder], [{ name: folder }])).toBeDefined();
});
