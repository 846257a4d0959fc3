import { join } from "node:path";
import {
  DecisionTreeClassifier,
  DecisionTreeRegressor,
  OneHotEncoder,
  Pipeline,
  RandomForestClassifier,
  RandomForestRegressor,
  RegressionEvaluator,
  StringIndexer,
  VectorAssembler,
} from "leveret";
import { expect } from "vitest";
import { splitListings, treeFeatures } from "../../../examples/airbnb-forest.js";
import { expectClose } from "../../support/expect-close.js";
import { sampleTable } from "../../support/stage-case.js";
import { shared } from "../python.js";
import { plainRows, type SparkCase, sparkStage, sparkTable } from "../spark-case.js";

function inputOf(features, estimators, train, test) {
  const stages = { features: features.map(sparkStage), estimators: estimators.map(sparkStage) };
  return { ...stages, train: sparkTable(train), test: sparkTable(test) };
}

async function prepared(features, train, test) {
  const model = await new Pipeline(features).fit(train);
  return [model.transform(train), model.transform(test)];
}

/** Each estimator gives Spark's outputs, importances and number of nodes. */
function sameTrees(name, features, estimators, train, test): SparkCase {
  return {
    name,
    call: "selection.trees",
    input: inputOf(features, estimators, train, test),
    async check(answers) {
      const [training, testing] = await prepared(features, train, test);
      for (const [index, estimator] of estimators.entries()) {
        const model = await estimator.fit(training);
        const scored = model.transform(testing);
        const rows = plainRows(scored, scored.schema.names.slice(testing.schema.names.length));
        const importances = model.featureImportances.sort((a, b) => a.slot - b.slot).map((one) => one.importance);
        expectClose({ index, rows, importances, numNodes: model.numNodes }, { index, ...answers[index] }, 1e-9);
      }
    },
  };
}

const sampleFeatures = [
  new StringIndexer({ inputCols: ["colour", "shape", "band"], outputCols: ["c", "s", "b"], handleInvalid: "keep" }),
  new OneHotEncoder({ inputCol: "s", outputCol: "oneHot" }),
  new VectorAssembler({ inputCols: ["c", "oneHot", "b", "flag", "dense", "sparse"], outputCol: "features" }),
];
const sample = (numRows, seed) =>
  sampleTable(numRows, seed)
    .drop("text", "words")
    .withColumn("band", ({ y }) => `band ${Math.floor(y)}`)
    .withColumn("tier", ({ label, weight }) => Math.min(3, Math.floor(Math.abs(label + weight) / 2)));
const unsampled = { numTrees: 2, bootstrap: false, featureSubsetStrategy: "all", maxDepth: 3 };

const [train, test] = await splitListings(join(shared, "data"));
const listingFeatures = treeFeatures(train.schema);
const byPrice = { labelCol: "price", maxBins: 40 };
const forestOf = (seed) => new RandomForestRegressor({ ...byPrice, maxDepth: 6, numTrees: 30, seed });
const rmse = new RegressionEvaluator({ labelCol: "price" });
const seeds = (count) => Array.from({ length: count }, (_, seed) => seed + 1);

export default [
  sameTrees(
    "trees for regression",
    sampleFeatures,
    [
      new DecisionTreeRegressor({ maxDepth: 7 }),
      new DecisionTreeRegressor({ weightCol: "weight", minWeightFractionPerNode: 0.05, maxBins: 12 }),
      new DecisionTreeRegressor({ minInstancesPerNode: 9, minInfoGain: 0.4, maxBins: 500 }),
      new RandomForestRegressor(unsampled),
    ],
    sample(400, 1),
    sample(100, 2),
  ),
  sameTrees(
    "trees for two classes and for several",
    sampleFeatures,
    [
      new DecisionTreeClassifier({ labelCol: "liked" }),
      new DecisionTreeClassifier({ labelCol: "liked", impurity: "entropy", weightCol: "weight", maxDepth: 3 }),
      new DecisionTreeClassifier({ labelCol: "tier", maxDepth: 7 }),
      new DecisionTreeClassifier({ labelCol: "tier", impurity: "entropy", maxBins: 12 }),
      new RandomForestClassifier({ labelCol: "tier", ...unsampled }),
    ],
    sample(400, 1),
    sample(100, 2),
  ),
  sameTrees(
    "trees of Airbnb prices",
    listingFeatures,
    [new DecisionTreeRegressor(byPrice), new DecisionTreeRegressor({ ...byPrice, maxDepth: 10 })],
    train,
    test,
  ),
  {
    name: "trees in forests of Airbnb prices err within Spark's spread over seeds",
    call: "selection.metrics",
    input: { ...inputOf(listingFeatures, seeds(6).map(forestOf), train, test), evaluator: sparkStage(rmse) },
    async check(theirs) {
      const [training, testing] = await prepared(listingFeatures, train, test);
      const ours = [];
      for (const seed of seeds(20)) ours.push(rmse.evaluate((await forestOf(seed).fit(training)).transform(testing)));
      const mean = ours.reduce((sum, value) => sum + value) / ours.length;
      expect(mean).toBeGreaterThan(Math.min(...theirs));
      expect(mean).toBeLessThan(Math.max(...theirs));
    },
  },
] satisfies SparkCase[];
