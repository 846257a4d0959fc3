// Each VW estimator beside native VW, which is given the same rows in the same order as text.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  CountVectorizer,
  hashNamespace,
  Pipeline,
  RegexTokenizer,
  type Table,
  VowpalWabbitClassifier,
  VowpalWabbitContextualBandit,
  VowpalWabbitFeaturizer,
  VowpalWabbitGeneric,
  VowpalWabbitRegressor,
} from "leveret";
import { readCsv, readLibsvm } from "leveret/node";
import { afterAll, expect, test } from "vitest";
import { adultPipeline, readAdult } from "../../examples/adult.js";
import { scratchFolder } from "../support/scratch.js";
import { eventTable, sampleTable } from "../support/stage-case.js";
import { startNativeVw } from "./native-vw.js";
import { shared } from "./python.js";

const native = startNativeVw();
const folder = scratchFolder(afterAll);
const [data, model, predictions, cache] = ["data", "model", "predictions", "cache"].map((name) => join(folder, name));
afterAll(() => {
  native.stop();
});

/** A vector as a namespace. VW adds a numbered feature to its namespace's hash, which a sparse vector must undo. */
function namespace(name: string, { indices, values }) {
  const slot = (k) => (indices ? (indices[k] - hashNamespace(name)) >>> 0 : k);
  return `|${name} ${Array.from(values, (value, k) => `${slot(k)}:${Math.fround(value).toPrecision(9)}`).join(" ")}`;
}

async function nativeModel(flags: string, lines: string[]): Promise<Uint8Array> {
  writeFileSync(data, `${lines.join("\n")}\n`);
  await native.run([
    "--quiet",
    "-d",
    data,
    "-f",
    model,
    "-k",
    "--cache_file",
    cache,
    ...flags.split(" ").filter(Boolean),
  ]);
  return readFileSync(model);
}

/** A number for each example, or the values of its `key:value` pairs in order of key. */
async function nativePredictions(bytes: Uint8Array, lines: string[], flags: string[] = []) {
  writeFileSync(model, bytes);
  writeFileSync(data, `${lines.join("\n")}\n`);
  await native.run(["--quiet", "-t", "-i", model, "-d", data, "-p", predictions, ...flags]);
  const byKey = (line) =>
    line
      .split(/[ ,]/)
      .map((pair) => pair.split(":").map(Number))
      .sort((a, b) => a[0] - b[0]);
  const answers = readFileSync(predictions, "utf8").split("\n").filter(Boolean);
  return answers.map((line) => (line.includes(":") ? byKey(line).map(([, value]) => value) : Number(line)));
}

function expectSame(ours, theirs): void {
  const [found, expected] = [ours.flat(), theirs.flat()];
  expect(found).toHaveLength(expected.length);
  expect(Math.max(...found.map((value, k) => Math.abs(value - expected[k])))).toBeLessThan(1e-4);
}

/** Our predictions must be native's, both from its own model and from ours. */
async function compare({ estimator, flags, train, test = train, line, read = (row) => row.prediction, testFlags }) {
  const fitted = await estimator.fit(train);
  const scored: Table = fitted.transform(test);
  const ours = Array.from(scored, read);
  const lines = Array.from(test, line);
  for (const bytes of [await nativeModel(flags, Array.from(train, line)), fitted.getModel()]) {
    expectSame(ours, await nativePredictions(bytes, lines, testFlags));
  }
}

const sample = { train: sampleTable(400), test: sampleTable(50, 2) };
const columns = { featuresCol: "dense", additionalFeatures: ["sparse"] };
const features = (row) => `${namespace("dense", row.dense)} ${namespace("sparse", row.sparse)}`;
const raw = (row) => row.rawPrediction;

test.each([
  [{}, ""],
  [{ numPasses: 30, learningRate: 5 }, "--passes 30 -l 5"],
  [{ numPasses: 3, numBits: 8, interactions: ["ds"], args: "--holdout_off" }, "--passes 3 -b 8 -q ds --holdout_off"],
  [{ l1: 1e-4, l2: 1e-4, powerT: 0.3, ignoreNamespaces: "s" }, "--l1 1e-4 --l2 1e-4 --power_t 0.3 --ignore s"],
  [{ learningRate: 9, args: "-l 0.2 --loss_function quantile" }, "-l 0.2 --loss_function quantile"],
  [{ interactions: [["dense", "sparse"]] }, "--experimental_full_name_interactions dense|sparse"],
  [{ args: "--ftrl" }, "--ftrl"],
])("a regressor with %j", (params, flags) => {
  const estimator = new VowpalWabbitRegressor({ ...columns, weightCol: "weight", ...params });
  return compare({ estimator, flags, ...sample, line: (row) => `${row.label} ${row.weight} ${features(row)}` });
});

test("a regressor that goes on from native's model", async () => {
  const line = (row) => `${row.label} ${features(row)}`;
  const initialModel = await nativeModel("-b 12 -q ds", Array.from(sampleTable(100, 3), line));
  writeFileSync(join(folder, "initial"), initialModel);
  const estimator = new VowpalWabbitRegressor({ ...columns, initialModel });
  await compare({ estimator, flags: `-i ${join(folder, "initial")}`, ...sample, line });
});

