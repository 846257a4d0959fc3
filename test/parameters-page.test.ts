import { expect, test } from "vitest";
import { BUILT_IN_STAGES } from "../packages/pipeline/dist/persistence/built-in-stages.js";
import { parametersPage } from "../scripts/parameters-page.js";

test("the page of parameters lists every stage", async () => {
  await expect(parametersPage(BUILT_IN_STAGES)).toMatchFileSnapshot("../docs/parameters.md");
});
