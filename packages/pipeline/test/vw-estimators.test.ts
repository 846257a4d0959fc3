import { readFileSync } from "node:fs";
import { openData } from "@leveret/learner/internal";
import { expect, onTestFinished, test, vi } from "vitest";
import {
  BinaryClassificationEvaluator,
  denseVector,
  loadStage,
  PipelineModel,
  sparseVector,
  Table,
  TableStream,
  VowpalWabbitClassifier,
  VowpalWabbitContextualBandit,
  VowpalWabbitGeneric,
  VowpalWabbitRegressor,
} from "../src/index.js";
import { openEngine } from "../src/vw/open-engine.js";
import { tableSource } from "../src/vw/table-source.js";

const slot = (index) => sparseVector(8, [index], [1]);
/** Rows that take the labels in turn, each label with a feature of its own. */
const turns = (labels, rounds = 100) =>
  Table.fromRows(
    Array.from({ length: rounds * labels.length }, (_, row) => ({
      features: slot(row % labels.length),
      label: labels[row % labels.length],
    })),
  );
const predictions = (model, table) => Array.from(model.transform(table), (row) => row.prediction);
const LOGISTIC = "--loss_function logistic --link logistic";

test.each([
  [1, 0],
  [1, -1],
  [true, false],
  ["good", "bad"],
  [4, 0],
])("a classifier takes %j and %j, and answers in them", async (good, bad) => {
  const table = turns([good, bad]);
  for (const args of [LOGISTIC, "--loss_function logistic", "--loss_function logistic --link glf1 --binary"]) {
    const model = await new VowpalWabbitClassifier({ args }).fit(table);
    expect(model.transformRow({ features: slot(1) }).probability.values[1]).toBeCloseTo(0.0377, 4);
    expect(predictions(model, table.limit(2))).toEqual([good, bad]);
    for (const name of ["rawPrediction", "probability", "prediction"]) {
      expect(model.transform(table).schema.field(name).classes).toEqual([bad, good]);
    }
  }
});

test("classes sets the order of the probabilities, which evaluators follow", async () => {
  const table = turns(["fraud", "ok"]);
  const model = await new VowpalWabbitClassifier({ args: LOGISTIC, classes: ["ok", "fraud"] }).fit(table);
  expect(model.transformRow({ features: slot(0) }).probability.values[1]).toBeGreaterThan(0.9);
  expect(new BinaryClassificationEvaluator().evaluate(model.transform(table))).toBe(1);
});

test.each([
  [["c", "a b", "__proto__"], {}, ["__proto__", "a b", "c"]],
  [[0, 1, 3], { args: "--oaa 4 --indexing 0" }, [0, 1, 2, 3]],
  [["x", "y", "z"], { args: "--probabilities --loss_function logistic" }, ["x", "y", "z"]],
  [[1, 2, 4], { numClasses: 4 }, [1, 2, 3, 4]],
  [["no", "yes"], { args: "--oaa 2 --scores" }, ["no", "yes"]],
])("many classes: %j with %j", async (labels, params, classes) => {
  const table = turns(labels);
  const model = await new VowpalWabbitClassifier(params).fit(table);
  expect(model.classes).toEqual(classes);
  for (const { label, prediction, probability } of model.transform(table.limit(3))) {
    expect(prediction).toBe(label);
    expect(probability.values.indexOf(Math.max(...probability.values))).toBe(classes.indexOf(label));
  }
});

test("a regressor trains on its targets as they are", async () => {
  const table = turns([0, 6.2, -3]);
  const model = await new VowpalWabbitRegressor({ numPasses: 5, args: "--holdout_off" }).fit(table);
  expect(predictions(model, table.limit(3))).toEqual([0, 6.2, -3].map((target) => expect.closeTo(target, 2)));
  expect(model.getPerformanceStatistics().row(0)).toMatchObject({
    numberOfPasses: 5,
    numberOfExamplesPerPass: 300,
    weightedLabelSum: expect.closeTo(1600, 2),
    bestConstant: expect.closeTo(3.2 / 3, 5),
    ipsEstimate: null,
  });
});

test("args wins over the typed parameters, and says which", async () => {
  const typed = { learningRate: 9, numPasses: 7, numBits: 5, l1: 1, l2: 1, powerT: 0, ignoreNamespaces: "f" };
  const args = "-l 0.1 --passes=2 -b10 --l1 0 --l2 0 --power_t 0.4 --ignore z -q ff --holdout_off";
  const estimator = new VowpalWabbitRegressor({ ...typed, interactions: ["fff"], args });
  expect([...estimator.overriddenParams].sort()).toEqual([...Object.keys(typed), "interactions"].sort());
  expect(new VowpalWabbitRegressor(typed).overriddenParams).toEqual([]);
  expect(new VowpalWabbitContextualBandit({ args: "--epsilon 0.1" }).overriddenParams).toEqual(["epsilon"]);
  const table = turns([1, 5]);
  const alone = await new VowpalWabbitRegressor({ args }).fit(table);
  expect((await estimator.fit(table)).getModel()).toEqual(alone.getModel());
});

