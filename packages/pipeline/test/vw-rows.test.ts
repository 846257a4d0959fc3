import { DataError, OptionError } from "@leveret/runtime/internal";
import { describe, expect, test } from "vitest";
import {
  CountVectorizer,
  LinearRegression,
  loadStage,
  OneHotEncoder,
  Pipeline,
  PipelineModel,
  RegexTokenizer,
  RFormula,
  StringIndexer,
  VectorAssembler,
  VowpalWabbitClassifier,
  VowpalWabbitContextualBandit,
  VowpalWabbitFeaturizer,
  VowpalWabbitGeneric,
  VowpalWabbitInteractions,
  VowpalWabbitRegressor,
} from "../dist/index.js";
import { eventTable, sampleTable } from "./stage-case.js";

const table = sampleTable(200);
const featurizer = new VowpalWabbitFeaturizer({ inputCols: ["x", "y", "colour"] });
const scoresOf = (model, rows) =>
  model
    .transform(rows)
    .toRows()
    .map(({ prediction, probability }) => [prediction, probability]);

describe("learnRow", () => {
  const lines = table.withColumn("value", ({ label, x, colour }) => `${label} | x:${x} ${colour}`);
  test.each([
    ["a regressor", [featurizer, new VowpalWabbitRegressor({ weightCol: "weight", args: "-q ::" })], table],
    [
      "FTRL",
      [featurizer, new VowpalWabbitClassifier({ labelCol: "liked", args: "--ftrl --loss_function logistic" })],
      table,
    ],
    ["three classes", [featurizer, new VowpalWabbitClassifier({ labelCol: "shape" })], table],
    [
      "a bandit with testArgs",
      [new VowpalWabbitContextualBandit({ args: "-q sf", testArgs: "--epsilon 0" })],
      eventTable(200),
    ],
    ["text", [new VowpalWabbitGeneric()], lines],
    ["a nested pipeline", [new Pipeline([featurizer, new VowpalWabbitRegressor()])], table],
  ])("%s ends as if it had been fitted on all the rows, across a save", async (_name, stages, rows) => {
    const pipeline = new Pipeline(stages);
    let model = await pipeline.fit(rows.limit(100));
    for (const [index, row] of rows.slice(100).toRows().entries()) {
      if (index === 50) model = loadStage(model.save(), PipelineModel);
      const before = model.transformRow(row);
      expect(model.learnRow(row)).toEqual(before);
    }
    expect(scoresOf(model, rows)).toEqual(scoresOf(await pipeline.fit(rows), rows));
  });

  test("a bad row changes nothing, and neither does learning by a copy", async () => {
    const fitted = await new Pipeline([featurizer, new VowpalWabbitClassifier({ labelCol: "shape" })]).fit(table);
    const row = table.row(0);
    fitted.learnRow(row);
    const saved = fitted.save();
    for (const bad of [{ shape: "new" }, { shape: undefined }, { x: 1e60 }, { colour: 3 }]) {
      expect(() => fitted.learnRow({ ...row, ...bad })).toThrow(DataError);
    }
    const [copy, idle] = [fitted.stages[1].copy(), fitted.stages[1].copy()];
    copy.learnRow(featurizer.transformRow(row));
    expect(fitted.save()).toEqual(saved);
    const idleBytes = idle.getModel();
    fitted.learnRow(row);
    expect([fitted.stages[1].getModel(), idle.getModel()]).toEqual([copy.getModel(), idleBytes]);
    expect(idleBytes).not.toEqual(copy.getModel());
  });

  test("needs an online VW model", async () => {
    const linear = await new Pipeline([new LinearRegression({ featuresCol: "dense" })]).fit(table);
    const batch = await new VowpalWabbitRegressor({ featuresCol: "dense", args: "--bfgs", numPasses: 5 }).fit(table);
    for (const model of [linear, batch]) expect(() => model.learnRow(table.row(0))).toThrow(OptionError);
  });
});

