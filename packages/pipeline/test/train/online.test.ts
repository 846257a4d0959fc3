import { describe, expect, onTestFinished, test } from "vitest";
import { expectSameBytes } from "../../../../test/support/shared-checks.js";
import { loadStage, PipelineModel, Table, TrainedClassifierModel } from "../../dist/index.js";
import { bytesOf, orderedChunks } from "../../dist/train/ordered-chunks.js";
import { accuracy, classify, customers, normal, regress, rmse, rowsOf, shortfall, streamOf } from "./data.js";

describe("a model fitted with online", () => {
  const flipped = (rows) => rows.map((row) => ({ ...row, y: row.y === "left" ? "stayed" : "left" }));

  test("follows a change, in a pipeline too, and resumes exactly when saved", async () => {
    const { model } = await classify(customers(500), { online: true });
    const [later, fresh] = [flipped(customers(3000, 2)), flipped(customers(500, 3))];
    const untouched = model.copy();
    expect(accuracy(model, fresh)).toBeLessThan(0.3);
    for (const row of later.slice(0, 1500)) model.learnRow(row);
    const resumed = new PipelineModel([loadStage(model.save(), TrainedClassifierModel)]);
    for (const row of later.slice(1500)) expect(resumed.learnRow(row)).toEqual(model.learnRow(row));
    expect(accuracy(model, fresh)).toBeGreaterThan(0.7);
    expect(accuracy(untouched, fresh)).toBeLessThan(0.3);
  });

  test("learns a category that fitting never met", async () => {
    const make = (shop, extra) => (random) => ({ shop, x: random(), y: extra + 0.1 * normal(random) });
    const { model } = await regress([...rowsOf(100, make("a", 0)), ...rowsOf(100, make("b", 2), 2)], { online: true });
    for (const row of rowsOf(200, make("new", 5), 3)) model.learnRow(row);
    expect(rmse(model, rowsOf(50, make("new", 5), 4))).toBeLessThan(0.4);
  });

  test("refuses a bad row and stays as it was, and no other model learns", async () => {
    const [row] = customers(1);
    const { model } = await classify(customers(60), { online: true });
    const before = model.save();
    expect(() => model.learnRow({ ...row, y: "moved" })).toThrow('"moved", which is no class');
    expect(() => model.learnRow({ ...row, y: null })).toThrow('"y" is missing');
    expect(() => model.learnRow({ ...row, spend: "lots" })).toThrow('"spend"');
    expectSameBytes(model.save(), before);
    const batch = (await classify(customers(60))).model;
    expect(() => batch.learnRow(row)).toThrow("online: true");
  });
});

test("a stream that is too large for memory is learned as well when it is sorted by its label", async () => {
  const sorted = customers(5000).sort((a, b) => a.y.localeCompare(b.y));
  const { model, summary, warnings } = await classify(streamOf([{ ...sorted[0], y: null }, ...sorted]), {
    maxMemory: 0,
  });
  expect(summary).toMatchObject({ isStreamed: true, rows: 5000, validation: { method: "holdout", rows: 500 } });
  expect(warnings).toEqual([expect.stringContaining("missing in 1 of 5,001 rows")]);
  expect(shortfall(model, customers(3000, 2))).toBeLessThan(0.03);
  expect(model.canLearn).toBe(true);
});

describe.each(["in a file", "by reading again"])("chunks that are ordered %s", (way) => {
  const rows = rowsOf(6000, (_, row) => ({ row, time: (row * 7) % 3, name: `r${row}` }));
  async function chunksOf(timesOf) {
    if (way !== "in a file") {
      const { getBuiltinModule } = process;
      process.getBuiltinModule = undefined;
      onTestFinished(() => void Object.assign(process, { getBuiltinModule }));
    }
    const whole = Table.fromRows(rows);
    const bytes = bytesOf(whole);
    let passes = 0;
    const chunks = [];
    const pass = () => ++passes && streamOf(rows, 100);
    for await (const chunk of orderedChunks(
      pass,
      { seed: 1, timesOf, sample: whole.shuffle(1).limit(1000), bytes },
      bytes / 10,
    ))
      chunks.push(chunk);
    expect(passes).toBe(way === "in a file" ? 1 : 10);
    expect(Math.max(...chunks.map((chunk) => chunk.numRows))).toBeLessThan(900);
    const all = Table.concat(chunks);
    expect(all.orderBy("row").toRows()).toEqual(rows);
    return all;
  }

  test("are small, and shuffle every row once", async () => {
    const first = (await chunksOf(undefined)).limit(300).column("row").values;
    expect(first.filter((row) => row >= 3000).length / 300).toBeCloseTo(0.5, 0.8);
  });

  test("are small and in the order of time, though many rows share one", async () => {
    const { values } = (await chunksOf((table) => table.column("time").values)).column("time");
    expect(values).toEqual(values.slice().sort());
  });
});