test.each(["", "--loss_function logistic --link logistic", "--loss_function hinge --binary"])(
  "two classes with %j",
  (args) => {
    const estimator = new VowpalWabbitClassifier({ ...columns, labelCol: "liked", args });
    return compare({
      estimator,
      flags: args,
      ...sample,
      line: (row) => `${2 * row.liked - 1} ${features(row)}`,
      read: raw,
    });
  },
);

test("many classes, and their probabilities", async () => {
  const estimator = new VowpalWabbitClassifier({ ...columns, labelCol: "shape", args: "--loss_function logistic" });
  const line = (row) => `${["flat", "long", "round"].indexOf(row.shape) + 1} ${features(row)}`;
  const job = { estimator, flags: "--oaa 3 --loss_function logistic", ...sample, line };
  await compare({ ...job, read: raw });
  await compare({ ...job, read: (row) => [...row.probability.values], testFlags: ["--probabilities"] });
});

test.each(["--epsilon 0.2 -q sf", "--softmax --lambda 3 --cb_type dr -q sf"])("a bandit with %s", (args) => {
  const line = ({ shared, features, chosenAction, label, probability }) => {
    const outcome = (place) => (place + 1 === chosenAction ? `0:${label}:${probability} ` : "");
    const actions = features.map((action, place) => `${outcome(place)}${namespace("features", action)}\n`);
    return `shared ${namespace("shared", shared)}\n${actions.join("")}`;
  };
  const estimator = new VowpalWabbitContextualBandit({ args });
  return compare({
    estimator,
    flags: `--cb_explore_adf ${args}`,
    train: eventTable(300),
    test: eventTable(40, 2),
    line,
  });
});

test("the generic stage", () => {
  const train = sampleTable(300).withColumn(
    "value",
    ({ label, colour, x, words }) => `${label} |c ${colour} x:${x} |w ${words.join(" ")}`,
  );
  const estimator = new VowpalWabbitGeneric({ args: "-q cw --ngram w2", numPasses: 4 });
  return compare({ estimator, flags: "-q cw --ngram w2 --passes 4", train, line: (row) => row.value });
});

test("the featurizer's words, n-grams and skips are those of VW's text", async () => {
  const words = sampleTable(200).withColumn("words", ({ words }) => [...new Set(words)]);
  const train = new VowpalWabbitFeaturizer({ inputCols: ["words"], ngram: 3, skips: 1 }).transform(words);
  const line = (row) => `${row.label} |features ${row.words.join(" ")}`;
  const theirs = await nativePredictions(
    await nativeModel("--ngram 3 --skips 1", Array.from(train, line)),
    Array.from(train, line),
  );
  const fitted = await new VowpalWabbitRegressor().fit(train);
  expectSame([...fitted.transform(train).column("prediction").values], theirs);
});

const everyFourth = (table: Table) => ({
  train: table.filterByIndex((row) => row % 4 !== 0),
  test: table.filterByIndex((row) => row % 4 === 0),
});
const real = (name: string) => join(shared, "data", name);
const plainLine = (row) => `${row.label} ${namespace("features", row.features)}`;

test("adult", async () => {
  const [featurizer, estimator] = adultPipeline.stages;
  const [train, test] = Object.values(await readAdult(real(""))).map((table) => featurizer.transform(table));
  const line = (row) => plainLine({ ...row, label: row.income === ">50K" ? 1 : -1 });
  const flags = "--loss_function logistic --holdout_off --passes 10";
  await compare({ estimator, flags, train, test: test.limit(2000), line, read: raw });
});

test("heart", async () => {
  const table = (await readCsv(real("heart-disease.csv"))).shuffle({ seed: 1 });
  const hashed = new VowpalWabbitFeaturizer({ inputCols: table.drop("target").schema.names }).transform(table);
  const estimator = new VowpalWabbitClassifier({ labelCol: "target", numPasses: 20 });
  const line = (row) => plainLine({ ...row, label: 2 * row.target - 1 });
  await compare({ estimator, flags: "--passes 20", ...everyFourth(hashed), line, read: raw });
});

test("boston", async () => {
  const table = await readCsv(real("boston-housing.csv"), { header: false });
  const hashed = new VowpalWabbitFeaturizer({ inputCols: table.drop("_c13").schema.names }).transform(table);
  const args = "--holdout_off --loss_function quantile -l 7 -q :: --power_t 0.7 --passes 200";
  const split = everyFourth(hashed.withColumn("label", table.column("_c13")));
  await compare({
    estimator: new VowpalWabbitRegressor({ args }),
    flags: args,
    ...split,
    line: plainLine,
  });
});

test("triazines", async () => {
  const args = "--holdout_off --loss_function quantile -q :: -l 0.1 --passes 20";
  const split = everyFourth(await readLibsvm(real("triazines.scale.svmlight")));
  await compare({ estimator: new VowpalWabbitRegressor({ args }), flags: args, ...split, line: plainLine });
});

test("tweets", async () => {
  const table = (await readCsv(real("sentiment140-train.csv"))).shuffle({ seed: 1 }).limit(4000);
  const counter = await new Pipeline([
    new RegexTokenizer({ inputCol: "text", outputCol: "words" }),
    new CountVectorizer({ inputCol: "words", outputCol: "features" }),
  ]).fit(table);
  const args = "--loss_function logistic --holdout_off --passes 10";
  const estimator = new VowpalWabbitClassifier({ args });
  const line = (row) => plainLine({ ...row, label: row.label / 2 - 1 });
  await compare({ estimator, flags: args, ...everyFourth(counter.transform(table)), line, read: raw });
});
