// A file must mean the same on Spark as to Leveret's own readers.
import { mkdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { DataError, Pipeline, PipelineModel, VowpalWabbitFeaturizer, VowpalWabbitRegressor } from "../../dist/index.js";
import { readCsv, readParquet, readStage, writeJsonLines } from "../../dist/node.js";
import { startSpark } from "../../dist/spark.js";
import { csvDataSets } from "../support/csv-files.js";
import { scratchFiles } from "../support/scratch.js";
import { askPython, python } from "./python.js";
import { QUICK_JAVA, readParts } from "./spark-files.js";

const file = scratchFiles();
const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const quiet = { onWarning() {} };
let spark: Awaited<ReturnType<typeof startSpark>>;
let count = 0;

beforeAll(async () => {
  mkdirSync(file("conf"));
  file("conf/spark-defaults.conf", "spark.master local[2]\nspark.driver.bindAddress 127.0.0.2\n");
  vi.stubEnv("SPARK_CONF_DIR", file("conf"));
  vi.stubEnv("JAVA_TOOL_OPTIONS", QUICK_JAVA);
  vi.stubEnv("TZ", "Asia/Kolkata");
  spark = await startSpark({ python });
});
afterAll(() => spark?.close());

function folderOf(files: Record<string, string | Uint8Array>): string {
  const folder = `data${count++}`;
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(file(`${folder}/${name.replace(/[^/]*$/, "")}`), { recursive: true });
    file(`${folder}/${name}`, content);
  }
  return file(folder);
}

const pipelineOf = (inputCols) =>
  new Pipeline([new VowpalWabbitFeaturizer({ inputCols }), new VowpalWabbitRegressor({ numBits: 14 })]);

async function onSpark(table, model, options = {}) {
  const output = file(`scored${count++}`);
  await spark.transform(table, model, output, { ...quiet, ...options });
  return readParts(output).map((line) => JSON.parse(line));
}

