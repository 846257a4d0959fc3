import * as tf from "@tensorflow/tfjs-core";
import {
  LinearRegression,
  loadStage,
  sparseVector,
  Table,
  VowpalWabbitClassifier,
  VowpalWabbitRegressor,
} from "leveret";
import { loadKernels } from "leveret/tfjs";
import { afterEach, describe, expect, test } from "vitest";
import { expectClose } from "./support/expect-close.js";
import { backend } from "./support/tfjs-backend.js";

const real = await loadKernels({ backend });
let calls = 0;
const counted =
  (name) =>
  (...args) => {
    calls++;
    return real[name](...args);
  };
const kernels = { ...real, product: counted("product"), gram: counted("gram") };
afterEach(() => {
  calls = 0;
  expect(tf.memory().numTensors).toBe(0);
});

let state = 1;
const random = () => {
  state = (state * 48271) % 2147483647;
  return (2 * state) / 2147483647 - 1;
};
const vector = (size) => Float64Array.from({ length: size }, () => (random() > 0.9 ? 0 : random() / 2));

function tableOf(rows, size, change = (row) => row) {
  return Table.fromRows(
    Array.from({ length: rows }, (_, id) => {
      const [x, extra] = [vector(size), id % 50 === 0 ? new Float64Array(8) : vector(8)];
      const label = x[0] - x[1] + 3 * x[2] * x[3] + extra[0] + random() / 10;
      const kind = Math.floor((x[0] + 0.5) * 20);
      const [features, fellow] = [
        { size, values: x },
        { size: 8, values: extra },
      ];
      return change({ features, extra: fellow, fellow, label, kind, sign: label > 0, weight: 1 + (id % 3) }, id);
    }),
  );
}

const table = tableOf(600, 96);
const cells = (scored, name) => scored.column(name).values;
/** Kernels are not saved. */
const reloaded = (model) => loadStage(model.save(), model.constructor);
const quiet = (args) => `--quiet ${args}`;

function expectSameScores(model, data, column) {
  expectClose(cells(model.copy({ kernels }).transform(data), column), cells(model.transform(data), column), 1e-4);
}

describe("scoring", () => {
  test.each([
    "-q ::",
    "-q :: -b 8 --noconstant",
    "-q ff -q ef --ignore_linear f",
    "-q :: --permutations --leave_duplicate_interactions",
    "-q ff -q ff --leave_duplicate_interactions --l1 1e-7 --l2 1e-6",
    "--experimental_full_name_interactions features|features",
    "-q :: --ignore e --ftrl",
  ])("%s gives the plain scores", async (args) => {
    const options = { args: quiet(args), additionalFeatures: ["extra", "fellow"] };
    expectSameScores(await new VowpalWabbitRegressor(options).fit(table.slice(0, 100)), table, "prediction");
    expect(calls).toBeGreaterThan(0);
  });

  test.each([
    ["sign", "-q :: --link logistic"],
    ["sign", "-q :: --binary"],
    ["kind", ""],
    ["kind", "-q ::"],
  ])("a classifier of %s with '%s' gives the plain probabilities", async (labelCol, args) => {
    const estimator = new VowpalWabbitClassifier({ labelCol, args: quiet(`--loss_function logistic ${args}`) });
    expectSameScores(await estimator.fit(table.slice(0, 100)), table, "probability");
    expect(calls).toBeGreaterThan(0);
  });

  const reversed = ({ values }) => sparseVector(96, [...values.keys()].reverse(), values);
  test.each([
    ["a linear model", "", table],
    ["triples", "-q ff --cubic eee", table],
    ["a hidden layer", "-q ff --nn 2", table.slice(0, 200)],
    ["sparse weights", "-q ff --sparse_weights", table.slice(0, 200)],
    ["a few rows", "-q ::", table.slice(0, 3)],
    ["mostly zeros", "-q ::", table.withColumn("features", () => sparseVector(96, [3, 7], [1, 2]))],
    ["slots out of order", "-q ::", table.withColumn("features", ({ features }) => reversed(features))],
  ])("%s: the plain path runs", async (_, args, data) => {
    const estimator = new VowpalWabbitRegressor({ args: quiet(args), additionalFeatures: ["extra"], kernels });
    const model = await estimator.fit(table.slice(0, 50));
    expect(cells(model.transform(data), "prediction")).toEqual(cells(reloaded(model).transform(data), "prediction"));
    expect(calls).toBe(0);
  });

  test("overflow gives the plain scores, and a bad value names its row and leaves the model usable", async () => {
    const model = await new VowpalWabbitRegressor({ args: quiet("-q ::"), kernels }).fit(table.slice(0, 50));
    const plain = reloaded(model);
    const withCell = (value) =>
      tableOf(300, 96, (row, id) => {
        if (id === 250) row.features.values.fill(value, 5, 9);
        return row;
      });
    expectSameScores(plain, withCell(1e30), "prediction");
    expect(() => model.transform(withCell(Number.NaN))).toThrow(/row 250: slot 5 /);
    expect(model.transformRow(table.row(7)).prediction).toBe(plain.transformRow(table.row(7)).prediction);
  });

  test("a promise of kernels is refused", () => {
    expect(() => new VowpalWabbitRegressor({ kernels: Promise.resolve(real) })).toThrow(/await loadKernels/);
  });
});

