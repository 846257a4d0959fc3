import { OptionError } from "@leveret/runtime/internal";
import { describe, expect, test, vi } from "vitest";
import {
  BinaryClassificationEvaluator,
  CrossValidator,
  DecisionTreeClassifier,
  LinearRegression,
  MulticlassClassificationEvaluator,
  Pipeline,
  RegressionEvaluator,
  RFormula,
  rocPoints,
  StringIndexer,
  Table,
  TableStream,
  TrainValidationSplit,
  VowpalWabbitClassifier,
} from "../dist/index.js";

/** Each class has a feature of its own. */
function tableOf(labels) {
  const classes = [...new Set(labels)];
  const featuresOf = (label) => Float64Array.from(classes, (other) => Number(other === label));
  return Table.fromRows(labels.map((label, i) => ({ features: featuresOf(label), label, fold: i % 3 })));
}
const searchOf = (Search, estimator, evaluator, params) =>
  new Search({ estimator, estimatorParamMaps: [[]], evaluator, ...params });
const auc = new BinaryClassificationEvaluator();
const tree = new DecisionTreeClassifier();

describe("held-out rows of one class", () => {
  const table = tableOf(Array.from({ length: 60 }, (_, i) => Number(i < 12 && i % 3 !== 2)));

  test.each([
    [tree, auc],
    [new LinearRegression(), new RegressionEvaluator({ metricName: "r2" })],
    [tree, new MulticlassClassificationEvaluator({ metricName: "recallByLabel", metricLabel: 1 })],
  ])("are left out of the mean, with a warning", async (estimator, evaluator) => {
    const onWarning = vi.fn();
    const model = await searchOf(CrossValidator, estimator, evaluator, { foldCol: "fold" }).fit(table, { onWarning });
    expect(model.avgMetrics).toEqual([expect.closeTo(1)]);
    expect(onWarning.mock.calls).toEqual([[expect.stringMatching(/1 of 3 folds .*"label".*stratifyCol/)]]);
  });

  test("stop a search that has no others", async () => {
    const search = searchOf(CrossValidator, tree, auc, { numFolds: 60 });
    await expect(search.fit(table)).rejects.toThrow("undefined on every set of held-out rows");
  });

  test("do not occur with stratifyCol, for any seed", async () => {
    const onWarning = vi.fn();
    for (let seed = 0; seed < 10; seed++) {
      const params = { seed, stratifyCol: "label" };
      const folds = await searchOf(CrossValidator, tree, auc, { ...params, numFolds: 8 }).fit(table, { onWarning });
      const split = await searchOf(TrainValidationSplit, tree, auc, { ...params, trainRatio: 0.85 }).fit(table);
      expect([folds.avgMetrics, split.validationMetrics]).toEqual([[1], [1]]);
    }
    expect(onWarning).not.toHaveBeenCalled();
    expect(() => searchOf(CrossValidator, tree, auc, { stratifyCol: "label", foldCol: "fold" })).toThrow(OptionError);
  });

  test("get a warning from an evaluator on its own", async () => {
    const onWarning = vi.fn();
    auc.evaluate((await tree.fit(table)).transform(table.slice(20)), { onWarning });
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining("areaUnderROC needs two")]]);
  });
});

describe.each([1, 2])("training rows that lack a class, on %d threads", (parallelism) => {
  const table = tableOf(Array.from({ length: 60 }, (_, i) => (i === 30 ? "rare" : ["no", "yes"][i % 2])));
  const indexed = { labelCol: "index" };
  test.each([
    ["VW", [new VowpalWabbitClassifier()], {}],
    ["VW with numClasses", [new VowpalWabbitClassifier({ numClasses: 3 })], {}],
    ["a tree", [tree], {}],
    [
      "an indexer",
      [new StringIndexer({ inputCol: "label", outputCol: "index" }), new VowpalWabbitClassifier(indexed)],
      indexed,
    ],
    [
      "a formula",
      [new RFormula({ formula: "label ~ fold", featuresCol: "unused", ...indexed }), tree.copy(indexed)],
      indexed,
    ],
  ])("%s knows it from the whole table", async (_name, stages, params) => {
    const evaluator = new MulticlassClassificationEvaluator({ metricName: "logLoss", ...params });
    const model = await searchOf(CrossValidator, new Pipeline(stages), evaluator, { parallelism }).fit(table);
    expect(model.avgMetrics[0]).toBeLessThan(Math.log(3));
  });
});

test("what needs all the rows says so when given a stream", () => {
  const stream = new TableStream(() => [tableOf([0, 1])]);
  for (const use of [() => auc.evaluate(stream), () => rocPoints(stream)]) {
    expect(use).toThrow(OptionError);
    expect(use).toThrow("collect()");
  }
});
