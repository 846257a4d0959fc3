import { expect, test } from "vitest";
import { catalog } from "../packages/bandit/dist/internal.js";
import { commandTable } from "../packages/cli/dist/options/command-table.js";
import { OptionTable } from "../packages/learner/dist/internal.js";
import { optionsPage } from "../scripts/options-page.js";

test("the page of options lists every flag", async () => {
  await expect(optionsPage(commandTable, new OptionTable(catalog.options))).toMatchFileSnapshot("../docs/options.md");
});