describe("batch optimizers", () => {
  test.each([
    [VowpalWabbitRegressor, "label", "prediction", "--bfgs -q ::"],
    [VowpalWabbitRegressor, "label", "prediction", "--conjugate_gradient -q ff -b 10 --holdout_off --examples 500"],
    [VowpalWabbitClassifier, "sign", "probability", "--bfgs --hessian_on -q :: --loss_function logistic"],
    [VowpalWabbitClassifier, "kind", "probability", "--bfgs --loss_function logistic --holdout_off"],
  ])("%# gives the plain model and statistics", async (Estimator, labelCol, column, args) => {
    const options = { labelCol, weightCol: "weight", additionalFeatures: ["extra"], numPasses: 7 };
    const estimator = new Estimator({ ...options, args: quiet(`${args} --l2 10`) });
    const [plain, fast] = [await estimator.fit(table), await estimator.copy({ kernels }).fit(table)];
    expect(calls).toBeGreaterThan(0);
    expectClose(cells(reloaded(fast).transform(table), column), cells(plain.transform(table), column), 1e-4);
    const [actual, expected] = [fast, plain].map((model) => model.getPerformanceStatistics().row(0));
    expect(actual.totalNumberOfFeatures).toBe(expected.totalNumberOfFeatures);
    expectClose(actual.averageLoss, expected.averageLoss, 1e-4);
  });
});

test("partitions train together without the kernels, and their model scores with them", async () => {
  const estimator = new VowpalWabbitRegressor({ args: quiet("--bfgs -q :: --l2 10"), numPasses: 3, kernels });
  const model = await estimator.fit(table.repartition(2));
  expect(calls).toBe(0);
  model.transform(table);
  expect(calls).toBeGreaterThan(0);
});

describe("LinearRegression", () => {
  const changed = (change) =>
    tableOf(1500, 96, (row) => {
      change(row.features.values);
      return row;
    });
  async function fitBoth(data, options = {}) {
    const warnings = [];
    const estimator = new LinearRegression(options);
    const fast = await estimator.copy({ kernels }).fit(data, { onWarning: (text) => warnings.push(text) });
    return { fast: fast.state, plain: (await estimator.fit(data)).state, warnings };
  }

  test.each([{}, { weightCol: "weight", regParam: 0.01, elasticNetParam: 0.5 }])(
    "%j gives the plain fit, whatever the columns' means and scales",
    async (options) => {
      const data = changed((x) => x.set([x[0] + 100, x[1] * 1e30, x[2] * 1e-3, x[3], 7.1, 0]));
      const { fast, plain, warnings } = await fitBoth(data, options);
      expect([calls > 0, warnings]).toEqual([true, []]);
      expectClose(fast, plain, 1e-4);
    },
  );

  test("collinear columns are summed again, exactly", async () => {
    const { fast, plain, warnings } = await fitBoth(changed((x) => x.set([x[0] + x[1]], 9)));
    expect(warnings).toEqual([expect.stringMatching(/collinear/)]);
    expect(fast).toEqual(plain);
  });

  test("narrow rows take the plain path", async () => {
    const { fast, plain } = await fitBoth(tableOf(600, 8));
    expect([calls, fast]).toEqual([0, plain]);
  });
});
