import { readFileSync } from "node:fs";
import { seededRandom } from "@leveret/table/internal";
import { afterEach, describe, expect, test, vi } from "vitest";
import {
  BinaryClassificationEvaluator,
  CountVectorizer,
  CrossValidator,
  loadStage,
  ParamGridBuilder,
  Pipeline,
  PipelineModel,
  RegexTokenizer,
  RegressionEvaluator,
  RFormula,
  StringIndexer,
  Table,
  TableStream,
  VowpalWabbitClassifier,
  VowpalWabbitFeaturizer,
  VowpalWabbitGeneric,
  VowpalWabbitRegressor,
} from "../dist/index.js";

afterEach(() => vi.restoreAllMocks());

function tableOf(numRows, rowOf) {
  const random = seededRandom(1);
  const pick = (items) => items[Math.floor(random() * items.length)];
  return Table.fromRows(Array.from({ length: numRows }, (_, i) => rowOf({ i, random, pick, label: pick([0, 1]) })));
}
const inChunks = (table) => new TableStream(() => table.repartition(3).partitions());
const hashing = (params, learner = new VowpalWabbitClassifier()) =>
  new Pipeline([new VowpalWabbitFeaturizer(params), learner]);
const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

/** Fits and scores, and checks that nothing reaches the console. */
async function fit(estimator, data) {
  const consoleWarn = vi.spyOn(console, "warn");
  const warnings = [];
  const model = await estimator.fit(data, { onWarning: (message) => warnings.push(message) });
  await TableStream.from(model.transform(data)).collect();
  expect(consoleWarn).not.toHaveBeenCalled();
  return { model, warnings };
}

async function heldOutAuc(pipeline, table) {
  const { model, warnings } = await fit(pipeline, table.limit(600));
  expect(warnings).toEqual([]);
  return new BinaryClassificationEvaluator().evaluate(model.transform(table.slice(600)));
}

describe("a column that hashes badly gets one warning, whose advice works", () => {
  const WORDS = "the film was a long and rather odd story of two old friends".split(" ");
  const table = tableOf(800, ({ i, pick, random, label }) => ({
    review: [...Array.from({ length: 5 }, () => pick(WORDS)), label ? "good" : "bad"].join(" "),
    userId: 123_400 + 2 * Math.floor(20 * random()) + label,
    now: 1.7e12 + 1000 * i,
    seen: new Date(1.7e12 + 1e6 * i).toISOString(),
    job: pick(["head of sales", "deputy head of sales", "member of the board"]),
    price: Math.floor(1e5 * random()),
    paid: pick([0, 1]),
    label,
  }));

  test.each([
    ["review", "stringSplitInputCols"],
    ["userId", "categoricalCols"],
    ["now", "timestamps"],
    ["seen", "times as text"],
  ])("%s", async (column, advice) => {
    const pipeline = hashing({ inputCols: [column] }, new VowpalWabbitClassifier({ numPasses: 2 }));
    for (const data of [table, inChunks(table)]) {
      const { warnings } = await fit(pipeline, data);
      expect(warnings).toEqual(matching(`^VowpalWabbitFeaturizer: column "${column}" .*${advice}`));
    }
    if (advice.endsWith("Cols")) expect(await heldOutAuc(hashing({ [advice]: [column] }), table)).toBeGreaterThan(0.99);
  });

  test("ordinary columns get none", async () => {
    expect((await fit(hashing({ inputCols: ["job", "price", "paid"] }), table)).warnings).toEqual([]);
  });

  test("a featurizer on its own warns once on the console, or else its listener", async () => {
    const featurizer = new VowpalWabbitFeaturizer({ inputCols: ["review"] });
    expect((await fit(new Pipeline([featurizer.copy()]), inChunks(table))).warnings).toHaveLength(1);
    const [consoleWarn, onWarning] = [vi.spyOn(console, "warn").mockImplementation(() => {}), vi.fn()];
    featurizer.transform(table);
    featurizer.transform(table);
    await featurizer.transform(inChunks(table), { onWarning }).collect();
    expect([consoleWarn.mock.calls.length, onWarning.mock.calls.length]).toEqual([1, 1]);
  });
});

