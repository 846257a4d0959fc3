import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import {
  ComputeModelStatistics,
  CountVectorizer,
  denseVector,
  LinearRegression,
  loadStage,
  Pipeline,
  PipelineModel,
  RegexTokenizer,
  RFormula,
  rocPoints,
  StringIndexer,
  Table,
  Transformer,
  vectorToArray,
} from "../src/index.js";
import { readStage, writeStage } from "../src/node.js";
import { scratchFile } from "./scratch.js";

class Doubler extends Transformer {
  static stageName = "Doubler";
  static paramSpecs = { inputCol: { type: "string" } };

  outputSchema(schema) {
    schema.field(this.params.inputCol, "number");
    return schema.add("twice", { type: "number" });
  }

  fillRow(row) {
    row.twice = 2 * row[this.params.inputCol];
    return row.twice >= 0;
  }
}

const numbers = Table.fromColumns({ x: [1, -1, 3] });

test("a user's stage scores tables, skips rows, and loads when its class is given", () => {
  const bytes = new PipelineModel([new Doubler({ inputCol: "x" })]).save();
  const loaded = loadStage(bytes, PipelineModel, { customStages: [Doubler] });
  expect(loaded.transform(numbers).toRows()).toEqual([
    { x: 1, twice: 2 },
    { x: 3, twice: 6 },
  ]);
  expect(loaded.transformRow({ x: -1 })).toBeUndefined();
  expect(() => loadStage(bytes, PipelineModel)).toThrow('"Doubler" is unknown: pass its class in customStages');
});

test("a pipeline checks its last stage's columns before its first stage runs", async () => {
  const first = new Doubler({ inputCol: "x" });
  const work = vi.spyOn(first, "fillRow");
  const fitting = new Pipeline([first, new StringIndexer({ inputCol: "twise", outputCol: "i" })]).fit(numbers);
  await expect(fitting).rejects.toThrow('StringIndexer: there is no column "twise"; did you mean "twice"?');
  expect(work).not.toHaveBeenCalled();
});

test("a stage's file is replaced only when asked, and must hold the expected class", async () => {
  const path = scratchFile();
  await writeStage(path, new Pipeline([]));
  await expect(writeStage(path, new PipelineModel([]))).rejects.toMatchObject({ code: "EEXIST" });
  await expect(readStage(path, PipelineModel)).rejects.toThrow(
    `${path}: the file holds a Pipeline, not a PipelineModel`,
  );
  await writeStage(path, new PipelineModel([]), { overwrite: true });
  expect(await readStage(path, PipelineModel)).toBeInstanceOf(PipelineModel);
});

test("a pipeline saved in format 1 still loads", () => {
  // Every Spark ML model, fitted on rows for which y = 1 + 2x + 3 if red + 4 for each "good".
  const model = loadStage(readFileSync(new URL("./fixtures/pipeline-v1.leveret", import.meta.url)), PipelineModel);
  expect(model.transformRow({ x: 10, colour: "red", text: "Good good day" }).prediction).toBeCloseTo(32, 6);
});

test("an unseen category is an error that names the column, the value and the remedy", async () => {
  const model = await new StringIndexer({ inputCol: "c", outputCol: "i" }).fit(Table.fromColumns({ c: ["a"] }));
  expect(() => model.transformRow({ c: "b" })).toThrow(/StringIndexerModel: column "c" holds "b".*handleInvalid/);
});

test("words are counted alike from a tokenizer's output, however it was cut, and from plain lists", async () => {
  const text = fc.string({ unit: fc.constantFrom(..."abcB \t\u00a0🐇"), maxLength: 400, size: "max" });
  await fc.assert(
    fc.asyncProperty(fc.array(text, { minLength: 2, maxLength: 40, size: "max" }), async (texts) => {
      const tokenized = new RegexTokenizer({ inputCol: "text", outputCol: "words" }).transform(
        Table.fromColumns({ text: texts }),
      );
      const model = await new CountVectorizer({ inputCol: "words", outputCol: "counts" }).fit(tokenized);
      const plain = Table.fromRows(tokenized.toRows());
      for (const table of [tokenized.slice(1), tokenized.shuffle(), Table.concat([tokenized, plain]), plain]) {
        for (const { text, counts } of model.transform(table)) {
          const counted = [...counts.indices].flatMap((slot, k) =>
            new Array(counts.values[k]).fill(model.vocabulary[slot]),
          );
          expect(counted.sort()).toEqual(text.toLowerCase().split(/[ \t]/).filter(Boolean).sort());
        }
      }
    }),
    { numRuns: 10 },
  );
});

test("a formula names its slots, and its mistakes", async () => {
  const table = Table.fromColumns({ y: [1, 2, 3], c: ["a", "a", "b"], x: [2, 3, 4] });
  const output = (await new RFormula({ formula: "y ~ c + c:x" }).fit(table)).transform(table);
  expect(output.slots("features").map((slot) => slot.name)).toEqual(["c_a", "c_a:x", "c_b:x"]);
  expect(vectorToArray(output.row(2).features)).toEqual([0, 0, 4]);
  await expect(new RFormula({ formula: "y ~ x +" }).fit(table)).rejects.toThrow("where a column was expected");
});

test("identical features share their weight", async () => {
  const table = Table.fromRows([1, 2, 4].map((x) => ({ features: denseVector([x, x, 7]), label: 2 * x + 1 })));
  const { coefficients, intercept } = await new LinearRegression().fit(table);
  expect([...coefficients, intercept]).toEqual([1, 1, 0, 1].map((value) => expect.closeTo(value, 9)));
});

const classified = Table.fromColumns({
  label: ["no", "no", "yes", "yes", "yes"],
  prediction: ["no", "yes", "no", "yes", "yes"],
  probability: [0.1, 0.6, 0.4, 0.6, 0.9],
});

test("a classifier's statistics are in its own labels", () => {
  expect(new ComputeModelStatistics().transform(classified).row(0)).toMatchObject({
    classes: ["no", "yes"],
    confusion_matrix: [
      [1, 1],
      [1, 2],
    ],
    accuracy: 0.6,
    precision: 2 / 3,
    recall: 2 / 3,
    AUC: expect.closeTo(4.5 / 6, 12),
  });
});

test("a regressor's statistics have SynapseML's names", () => {
  const scored = Table.fromColumns({ label: [0, 4], prediction: [1, 3] });
  expect(new ComputeModelStatistics().transform(scored).toRows()).toEqual([
    { mean_squared_error: 1, root_mean_squared_error: 1, "R^2": 0.75, mean_absolute_error: 1 },
  ]);
});

test("tied scores make one point of the ROC curve", () => {
  expect(Array.from(rocPoints(classified, { scoresCol: "probability" }), Object.values)).toEqual([
    [Infinity, 0, 0],
    [0.9, 0, 1 / 3],
    [0.6, 0.5, 2 / 3],
    [0.4, 0.5, 1],
    [0.1, 1, 1],
  ]);
});
