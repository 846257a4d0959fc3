import { readFileSync } from "node:fs";
import { DataError, ModelError, OptionError } from "@leveret/runtime/internal";
import { seededRandom } from "@leveret/table/internal";
import { describe, expect, test } from "vitest";
import { GBTClassifier, GBTRegressionModel, GBTRegressor, loadStage, PipelineModel } from "../dist/index.js";
import { MIXED_LEVELS, mixedRows, tableOf } from "./boosting-tables.js";

const mixed = (count, seed, numClasses = 0) => tableOf(mixedRows(count, seed, numClasses), MIXED_LEVELS);
const predictions = (model, table) => [...model.transform(table).column("prediction").values];
const predict = (model, ...features) => model.transformRow({ features }).prediction;
const pairs = (list, levels?) =>
  tableOf(
    list.map(([x, label]) => ({ x: [x], label })),
    levels,
  );
const stump = new GBTRegressor({ maxIter: 1, maxDepth: 1 });
const near = (value) => expect.closeTo(value, 5);

describe("missing values", () => {
  test.each([0, 10])("go to the side whose label they share, %i", async (label) => {
    const model = await stump.fit(
      pairs([
        [1, 0],
        [2, 0],
        [3, 10],
        [4, 10],
        [Number.NaN, label],
      ]),
    );
    expect([1, 4, Number.NaN].map((x) => predict(model, x))).toEqual([0, 10, label].map(near));
  });

  test("can be all that a split tests", async () => {
    const model = await stump.fit(
      pairs([
        [1, 0],
        [1, 0],
        [Number.NaN, 6],
      ]),
    );
    expect([-5, Infinity, Number.NaN].map((x) => predict(model, x))).toEqual([0, 0, 6].map(near));
  });

  test("go with the most rows if training had none", async () => {
    expect(
      predict(
        await stump.fit(
          pairs([
            [1, 0],
            [2, 0],
            [3, 9],
          ]),
        ),
        Number.NaN,
      ),
    ).toEqual(near(0));
    expect(
      predict(
        await stump.fit(
          pairs([
            [1, 0],
            [2, 9],
            [3, 9],
          ]),
        ),
        Number.NaN,
      ),
    ).toEqual(near(9));
  });

  test("are not infinite ones", async () => {
    const table = pairs([
      [-Infinity, 1],
      [1, 2],
      [Infinity, 3],
      [Number.NaN, 4],
    ]);
    expect(predictions(await stump.copy({ maxDepth: 3 }).fit(table), table)).toEqual([1, 2, 3, 4].map(near));
  });
});

describe("categories", () => {
  const labelOf = (level) => Number(level % 3 === 0);

  test("one split parts hundreds of them, whatever maxBins is, and an unseen one goes with the most rows", async () => {
    const table = pairs(
      Array.from({ length: 6000 }, (_, row) => [row % 600, labelOf(row % 600)]),
      [602],
    );
    expect((await stump.fit(table)).toDebugString().match(/"c\d+"/g)).toHaveLength(2 * 32);
    const model = await stump.copy({ maxCatThreshold: 200 }).fit(table);
    expect(model.evaluateEachIteration(table)).toEqual([near(0)]);
    for (const unseen of [600, 9999, -3, 0.5, Number.NaN]) expect(predict(model, unseen)).toEqual(near(0));
  });

  test("beyond maxCategories, the rarest count as missing", async () => {
    const table = pairs(
      [
        [3, 1],
        [3, 1],
        [1, 2],
        [1, 2],
        [0, 8],
        [2, 10],
      ],
      [4],
    );
    const model = await stump.copy({ maxCategories: 2, maxDepth: 3 }).fit(table);
    expect([3, 1, 0, 2, Number.NaN].map((x) => predict(model, x))).toEqual([1, 2, 9, 9, 9].map(near));
  });

  test("catSmooth keeps a column of ids from being learned by heart", async () => {
    const table = pairs(
      Array.from({ length: 300 }, (_, row) => [row, labelOf(row)]),
      [300],
    );
    const lossWith = async (catSmooth) =>
      (await stump.copy({ catSmooth, maxCatThreshold: 300 }).fit(table)).evaluateEachIteration(table)[0];
    expect(await lossWith(0)).toEqual(near(0));
    expect(await lossWith(10)).toBeGreaterThan(0.2);
  });
});