describe("explainRow", () => {
  const row = { ...table.row(0), x: 1.5, y: 3, colour: "red", text: "a be" };
  const regressor = new VowpalWabbitRegressor({ args: "--min_prediction -100 --max_prediction 100" });
  const hashed = (column) => new VowpalWabbitFeaturizer({ inputCols: [column], outputCol: `${column}Hashed` });
  const namesOf = ({ contributions }) => contributions.map(({ columns }) => columns.join("*")).sort();

  test.each([
    ["a featurizer", [featurizer, regressor], ["colour", "x", "y"]],
    [
      "-q",
      [featurizer.copy({ inputCols: ["x", "colour"] }), regressor.copy({ interactions: ["ff"] })],
      ["colour", "colour*x", "x"],
    ],
    [
      "columns that collide",
      [featurizer.copy({ prefixStringsWithColumnName: false }), regressor],
      ["colour", "x", "y"],
    ],
    ["a formula", [new RFormula({ formula: "label ~ x + y:colour" }), regressor], ["colour*y", "x"]],
    [
      "Spark's stages",
      [
        new StringIndexer({ inputCol: "colour", outputCol: "index" }),
        new OneHotEncoder({ inputCol: "index", outputCol: "oneHot" }),
        new RegexTokenizer({ inputCol: "text", outputCol: "tokens" }),
        new CountVectorizer({ inputCol: "tokens", outputCol: "counts" }),
        new VectorAssembler({ inputCols: ["oneHot", "x", "counts", "dense"], outputCol: "features" }),
        regressor,
      ],
      ["colour", "dense", "text", "x"],
    ],
    [
      "crossed columns",
      [
        hashed("x"),
        hashed("colour"),
        new VowpalWabbitInteractions({ inputCols: ["xHashed", "colourHashed"], outputCol: "features" }),
        regressor.copy({ additionalFeatures: ["xHashed"] }),
      ],
      ["colour*x", "x"],
    ],
  ])("through %s, it names the input columns, which sum to the prediction", async (_name, stages, names) => {
    const fitted = await new Pipeline(stages).fit(table);
    const saved = fitted.save();
    const explanation = fitted.explainRow(row);
    expect(namesOf(explanation)).toEqual(names);
    const sum = explanation.contributions.reduce(
      (total, { contribution }) => total + contribution,
      explanation.intercept,
    );
    expect(sum).toBeCloseTo(fitted.transformRow(row).prediction, 4);
    expect(explanation.score).toBeCloseTo(sum, 9);
    expect(fitted.save()).toEqual(saved);
  });

  test("a column's contribution is what the prediction loses without it", async () => {
    const fitted = await new Pipeline([featurizer, regressor]).fit(table);
    const predict = (changes) => fitted.transformRow({ ...row, ...changes }).prediction;
    for (const { columns, contribution } of fitted.explainRow(row).contributions) {
      expect(contribution).toBeCloseTo(predict({}) - predict({ [columns[0]]: null }), 4);
    }
  });

  test("a classifier explains the class that is asked for", async () => {
    const fit = (labelCol) => new Pipeline([featurizer, new VowpalWabbitClassifier({ labelCol })]).fit(table);
    const [two, many] = [await fit("flag"), await fit("colour")];
    const score = two.transformRow(row).rawPrediction;
    expect(two.explainRow(row)).toMatchObject({ class: true, score: expect.closeTo(score, 5) });
    expect(two.explainRow(row, false)).toMatchObject({ class: false, score: expect.closeTo(-score, 5) });
    expect(many.explainRow(row).class).toBe("red");
    expect(many.explainRow(row).score).toBeGreaterThan(0);
    expect(many.explainRow(row, "blue").score).toBeLessThan(0);
    expect(() => many.explainRow(row, "pink")).toThrow(OptionError);
  });

  test("a model that is not linear is refused", async () => {
    const fitted = await new Pipeline([featurizer, new VowpalWabbitRegressor({ args: "--nn 2" })]).fit(table);
    expect(() => fitted.explainRow(row)).toThrow("not linear");
  });
});