describe.each([
  ["Chinese", "我们今天看了一部电影故事很长", "好看", "糟糕"],
  ["Japanese", "わたしはきょう映画をみました", "最高", "退屈"],
  ["Thai", "วนนเราดหนงเรองยาวกบเพอน", "ดีมาก", "แย่จัง"],
])("%s", (_language, letters, good, bad) => {
  const table = tableOf(800, ({ pick, label }) => {
    const filler = () => Array.from({ length: 6 }, () => pick([...letters])).join("");
    return { text: filler() + (label ? good : bad) + filler(), label };
  });
  const tokenizing = (params) =>
    new Pipeline([
      new RegexTokenizer({ inputCol: "text", outputCol: "words", ...params }),
      new CountVectorizer({ inputCol: "words", outputCol: "features" }),
      new VowpalWabbitClassifier(),
    ]);
  const splitting = (params) => hashing({ stringSplitInputCols: ["text"], ...params });

  test.each([tokenizing, splitting])("gets a warning, and is learned with the option that it names", async (make) => {
    expect((await fit(make({}), table)).warnings).toEqual(matching('column "text" .*splitUnspacedText'));
    expect(await heldOutAuc(make({ splitUnspacedText: true }), table)).toBeGreaterThan(0.99);
  });
});

describe("the learner's warnings reach the listener", () => {
  const sorted = tableOf(2000, ({ i, random }) => ({ x: random(), label: Number(i >= 1000) }));
  const prices = tableOf(300, ({ i }) => ({ x: i % 7, label: 30_000 + 5000 * (i % 7) }));

  test.each(["", "--quiet"])("sorted rows, with args %j", async (args) => {
    const pipeline = hashing({ inputCols: ["x"] }, new VowpalWabbitClassifier({ args }));
    expect((await fit(pipeline, sorted)).warnings).toEqual(matching(/^VowpalWabbitClassifier: .*sorted.*shuffle\(\)/));
    expect((await fit(pipeline, sorted.shuffle())).warnings).toEqual([]);
  });

  test("sorted rows in partitions that each hold one label", async () => {
    const { warnings } = await fit(hashing({ inputCols: ["x"] }), sorted.repartition(2));
    expect(warnings).toEqual(matching("sorted.*shuffle"));
    expect((await fit(hashing({ inputCols: ["x"] }), sorted.shuffle().repartition(2))).warnings).toEqual([]);
  });

  test("a regressor that is worse than a constant", async () => {
    const regressor = new VowpalWabbitRegressor();
    const { warnings } = await fit(hashing({ inputCols: ["x"] }, regressor), prices);
    expect(warnings).toEqual(matching("best constant.*learningRate"));
    expect(
      (await fit(hashing({ inputCols: ["x"] }, regressor.copy({ learningRate: 10_000 })), prices)).warnings,
    ).toEqual([]);
  });

  test.each([1, 2])("a search on %d threads gives each once, and names a losing candidate", async (parallelism) => {
    const regressor = new VowpalWabbitRegressor();
    const search = new CrossValidator({
      estimator: hashing({ inputCols: ["x", "shopId"] }, regressor),
      estimatorParamMaps: new ParamGridBuilder().addGrid(regressor, "learningRate", [0.5, 10_000]).build(),
      evaluator: new RegressionEvaluator(),
      parallelism,
    });
    const { warnings } = await fit(
      search,
      prices.withColumn("shopId", (_, i) => 10 + (i % 5)),
    );
    expect(warnings).toEqual(matching('"shopId"', /best constant.*the trial of learningRate 0.5\)$/));
  });

  test("listening lets no doubtful line through", async () => {
    const lines = Table.fromColumns({ value: ["1 | a", "abc | b"] });
    await expect(fit(new VowpalWabbitGeneric(), lines)).rejects.toThrow(/row 1: .*abc/);
  });
});