describe("parameters", () => {
  const table = mixed(400, 1);

  test("a whole weight is that many copies of the row, 0 included", async () => {
    const rows = mixedRows(150, 2).map((row, at) => ({ ...row, x: row.x.slice(0, 2), weight: at % 3 }));
    const copies = tableOf(rows.flatMap((row) => Array(row.weight).fill(row)));
    for (const lossType of ["squared", "absolute"]) {
      const estimator = new GBTRegressor({ maxBins: 200, maxDepth: 1, maxIter: 3, lossType });
      const weighted = await estimator.copy({ weightCol: "weight" }).fit(tableOf(rows));
      expect(predictions(weighted, copies)).toEqual(predictions(await estimator.fit(copies), copies).map(near));
    }
  });

  test("later trees fit twice the residual, as in Spark, but never overshoot", async () => {
    const rows = pairs([
      [0, -8],
      [1, 8],
    ]);
    const withStep = async (stepSize) =>
      predict(await stump.copy({ maxIter: 2, firstStepSize: 0.5, stepSize }).fit(rows), 1);
    expect([await withStep(0.25), await withStep(1)]).toEqual([6, 8].map(near));
  });

  test("the absolute loss gives medians", async () => {
    const rows = pairs([
      [0, 1],
      [0, 2],
      [0, -500],
      [1, 7],
      [1, 8],
      [1, 900],
    ]);
    const model = await stump.copy({ lossType: "absolute" }).fit(rows);
    expect([predict(model, 0), predict(model, 1)]).toEqual([1, 8]);
  });

  test.each([1e-30, 1e90])("labels on a scale of %d give the same trees", async (scale) => {
    const scaled = tableOf(
      mixedRows(400, 1).map((row) => ({ ...row, label: row.label * scale })),
      MIXED_LEVELS,
    );
    const estimator = new GBTRegressor({ maxIter: 3, minInstancesPerNode: 20 });
    const actual = predictions(await estimator.fit(scaled), table).map((value) => value / scale);
    expect(actual).toEqual(predictions(await estimator.fit(table), table).map(near));
  });

  test("minInfoGain is a fall in variance, and minWeightFractionPerNode a share of all rows", async () => {
    const rows = pairs([
      [0, 0],
      [1, 4],
      [1, 4],
      [1, 4],
    ]);
    const nodes = async (params) => (await stump.copy(params).fit(rows)).totalNumNodes;
    expect([await nodes({ minInfoGain: 2.9 }), await nodes({ minInfoGain: 3.1 })]).toEqual([3, 1]);
    const shares = [0.25, 0.26].map((minWeightFractionPerNode) => nodes({ minWeightFractionPerNode }));
    expect(await Promise.all(shares)).toEqual([3, 1]);
    expect([await nodes({ minSumHessianInLeaf: 1 }), await nodes({ minSumHessianInLeaf: 1.1 })]).toEqual([3, 1]);
  });

  test("pathSmooth and maxDeltaStep shorten a step", async () => {
    const rows = pairs([
      [0, -6],
      [0, -6],
      [1, 6],
      [1, 6],
    ]);
    expect(predict(await stump.copy({ pathSmooth: 4 }).fit(rows), 1)).toEqual(near(2));
    expect(predict(await stump.copy({ maxDeltaStep: 1, firstStepSize: 0.5 }).fit(rows), 1)).toEqual(near(1));
  });

  test.each([
    { subsamplingRate: 0.5 },
    { featureFraction: 0.6 },
    { featureSubsetStrategy: "sqrt" },
    { extraTrees: true },
  ])("%o follows the seed, and still learns", async (params) => {
    const fit = (seed) =>
      new GBTRegressor({ ...params, seed, maxIter: 60, maxDepth: 3, firstStepSize: 0.1 }).fit(table);
    const [first, again, other] = await Promise.all([1, 1, 2].map(fit));
    expect(again.state).toEqual(first.state);
    expect(other.state).not.toEqual(first.state);
    const losses = first.evaluateEachIteration(mixed(400, 2));
    expect(losses.at(-1)).toBeLessThan(losses[0] / 3);
  });

  test("a tree that gets few of many features splits as it would with those alone", async () => {
    const random = seededRandom(1);
    const rows = Array.from({ length: 600 }, () => ({ x: Array.from({ length: 20 }, random), label: random() }));
    const estimator = new GBTRegressor({ maxIter: 1, maxDepth: 3 });
    const model = await estimator.copy({ featureFraction: 0.25 }).fit(tableOf(rows));
    const used = new Set(model.state.ensemble.slots);
    const narrow = tableOf(rows.map(({ x, label }) => ({ x: x.filter((_, slot) => used.has(slot)), label })));
    expect(predictions(model, tableOf(rows))).toEqual(predictions(await estimator.fit(narrow), narrow));
  });

  test("featureFraction limits a tree's features, and a sample that is empty adds nothing", async () => {
    const { slots, roots } = (await new GBTRegressor({ featureFraction: 0.4 }).fit(table)).state.ensemble;
    const used = [...roots].map(
      (root, tree) => new Set(slots.slice(root, roots[tree + 1]).filter((slot) => slot >= 0)),
    );
    expect(Math.max(...used.map((set) => set.size))).toBe(2);
    expect(
      predict(
        await stump.copy({ subsamplingRate: 1e-9 }).fit(
          pairs([
            [0, 1],
            [1, 3],
          ]),
        ),
        0,
      ),
    ).toBe(2);
  });
});

