import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { DataError, Learner, Table, VowpalWabbitGeneric } from "../dist/index.js";
import { readExamples, trainOnThreads } from "../dist/node.js";
import { scratchFiles } from "./support/scratch.js";
import { noisyLines, startCommand } from "./support/shards.js";

const file = scratchFiles();
const lines = noisyLines(3000);
const data = file("data.vw", lines);
const probes = noisyLines(30, 2);
const predictionsOf = (model, examples = probes) => {
  const learner = Learner.load(model, "--quiet");
  return examples.map((example) => learner.predict(example));
};
const tableOf = (...parts) => Table.concat(parts.map((part) => Table.fromColumns({ value: ["", ...part] }).slice(1)));

/** Ends the latest thread the first time that it is called for this pass. */
function threadKiller(pass: number) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on("worker", note);
  onTestFinished(() => void process.off("worker", note));
  return (progress) => void (progress.pass === pass && workers.length === 1 && workers[0].terminate());
}

describe("files", () => {
  test("one shard is local training", async () => {
    const local = new Learner("--passes 5");
    const report = await local.fit(readExamples(data));
    const sharded = await trainOnThreads(data, "--passes 5", { threads: 1 });
    expect(sharded).toEqual({ model: local.save(), report });
  });

  test("a feature that one shard alone has keeps its whole weight, and the labels' range is that of all", async () => {
    const shards = [file("a.vw", "1 | a\n"), file("none.vw", ""), file("b.vw", Array(50).fill("9 | b\n"))];
    const alone = new Learner("--noconstant");
    await alone.fit(readExamples(shards[2]));
    const { model, report } = await trainOnThreads(shards, "--noconstant");
    expect(predictionsOf(model, ["| b"])).toEqual([alone.predict("| b")]);
    expect(report).toMatchObject({ examples: 51, labelSum: 451 });
  });

  test("without adaptive state, the average is plain", async () => {
    const flags = "--sgd -l 0.1 --noconstant";
    const { model } = await trainOnThreads([file("a.vw", "1 | a\n"), file("b.vw", "1 | b\n")], flags);
    const alone = new Learner(flags);
    alone.learn("1 | a");
    expect(predictionsOf(model, ["| a"])).toEqual([alone.predict("| a") / 2]);
  });

  test("an initial model's weights outlast data that lacks their features", async () => {
    const first = new Learner("--predict_only_model --noconstant");
    first.learn("9 | old");
    const { model } = await trainOnThreads(data, {}, { threads: 2, initialModel: first.getModel() });
    expect(predictionsOf(model, ["| old"])).toEqual([first.predict("| old")]);
  });

  test("L-BFGS after an online pass finds the minimum that one thread finds", async () => {
    const { model: initialModel } = await trainOnThreads(data, "-b 12 --predict_only_model", { threads: 2 });
    const flags = "--bfgs -b 12 --passes 60 --l2 1 --holdout_off --termination 1e-7";
    const [one, three] = await Promise.all(
      [1, 3].map((threads) => trainOnThreads(data, flags, { threads, initialModel })),
    );
    expect(predictionsOf(three.model)).toEqual(predictionsOf(one.model).map((value) => expect.closeTo(value, 1)));
  });

  test("gzip and a stream give the plain file's model", async () => {
    const inputs = [data, file("data.gz", gzipSync(lines.join(""))), Readable.from(lines)];
    const [plain, ...others] = await Promise.all(inputs.map((input) => trainOnThreads(input, {}, { threads: 3 })));
    expect(others).toEqual([plain, plain]);
  });

  test.each(["\n", "\r\n"])("no cut falls inside a multi-line example, with lines that end in %j", async (end) => {
    const event = ["shared |u a", "0:1:0.5 |a x", "|a y", "|a z", "", ""].join(end);
    const options = { threads: 7, numSyncsPerPass: 5 };
    const { report } = await trainOnThreads(file("events.vw", event.repeat(23)), "--cb_adf -q ua", options);
    expect(report.examples).toBe(23);
  });

  test("an error in another thread keeps its class, and names the file's own line", async () => {
    const failure = trainOnThreads(file("bad.vw", lines.with(2500, "x | a\n")), {}, { threads: 2, numSyncsPerPass: 3 });
    await expect(failure).rejects.toThrow(DataError);
    await expect(failure).rejects.toThrow("bad.vw, line 2501: ");
  });

  test
    .runIf(availableParallelism() > 1)
    .each([
      "-b 12 --passes 9 --early_terminate 9 -q ui --l2 1e-6",
      "--passes 9 --holdout_off --sgd --decay_learning_rate 0.8 --bootstrap 2 --random_seed 5",
      "-b 12 --passes 7 --holdout_off --normalized --initial_t 1",
      "-b 12 --passes 40 -l 30 --early_terminate 5",
    ])("a lost thread changes nothing under %s", async (flags) => {
    const options = { threads: 3, numSyncsPerPass: 1, onWarning: vi.fn() };
    const calm = await trainOnThreads(data, flags, options);
    expect(await trainOnThreads(data, flags, { ...options, onProgress: threadKiller(4) })).toEqual(calm);
    expect(options.onWarning.mock.calls).toEqual([
      [expect.stringMatching(/thread 1 stopped.*checkpoint of pass [23]/)],
    ]);
  });
});

test.runIf(availableParallelism() > 1)("after a lost thread, L-BFGS starts again and changes nothing", async () => {
  const flags = "-b 12 --bfgs --l2 1 --passes 8 --holdout_off --termination 0";
  const options = { threads: 2, onWarning: vi.fn() };
  const calm = await trainOnThreads(data, flags, options);
  expect(await trainOnThreads(data, flags, { ...options, onProgress: threadKiller(4) })).toEqual(calm);
  expect(options.onWarning.mock.calls).toEqual([[expect.stringContaining("from the beginning")]]);
});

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
