import { Learner } from "@leveret/bandit";
import { trainOnThreads } from "@leveret/cluster/node";
import { Table, VowpalWabbitGeneric } from "@leveret/pipeline";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";
import { noisyLines, threadKiller } from "../../../test/support/shards.js";

const file = scratchFiles();
const lines = noisyLines(3000);
const probes = noisyLines(30, 2);
const predictionsOf = (model, examples = probes) => {
  const learner = Learner.load(model, "--quiet");
  return examples.map((example) => learner.predict(example));
};

const tableOf = (...parts) => Table.concat(parts.map((part) => Table.fromColumns({ value: ["", ...part] }).slice(1)));

describe("a table's partitions", () => {
  const parts = [
    lines.slice(0, 5),
    [],
    lines.slice(5, 2000),
    ...[0, 1, 2, 3, 4].map((at) => lines.slice(2000 + 200 * at, 2200 + 200 * at)),
  ];
  const estimator = new VowpalWabbitGeneric({ numPasses: 6, numSyncsPerPass: 7, args: "--holdout_off -b 12" });
  const fit = async (options, stage = estimator) => (await stage.fit(tableOf(...parts), options)).getModel();

  test("eight, one empty, give one model on any number of threads, or with none", async () => {
    const model = await fit({ threads: 2 });
    expect(await fit({ threads: 3 })).toEqual(model);
    vi.stubGlobal("SharedArrayBuffer", undefined);
    onTestFinished(() => void vi.unstubAllGlobals());
    expect(await fit({ threads: 2 })).toEqual(model);
    expect(await fit({}, estimator.copy({ numSyncsPerPass: 0 }))).not.toEqual(model);
  });

  test("give the model of the same shards as files, and a row of statistics each", async () => {
    const fitted = await estimator.copy({ numSyncsPerPass: 0 }).fit(tableOf(...parts));
    const shards = parts.map((part, at) => file(`part-${at}.vw`, part));
    const { model } = await trainOnThreads(shards, "--passes 6 --holdout_off -b 12");
    expect(predictionsOf(fitted.getModel())).toEqual(predictionsOf(model));
    const rows = Array.from(fitted.getPerformanceStatistics(), (row) => [row.partitionId, row.numberOfExamplesPerPass]);
    expect(rows).toEqual(parts.map(({ length }, id) => [id, length]).filter(([, length]) => length > 0));
  });

  test("a lost thread changes nothing", async () => {
    const onWarning = vi.fn();
    const model = await fit({ threads: 2, onWarning, onProgress: threadKiller(4) });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("from the checkpoint of pass")]]);
    expect(model).toEqual(await fit({}));
  });

  test("an error names the table's own row, and a signal stops every thread", async () => {
    const table = tableOf(lines.slice(0, 10), ["1 | a", "x | a"]);
    await expect(estimator.fit(table, { threads: 2 })).rejects.toThrow("row 11: ");
    const stopper = new AbortController();
    const onProgress = () => stopper.abort(new Error("enough"));
    await expect(fit({ threads: 2, signal: stopper.signal, onProgress })).rejects.toThrow("enough");
  });
});