describe("validation rows", () => {
  const rows = mixedRows(300, 3, 2).map((row, at) => ({ ...row, held: at >= 200 }));
  const table = tableOf(rows, MIXED_LEVELS);
  const params = { maxIter: 300, firstStepSize: 0.3, stepSize: 0.3, validationTol: 0, earlyStoppingRound: 5 };
  const estimator = new GBTClassifier({ ...params, validationIndicatorCol: "held" });

  test("stop the fit a few rounds after the best one, which is kept", async () => {
    let rounds = 0;
    const model = await estimator.fit(table, { onProgress: () => rounds++ });
    expect(rounds).toBe(model.numTrees + 5);
    const unstopped = tableOf(
      rows.map((row) => ({ ...row, weight: Number(!row.held) })),
      MIXED_LEVELS,
    );
    const longer = await new GBTClassifier({ ...params, maxIter: rounds, weightCol: "weight" }).fit(unstopped);
    const losses = longer.copy({ weightCol: undefined }).evaluateEachIteration(table.slice(200, 300));
    expect(losses.indexOf(Math.min(...losses)) + 1).toBe(model.numTrees);
    expect((await estimator.copy({ validationTol: 0.9, earlyStoppingRound: 2 }).fit(table)).numTrees).toBe(2);
  });

  test("that no round helps raise a warning", async () => {
    const opposite = tableOf(
      rows.map((row) => ({ ...row, label: row.label ^ row.held })),
      MIXED_LEVELS,
    );
    const warnings = [];
    expect((await estimator.fit(opposite, { onWarning: (text) => warnings.push(text) })).numTrees).toBe(0);
    expect(warnings).toEqual([expect.stringContaining("the model is a constant")]);
  });

  test.each([
    [() => false, /"held" is true in no row/],
    [() => true, /"held" is false in no row/],
    [(at) => (at > 0 ? at % 2 === 0 : null), /"held" has a missing value/],
  ])("must be some of the rows", async (held, message) => {
    const bad = tableOf(rows.map((row, at) => ({ ...row, held: held(at) })));
    await expect(estimator.fit(bad)).rejects.toThrow(message);
  });
});

test("threads do not change the model", async () => {
  // Three blocks, with a dense, a sparse and a wide feature, and validation rows that start within a block.
  const random = seededRandom(1);
  const rows = mixedRows(45_000, 4, 3).map((row) => ({ ...row, held: random() < 0.2 }));
  const table = tableOf(
    rows.map((row) => ({ ...row, x: [...row.x, Math.floor(100 * (row.label + 2 * random()))] })),
    [...MIXED_LEVELS, 400],
    true,
  );
  const estimator = new GBTClassifier({
    maxIter: 6,
    numLeaves: 12,
    subsamplingRate: 0.8,
    validationIndicatorCol: "held",
    validationTol: 0,
  });
  const { state } = await estimator.copy({ parallelism: 1 }).fit(table);
  expect(state.ensemble.roots).toHaveLength(18);
  // The pause lets the workers start, so that they take part in the second fit.
  for (const parallelism of [3, 3]) {
    const fitting = estimator.copy({ parallelism }).fit(table, { onWarning: expect.unreachable });
    expect((await fitting).state).toEqual(state);
    await new Promise((resolve) => setTimeout(resolve, 300));
  }
}, 60_000);

