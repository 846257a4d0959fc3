import { readFileSync } from "node:fs";
import * as arrow from "apache-arrow";
import { expect, test } from "vitest";
import { denseVector, sparseVector, Table, tableFromArrow, tableToArrow } from "../src/internal.js";
import { table } from "./every-type.js";
import { fixture } from "./files.js";

const read = (name) => tableFromArrow(readFileSync(fixture(name)));

test.each(["stream", "file"])("a table comes back from the %s format, metadata and all", async (format) => {
  const indexed = table.withColumn("index", { type: "number", levels: ["a", "b"], values: Float64Array.of(1, 0) });
  for (const sent of [indexed, indexed.limit(0)]) {
    const back = await tableFromArrow(await tableToArrow(sent, { format }));
    expect(back.toRows()).toEqual(sent.toRows());
    expect(back.schema.field("index").levels).toEqual(["a", "b"]);
  }
});

test("Apache Arrow reads what we write", async () => {
  const theirs = arrow.tableFromIPC(await tableToArrow(table));
  expect([...theirs.getChild("n")]).toEqual([1.5, null]);
  expect([...theirs.getChild("dense").get(1)]).toEqual([3, 4]);
  expect(theirs.getChild("struct").get(0).toJSON()).toEqual({ x: 1 });
});

test("we read what Apache Arrow writes", async () => {
  const embedding = new arrow.FixedSizeList(2, new arrow.Field("item", new arrow.Float32()));
  const theirs = new arrow.Table({
    small: arrow.vectorFromArray([1n, null], new arrow.Int64()),
    long: arrow.vectorFromArray([1n, 2n ** 60n + 1n]),
    word: arrow.vectorFromArray(["a", "a"]),
    time: arrow.vectorFromArray([new Date(0), null], new arrow.TimestampMillisecond()),
    v: arrow.vectorFromArray(
      [
        [1, 2],
        [3, 4],
      ],
      embedding,
    ),
  });
  expect((await tableFromArrow(arrow.tableToIPC(theirs))).toRows()).toEqual([
    { small: 1, long: "1", word: "a", time: "1970-01-01T00:00:00.000Z", v: denseVector([1, 2]) },
    { small: null, long: "1152921504606846977", word: "a", time: null, v: denseVector([3, 4]) },
  ]);
  await expect(tableFromArrow(new TextEncoder().encode("not Arrow at all"))).rejects.toMatchObject({
    name: "DataError",
  });
});

test.each(["pandas-lz4.feather", "polars-lz4.arrow"])("%s is unpacked", async (name) => {
  const { values } = (await read(name)).column("n");
  expect(values).toEqual(Float64Array.from({ length: 20_000 }, (_, row) => row % 7));
});

test("Polars' categories are read, though their dictionaries follow the batch", async () => {
  expect((await read("polars-categories.arrow")).toRows()).toEqual([
    { city: "Oslo", size: "S" },
    { city: null, size: "L" },
    { city: "Rome", size: "S" },
  ]);
});

test.each([1, 4, 8])("bytes at offset %i of their buffer are read", async (offset) => {
  const bytes = await tableToArrow(table);
  const shifted = Buffer.from(new ArrayBuffer(offset + bytes.length + 3), offset, bytes.length);
  shifted.set(bytes);
  expect((await tableFromArrow(shifted)).toRows()).toEqual(table.toRows());
});

test("missing vectors come back", async () => {
  const rows = [
    { dense: null, sparse: sparseVector(3, [1], [2]) },
    { dense: denseVector([1, 2]), sparse: null },
  ];
  expect((await tableFromArrow(await tableToArrow(Table.fromRows(rows)))).toRows()).toEqual(rows);
});
