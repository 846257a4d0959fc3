import {
  Pipeline,
  Schema,
  StringIndexer,
  Table,
  VowpalWabbitFeaturizer,
  VowpalWabbitRegressor,
} from "@leveret/pipeline";
import { expect, test } from "vitest";
import { inputColumns } from "../dist/driver/input-columns.js";

const schema = new Schema(["a", "b", "label", "unused", "weight", "id"].map((name) => [name, { type: "number" }]));

test("a pipeline is sent only the columns that it reads", () => {
  const pipeline = new Pipeline([
    new VowpalWabbitFeaturizer({ inputCols: ["b", "a"] }),
    new VowpalWabbitRegressor({ weightCol: "weight", predictionIdCol: "id" }),
  ]);
  expect(inputColumns(pipeline, schema)).toEqual(["a", "b", "label", "weight", "id"]);
  expect(() => inputColumns(new VowpalWabbitFeaturizer({ inputCols: ["c"] }), schema)).toThrow('no column "c"');
});

test("a column that a stage can do without is sent if it gives an output", async () => {
  const model = await new StringIndexer({ inputCol: "a", outputCol: "index" }).fit(Table.fromColumns({ a: [1, 2] }));
  expect(inputColumns(model, schema)).toEqual(["a"]);
});