describe("a model", () => {
  test("has rules, leaves and importances that agree", async () => {
    const rows = [
      [0, 0],
      [1, 0],
      [2, 0],
      [0, 1],
      [1, 1],
      [2, 1],
    ].map((x) => ({ x, label: x[0] === 1 ? 18 : 6 * x[1] }));
    const table = tableOf(rows, [3, 0]);
    const model = await stump.copy({ maxDepth: 2, leafCol: "leaves" }).fit(table);
    expect(model.toDebugString().split("\n")).toEqual([
      "GBTRegressionModel: numTrees=1, numFeatures=2",
      "  Base score: 8",
      "  Tree 0 (weight 1):",
      '    If (x0 in {"c1"})',
      "     Predict: 10",
      '    Else (x0 not in {"c1"} or missing)',
      "     If (x1 <= 0.5)",
      "      Predict: -8",
      "     Else (x1 > 0.5 or missing)",
      "      Predict: -2",
      "",
    ]);
    expect([...model.transform(table).column("leaves").values]).toEqual([1, 0, 1, 2, 0, 2]);
    const importances = model.featureImportances.map(({ name, importance }) => [name, importance]);
    expect(importances).toEqual([
      ["x0", near(300 / 336)],
      ["x1", near(36 / 336)],
    ]);
  });

  test("predicts by its thresholds, and refuses the wrong number of them", async () => {
    const table = mixed(200, 5, 3);
    const model = await new GBTClassifier({ maxIter: 2 }).fit(table);
    expect(new Set(predictions(model, table)).size).toBe(3);
    expect(new Set(predictions(model.copy({ thresholds: [1, 0, 1] }), table))).toEqual(new Set([1]));
    expect(() => model.copy({ thresholds: [1, 1] })).toThrow(OptionError);
    expect(() => model.evaluateEachIteration(mixed(200, 5, 4))).toThrow(DataError);
  });

  test("of one class, or of constant features, predicts the prior", async () => {
    expect(
      predict(
        await new GBTClassifier().fit(
          pairs([
            [0, "a"],
            [1, "a"],
          ]),
        ),
        0,
      ),
    ).toBe("a");
    const model = await new GBTClassifier().fit(
      pairs([
        [1, true],
        [1, true],
        [1, true],
        [1, false],
      ]),
    );
    expect([...model.transformRow({ features: [5] }).probability.values]).toEqual([0.25, 0.75].map(near));
  });

  test("that is damaged, or from a later release, is refused", async () => {
    const { state } = await new GBTRegressor({ maxIter: 2 }).fit(mixed(100, 6));
    const { links, slots, categories } = state.ensemble;
    const changes = [
      { links: links.map(() => 0) },
      { slots: slots.map(() => 5) },
      { categories: categories.slice(0, 1) },
      { version: 2 },
    ];
    for (const change of changes) {
      expect(() => new GBTRegressionModel({}, { ...state, ensemble: { ...state.ensemble, ...change } })).toThrow(
        ModelError,
      );
    }
  });

  test("saved in format 1 still loads, with the same scores", () => {
    // An indexer, an assembler, a regressor and classifiers of two and three classes.
    const model = loadStage(readFileSync(new URL("./fixtures/boosting-v1.leveret", import.meta.url)), PipelineModel);
    const scores = [
      { x: 3, colour: "red" },
      { x: null, colour: "blue" },
      { x: 35, colour: "unseen" },
    ].map((input) => {
      const row = model.transformRow(input);
      return [row.amount, row.two.values[1], ...row.three.values].map((value) => Number(value.toFixed(9)));
    });
    expect(scores).toMatchInlineSnapshot(`
      [
        [
          9.074303048,
          0.093624028,
          0.030583134,
          0.04645986,
          0.922957006,
        ],
        [
          71.664650514,
          0.886182459,
          0.900883643,
          0.05309351,
          0.046022846,
        ],
        [
          35.564823895,
          0.886182459,
          0.076446672,
          0.882918703,
          0.040634625,
        ],
      ]
    `);
  });
});
