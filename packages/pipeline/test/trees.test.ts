import { DataError } from "@leveret/runtime/internal";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  DecisionTreeClassifier,
  DecisionTreeRegressor,
  denseVector,
  loadStage,
  Pipeline,
  RandomForestClassifier,
  RandomForestRegressor,
  RegressionEvaluator,
  Stage,
  StringIndexer,
  sparseVector,
  Table,
  VectorAssembler,
  vectorToArray,
} from "../dist/index.js";
import { sampleTable } from "./stage-case.js";

const tableOf = (rows, labels) => Table.fromColumns({ features: rows.map(denseVector), label: labels });
const predictions = (model, table) => Array.from(model.transform(table).column("prediction").values);

const flats = Table.fromColumns({
  city: ["Oslo", "Rome", "Bern", "Oslo", "Rome", "Bern"],
  area: [30, 30, 30, 50, 50, 50],
  label: [10, 2, 10, 14, 2, 14],
});
const fitFlats = (tree) =>
  new Pipeline([
    new StringIndexer({ inputCol: "city", outputCol: "place", stringOrderType: "alphabetDesc" }),
    new VectorAssembler({ inputCols: ["area", "place"], outputCol: "features", handleInvalid: "keep" }),
    tree,
  ]).fit(flats);

test("rules and importances name the columns and categories", async () => {
  const tree = (await fitFlats(new DecisionTreeRegressor())).stages[2];
  expect(tree.toDebugString().split("\n")).toEqual([
    "DecisionTreeRegressionModel: depth=2, numNodes=5, numFeatures=2",
    '  If (place in {"Rome"})',
    "   Predict: 2",
    '  Else (place not in {"Rome"})',
    "   If (area <= 40)",
    "    Predict: 10",
    "   Else (area > 40)",
    "    Predict: 14",
    "",
  ]);
  // The splits lower the sum of squares by 400/3 and by 16.
  expect(tree.featureImportances).toEqual([
    { name: "place", column: "place", slot: 1, importance: expect.closeTo(400 / 448, 12) },
    { name: "area", column: "area", slot: 0, importance: expect.closeTo(48 / 448, 12) },
  ]);
});

test("too small a maxBins names the column and the number needed", async () => {
  await expect(fitFlats(new RandomForestRegressor({ maxBins: 2 }))).rejects.toThrow(
    'RandomForestRegressor: maxBins is 2, but column "place" has 3 categories; set maxBins to at least 3',
  );
});

test("a value that no split can test is an error that names its feature", async () => {
  const model = await fitFlats(new DecisionTreeRegressor());
  expect(() => model.transformRow({ city: "Oslo", area: null })).toThrow('the feature "area" has a missing value');
  expect(() => model.stages[2].transformRow({ features: sparseVector(2, [1], [3]) })).toThrow(
    '"place" holds 3; expected the index of a category, from 0 to 2',
  );
  expect(model.stages[2].transformRow({ features: sparseVector(2, [], []) }).prediction).toBe(2);
  await expect(new DecisionTreeRegressor().fit(tableOf([[1, Infinity]], [1]))).rejects.toThrow(
    '"features_1" holds Infinity',
  );
  await expect(new DecisionTreeRegressor().fit(tableOf([[1]], [1]).limit(0))).rejects.toThrow(DataError);
});

test("a deep tree fits any distinct values exactly", async () => {
  const value = fc.double({ noNaN: true, noDefaultInfinity: true });
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(value, { minLength: 1, maxLength: 25, comparator: "IsStrictlyEqual" }),
      async (xs) => {
        const labels = xs.map((_, row) => row);
        const table = tableOf(
          xs.map((x) => [x]),
          labels,
        );
        expect(predictions(await new DecisionTreeRegressor({ maxDepth: 30 }).fit(table), table)).toEqual(labels);
      },
    ),
    { examples: [[[1 + 2 ** -52, 1 + 2 ** -51]], [[1e308, 1.7e308]], [[Number.MIN_VALUE, 2 * Number.MIN_VALUE, 0]]] },
  );
});

