import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Learner } from "@leveret/bandit";
import { trainOnThreads } from "@leveret/cluster/node";
import { describe, expect, test } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";
import { noisyLines, startCommand } from "../../../test/support/shards.js";
import { sampleText, workspace } from "../../../test/support/workspace.js";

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

describe("where no thread can start, a large file gives the same loss and the banner says why", () => {
  const permission = process.allowedNodeEnvironmentFlags.has("--permission")
    ? "--permission"
    : "--experimental-permission";

  test.runIf(process.platform === "linux").each([
    [`"$NODE" ${permission} --allow-fs-read='*' "$COMMAND"`, /^execution = block, on one thread \(.*--allow-worker/m],
    ["ulimit -v 1500000; leveret", /^execution = plain \(.*ulimit -v.*, on one thread \(ulimit -v/m],
  ])("%s", (command, line) => {
    const { leveret, shell } = workspace({ data: sampleText(22_000, 100) });
    const lossOf = ({ stderr }) => Number(/^average loss = (.*)/m.exec(stderr)?.[1]);
    const limited = shell(`${command} data`);
    expect([limited.stderr, lossOf(limited)]).toEqual([
      expect.stringMatching(line),
      expect.closeTo(lossOf(leveret("data")), 4),
    ]);
  });
});

test.runIf(availableParallelism() > 1).each(["", "--threads 2"])("the command's threads run: %j", (flags) => {
  const report = `process.on("worker", (worker) => {
    console.error("a thread started");
    worker.on("error", (error) => console.error("a thread failed", error));
  });`;
  const { shell } = workspace({ data: sampleText(54_000, 100), "report.cjs": report });
  const { stderr } = shell(`"$NODE" -r ./report.cjs "$COMMAND" data ${flags}`);
  expect(stderr.match(/a thread \w+/g)).toEqual(["a thread started"]);
});
