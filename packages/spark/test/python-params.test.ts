import { BUILT_IN_STAGES } from "@leveret/pipeline/internal";
import { expect, test } from "vitest";
import { pythonParams } from "../python-params.js";

test("the PySpark package's parameters are those that the stages declare", async () => {
  await expect(pythonParams(BUILT_IN_STAGES)).toMatchFileSnapshot("../python/leveret/spark/_params.py");
});
