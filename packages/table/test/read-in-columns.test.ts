// The readers build columns as rows arrive, with the types seen so far.
import { execFile, execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { plainNumber } from "../src/formats/text/number-text.js";
import { Table } from "../src/internal.js";
import { readCsv, writeCsv, writeJsonLines } from "../src/internal-node.js";
import { fileOf, newPath } from "./files.js";

const ROWS = 100_000;

test.each([
  ["1.50", "02134", ["1.50", "02134"]],
  ["NA", "2.5", [null, 2.5]],
  ["1.234", "1.234,5", [1234, 1234.5]],
  ["TRUE", "maybe", ["TRUE", "maybe"]],
  ["", "true", [null, true]],
])("many cells of %j are read again after a last one of %j", async (usual, last, expected) => {
  const table = await readCsv(fileOf(`n;x\n${`1;${usual}\n`.repeat(ROWS)}2;${last}\n`));
  expect([table.numRows, table.row(0).x, table.row(ROWS).x]).toEqual([ROWS + 1, ...expected]);
});

test("a pipe is read whole, even where its last row changes a type", async () => {
  const path = newPath();
  execFileSync("mkfifo", [path]);
  const [table] = await Promise.all([readCsv(path), writeFile(path, `n,x\n${"1,1.50\n".repeat(ROWS)}2,007\n`)]);
  expect([table.numRows, table.row(0), table.row(ROWS)]).toEqual([ROWS + 1, { n: 1, x: "1.50" }, { n: 2, x: "007" }]);
});

test("text keeps its values in a plain array, however many are distinct", async () => {
  const texts = [200, 300, 70_000].map((count) =>
    Array.from({ length: 70_000 }, (_, row) => `a longer word ${row % count}`),
  );
  const lines = texts[0].map((_, row) => texts.map((own) => own[row]).join());
  const table = await readCsv(fileOf(`a,b,c\n${lines.join("\n")}`));
  expect(["a", "b", "c"].map((name) => table.column(name).values)).toEqual(texts);
});

test("the fast path for short numbers gives what Number gives", () => {
  const digits = fc.stringMatching(/^-?\d{1,10}(\.\d{0,10})?$/);
  fc.assert(
    fc.property(digits, (text) => Object.is(plainNumber(text), Number(text))),
    { numRuns: 5000 },
  );
});

test("a CSV file of 600,000 rows is read in a heap of 48 MB", async () => {
  const path = fileOf(`a,b,c,d,e\n${"1.25,77,a long category name,3.5,red\n".repeat(600_000)}`);
  const entry = new URL("../dist/internal-node.js", import.meta.url).href;
  const program = `import(process.argv[1]).then((files) => files.readCsv(process.argv[2])).then((t) => console.log(t.row(599_999).c))`;
  const { stdout } = await promisify(execFile)(process.execPath, [
    "--max-old-space-size=48",
    "-e",
    program,
    entry,
    path,
  ]);
  expect(stdout).toBe("a long category name\n");
});

test.each([writeCsv, writeJsonLines])("rows that together exceed the longest string are written: %#", async (write) => {
  const path = newPath();
  await write(path, Table.fromColumns({ text: Array(4096).fill("x".repeat(132_000)) }));
  expect(statSync(path).size).toBeGreaterThan(2 ** 29);
});