test("training goes on from initialModel, whose bits it takes", async () => {
  const table = turns([1, 5, 2], 5);
  const estimator = new VowpalWabbitRegressor({ numBits: 9 });
  const initialModel = (await estimator.fit(table.limit(6))).getModel();
  const resumed = await new VowpalWabbitRegressor({ initialModel }).fit(table.slice(6));
  expect(predictions(resumed, table)).toEqual(predictions(await estimator.fit(table), table));
  await expect(estimator.copy({ initialModel, numBits: 10 }).fit(table)).rejects.toThrow(/trained with 9/);
  await expect(new VowpalWabbitClassifier({ initialModel }).fit(table)).rejects.toThrow(/more than 2 classes/);
});

test("a vector scores the same in either form", async () => {
  const sparse = await new VowpalWabbitRegressor().fit(turns([1, 5]));
  const dense = await new VowpalWabbitRegressor().fit(
    turns([1, 5]).withColumn("features", (_, row) => denseVector([1 - (row % 2), row % 2, 0, 0, 0, 0, 0, 0])),
  );
  for (const model of [sparse, dense]) {
    for (const features of [slot(1), [0, 1, 0, 0, 0, 0, 0, 0]]) {
      expect(model.transformRow({ features }).prediction).toBeCloseTo(5, 1);
    }
    expect(() => model.transformRow({ features: [0, 1] })).toThrow(/size 2; the model was fitted on size 8/);
  }
});

test("sparse columns that share weights are warned of", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  const table = turns([1, 5]).withColumn("more", () => slot(0));
  await new VowpalWabbitRegressor({ additionalFeatures: ["more"] }).fit(table);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/"features" and "more".*VectorAssembler/)]]);
});

test("where weights cannot be averaged, partitions train in order, and every pass reports its rows", async () => {
  const table = turns([1, 5, 2], 10);
  const estimator = new VowpalWabbitRegressor({ numPasses: 2, args: "--coin" });
  const onWarning = vi.fn();
  const reports = [];
  const onProgress = ({ pass, done, total }) => reports.push([pass, done, total]);
  const cut = Table.concat([table.limit(7), table.limit(0), table.slice(7)]);
  expect(predictions(await estimator.fit(cut, { onProgress, onWarning }), table)).toEqual(
    predictions(await estimator.fit(table), table),
  );
  expect(reports).toEqual([1, 2].map((pass) => [pass, 30, 30]));
  expect(onWarning.mock.calls).toEqual([[expect.stringContaining("one learner takes the partitions in order")]]);
});

test.each([
  [2 ** 20, 1],
  [1000, 3],
])("with room for %i bytes, three passes read a stream %i times", async (budget, expected) => {
  let reads = 0;
  const stream = new TableStream(() => {
    reads++;
    return turns([1, 5]).repartition(20).partitions();
  });
  const layout = { kind: "vectors", namespaces: [{ column: "features", size: 8, isDense: false }], labelCol: "label" };
  const { format, task } = openEngine([]);
  const reader = tableSource(stream, layout, budget)[openData]({ format, task, replay: true });
  let rows = 0;
  for (let pass = 0; pass < 3; pass++) for await (const batch of reader.pass()) rows += batch.size;
  expect([reads, rows]).toEqual([expected, 600]);
});

/** The last of three actions is the one without cost. */
const log = Table.fromRows(
  Array.from({ length: 90 }, (_, row) => ({
    shared: slot(7),
    features: [0, 1, 2].map(slot),
    chosenAction: 1 + (row % 3),
    label: row % 3 === 2 ? 0 : 1,
    probability: 1 / 3,
  })),
);
const bandit = new VowpalWabbitContextualBandit({ epsilon: 0.3, interactions: ["sf"] });

test("a bandit's chosen action counts from 1, and its probabilities are in the order of the actions", async () => {
  const model = await bandit.fit(log);
  const ask = (from, ...order) => from.transformRow({ shared: slot(7), features: order.map(slot) }).prediction;
  const near = (...probabilities) => probabilities.map((probability) => expect.closeTo(probability, 6));
  expect(ask(model, 0, 1, 2)).toEqual(near(0.1, 0.1, 0.8));
  expect(ask(model, 1, 2, 0)).toEqual(near(0.1, 0.8, 0.1));
  expect(ask(model.copy({ testArgs: "--epsilon 0" }), 2, 0)).toEqual([1, 0]);
});

