import { readFileSync, writeFileSync } from "node:fs";
import { DataError } from "@leveret/runtime/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { BINARY_PIECES, damage, runs, TEXT_PIECES } from "../../../test/fuzz/damage.js";
import { sparseVector, tableFromArrow } from "../src/internal.js";
import {
  readCsv,
  readJsonLines,
  readLibsvm,
  readParquet,
  streamCsv,
  streamJsonLines,
  streamLibsvm,
} from "../src/internal-node.js";
import { fixture, newPath } from "./files.js";

const number = fc.double({ noNaN: true, min: -1e15, max: 1e15 }).map((n) => n + 0);
const word = fc.string({ unit: fc.constantFrom(...'xyé1 ,;"\n\\') }).map((text) => `x${text}y`);
const records = fc.array(fc.record({ n: fc.option(number), s: word, b: fc.boolean() }), { minLength: 1 });
const QUIET = { onWarning() {} };
const lineEnd = fc.constantFrom("\n", "\r\n", "\r");

test("any well-formed CSV file gives its rows", async () => {
  const path = newPath();
  const property = fc.asyncProperty(records, fc.constantFrom(...",\t|"), lineEnd, async (rows, separator, end) => {
    const cells = rows.map(({ n, s, b }) => [n, `"${s.replaceAll('"', '""')}"`, b]);
    writeFileSync(path, [["n", "s", "b"], ...cells].map((row) => row.join(separator)).join(end));
    expect((await readCsv(path)).toRows()).toEqual(rows);
  });
  await fc.assert(property, runs(100));
});

test("any well-formed JSON file gives its rows", async () => {
  const path = newPath();
  const property = fc.asyncProperty(records, fc.boolean(), lineEnd, async (rows, isArray, end) => {
    writeFileSync(path, isArray ? JSON.stringify(rows, null, 2) : rows.map((row) => JSON.stringify(row)).join(end));
    expect((await readJsonLines(path)).toRows()).toEqual(rows);
  });
  await fc.assert(property, runs(100));
});

test("any well-formed LIBSVM file gives its rows", async () => {
  const path = newPath();
  const example = fc.record({ label: number, slots: fc.subarray([0, 1, 5, 98]), value: number.filter(Boolean) });
  const property = fc.asyncProperty(fc.array(example), lineEnd, async (examples, end) => {
    const lines = examples.map(({ label, slots, value }) => [label, ...slots.map((slot) => `${slot + 1}:${value}`)]);
    writeFileSync(path, lines.map((words) => words.join(" ")).join(end));
    expect((await readLibsvm(path, { numFeatures: 99 })).toRows()).toEqual(
      examples.map(({ label, slots, value }) => ({
        label,
        features: sparseVector(99, slots, Array(slots.length).fill(value)),
      })),
    );
  });
  await fc.assert(property, runs(100));
});

test.each([
  ["LIBSVM", readLibsvm, streamLibsvm, "1 1:0.5 3:-2e1 # a comment\n0 2:1\n\n-1 10:7\n"],
  ["LIBSVM with query ids", readLibsvm, streamLibsvm, "1 qid:1 1:0.5 # a comment\n0 qid:2 2:1\n"],
  ["CSV from Spark", readCsv, streamCsv, 'id,text\n1,"say \\"hi\\""\n2,"a,\\\\"\n3,plain text\n'],
  ["CSV with amounts", readCsv, streamCsv, "price;share;n\n$1,5;15%;1,5\nprice;share;n\n(3);2%;1.234\n"],
  ["aligned text", readCsv, streamCsv, "x     y   name\n1.5   2   first\n-3   40   second\n"],
  [
    "JSON with long ids",
    readJsonLines,
    streamJsonLines,
    '{"id":1,"v":[1]}\n{"id":9007199254740993,"v":[9007199254740993]}\n',
  ],
  ["CSV", readCsv, streamCsv, 'x,name,on\n1.5,"a ""b"",\nc",true\n-2,,false\n3,d,true\n'],
  [
    "JSON Lines",
    readJsonLines,
    streamJsonLines,
    '{"x":1.5,"s":"a","v":[1,2],"o":{"b":true}}\n{"x":null,"s":"b","v":[3,4]}\n',
  ],
])("damaged %s gives one table in memory and as a stream, or names the file", async (_name, read, stream, text) => {
  const path = newPath();
  const outcomes = { read: 0, refused: 0 };
  const outcome = (table) =>
    table.then(
      ({ data }) => data,
      (error) => {
        expect(error).toBeInstanceOf(DataError);
        expect(error.message).toContain(path);
        return "refused";
      },
    );
  const property = fc.asyncProperty(damage(TEXT_PIECES), async (spoil) => {
    writeFileSync(path, spoil(text));
    const table = await outcome(read(path, QUIET));
    expect(await outcome(stream(path, QUIET).collect())).toEqual(table);
    outcomes[table === "refused" ? "refused" : "read"]++;
  });
  const { numRuns } = runs(150);
  await fc.assert(property, { numRuns });
  // Some damage leaves a well-formed file, so a reader that refuses all, or nothing, is wrong.
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(numRuns / 20);
});

/** Damage that moves nothing gets past the file's offsets, and so reaches its values. */
const overwriting = fc
  .tuple(fc.noBias(fc.nat(2 ** 20)), fc.constantFrom(...BINARY_PIECES))
  .map(([place, piece]) => (bytes) => {
    const copy = Buffer.from(bytes);
    copy.set(piece, place % (bytes.length - piece.length));
    return copy;
  });

test.each([
  "kinds.parquet",
  "kinds-statistics.parquet",
  "spark-vectors.parquet",
  "kinds.arrow",
  "pandas-index.feather",
  "polars-categories.arrow",
])("damaged %s gives rows or a DataError", async (name) => {
  const [path, bytes] = [newPath(), readFileSync(fixture(name))];
  const outcomes = { read: 0, refused: 0 };
  const property = fc.asyncProperty(fc.oneof(damage(BINARY_PIECES), overwriting), async (spoil) => {
    writeFileSync(path, spoil(bytes));
    const reading = name.endsWith(".parquet") ? readParquet(path, QUIET) : tableFromArrow(spoil(bytes), QUIET);
    const table = await reading.catch((error) => expect(error).toBeInstanceOf(DataError) && undefined);
    outcomes[table?.toRows() ? "read" : "refused"]++;
  });
  await fc.assert(property, runs(100));
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(0);
});

test("a changed byte in a Parquet file with checksums never changes a value", async () => {
  const [path, bytes] = [newPath(), readFileSync(fixture("checksums-v1.parquet"))];
  const rows = (await readParquet(fixture("checksums-v1.parquet"))).toRows();
  const footer = bytes.length - 8 - bytes.readUInt32LE(bytes.length - 8);
  for (let at = 0; at < footer; at++) {
    writeFileSync(path, bytes.with(at, bytes[at] ^ 0x10));
    const table = await readParquet(path).catch((error) => expect(error).toBeInstanceOf(DataError) && undefined);
    expect(table?.toRows() ?? rows, `byte ${at}`).toEqual(rows);
  }
});
