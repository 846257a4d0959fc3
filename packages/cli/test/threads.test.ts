import { readFileSync } from "node:fs";
import { Learner } from "@leveret/bandit";
import { trainOnThreads } from "@leveret/cluster/node";
import { describe, expect, test } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";
import { noisyLines, startCommand } from "../../../test/support/shards.js";

const file = scratchFiles();
const lines = noisyLines(3000);
const data = file("data.vw", lines);
const probes = noisyLines(30, 2);
const predictionsOf = (model, examples = probes) => {
  const learner = Learner.load(model, "--quiet");
  return examples.map((example) => learner.predict(example));
};

describe("--threads", () => {
  test("gives the library's model and the totals of all shards, from standard input too", async () => {
    const flags = `--threads 2 --syncs_per_pass 2 --passes 3 -f ${file("model")}`;
    const { status, stderr } = await startCommand(flags, { input: lines.join("") }).ended;
    expect([status, stderr]).toEqual([0, expect.stringMatching(/number of examples per pass = 270[01]\n/)]);
    const { model } = await trainOnThreads(data, "--passes 3", { threads: 2, numSyncsPerPass: 2 });
    expect(predictionsOf(readFileSync(file("model")))).toEqual(predictionsOf(model));
  });

  test.each([
    ["--ftrl", "ftrl optimizer cannot be averaged"],
    ["--csv", "--csv cannot be cut"],
    ["-p stdout", "--threads cannot be used with --predictions"],
  ])("refuses %s", async (flags, cause) => {
    const ending = await startCommand(`-d ${data} --threads 2 ${flags}`).ended;
    expect(ending).toEqual({ status: 1, stderr: expect.stringContaining(cause) });
  });
});