describe("initialModel with other classes", () => {
  const rowsOf = (classes) =>
    tableOf(400, ({ i }) => ({ word: classes[i % classes.length], label: classes[i % classes.length] }));
  const continuing = (initialModel, params = {}) =>
    hashing({ inputCols: ["word"] }, new VowpalWabbitClassifier({ initialModel, learningRate: 0, ...params }));
  const firstModel = async () => (await hashing({ inputCols: ["word"] }).fit(rowsOf("abcd"))).stages[1].getModel();
  const predictions = (model) => [..."bcd"].map((word) => model.transformRow({ word }).prediction).join("");

  test("the classes keep their meaning", async () => {
    const bytes = await firstModel();
    const other = await fit(continuing(bytes), rowsOf("bcde"));
    expect(predictions(other.model)).toBe("bcd");
    expect(other.warnings).toEqual(matching('"e", which initialModel lacks.*"a".*set classes'));
    const fewer = await fit(continuing(bytes), rowsOf("cd"));
    expect([predictions(fewer.model), fewer.warnings]).toEqual(["bcd", []]);
  });

  test("bytes from elsewhere get a warning that asks for classes", async () => {
    const bytes = (await firstModel()).slice();
    expect((await fit(continuing(bytes), rowsOf("bcde"))).warnings).toEqual(matching("set classes"));
    expect((await fit(continuing(bytes, { classes: [..."abcd"] }), rowsOf("bcd"))).warnings).toEqual([]);
  });
});

describe("codes that are text in one file and numbers in the next", () => {
  const CODES = ["02134", "10001", "94103"];
  const table = tableOf(90, ({ i }) => ({ zip: CODES[i % 3], label: i % 3 }));
  const [asText, asNumbers] = [
    ["10001", "94103"],
    [10_001, 94_103],
  ].map((zip) => Table.fromColumns({ zip }));
  const regression = (params) => hashing(params, new VowpalWabbitRegressor());

  test("a VW pipeline names the column, also once it is stored", async () => {
    const model = await regression({ inputCols: ["zip"] }).fit(inChunks(table));
    for (const fitted of [model, loadStage(model.save(), PipelineModel)]) {
      expect(() => fitted.transform(asNumbers)).toThrow(/column "zip" held text in fitting.*types/);
      expect(() => fitted.transformRow({ zip: 10_001 })).toThrow('column "zip"');
      expect(fitted.transform(Table.fromColumns({ zip: [null] })).numRows).toBe(1);
    }
  });

  test("a stored file keeps what its columns held", () => {
    const bytes = readFileSync(new URL("./fixtures/column-kinds-v1.leveret", import.meta.url));
    const model = loadStage(bytes, PipelineModel);
    expect(model.transformRow({ zip: "94103" }).prediction).toBeCloseTo(2, 1);
    expect(() => model.transformRow({ zip: 94_103 })).toThrow("held text in fitting");
  });

  test("a pipeline that was fitted on numbers refuses text", async () => {
    const { model } = await fit(regression({ inputCols: ["zip"] }), asNumbers.withColumn("label", [1, 2]));
    expect(() => model.transform(table)).toThrow('column "zip" held numbers in fitting');
  });

  test("categoricalCols gives the same scores for either", async () => {
    const model = await regression({ categoricalCols: ["zip"] }).fit(table);
    const scores = (rows) => model.transform(rows).column("prediction").values;
    expect(scores(asNumbers)).toEqual(scores(asText));
  });

  test("a featurizer on its own warns", () => {
    const [featurizer, onWarning] = [new VowpalWabbitFeaturizer({ inputCols: ["zip"] }), vi.fn()];
    for (const rows of [table, asNumbers]) featurizer.transform(rows, { onWarning });
    expect(onWarning.mock.calls).toEqual([matching('"zip" held text in an earlier table')]);
  });

  test("an indexer finds the category that a number or boolean was read from", async () => {
    const indexer = new StringIndexer({
      inputCol: "c",
      outputCol: "i",
      handleInvalid: "keep",
      stringOrderType: "alphabetAsc",
    });
    const model = await indexer.fit(Table.fromColumns({ c: ["02134", "1.50", "2.0", "2.00", "TRUE"] }));
    expect([2134, 1.5, true, 7].map((c) => model.transformRow({ c }).i)).toEqual([0, 1, 4, 5]);
    expect(() => model.transformRow({ c: 2 })).toThrow('"2.0" or "2.00"');
  });

  test("a formula names the column", async () => {
    const model = await new RFormula({ formula: "label ~ zip" }).fit(table);
    expect(() => model.transform(asNumbers)).toThrow('column "zip"');
  });
});

test("a formula whose text label is called label names labelCol", async () => {
  const table = Table.fromColumns({ x: [1, 2], label: ["no", "yes"] });
  const formula = new RFormula({ formula: "label ~ ." });
  await expect(formula.fit(table)).rejects.toThrow("set labelCol");
  expect((await formula.copy({ labelCol: "labelIndex" }).fit(table)).transformRow(table.row(1)).labelIndex).toBe(1);
});
