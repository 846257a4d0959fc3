import { describe, expect, test } from "vitest";
import {
  denseVector,
  loadStage,
  sparseVector,
  Table,
  TableStream,
  VowpalWabbitClassifier,
  VowpalWabbitContextualBandit,
  VowpalWabbitGeneric,
  VowpalWabbitRegressionModel,
  VowpalWabbitRegressor,
} from "../dist/index.js";
import { eventTable, sampleTable } from "./stage-case.js";

const table = sampleTable().withColumn("id", (_, row) => `r${row}`);
const base = { featuresCol: "dense", numBits: 10 };
const modelOf = async (params, data = table) =>
  (await new VowpalWabbitRegressor({ ...base, ...params }).fit(data)).getModel();

test("passThroughArgs is args, and flags for native VW's cache are passed over", async () => {
  const expected = await modelOf({ args: "-l 0.1 --passes 2" });
  expect(
    await modelOf({ passThroughArgs: "-l 0.1 --no_stdin -k --cache_file /x/y.cache", args: "-c --passes 2" }),
  ).toEqual(expected);
  expect(await modelOf({ args: "-l 0.1 --passes 2", useBarrierExecutionMode: false })).toEqual(expected);
  expect(new VowpalWabbitRegressor({ passThroughArgs: "-l 1" }).overriddenParams).toEqual(["learningRate"]);
});

test("thresholds move the prediction and not the probability", async () => {
  const params = { ...base, labelCol: "flag", labelConversion: true, args: "--loss_function logistic" };
  const model = await new VowpalWabbitClassifier({ ...params, thresholds: [0.6, 0.4] }).fit(table);
  const rows = model.transform(table).toRows();
  expect(rows.map((row) => row.prediction)).toEqual(rows.map((row) => row.probability.values[1] > 0.4));
  expect(rows.some((row) => row.prediction && row.probability.values[1] < 0.5)).toBe(true);
  await expect(new VowpalWabbitClassifier({ ...params, thresholds: [1, 1, 1] }).fit(table)).rejects.toThrow(
    "2 classes",
  );
});

describe("splitCol", () => {
  test("learns the listed splits in their order, from a table or a stream", async () => {
    const inOrder = Table.concat([2, 0].map((grade) => table.filter((row) => row.grade === grade))).repartition(1);
    const params = { splitCol: "grade", splitColValues: ["2", "0"] };
    expect(await modelOf(params)).toEqual(await modelOf({}, inOrder));
    expect(await modelOf(params, new TableStream(() => table.repartition(3).partitions()))).toEqual(
      await modelOf({}, inOrder),
    );
    await expect(modelOf({ ...params, splitColValues: [9] })).rejects.toThrow("no row has one of splitColValues");
  });

  test("averages the partitions' weights after each split, even one that a partition lacks", async () => {
    const halves = table.limit(40).repartition(2);
    const even = halves.withColumn("split", (_, row) => Number(row % 20 >= 10));
    expect(await modelOf({ splitCol: "split" }, even)).toEqual(await modelOf({ numSyncsPerPass: 1 }, halves));
    const uneven = halves.withColumn("split", (_, row) => Math.floor(row / 15));
    expect(await modelOf({ splitCol: "split" }, uneven)).not.toEqual(await modelOf({}, halves));
  });
});

test("one-step-ahead predictions are those made before each row was learnt from", async () => {
  const estimator = new VowpalWabbitRegressor({ ...base, predictionIdCol: "id" });
  const first = await estimator.fit(table.limit(1));
  const expected = table
    .slice(1)
    .toRows()
    .map((row) => ({ id: row.id, prediction: expect.closeTo(first.learnRow(row).prediction, 4) }));
  const model = await estimator.copy({ numPasses: 2, args: "--holdout_off" }).fit(table);
  const loaded = loadStage(model.save(), VowpalWabbitRegressionModel);
  expect(loaded.getOneStepAheadPredictions().toRows()).toEqual([{ id: "r0", prediction: 0 }, ...expected]);

  const both = (await estimator.fit(table.repartition(2))).getOneStepAheadPredictions();
  expect(both.row(table.repartition(2).partitions()[0].numRows).prediction).toBe(0);
  const plain = await new VowpalWabbitRegressor(base).fit(table);
  expect(() => plain.getOneStepAheadPredictions()).toThrow("predictionIdCol");
});

test("a model gives itself as text, and its prediction under a second name", async () => {
  const model = await new VowpalWabbitRegressor({ ...base, rawPredictionCol: "raw" }).fit(table);
  expect(model.getReadableModel()).toMatch(/^Version .*bits:10\n.*\n\d+:-?\d/s);
  expect(model.getNativeModel()).toEqual(model.getModel());
  for (const row of [model.transform(table).row(3), model.transformRow(table.row(3))])
    expect(row.raw).toBe(row.prediction);
});

test("a bandit's weightCol weighs its events, and parallelFit fits each set of parameters", async () => {
  const events = eventTable();
  const weighed = events.withColumn("weight", (_, row) => Number(row < 10));
  const bandit = new VowpalWabbitContextualBandit({ numBits: 10, args: "--cb_type ips --softmax --lambda 2" });
  const [plain, partial] = await bandit.parallelFit(weighed, [{}, { weightCol: "weight" }]);
  const scores = (model) => model.transform(events).column("prediction").values;
  expect(scores(partial)).toEqual(scores(await bandit.fit(events.limit(10))));
  expect(scores(plain)).not.toEqual(scores(partial));
});

test("a model that SynapseML trained on rows of both forms keeps its scores", async () => {
  const rows = Array.from({ length: 40 }, (_, i) =>
    i % 2 ? { label: 5, features: denseVector([1, 2, 0]) } : { label: -3, features: sparseVector(3, [1], [2]) },
  );
  // SynapseML counts a dense row's slots from the namespace's hash, and a sparse row's from 0.
  const lines = Table.fromColumns({ value: rows.map((_, i) => (i % 2 ? "5 |features 0:1 1:2" : "-3 | 1:2")) });
  const native = await new VowpalWabbitGeneric().fit(lines);
  const expected = native.transform(lines).column("prediction").values;
  const mixed = Table.concat(rows.map((row) => Table.fromRows([row]))).repartition(1);
  for (const params of [{ slotsByRow: true }, { initialModel: native.getModel(), args: "-t" }]) {
    const model = await new VowpalWabbitRegressor(params).fit(mixed);
    expect(model.transform(Table.fromRows(rows)).column("prediction").values).toEqual(expected);
    expect(model.transformRow(rows[1]).prediction).toBeCloseTo(expected[1], 5);
  }
  const own = await new VowpalWabbitRegressor().fit(mixed);
  const again = await new VowpalWabbitRegressor({ initialModel: own.getModel(), args: "-t" }).fit(mixed);
  expect(again.transform(mixed).toRows()).toEqual(own.transform(mixed).toRows());
});
