import { DataError } from "@leveret/runtime/internal";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { denseVector, sparseVector, Table, TableStream, vectorToArray } from "../src/internal.js";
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

test("seeds and lists of names are taken as Spark spells them", () => {
  const source = counting(50);
  expect(ids(source.shuffle(2))).toEqual(ids(source.shuffle({ seed: 2 })));
  expect(ids(source.shuffle(2))).not.toEqual(ids(source.shuffle()));
  expect(source.randomSplit([1, 1], 1).map(ids)).toEqual(source.randomSplit([1, 1], { seed: 1 }).map(ids));
  expect(source.randomSplit([1, 1], 1).map(ids)).not.toEqual(source.randomSplit([1, 1]).map(ids));
  expect(() => source.shuffle("2")).toThrow("a seed must be a whole number");
  expect(table.select(["ok", "id"]).schema.names).toEqual(["ok", "id"]);
  expect(table.drop(["ok", "v"]).countBy(["city"]).numRows).toBe(2);
});

test("orderBy puts missing values first, text in code point order, and equal rows as they were", () => {
  const source = Table.fromColumns({
    id: [0, 1, 2, 3, 4],
    s: ["😀", "\uff21", null, "Z", "Z"],
    x: [1, null, 1, -Infinity, 2],
  });
  expect(ids(source.orderBy("s"))).toEqual([2, 3, 4, 1, 0]);
  expect(ids(source.orderBy("x", { ascending: false }))).toEqual([4, 0, 2, 3, 1]);
  expect(ids(source.orderBy(["s", "x"], { ascending: [true, false] }))).toEqual([2, 4, 3, 1, 0]);
  expect(() => source.orderBy("s", { descending: true })).toThrow("orderBy takes");
  expect(() => table.orderBy("v")).toThrow('column "v" has type vector');
});

test("printSchema lists names and types", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  table.select("city", "v").printSchema();
  expect(log.mock.calls).toEqual([["root\n |-- city: string\n |-- v: vector (size = 4)"]]);
  log.mockRestore();
});

test("the slots of a hashed vector are listed, or refused with a typed error", () => {
  const hashed = (bits) => Table.fromRows([{ v: sparseVector(2 ** bits, [5], [1]) }]);
  expect(hashed(18).slots("v")[5]).toEqual({ name: "v_5", column: "v" });
  expect(() => hashed(30).slots("v")).toThrow(DataError);
  expect(() => vectorToArray(hashed(30).row(0).v)).toThrow(DataError);
});

test("a missing vector follows its row, and is NaN in the column's storage", () => {
  const [a, b] = [denseVector([1, 2]), denseVector([3, 4])];
  const source = Table.fromColumns({ v: [a, null, b] });
  const cells = (part) => Array.from(part, (row) => row.v);
  expect(cells(source.take([1, 2, 1]))).toEqual([null, b, null]);
  expect(cells(Table.concat([Table.fromColumns({ v: [a] }), source.slice(1)]))).toEqual([a, null, b]);
  expect(source.column("v").values).toEqual(Float64Array.of(1, 2, Number.NaN, Number.NaN, 3, 4));
  expect(source.summary().row(0)).toMatchObject({ count: 2, missing: 1 });
});
