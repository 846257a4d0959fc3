// The shared checks, and those that only stages have. A new stage joins with a case in `stage-cases/`.
import { DataError, OptionError } from "@leveret/runtime/internal";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/expect-close.js";
import { type Subject, sharedChecks } from "../../../test/support/shared-checks.js";
import * as exported from "../dist/index.js";
import { Estimator, Evaluator, loadStage, Stage, TableStream, type Transformer } from "../dist/index.js";
import { BUILT_IN_STAGES } from "../dist/persistence/built-in-stages.js";
import { type StageCase, sampleTable } from "./stage-case.js";

const cases = Object.values<StageCase[]>(
  import.meta.glob("./stage-cases/*.ts", { eager: true, import: "default" }),
).flat();

const fitted = async (stage, data) => (stage instanceof Estimator ? stage.fit(data) : stage);
const inChunks = (table) => new TableStream(() => [table.limit(0), ...table.repartition(3).partitions()]);

async function outcome(stage, table) {
  return stage instanceof Evaluator ? stage.evaluate(table) : (await fitted(stage, table)).transform(table).toRows();
}

test("every built-in stage has a case", async () => {
  const models = await Promise.all(cases.map(({ stage, table = sampleTable() }) => fitted(stage, table)));
  const covered = new Set([...cases.map(({ stage }) => stage), ...models].map((stage) => stage.stageName));
  expect([...covered].sort()).toEqual(BUILT_IN_STAGES.map((Class) => Class.stageName).sort());
});

test("every exported stage is a built-in one, and so needs a case", () => {
  const stages = Object.values(exported).filter((Class) => Class?.prototype instanceof Stage && Class.stageName);
  expect(stages.filter((Class) => !BUILT_IN_STAGES.includes(Class)).map((Class) => Class.name)).toEqual([]);
  expect(stages.length).toBeGreaterThan(40);
});

test("every built-in class is marked as one, so that it can go to a thread", () => {
  expect(BUILT_IN_STAGES.filter((Class) => !Object.hasOwn(Class, "isBuiltIn"))).toEqual([]);
});

for (const { stage, variant = "", table = sampleTable(), needs, refused, tolerance = 1e-9 } of cases) {
  describe(`${stage.stageName} ${variant}`, () => {
    sharedChecks(stageSubject(stage, table, refused ?? table.drop(...needs)));
    checkStage(stage, table, needs);
    if (stage instanceof Estimator) checkEstimator(stage, table, tolerance);
    if (!(stage instanceof Evaluator)) checkTransformer(() => fitted(stage, table), table, tolerance);
  });
}

function stageSubject(stage, table, refused): Subject {
  return {
    train: () => fitted(stage, table),
    load: (bytes) => loadStage(bytes, Stage),
    predict: (model) => outcome(model, table),
    refusals: [(model) => outcome(model, refused)],
    savesTimings: stage instanceof Estimator,
  };
}

function checkStage(stage, table, needs) {
  test("refuses an unknown parameter, and a value of the wrong type", () => {
    expect(() => stage.copy({ noSuchParameter: 1 })).toThrow(OptionError);
    for (const name of Object.keys(stage.paramSpecs)) expect(() => stage.copy({ [name]: Symbol() })).toThrow(name);
  });

  test("names a missing column from the schema alone", async () => {
    expect(needs).not.toEqual([]);
    for (const name of needs) {
      expect(() => stage.transformSchema(table.drop(name).schema)).toThrow(`"${name}"`);
      await expect(outcome(stage, table.drop(name))).rejects.toThrow(DataError);
    }
  });

  test("gives the same result again, as a copy and when loaded, and changes nothing", async () => {
    const [data, saved] = [structuredClone(table.data), stage.save()];
    const first = await outcome(stage, table);
    for (const other of [stage, stage.copy(), loadStage(saved, Stage)])
      expect(await outcome(other, table)).toEqual(first);
    expect(table.data).toEqual(data);
    expect(stage.save()).toEqual(saved);
  });
}

function checkEstimator(estimator, table, tolerance) {
  test("fits a stream as it does the table", async () => {
    expectClose(await outcome(await estimator.fit(inChunks(table)), table), await outcome(estimator, table), tolerance);
  });

  test("promises the columns that its model gives", async () => {
    const types = (schema) => schema.names.map((name) => [name, schema.field(name).type]);
    const model = await estimator.fit(table);
    expect(types(model.transform(table).schema)).toEqual(types(estimator.transformSchema(table.schema)));
  });

  test("reports progress, and stops when aborted", async () => {
    const controller = new AbortController();
    const reason = new Error("enough");
    const fitting = estimator.fit(table, { signal: controller.signal, onProgress: () => controller.abort(reason) });
    await expect(fitting).rejects.toBe(reason);
  });

  test.each([0, 1])("stops when aborted on a stream that stalls after %i chunks", async (count) => {
    const controller = new AbortController();
    const reason = new Error("enough");
    const stalled = new TableStream(async function* () {
      if (count > 0) yield table;
      setTimeout(() => controller.abort(reason));
      await new Promise(() => {});
    });
    await expect(estimator.fit(stalled, { signal: controller.signal })).rejects.toBe(reason);
  });
}

function checkTransformer(make: () => Promise<Transformer>, table, tolerance) {
  test("gives the columns that it declares", async () => {
    const model = await make();
    const [declared, { schema }] = [model.transformSchema(table.schema), model.transform(table)];
    for (const name of declared.names) expect(schema.field(name)).toMatchObject(declared.field(name));
    if (model.isRowWise) expect(schema.names).toEqual(declared.names);
  });

  test("scores a stream, and one row at a time, as it does the table", async () => {
    const model = await make();
    if (!model.isRowWise) {
      expect(() => model.transform(inChunks(table))).toThrow(OptionError);
      expect(() => model.transformRow(table.row(0))).toThrow(OptionError);
      return;
    }
    const expected = model.transform(table).toRows();
    expectClose((await model.transform(inChunks(table)).collect()).toRows(), expected, tolerance);
    const rows = table.toRows().map(Object.freeze);
    expectClose(
      rows.flatMap((row) => model.transformRow(row) ?? []),
      expected,
      tolerance,
    );
    const streamed = [];
    for await (const row of model.transformRows(inChunks(table).rows())) streamed.push(row);
    expectClose(streamed, expected, tolerance);
    expect(model.transform(table.repartition(4)).numPartitions).toBe(4);
  });
}
