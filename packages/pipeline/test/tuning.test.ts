import { readFileSync } from "node:fs";
import { DataError } from "@leveret/runtime/internal";
import { describe, expect, test, vi } from "vitest";
import {
  BinaryClassificationEvaluator,
  CrossValidator,
  CrossValidatorModel,
  DecisionTreeRegressor,
  Estimator,
  LinearRegression,
  loadStage,
  ParamGridBuilder,
  Pipeline,
  PipelineModel,
  RandomForestRegressor,
  RegressionEvaluator,
  StringIndexer,
  TrainValidationSplit,
  VectorAssembler,
  VowpalWabbitClassifier,
  VowpalWabbitFeaturizer,
} from "../dist/index.js";
import { sampleTable } from "./stage-case.js";

const table = sampleTable(90).withColumn("id", (_, row) => row);
const evaluator = new RegressionEvaluator();
const linear = new LinearRegression({ featuresCol: "dense" });
const gridOf = (stage, name, values) => new ParamGridBuilder().addGrid(stage, name, values).build();
const searchOf = (estimator, estimatorParamMaps, params = {}) =>
  new CrossValidator({ estimator, estimatorParamMaps, evaluator, ...params });
const ridge = searchOf(linear, gridOf(linear, "regParam", [5, 0, 1]));

/** An estimator that changes nothing, and notes the ids of the rows that it is fitted on. */
function spyOn(fits) {
  return new (class extends Estimator {
    static stageName = "Spy";
    static paramSpecs = { setting: { type: "number", default: 0 } };
    outputSchema = (schema) => schema;

    async fitData(data) {
      fits.push([...(await data.collect()).column("id").values]);
      return new PipelineModel([]);
    }
  })();
}

test.each([
  [CrossValidator, 3, 30],
  [TrainValidationSplit, 1, 22],
])(
  "no stage is fitted on its validation rows, and earlier stages are fitted once a fold",
  async (Search, numFolds, size) => {
    const [early, tuned, judged] = [[], [], []];
    class Judge extends RegressionEvaluator {
      measure(rows) {
        return judged.push([...rows.column("id").values]);
      }
    }
    const spy = spyOn(tuned);
    const estimator = new Pipeline([new Pipeline([spyOn(early), spy]), linear]);
    await new Search({ estimator, estimatorParamMaps: gridOf(spy, "setting", [1, 2]), evaluator: new Judge() }).fit(
      table,
    );
    const all = [...table.column("id").values];
    expect(judged.map((ids) => ids.length)).toEqual(new Array(2 * numFolds).fill(size));
    expect(new Set(judged.flat()).size).toBe(numFolds * size);
    const others = judged.map((ids) => all.filter((id) => !ids.includes(id)));
    expect(tuned).toEqual([...others, all]);
    expect(early).toEqual([...others.filter((_, trial) => trial % 2 === 0), all]);
  },
);

test("the best candidate is fitted on all rows, whichever way the metric runs, and survives saving", async () => {
  for (const metricName of ["rmse", "r2"]) {
    const fitted = await ridge.copy({ evaluator: evaluator.copy({ metricName }) }).fit(table);
    const model = loadStage(fitted.save(), CrossValidatorModel);
    expect(model.bestParams).toEqual({ regParam: 0 });
    expect(model.bestModel.coefficients).toEqual((await linear.fit(table)).coefficients);
    expect(model.results.toRows()).toEqual(
      [5, 0, 1].map((regParam, k) => ({ regParam, metric: fitted.avgMetrics[k] })),
    );
  }
  expect((await ridge.copy({ seed: 1 }).fit(table)).avgMetrics).not.toEqual((await ridge.fit(table)).avgMetrics);
});

test("a grid may span stages of one class, or swap a pipeline's stages", async () => {
  const other = linear.copy({ predictionCol: "other" });
  const grid = new ParamGridBuilder()
    .baseOn(other, { regParam: 3, tol: 1 })
    .addGrid(linear, "regParam", [9, 0])
    .build();
  expect((await searchOf(new Pipeline([other, linear]), grid).fit(table)).bestParams).toEqual({
    "LinearRegression[0].regParam": 3,
    "LinearRegression[1].regParam": 0,
    tol: 1,
  });
  const empty = new Pipeline([]);
  const rivals = gridOf(empty, "stages", [
    [new DecisionTreeRegressor({ featuresCol: "dense", maxDepth: 1 })],
    [linear],
  ]);
  const model = await searchOf(empty, rivals).fit(table);
  expect(model.bestModel.stages[0].stageName).toBe("LinearRegressionModel");
  expect(model.results.numRows).toBe(2);
});

test("results list the values of a grid that mixes types", async () => {
  const forest = new RandomForestRegressor({ featuresCol: "dense", numTrees: 2 });
  const { results } = await searchOf(forest, gridOf(forest, "featureSubsetStrategy", ["sqrt", 0.5])).fit(table);
  expect(results.column("featureSubsetStrategy").values).toEqual(["sqrt", 0.5]);
});

test("a mistake in a grid or in the folds is named", async () => {
  expect(() => gridOf(linear, "regParm", [1])).toThrow('did you mean "regParam"?');
  expect(() => gridOf(linear, "regParam", [1, -1])).toThrow("regParam must be a number of at least 0, not -1");
  expect(() => gridOf(linear, "regParam", [])).toThrow("at least one value");
  expect(() => new ParamGridBuilder().baseOn(linear, { tol: 1 }).addGrid(linear, "tol", [2])).toThrow(
    "already has tol",
  );
  expect(() => searchOf(linear.copy(), gridOf(linear, "tol", [1]))).toThrow("not in the estimator");
  await expect(ridge.fit(table.limit(2))).rejects.toThrow("3 folds need as many rows, not 2");
  await expect(ridge.copy({ foldCol: "grade" }).fit(table)).rejects.toThrow("holds 3; expected a fold from 0 to 2");
  await expect(ridge.copy({ foldCol: "grade", numFolds: 5 }).fit(table)).rejects.toThrow("no row for fold 4");
});

