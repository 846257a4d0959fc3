import { seededRandom } from "@leveret/table/internal";
import { describe, expect, test } from "vitest";
import { denseVector, LinearRegression, sparseVector, Table, TableStream } from "../dist/index.js";

const FORMS = {
  dense: denseVector,
  sparse: (values) => sparseVector(values.length, [...values.keys()], values),
};

function tableOf(numRows, rowOf, vector = denseVector) {
  const random = seededRandom(1);
  const rows = Array.from({ length: numRows }, (_, i) => rowOf(i, random));
  return Table.fromRows(rows.map((row) => ({ features: vector(row.slice(0, -1)), label: row.at(-1) })));
}
const inChunks = (table, count) => new TableStream(() => table.repartition(count).partitions());
const near = (values, digits = 6) => values.map((value) => expect.closeTo(value, digits));
const coefficientsOf = async (data, params = {}) => [...(await new LinearRegression(params).fit(data)).coefficients];

describe.each(Object.entries(FORMS))("on %s vectors", (_form, vector) => {
  test.each([1.7e9, -1.7e12, 1.7e15])("a feature with the offset %d keeps its slope", async (offset) => {
    const table = tableOf(200, (i) => [offset + i, 2 * i + 5], vector);
    for (const data of [table, inChunks(table, 200)]) expect(await coefficientsOf(data)).toEqual(near([2], 9));
  });

  test("a label with a large offset is fitted", async () => {
    const model = await new LinearRegression().fit(tableOf(200, (i) => [i, 1.7e12 + 3 * i], vector));
    expect([model.coefficients[0], model.intercept]).toEqual(near([3, 1.7e12], 2));
  });

  test.each([1e4, 1e6, 3e7, 3e8])("half the gap between two times is found, over a span of %d s", async (span) => {
    const table = tableOf(
      1000,
      (_, random) => {
        const [start, gap, side] = [1.7e9 + Math.floor(span * random()), 1 + Math.floor(30 * random()), random() < 0.5];
        return [start, start + gap, +side, +!side, gap / 2 + 0.001 * (random() - 0.5)];
      },
      vector,
    );
    for (const fitIntercept of [true, false]) {
      expect((await coefficientsOf(table, { fitIntercept })).slice(0, 2)).toEqual(near([-0.5, 0.5], 4));
    }
  });
});

test.each([
  ["exactly", (sum) => sum],
  ["up to rounding in 32 bits", Math.fround],
])("a column that is %s the sum of two others gets no huge coefficient", async (_how, round) => {
  for (const noise of [0, 1]) {
    const table = tableOf(500, (_, random) => {
      const [a, b] = [random(), random()];
      return [a, b, round(a + b), a + b + noise * random()];
    });
    for (const coefficient of await coefficientsOf(table)) expect(Math.abs(coefficient)).toBeLessThan(1);
  }
});

test("a column that varies only by rounding is constant", async () => {
  const table = tableOf(100, (i, random) => [i, i % 2 ? 0.3 : 0.1 + 0.2, i + random()]);
  expect((await coefficientsOf(table))[1]).toBe(0);
});

describe("a wide table, which is solved without the Gram matrix, gives a stream's coefficients", () => {
  const row = (extra) => (_, random) => {
    const values = Array.from({ length: 300 }, (_, slot) => (slot % 50 === 0 ? 1e6 : 0) + random());
    return [...values, ...extra(values), values[1] - 2 * values[2] + random()];
  };
  test.each([{}, { regParam: 0.1, standardization: false }, { fitIntercept: false }])("with %j", async (params) => {
    const table = tableOf(
      2000,
      row(() => []),
    ).withColumn("w", (_, i) => 1 + (i % 3));
    const settings = { ...params, weightCol: "w" };
    expect(await coefficientsOf(table, settings)).toEqual(near(await coefficientsOf(inChunks(table, 2), settings), 5));
  });

  test("with a repeated column, in one pass", async () => {
    const table = tableOf(
      2000,
      row((values) => [values[1]]),
    );
    const passes = new Set();
    const model = await new LinearRegression().fit(table, { onProgress: ({ pass }) => passes.add(pass) });
    expect([...passes]).toEqual([1]);
    expect([...model.coefficients]).toEqual(near(await coefficientsOf(inChunks(table, 2))));
  });
});
