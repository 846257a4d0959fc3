import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import {
  DataError,
  Learner,
  Pipeline,
  Table,
  VowpalWabbitClassifier,
  VowpalWabbitFeaturizer,
} from "../../dist/index.js";
import { trainOnThreads } from "../../dist/node.js";
import { startSpark } from "../../dist/spark.js";
import { scratchFiles } from "../support/scratch.js";
import { noisyLines, noisyRows, startCommand } from "../support/shards.js";
import { python } from "./python.js";
import { linkSparkHome, QUICK_JAVA, readParts } from "./spark-files.js";

const file = scratchFiles();
const lines = noisyLines(40_000);
const data = file("data.vw", lines);

/** The processes that these tests have started, which inherit a mark in their environment. */
function ownProcesses(part = "") {
  return readdirSync("/proc").filter((id) => {
    try {
      const read = (name) => readFileSync(`/proc/${id}/${name}`, "latin1");
      return read("environ").includes(`LEVERET_TEST=${data}\0`) && read("cmdline").includes(part);
    } catch {
      return false;
    }
  });
}

beforeAll(() => {
  vi.stubEnv("SPARK_HOME", linkSparkHome(file("home")));
  vi.stubEnv("LEVERET_TEST", data);
  vi.stubEnv("JAVA_TOOL_OPTIONS", QUICK_JAVA);
});

describe("a cluster of two executor processes", () => {
  const flags = "-b 16 -q ui --passes 12 --early_terminate 12";
  let spark: Awaited<ReturnType<typeof startSpark>>;

  beforeAll(async () => {
    spark = await startSpark({ master: "local-cluster[2,1,1024]", python });
  });
  afterAll(() => spark?.close());

  test("gives the model of two threads, and again when a worker is killed in a pass", async () => {
    const expected = await trainOnThreads(data, flags, { threads: 2, numSyncsPerPass: 1 });
    const options = { partitions: 2, numSyncsPerPass: 1, onWarning: vi.fn() };
    const check = ({ model, report }) => {
      expect(report).toEqual(expected.report);
      expect(Buffer.compare(model, expected.model)).toBe(0);
    };
    check(await spark.train(data, flags, options));
    expect(ownProcesses("CoarseGrainedExecutorBackend")).toHaveLength(2);

    const passes = [];
    const onCheckpoint = (pass) => {
      if (passes.push(pass) === 3)
        setTimeout(() => process.kill(Number(ownProcesses("leveret-task.mjs")[0]), "SIGKILL"), 2);
    };
    check(await spark.train(data, flags, { ...options, onCheckpoint }));
    expect(options.onWarning.mock.calls).toEqual([[expect.stringMatching(/lost a task.*from the checkpoint of pass/)]]);
    expect(passes).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
  }, 300_000);

  test("coalesces eight partitions, one empty, and keeps multi-line examples whole", async () => {
    mkdirSync(file("events"));
    const event = "shared |u a\r\n0:1:0.5 |a x\r\n|a y\r\n\r\n";
    const mixed = event + event.replaceAll("\r", "");
    for (let part = 0; part < 8; part++) file(`events/${part},.vw`, part === 1 ? mixed.repeat(50) : event.repeat(part));
    const onWarning = vi.fn();
    const { report } = await spark.train(file("events"), "--cb_adf -q ua", { partitions: 8, onWarning });
    expect(report.examples).toBe(127);
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("8 partitions are coalesced to 2")]]);
  });

  test("fits a featurizer and a classifier on CSV as on the same partitions here, and scores with them", async () => {
    const rows = noisyRows(600).map(({ label, ...rest }) => ({ label: Number(label) > 6 ? "high" : "low", ...rest }));
    const csv = file("rows.csv", ["label,user,item,size\n", ...rows.map((row) => `${Object.values(row)}\n`)]);
    const pipeline = new Pipeline([
      new VowpalWabbitFeaturizer({ inputCols: ["user", "item", "size"] }),
      new VowpalWabbitClassifier({ numPasses: 3, numSyncsPerPass: 2, args: "--holdout_off --loss_function logistic" }),
    ]);
    const model = await spark.fit({ format: "csv", path: csv }, pipeline, { partitions: 2 });
    const [{ numberOfExamplesPerPass: cut }] = model.stages[1].getPerformanceStatistics();
    expect(cut).toBeLessThan(rows.length);
    const table = Table.concat([rows.slice(0, cut), rows.slice(cut)].map(Table.fromRows));
    const local = await pipeline.fit(table);
    await spark.transform({ format: "csv", path: csv }, model, file("scored"), {
      partitions: 2,
      columns: ["rawPrediction"],
    });
    expect(readParts(file("scored")).map((line) => JSON.parse(line))).toEqual([
      ...local.transform(table).select("rawPrediction"),
    ]);
  });

  test("predicts in the order of the input", async () => {
    const { model } = await trainOnThreads(data, {}, { threads: 1 });
    await spark.predict(file("few.vw", lines.slice(0, 99)), model, file("predicted"), { partitions: 3 });
    const learner = Learner.load(model);
    const expected = lines.slice(0, 99).map((line) => expect.closeTo(learner.predict(line), 4));
    expect(readParts(file("predicted")).map(Number)).toEqual(expected);
  });

  test("names a missing file, and does not retry bad data", async () => {
    await expect(spark.train(file("absent.vw"), {}, { partitions: 2 })).rejects.toThrow(/no file at .*absent.vw/);
    const failure = spark.train(file("bad.vw", ["1 | a\n", "x | a\n", ...lines.slice(0, 9)]), {}, { partitions: 2 });
    await expect(failure).rejects.toThrow(DataError);
    await expect(failure).rejects.toThrow("partition 0, line 2: ");
  });
});

test("the command trains in local mode by default, as --threads does", async () => {
  const flags = `-d ${data} --passes 2 --holdout_off --predict_only_model`;
  const { status, stderr } = await startCommand(
    `spark ${flags} --python ${python} --partitions 1 -f ${file("spark.model")}`,
  ).ended;
  expect([status, stderr]).toEqual([0, expect.stringContaining("examples per pass = 40000\n")]);
  await startCommand(`${flags} --threads 1 -f ${file("threads.model")}`).ended;
  expect(Buffer.compare(readFileSync(file("spark.model")), readFileSync(file("threads.model")))).toBe(0);
});

test("says which of Python, pyspark and Java is missing", async () => {
  execFileSync(python, ["-m", "venv", "--without-pip", file("bare")]);
  const run = async (interpreter, env = {}) =>
    (await startCommand(`spark -d ${data} -f ${file("none")} --python ${interpreter}`, { env }).ended).stderr;
  expect(await run(file("no-python"))).toMatch(
    /^leveret: Spark is started through Python 3, .*no-python cannot be run/,
  );
  expect(await run(file("bare/bin/python"))).toMatch(/^leveret: .* has no pyspark; run: .* pip install pyspark\n$/);
  expect(await run(python, { JAVA_HOME: file("no-java") })).toMatch(/^leveret: Spark needs Java/);
  expect(await run(python, { SPARK_REMOTE: "sc://localhost" })).toMatch(/^leveret: SPARK_REMOTE is set/);
});

test("no process is left behind", async () => {
  await expect.poll(() => ownProcesses(), { timeout: 10_000 }).toEqual([]);
});