test("sparse vectors, with a slot listed twice, grow the trees that dense ones do", async () => {
  const sparse = sampleTable().withColumn("features", ({ x, y, grade }) => sparseVector(9, [grade, 7, 1], [x, y, 1]));
  const dense = sparse.withColumn("features", ({ features }) => denseVector(vectorToArray(features)));
  const forest = new RandomForestRegressor({ numTrees: 3 });
  expect(predictions(await forest.fit(sparse), sparse)).toEqual(predictions(await forest.fit(dense), dense));
});

test("thresholds from a sample of many rows, in more than 256 bins, find a step", async () => {
  const xs = Array.from({ length: 120_000 }, (_, row) => [row]);
  const table = tableOf(
    xs,
    xs.map(([x]) => Number(x > 110_000)),
  );
  const rules = (await new DecisionTreeRegressor({ maxDepth: 1, maxBins: 300 }).fit(table)).toDebugString();
  expect(Math.abs(Number(/<= ([\d.]+)/.exec(rules)[1]) - 110_000)).toBeLessThan(400);
});

test("a classifier answers in the user's labels, and keeps a place for a class that it did not see", async () => {
  const table = tableOf([[1], [2], [3], [4]], ["dog", "cat", "cat", "cat"]);
  const model = await new DecisionTreeClassifier({ minInstancesPerNode: 2 }).fit(table);
  expect(model.classes).toEqual(["cat", "dog"]);
  // Both leaves of the one allowed split say "cat", so they are merged.
  expect(model.transformRow({ features: [1] })).toMatchObject({
    prediction: "cat",
    probability: denseVector([0.75, 0.25]),
  });
  expect((await new RandomForestClassifier().fit(tableOf([[1]], [0]))).classes).toEqual([0, 1]);
  await expect(new DecisionTreeClassifier().fit(tableOf([[1]], [0.5]))).rejects.toThrow("use a regressor");
});

test("a forest depends on its seed and not on its threads, and beats one of its trees", async () => {
  const [table, unseen] = [sampleTable(2000), sampleTable(500, 2)];
  const forest = new RandomForestRegressor({ featuresCol: "dense", numTrees: 150, featureSubsetStrategy: 2 });
  const onWarning = vi.fn();
  const fit = (changes) => forest.copy(changes).fit(table, { onWarning });
  const serial = await fit({ parallelism: 1 });
  expect((await fit({ parallelism: 3 })).state).toEqual(serial.state);
  expect(onWarning).not.toHaveBeenCalled();
  expect(predictions(await fit({ seed: 1 }), unseen)).not.toEqual(predictions(serial, unseen));
  const error = (model) => new RegressionEvaluator().evaluate(model.transform(unseen));
  expect(error(serial)).toBeLessThan(error(await fit({ numTrees: 1 })));
});

test("a forest of thousands of trees is saved", async () => {
  const forest = await new RandomForestRegressor({ numTrees: 8000, maxDepth: 0 }).fit(tableOf([[1]], [1]));
  expect(loadStage(forest.save(), Stage).numTrees).toBe(8000);
});

test.each([true, false])("subsamplingRate is the share of rows drawn, with bootstrap %s", async (bootstrap) => {
  const settings = { featuresCol: "dense", labelCol: "flag", numTrees: 50, maxDepth: 0, subsamplingRate: 0.3 };
  const { state } = await new RandomForestClassifier({ ...settings, bootstrap }).fit(sampleTable(1000));
  const drawn = state.trees.reduce((sum, { outputs }) => sum + outputs[0] + outputs[1], 0);
  expect(drawn / 50_000).toBeCloseTo(0.3, 1.7);
});

test.each([
  ["auto", 4],
  ["all", 10],
  ["sqrt", 4],
  ["log2", 4],
  ["1", 1],
  ["1.0", 10],
  [0.55, 6],
  [99, 10],
])("featureSubsetStrategy %s offers a node %i features of 10", async (featureSubsetStrategy, count) => {
  // Only one feature varies, so a root is split just when that one is on offer.
  const table = tableOf(
    [0, 1].map((x) => [...new Array(9).fill(0), x]),
    [0, 1],
  );
  const forest = await new RandomForestRegressor({ featureSubsetStrategy, numTrees: 1000, bootstrap: false }).fit(
    table,
  );
  expect(Math.round((forest.numNodes - 1000) / 200)).toBe(count);
});