test("a grid over a parameter that args also sets is refused", () => {
  const classifier = new VowpalWabbitClassifier({ args: "-l 0.1" });
  expect(() => searchOf(new Pipeline([classifier]), gridOf(classifier, "learningRate", [1, 2]))).toThrow(
    "the grid over learningRate of VowpalWabbitClassifier would tune nothing, because args sets it too",
  );
  const both = new ParamGridBuilder().addGrid(classifier, "l2", [0, 1]);
  expect(() => searchOf(classifier, both.build())).not.toThrow();
  expect(() => searchOf(classifier, both.addGrid(classifier, "args", ["", "--l2=1"]).build())).toThrow("over l2");
});

test("a search saved in format 1 still loads", () => {
  // Each tree model and each search, fitted on x from 0 to 39, with y = 10 and size "big" from 20 up, else 0 and "small".
  const model = loadStage(
    readFileSync(new URL("./fixtures/model-selection-v1.leveret", import.meta.url)),
    PipelineModel,
  );
  expect(model.transformRow({ x: 35 })).toMatchObject({ tree: 10, forest: 10, treeSize: "big", forestSize: "big" });
  expect(model.transformRow({ x: 3 })).toMatchObject({ tree: 0, forest: 0, treeSize: "small", forestSize: "small" });
  expect(model.stages.slice(1, 3).map((search) => search.bestParams)).toEqual([{ maxDepth: 1 }, { maxDepth: 1 }]);
});

describe("with threads", () => {
  const forest = new RandomForestRegressor({ numTrees: 30 });
  const indexer = new StringIndexer({ inputCol: "colour", outputCol: "index" });
  const assembler = new VectorAssembler({ inputCols: ["index", "dense"], outputCol: "features" });
  const forests = searchOf(new Pipeline([indexer, assembler, forest]), gridOf(forest, "maxDepth", [1, 3, 5, 7]));

  /** Checks that the result is the serial one, and gives the warnings. */
  async function warningsOf(search, rows = table) {
    const warnings = [];
    const threaded = await search.copy({ parallelism: 3 }).fit(rows, { onWarning: (text) => warnings.push(text) });
    const serial = await search.fit(rows);
    expect(threaded.avgMetrics).toEqual(serial.avgMetrics);
    expect(threaded.transform(table).toRows()).toEqual(serial.transform(table).toRows());
    return warnings;
  }

  test("other threads take some of the work, and give the serial result", async () => {
    expect(await warningsOf(forests)).toEqual([]);
    const fitsHere = vi.spyOn(RandomForestRegressor.prototype, "fit");
    const counts = [];
    await forests.copy({ parallelism: 2, numFolds: 10 }).fit(table, {
      onProgress: ({ unit, done, total }) => unit === "models" && counts.push(`${done}/${total}`),
    });
    expect(fitsHere.mock.calls.length).toBeLessThan(41);
    fitsHere.mockRestore();
    expect(counts).toEqual(Array.from({ length: 40 }, (_, done) => `${done + 1}/40`));
  });

  test("VW gives the serial result", async () => {
    const classifier = new VowpalWabbitClassifier({ labelCol: "liked" });
    const estimator = new Pipeline([new VowpalWabbitFeaturizer({ inputCols: ["x", "colour"] }), classifier]);
    const params = { evaluator: new BinaryClassificationEvaluator({ labelCol: "liked" }) };
    expect(await warningsOf(searchOf(estimator, gridOf(classifier, "learningRate", [0.1, 1, 5]), params))).toEqual([]);
  });

  test("a user's stage ahead of the tuned one does not prevent threads", async () => {
    expect(await warningsOf(searchOf(new Pipeline([spyOn([]), linear]), gridOf(linear, "regParam", [0, 1])))).toEqual(
      [],
    );
  });

  test("what cannot be sent to a thread gives the serial result and one note", async () => {
    class Contrary extends RegressionEvaluator {
      measure(rows) {
        return -super.measure(rows);
      }
    }
    const note = (cause) => [expect.stringMatching(`^CrossValidator: working on one thread.*${cause}`)];
    expect(await warningsOf(ridge.copy({ evaluator: new Contrary() }))).toEqual(note("a class of your own"));
    const tunedSpy = spyOn([]);
    const own = searchOf(new Pipeline([tunedSpy, linear]), gridOf(tunedSpy, "setting", [1, 2]));
    expect(await warningsOf(own)).toEqual(note("Spy is a class of your own"));
    const withFunctions = table.withColumn("extra", () => ({ method() {} }));
    expect(await warningsOf(ridge, withFunctions)).toEqual(note("could not be cloned"));
    const gram = (_features, _weights, sums) => void sums.fill(1e6);
    expect(await warningsOf(ridge.copy({ estimator: linear.copy({ gram }) }))).toEqual(note("the gram of"));
  });

  test("an error keeps its class, and an abort stops the search", async () => {
    const broken = table.withColumn("label", ({ id, label }) => (id === 7 ? null : label));
    const search = forests.copy({ parallelism: 2 });
    await expect(search.fit(broken)).rejects.toThrow(DataError);
    const controller = new AbortController();
    const fitting = search.fit(table, { signal: controller.signal, onProgress: () => controller.abort("enough") });
    await expect(fitting).rejects.toBe("enough");
    expect(await warningsOf(forests)).toEqual([]);
  });
});
