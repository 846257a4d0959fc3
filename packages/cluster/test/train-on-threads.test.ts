import { availableParallelism } from "node:os";
import { Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { Learner } from "@leveret/bandit";
import { trainOnThreads } from "@leveret/cluster/node";
import { DataError } from "@leveret/learner";
import { readExamples } from "@leveret/learner/node";
import { describe, expect, test, vi } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";
import { noisyLines, threadKiller } from "../../../test/support/shards.js";

const file = scratchFiles();
const lines = noisyLines(3000);
const data = file("data.vw", lines);
const probes = noisyLines(30, 2);
const predictionsOf = (model, examples = probes) => {
  const learner = Learner.load(model, "--quiet");
  return examples.map((example) => learner.predict(example));
};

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

  test("an initial model's weights are kept where the data lacks their features", async () => {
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
