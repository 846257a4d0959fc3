import { denseVector, sparseVector, Table } from "@leveret/pipeline";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BatchReader } from "../dist/arrow/batch-reader.js";
import { writeBatch } from "../dist/arrow/write-batch.js";
import { arrayOf, structOf, VECTOR } from "../dist/protocol/spark-types.js";

const fields = [
  { name: "text", type: "string" },
  { name: "number", type: "double" },
  { name: "ranking", type: arrayOf(structOf({ action: "integer", probability: "double" })) },
  { name: "dense", type: VECTOR },
  { name: "sparse", type: VECTOR },
];
const source = { format: "arrow", origin: "dataFrame", fields, hasLargeTypes: false };

/** Spark sends a record batch without the schema that starts a stream. */
function batchOf(table: Table): Uint8Array {
  const stream = writeBatch(table, fields);
  return stream.slice(8 + new DataView(stream.buffer, stream.byteOffset).getInt32(4, true));
}

const number = fc.double({ min: 0.5, max: 1e9, noNaN: true });
const row = fc.record({
  text: fc.option(fc.oneof(fc.string(), fc.string({ unit: "grapheme" }))),
  number: fc.option(number),
  ranking: fc.array(fc.record({ action: fc.nat(9), probability: number }), { maxLength: 3 }),
  dense: fc.tuple(number, number).map(denseVector),
  sparse: fc.subarray([0, 7, 2 ** 30 - 1]).map((indices) =>
    sparseVector(
      2 ** 30,
      indices,
      indices.map((index) => index + 1),
    ),
  ),
});

test("a batch in Spark's layout reads back as it was written", () => {
  const first = {
    text: "\ufeffa",
    number: 1,
    ranking: [],
    dense: denseVector([1, 2]),
    sparse: sparseVector(2 ** 30, [], []),
  };
  fc.assert(
    fc.property(fc.array(row), (rows) => {
      const table = Table.fromRows([first, ...rows]);
      expect(new BatchReader(source).read(batchOf(table)).toRows()).toEqual(table.toRows());
    }),
  );
});

test("dense vectors are stored as sparse, and marked, where other batches have sparse ones", () => {
  const table = Table.fromRows(fc.sample(row, 2).map((own) => ({ ...own, text: "a" })));
  const reader = new BatchReader({ ...source, forms: new Map([["dense", "mixed"]]) });
  const { indices, denseRows } = reader.read(batchOf(table), ["dense"]).column("dense");
  expect([[...indices], [...denseRows]]).toEqual([
    [0, 1, 0, 1],
    [1, 1],
  ]);
});
