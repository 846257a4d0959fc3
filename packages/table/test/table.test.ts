import fc from "fast-check";
import { expect, test } from "vitest";
import { denseVector, sparseVector, Table, TableStream } from "../src/internal.js";
import { shareTable } from "../src/table/share-table.js";

const rows = [
  { id: 0, city: "Oslo", ok: true, v: sparseVector(4, [1], [2]) },
  { id: 1, city: null, ok: false, v: sparseVector(4, [], []) },
  { id: 2, city: "Oslo", ok: null, v: sparseVector(4, [0, 3], [1, 5]) },
];
const table = Table.fromRows(rows);
const counting = (length) => Table.fromColumns({ id: Array.from({ length }, (_, id) => id) });
const ids = (part) => Array.from(part, (row) => row.id);

test("rows come back as they went in, whatever their keys", () => {
  expect(table.toRows()).toEqual(rows);
  const odd = Table.fromRows([JSON.parse('{"__proto__":1}'), { constructor: "a" }]);
  expect(JSON.stringify(odd.toRows())).toBe(
    '[{"__proto__":1,"constructor":null},{"__proto__":null,"constructor":"a"}]',
  );
});

test("operations return new tables", () => {
  expect(table.select("city", "id").limit(1).toRows()).toEqual([{ city: "Oslo", id: 0 }]);
  expect(table.filter((row) => row.city).toRows()).toEqual([rows[0], rows[2]]);
  expect(table.slice(1).toRows()).toEqual(rows.slice(1));
  expect(ids(table.withColumn("id", (row) => 2 * row.id))).toEqual([0, 2, 4]);
  expect(table.countBy("city").toRows()).toEqual([
    { city: "Oslo", count: 2 },
    { city: null, count: 1 },
  ]);
  expect(Table.concat([table, table]).toRows()).toEqual([...rows, ...rows]);
  expect(table.toRows()).toEqual(rows);
});

test("a column's metadata follows its rows", () => {
  const indexed = table.withColumn("id", { ...table.column("id"), levels: ["a", "b", "c"] });
  const moved = Table.concat(indexed.shuffle().randomSplit([1, 1]));
  expect(moved.schema.field("id")).toEqual({ type: "number", levels: ["a", "b", "c"] });
  expect(() => Table.concat([indexed, table])).toThrow('column "id" differs');
});

test.each([
  [() => table.select("citty"), 'did you mean "city"?'],
  [() => Table.fromRows([{ a: 1 }, { a: "x" }]), 'column "a", row 1: "x" is not of type number'],
  [() => Table.fromRows([{ v: denseVector([1]) }, { v: denseVector([1, 2]) }]), "has size 2; expected 1"],
  [() => table.withColumn("short", [1]), "has 1 rows; expected 3"],
  [() => table.randomSplit([1, -1]), "weights"],
  [() => table.repartition(0), "partitions"],
  [() => sparseVector(2, [2], [1]), "index 2 is outside"],
])("a mistake is named: %#", (mistake, message) => expect(mistake).toThrow(message));

test("shuffles, splits and partitions keep every row once", () => {
  fc.assert(
    fc.property(fc.nat(60), fc.integer(), fc.integer({ min: 1, max: 9 }), (length, seed, count) => {
      const source = counting(length).repartition(count);
      const sorted = (parts) => parts.flatMap(ids).sort((a, b) => a - b);
      expect(sorted([source.shuffle({ seed })])).toEqual(ids(source));
      expect(sorted(source.randomSplit([0.1, 0, 0.7], { seed }))).toEqual(ids(source));
      expect(source.partitions().flatMap(ids)).toEqual(ids(source));
      expect(source.partitions()).toHaveLength(count);
    }),
  );
});

test("a seed gives the same order and split in every release", () => {
  expect(ids(counting(8).shuffle({ seed: 123 })).join()).toMatchInlineSnapshot(`"2,0,5,3,4,1,7,6"`);
  expect(counting(10_000).randomSplit([3, 1], { seed: 123 })[0].numRows).toMatchInlineSnapshot(`7471`);
});

test("the summary has Spark's quartiles, and leaves out missing values", () => {
  const summary = Table.fromColumns({ x: [4, null, 1, 3, 2] })
    .summary()
    .row(0);
  expect(summary).toMatchObject({ count: 4, missing: 1, mean: 2.5, min: 1, "25%": 1, "50%": 2, "75%": 3, max: 4 });
  expect(summary.stddev).toBeCloseTo(Math.sqrt(5 / 3), 12);
});

test("a table prints aligned, with control characters spelt out", () => {
  const shown = Table.fromColumns({ n: [1, 100, 3], s: ["\u001b[2J", null, "c"] }).toString(2);
  expect(shown.split("\n")).toEqual(["  n  s", "---  -------", "  1  \\x1b[2J", "100  null", "(2 of 3 rows)"]);
});

test("a shared table reaches a thread without a copy", () => {
  const received = new Table(structuredClone(shareTable(table).data));
  expect(received.column("v").values.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(received.toRows()).toEqual(rows);
});

test("a stream that cannot be replayed is refused", async () => {
  const once = [table].values();
  const stream = new TableStream(() => once);
  await stream.collect();
  await expect(stream.collect()).rejects.toThrow("no rows when replayed");
});
