import { join } from "node:path";
import { denseVector, GBTClassifier, GBTRegressor, Table } from "leveret";
import { readCsv } from "leveret/node";
import { expect } from "vitest";
import { expectClose } from "../../support/expect-close.js";
import { shared } from "../python.js";
import { plainRows, type SparkCase, sparkStage, sparkTable } from "../spark-case.js";

const concrete = (await readCsv(join(shared, "data", "concrete.csv"))).toRows();

/** The rows to train on, and every third row to test on. */
function split(labelOf, round = (value) => value): Table[] {
  const rows = concrete.map(({ strength, ...rest }) => ({
    features: denseVector(Object.values(rest).map(round)),
    label: labelOf(strength),
  }));
  return [false, true].map((isTest) => Table.fromRows(rows.filter((_, at) => (at % 3 === 0) === isTest)));
}

function asGoodAsSpark(estimator, [train, test]: Table[], column, lossOf): SparkCase {
  const meanLoss = (rows) => rows.reduce((sum, [label, output]) => sum + lossOf(label, output), 0) / rows.length;
  const columns = ["label", column];
  return {
    name: `boosting: the held-out loss of ${estimator.stageName} is within 10% of Spark's, or less`,
    call: "boosting.fit",
    input: { estimator: sparkStage(estimator), train: sparkTable(train), test: sparkTable(test), columns },
    async check({ rows, treeWeights }) {
      const model = await estimator.fit(train);
      expect(model.treeWeights).toEqual(treeWeights);
      expect(meanLoss(plainRows(model.transform(test), columns))).toBeLessThan(1.1 * meanLoss(rows));
    },
  };
}

// Few enough values that each has a bin, and leaves so large that no two splits tie.
const [coarse] = split(Number, (value) => Math.round(value / 25));
const small = new GBTRegressor({ maxIter: 4, maxDepth: 3, minInstancesPerNode: 20, leafCol: "leaves" });
const outputs = ["prediction", "leaves"];

export default [
  {
    name: "boosting: the stages have Spark's parameters and defaults",
    call: "boosting.defaults",
    input: { names: ["GBTClassifier", "GBTRegressor"] },
    check(answers) {
      for (const [index, { params, paramSpecs }] of [new GBTClassifier(), new GBTRegressor()].entries()) {
        const { cacheNodeIds: _, checkpointInterval: __, ...wanted } = { ...answers[index], seed: 0 };
        const names = Object.keys(wanted).filter((name) => name in paramSpecs);
        expect(Object.fromEntries(names.map((name) => [name, params[name] ?? null]))).toEqual(wanted);
      }
    },
  },
  {
    name: "boosting: a regressor with the same bins has Spark's trees",
    call: "boosting.fit",
    input: { estimator: sparkStage(small), train: sparkTable(coarse), test: sparkTable(coarse), columns: outputs },
    async check({ rows, totalNumNodes }) {
      const model = await small.fit(coarse);
      expectClose(plainRows(model.transform(coarse), outputs), rows, 1e-5);
      expect(model.totalNumNodes).toBe(totalNumNodes);
    },
  },
  asGoodAsSpark(new GBTRegressor({ maxIter: 10 }), split(Number), "prediction", (label, value) => (label - value) ** 2),
  asGoodAsSpark(
    new GBTClassifier({ maxIter: 10 }),
    split((strength) => Number(strength > 40)),
    "probability",
    (label, values) => -Math.log(values[label]),
  ),
] satisfies SparkCase[];