test("a bandit's statistics tell IPS from SNIPS", async () => {
  // The policy is uniform, so the three events count 1, 2 and 0.5 times.
  const events = log.limit(3).withColumn("probability", [1 / 3, 1 / 6, 2 / 3]);
  const model = await bandit.copy({ epsilon: 1, numPasses: 2, args: "--holdout_off" }).fit(events);
  const { ipsEstimate, snipsEstimate } = model.getPerformanceStatistics().row(0);
  expect([ipsEstimate, snipsEstimate]).toEqual([expect.closeTo(3 / 3, 5), expect.closeTo(3 / 3.5, 5)]);
});

test("the generic stage gives each learner's own prediction", async () => {
  const predict = async (args, ...value) => {
    const table = Table.fromColumns({ value });
    return (await new VowpalWabbitGeneric({ args }).fit(table)).transform(table).row(0).prediction;
  };
  expect(await predict("--oaa 2 --named_labels cat,dog", "dog | bark", "cat | purr")).toBe("dog");
  expect(await predict("--json", '{"_label":2,"a":1}')).toBeGreaterThan(0);
  const ranked = await predict("--cb_explore_adf --epsilon 0", "0:1:0.5 | a\n| b", "| a\n0:-1:0.5 | b\n");
  expect(ranked.map(({ action }) => action)).toEqual([1, 0]);
});

const regressor = new VowpalWabbitRegressor();
const classifier = new VowpalWabbitClassifier();
const changed = (table, name, value) => table.withColumn(name, (row, index) => (index === 4 ? value : row[name]));
const lines = (...value) => Table.fromColumns({ value });

test.each([
  [regressor, changed(turns([1, 2]), "label", null), /row 4: column "label" has a missing value/],
  [regressor, changed(turns([1, 2]), "label", 1e60), /row 4: column "label" holds 1e\+60/],
  [regressor, changed(turns([1, 2]), "features", sparseVector(8, [3], [NaN])), /row 4: slot 3 of column "features"/],
  [regressor, turns([1]).limit(0), /no rows/],
  [regressor.copy({ args: "--oaa 3" }), turns([1, 2]), /another kind of label/],
  [regressor.copy({ args: "--loss_function logistic" }), turns([1, 0]), /row 1: .*--logistic_min 0/],
  [regressor.copy({ additionalFeatures: ["features"] }), turns([1, 0]), /given twice/],
  [regressor.copy({ interactions: [["features", "user"]] }), turns([1, 0]), /"user", which is no column of features/],
  [classifier, turns(["a"]), /only "a" of 2 classes/],
  [classifier, turns([1, 2]).withColumn("label", (_, row) => row), /more than 100 classes/],
  [classifier.copy({ classes: ["a", "b"] }), turns(["a", "c"]), /row 1: column "label" holds "c"/],
  [classifier.copy({ numClasses: 3, args: "--oaa 4" }), turns([1, 2]), /numClasses gives 3 classes, but --oaa gives 4/],
  [bandit, changed(log, "chosenAction", 0), /row 4: .*counts from 1/],
  [bandit, changed(log, "chosenAction", 4), /row 4: .*from 1 to 3/],
  [bandit, changed(log, "features", []), /row 4: .*at least one/],
  ...[0, 1.5, null].map((value) => [bandit, changed(log, "probability", value), /row 4: column "probability"/]),
  [new VowpalWabbitGeneric(), lines("1 | a", "abc | x"), /row 1: .*"abc"/],
  [new VowpalWabbitGeneric(), lines("1 | a", "1 | a\n2 | b"), /row 1: expected one example/],
  [new VowpalWabbitGeneric(), lines("1 | a", ""), /row 1: the example is empty/],
])("fitting names the cause of fault %#", (estimator, table, message) =>
  expect(estimator.fit(table)).rejects.toThrow(message),
);

test("flags are checked when a stage is made", () => {
  expect(() => regressor.copy({ args: "--pases 2" })).toThrow(/VowpalWabbitRegressor: .*did you mean --passes/);
  expect(() => regressor.copy({ testArgs: "--lnik logistic" })).toThrow(/did you mean --link/);
  expect(() => regressor.copy({ args: "--json" })).toThrow(/VowpalWabbitGeneric/);
  expect(() => classifier.copy({ args: "--ect 3" })).toThrow(/--ect gives no probability/);
  expect(() => bandit.copy({ args: "--cb 3" })).toThrow(/another kind of bandit/);
});

test("a VW pipeline saved in format 1 still loads", () => {
  // Every VW model, fitted on rows in which "good" has the label 5, the class "yes" and the second action.
  const bytes = readFileSync(new URL("./fixtures/vw-pipeline-v1.leveret", import.meta.url));
  const row = loadStage(bytes, PipelineModel).transformRow({ word: "good", a: "x", b: "y", value: "| good" });
  expect(row).toMatchObject({ number: expect.closeTo(5, 1), class: "yes", generic: expect.closeTo(5, 1) });
  expect(row.policy).toEqual([expect.closeTo(0.1, 6), expect.closeTo(0.9, 6)]);
});