async function here(table, model) {
  const output = file(`scored${count++}`);
  await writeJsonLines(output, model.transform(table, quiet));
  return readFileSync(output, "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

const inAnyOrder = (rows) => rows.map((row) => JSON.stringify(Object.entries(row).sort())).sort();

test("drawn CSV files give the cells and scores that they give here", async () => {
  await fc.assert(
    fc.asyncProperty(csvDataSets, async ({ names, files, joined }) => {
      const folder = folderOf({ _SUCCESS: "", ...Object.fromEntries(files.map((text, f) => [`${f},[x].csv`, text])) });
      const table = await readCsv(file("joined.csv", joined), quiet);
      const model = await pipelineOf(names).fit(table, quiet);
      const rows = await onSpark({ format: "csv", path: `${folder}/*` }, model, { partitions: files.length + 1 });
      expect(rows).toEqual(await here(table, model));
    }),
    { numRuns: Number(process.env.RUNS ?? 3), endOnFailure: true },
  );
}, 600_000);

test("a drawn Parquet folder gives the cells, the scores and the model that it gives here", async () => {
  const path = file("parquet");
  const names = askPython(beside("write_parquet.py"), { folder: path, seed: Number(process.env.SEED ?? 1) });
  const table = await readParquet(path);
  const pipeline = pipelineOf([...names, "zip", "year"]);
  const model = await pipeline.fit(table, quiet);
  const rows = await onSpark({ format: "parquet", path }, model);
  expect(inAnyOrder(rows)).toEqual(inAnyOrder(await here(table, model)));
  expect(rows.map(({ id }) => id)).toEqual(expect.arrayContaining(["1234567890123456789", "1234567890123456790"]));

  const one = `${path}/zip=10001/year=2024`;
  const fitted = await spark.fit({ format: "parquet", path: `${one}/*` }, pipelineOf(names), {
    ...quiet,
    partitions: 1,
  });
  const local = await pipelineOf(names).fit(await readParquet(one), quiet);
  expect(Buffer.compare(fitted.stages[1].getModel(), local.stages[1].getModel())).toBe(0);
});

test("CSV files keep their folders' values, their compression and Spark's escapes", async () => {
  const path = folderOf({
    "zip=02134/a.csv.gz": gzipSync('label,word\n1,"a \\"b\\", c"\n'),
    "zip=10001/b.csv": "\ufeffword,label\nnaïve,0",
  });
  expect(await onSpark({ format: "csv", path }, new PipelineModel([]), { partitions: 1 })).toEqual([
    { label: 1, word: 'a "b", c', zip: "02134" },
    { label: 0, word: "naïve", zip: "10001" },
  ]);
});

test("the options of Spark's reader are heeded, and the cells still typed by Leveret", async () => {
  const read = (text, options) =>
    onSpark({ format: "csv", path: file(`${count++}.csv`, text), options }, new PipelineModel([]), { partitions: 1 });
  expect(await read("02134; x;-1\n", { sep: ";", header: false, nullValue: -1 })).toEqual([
    { _c0: "02134", _c1: "x", _c2: null },
  ]);
  const utf16 = Buffer.from("\ufeffzip,b\n02134,naïve", "utf16le");
  expect(await read(utf16, { encoding: "UTF-16" })).toEqual([{ zip: "02134", b: "naïve" }]);
  await expect(read(utf16, {})).rejects.toThrow("encoding=UTF-16");
  expect(await read('# note\nzip,b\n02134,"x ""y"""\n', { comment: "#" })).toEqual([{ zip: "02134", b: 'x "y"' }]);
});

test("a fault in the data fails at once, unless its column is not used", async () => {
  const rows = `label,x,unused\n${"1,2,3\n0,1,NaN\n".repeat(9)}`;
  const onWarning = vi.fn();
  const fit = (text, options = {}) =>
    spark.fit({ format: "csv", path: file("faulty.csv", text), options }, pipelineOf(["x"]), { onWarning });
  const model = await fit(`${rows}1,2,oops\n`);
  // The two slots are those of spark-defaults.conf.
  expect(model.stages[1].getPerformanceStatistics().numRows).toBe(2);
  const failure = fit(`${rows}1,2\n`);
  await expect(failure).rejects.toThrow(DataError);
  await expect(failure).rejects.toThrow("faulty.csv, line 20: expected 3 cells");
  await expect(fit(`${rows}1,2\n`, { locale: "en-US" })).rejects.toThrow(/Malformed/i);
  expect(onWarning).not.toHaveBeenCalled();
});

test("a job that cannot write says why", async () => {
  const { model } = await spark.train(file("one.vw", "1 | a\r\n0 | b\n"), {}, { partitions: 1 });
  await expect(spark.predict(file("one.vw"), model, `${file("one.vw")}/below`)).rejects.toThrow(/one\.vw/);
});

test("pipelines of release 0159210 keep the scores of the place where they were fitted", async () => {
  const path = beside("fixtures/spaced.csv");
  const scores = (rows) => rows.map(({ prediction }) => prediction);
  const onWarning = vi.fn();
  const options = { onWarning, partitions: 1, columns: ["prediction"] };
  const local = await readStage(beside("fixtures/spaced-local.leveret"), PipelineModel);
  expect(scores(await onSpark({ format: "csv", path }, local, options))).toEqual(
    scores(await here(await readCsv(path), local)),
  );
  expect(onWarning).not.toHaveBeenCalledWith(expect.stringContaining("typedBy"));

  const fitted = await readStage(beside("fixtures/spaced-spark.leveret"), PipelineModel);
  const recorded = readFileSync(beside("fixtures/spaced-spark.jsonl"), "utf8").trimEnd().split("\n");
  expect(await onSpark({ format: "csv", path }, fitted, options)).toEqual(recorded.map((line) => JSON.parse(line)));
  expect(onWarning).toHaveBeenCalledWith(expect.stringContaining("typedBy"));
});
