import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { denseVector, Table } from "../src/internal.js";
import { readJsonLines, streamJsonLines, writeJsonLines } from "../src/internal-node.js";
import { table } from "./every-type.js";
import { fileOf, newPath, readBothWays } from "./files.js";

const read = async (content, options?) => (await readJsonLines(fileOf(content), options)).toRows();

test("what is written reads back", async () => {
  const path = newPath();
  await writeJsonLines(path, table);
  expect((await readJsonLines(path, { types: { dense: "vector", sparse: "vector" } })).data).toEqual(table.data);
});

test("paths reach into objects and arrays", async () => {
  const columns = { id: "c.user.id", first: "p[0]", prices: "items[*].price", dotted: 'c["a.b"]' };
  const content = '{"c":{"user":{"id":"u"},"a.b":1},"p":[0.8,0.2],"items":[{"price":2},{}]}\n{"c":null}\n';
  expect(await read(content, { columns })).toEqual([
    { id: "u", first: 0.8, prices: [2, null], dotted: 1 },
    { id: null, first: null, prices: null, dotted: null },
  ]);
  await expect(read(content, { columns: { a: "c.toString" } })).rejects.toThrow('no object has the path "c.toString"');
  await expect(read(content, { columns: { a: "c..d" } })).rejects.toThrow("is not a path");
});

test("an indented array, long ids and Python's NaN are read", async () => {
  const content =
    '\ufeff[\r\n {\r\n "id": 12345678901234567890, "s": "}\\\\\\" :NaN",\r\n "x": NaN },\r\n {"x": -Infinity}\r\n]';
  expect(await read(content)).toEqual([
    { id: "12345678901234567890", s: '}\\" :NaN', x: null },
    { id: null, s: null, x: -Infinity },
  ]);
});

test.each([
  ['{"a":1}\n\n{"a":"x"}', /line 3: column "a" holds "x", below values of type number/],
  ['{"a":1}\n{"a":', /line 2: the object is never closed/],
  ['{"a":1}\n{a:1}', /line 2: the object is not valid JSON/],
  [Array.from({ length: 5001 }, (_, id) => `{"${id}":1}`).join("\n"), /line 5001: .*top-level keys/],
  ["a,b\n", /line 1: expected a JSON object, not "a,b"/],
  [`{"a":${"[".repeat(300)}`, /nested over 200 deep/],
])("names the cause: %#", (content, message) => expect(read(content)).rejects.toThrow(message));

test("a key that first appears late is a column of every chunk", async () => {
  const stream = streamJsonLines(fileOf(`${`{"a":"${"x".repeat(300)}"}\n`.repeat(5000)}{"late":true}`));
  expect((await stream.schema()).field("late").type).toBe("boolean");
  expect((await stream.collect()).numRows).toBe(5001);
});

test("ids of which only some are above 2^53 are all text, however late the first long one comes", async () => {
  const short = '{"id":1,"list":[2],"size":1.5}\n'.repeat(5000);
  const path = fileOf(
    `${short}{"id":9007199254740993,"list":[3,9007199254740993],"size":100000000000000000000}\n{"id":7}`,
  );
  const { rows } = await readBothWays(readJsonLines, streamJsonLines, path);
  expect([rows[0], ...rows.slice(-2)]).toEqual([
    { id: "1", list: ["2"], size: 1.5 },
    { id: "9007199254740993", list: ["3", "9007199254740993"], size: 1e20 },
    { id: "7", list: null, size: null },
  ]);
  expect(await read('{"id":9007199254740993}\n{"id":1}')).toEqual([{ id: "9007199254740993" }, { id: "1" }]);
  await expect(read('{"id":1}\n{"id":9007199254740993}\n{"id":"x"}')).rejects.toThrow(/line 3: column "id" holds "x"/);
});

test("an infinity is written with a warning, and reads back", async () => {
  const [path, warnings] = [newPath(), []];
  const rows = [
    { x: 1, v: denseVector([0, 1]), word: "Infinity" },
    { x: -Infinity, v: denseVector([Infinity, Number.NaN]), word: "Infinity" },
    { x: Infinity, v: null, word: "a" },
  ];
  await writeJsonLines(path, Table.fromRows(rows), { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(
    ["x", "v"].map((name) => expect.stringContaining(`line 2: column "${name}" holds an infinity`)),
  );
  expect(JSON.parse(readFileSync(path, "utf8").split("\n")[2]).x).toBe("Infinity");
  expect((await readJsonLines(path, { types: { v: "vector" } })).toRows()).toEqual(rows);
});
