import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { denseVector, Table, TableStream } from "../src/internal.js";
import { readCsv, streamCsv, writeCsv } from "../src/internal-node.js";
import { fileOf, newPath } from "./files.js";

const read = async (content, options?) => (await readCsv(fileOf(content), options)).toRows();
const CLEAN = 'name,score,ok\nZoë,1234.5,true\n"a, ""b""\nc",,false\n';
const ROWS = [
  { name: "Zoë", score: 1234.5, ok: true },
  { name: 'a, "b"\nc', score: null, ok: false },
];

test.each([
  ["clean", CLEAN],
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["Latin-1", Buffer.from(CLEAN, "latin1"), { encoding: "latin1" }],
  ["gzip", gzipSync(CLEAN)],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["blank rows", `\n,,\n${CLEAN},,\n\n`],
  ["a title", `Scores for May\n\n${CLEAN}`],
  ["a padded title", `Scores for May,,\n${CLEAN}`],
  ["a units row of dashes", CLEAN.replace("\n", "\n-,–,-\n")],
  ["a title, and a rule under the header", `Scores\n${CLEAN.replace("\n", "\n----,-----,--\n")}`],
  ["lines to skip", `"one\n2,3\n${CLEAN}`, { skipLines: 2 }],
  ["semicolons and decimal commas", 'name;score;ok\nZoë;1.234,5;TRUE\n"a, ""b""\nc";NA;FALSE'],
  ["a separator line", 'sep=^\nname^score^ok\nZoë^1234.5^true\n"a, ""b""\nc"^^false'],
  ["spaces and spare columns", 'name, score, ok,\n "Zoë" ,"1,234.5", true,\n"a, ""b""\nc", ?, false,,'],
  ["no header", CLEAN.slice(14), { names: ["name", "score", "ok"] }],
])("reads a file with %s", async (_, content, options = {}) => expect(await read(content, options)).toEqual(ROWS));

test.each([
  ["", /the file is empty/],
  [Buffer.from(CLEAN, "latin1"), /not utf-8 text; name its encoding/],
  ['a,b\n"x\ny",1\nz\n', /line 4: expected 2 cells separated by ",", and found 1/],
  ['a,b\n1,2\n3,"open\n4,5\n', /line 3: a quote is opened and never closed/],
  ["39,State-gov\n50,Private\n", /line 1: .*"39".*set header to false/],
  ["a,a\n1,2\n", /two columns are named "a"/],
  ["a;b\n1,234;1\n", /line 2: column "a" holds "1,234".*decimals or for thousands/],
  ['a,b\n"1,5",1\n', /line 2: .*decimal comma/],
  ["a;b\n1.5;1\n2,5;1\n", /line 3: .*one decimal mark/],
  ["a\n1\n2\n3\n4\n12 kg\n", /line 6: column "a" holds "12 kg", among numbers/],
  ["text\nhello, world\nbye, now\n", /line 1: "text" stands alone/],
  ["item,n\npen,1\nTotal,1\n", /line 3: the last row looks like a total/],
])("names the cause in %j", (content, message) => expect(read(content)).rejects.toThrow(message));

test("dashes are missing values anywhere but in a row of their own under the header", async () => {
  expect(await read("a,b\n-,1\n-,-\n2,3\n")).toEqual([
    { a: null, b: 1 },
    { a: null, b: null },
    { a: 2, b: 3 },
  ]);
  expect(await read("a\n-\n2\n")).toEqual([{ a: null }, { a: 2 }]);
});

test("codes stay text, and options settle the rest", async () => {
  const content = "zip,id,land,n\n02134,12345678901234567890,NA,-99\n10001,1,DE,5\n";
  expect((await read(content))[0]).toEqual({ zip: "02134", id: "12345678901234567890", land: "NA", n: -99 });
  expect((await read(content, { types: { zip: "number" }, nullValues: ["-99"] }))[0]).toMatchObject({
    zip: 2134,
    n: null,
  });
  expect(await read("1,5;2,5\n1,234;3\n", { header: false })).toEqual([
    { _c0: 1.5, _c1: 2.5 },
    { _c0: 1.234, _c1: 3 },
  ]);
  await expect(read(content, { types: { zipp: "number" } })).rejects.toThrow('did you mean "zip"?');
  await expect(read(content, { seperator: ";" })).rejects.toThrow('did you mean "separator"?');
  await expect(readCsv(newPath())).rejects.toMatchObject({ name: "FileError", code: "ENOENT" });
});

test("a stream's chunks agree on types that only the last row settles, and count lines throughout", async () => {
  const content = `n,text,late\r\n${`1,"é${"x".repeat(200)}\r\ny",\r\n`.repeat(12_000)}`;
  const path = fileOf(`${content}2,z,word\r\n`);
  const stream = streamCsv(path);
  const types = [];
  for await (const chunk of stream) types.push(chunk.schema.field("late").type);
  expect(types.length).toBeGreaterThan(2);
  expect(new Set(types)).toEqual(new Set(["string"]));
  const table = await stream.collect();
  expect(table.countBy("text").column("count").values).toEqual(Float64Array.of(12_000, 1));
  expect(table.data).toEqual((await readCsv(path)).data);
  await expect(read(`${content}short\r\n`)).rejects.toThrow("line 24002");
  await expect(streamCsv(path).schema(AbortSignal.abort("stop"))).rejects.toBe("stop");
});

test("what is written reads back", async () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,;"\n\té='), minLength: 1 });
  const row = fc.record({ n: fc.double({ noNaN: true }).map((n) => n + 0), s: fc.option(text), b: fc.boolean() });
  const path = newPath();
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1 }), async (rows) => {
      await writeCsv(path, Table.fromRows(rows), { overwrite: true, escapeFormulas: false });
      expect((await readCsv(path, { trim: false, types: { n: "number", s: "string" } })).toRows()).toEqual(rows);
    }),
    { numRuns: 40 },
  );
});

test("no written text is a formula, and numbers keep their sign", async () => {
  const path = newPath();
  const table = Table.fromColumns({ "=name": ["=1+1\nx", " @a", "b;=c"], n: [-1, null, 2] });
  await writeCsv(
    path,
    table.withColumn("v", () => denseVector([1, 2])),
  );
  expect(readFileSync(path, "utf8")).toBe(`"'=name",n,v\n"'=1+1\nx",-1,"[1,2]"\n"' @a",,"[1,2]"\n"b;=c",2,"[1,2]"\n`);
});

test("a file is replaced only when asked, and only by a whole one", async () => {
  const path = fileOf("before");
  const table = Table.fromColumns({ n: [1] });
  await expect(writeCsv(path, table)).rejects.toThrow("set overwrite");
  const failing = new TableStream(function* () {
    yield table;
    throw new Error("lost");
  });
  await expect(writeCsv(path, failing, { overwrite: true })).rejects.toThrow("lost");
  expect([readFileSync(path, "utf8"), readdirSync(dirname(path))]).toEqual(["before", ["file"]]);
});
