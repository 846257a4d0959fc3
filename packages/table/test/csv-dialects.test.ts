import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Table } from "../src/internal.js";
import { readCsv, streamCsv, writeCsv } from "../src/internal-node.js";
import { fileOf, fixture, newPath, readBothWays } from "./files.js";

/** The names and then each row, as arrays. */
async function read(content, options = {}) {
  const { table, rows, warnings } = await readBothWays(readCsv, streamCsv, fileOf(content), options);
  const { names } = table.schema;
  return { grid: [names, ...rows.map((row) => names.map((name) => row[name]))], warnings };
}

// biome-ignore format: a case to a line
test.each([
  ["Name;Weight, kg\npen;1,5\n", [["Name", "Weight, kg"], ["pen", 1.5]]],
  ["Name|Weight, kg|Size, cm\npen|1,5|2,5\n", [["Name", "Weight, kg", "Size, cm"], ["pen", 1.5, 2.5]]],
  ["id\tcity,state\n1\tAustin,TX\n", [["id", "city,state"], [1, "Austin,TX"]]],
  ['id;note\n1;"a, b\nc, d\ne, f"\n2;"g, h\ni, j"\n', [["id", "note"], [1, "a, b\nc, d\ne, f"], [2, "g, h\ni, j"]]],
  ['1;"a,b\nc,d"\n', [["_c0", "_c1"], [1, "a,b\nc,d"]], { header: false }],
  ['id\ttext\n1\t"Top" kit\n2\t"so so\n', [["id", "text"], [1, '"Top" kit'], [2, '"so so']], { quote: false }],
  ["id,text\n1,'a,''b'''\n", [["id", "text"], [1, "a,'b'"]], { quote: "'" }],
  ['id,path\n1,"C:\\dir\\"\n', [["id", "path"], [1, "C:\\dir\\"]]],
  ['id,path\n1,"a,\\\\b"\n', [["id", "path"], [1, "a,\\b"]], { escape: "\\" }],
  ["x y label\n1.5 2 0\n", [["x", "y", "label"], [1.5, 2, 0]]],
  ['  name    n\n "a b"    1\n     c   20\n', [["name", "n"], ["a b", 1], ["c", 20]]],
  ["x     y\n1,5   2\n", [["x", "y"], [1.5, 2]]],
  ["city      n\nNew York  1\nOslo      2\n", [["city", "n"], ["New York", 1], ["Oslo", 2]]],
  ["a   b\nx   y\n", [["a", "b"], ["x", "y"]], { separator: " " }],
  ["a b c\n1  3\n", [["a", "b", "c"], [1, null, 3]], { separator: " " }],
  ["1 2.5\n3 4\n", [["_c0", "_c1"], [1, 2.5], [3, 4]], { header: false }],
  ["full name\nAda Lovelace\n", [["full name"], ["Ada Lovelace"]]],
  ["room\nRoom 1\nRoom 2\nRoom 3\nRoom 4\n", [["room"], ["Room 1"], ["Room 2"], ["Room 3"], ["Room 4"]]],
  ["unit price\n1 234\n12 500\n", [["unit price"], [1234], [12500]]],
  ["a\tb\n1.234\t1.234,5\n", [["a", "b"], [1234, 1234.5]]],
  ["lat\ttags\n59.913\t3,1\n41.902\t3,10\n", [["lat", "tags"], [59.913, "3,1"], [41.902, "3,10"]], { types: { tags: "string" } }],
  ["0,1\n0,1\n", [["0", "1"], [0, 1]], { header: true }],
  ['a,b\n1,2\n""\n"",""\n,\n', [["a", "b"], [1, 2]]],
  ["a,b,c\n$20.25,15.3%,(3)\n-$1,-1%,3-\n$-,,\"(1,200.50)\"\n", [["a", "b", "c"], [20.25, 0.153, -3], [-1, -0.01, -3], [0, null, -1200.5]], { formattedNumbers: true }],
  ["a;b\n1.200,50 €;x\n(3,5) €;y\n", [["a", "b"], [1200.5, "x"], [-3.5, "y"]], { types: { a: "number" } }],
])("%j is read with no warning", async (content, grid, options = {}) => {
  expect(await read(content, options)).toEqual({ grid, warnings: [] });
});

test.each([
  ["lat\ttags\n59.913\t3,1\n41.902\t3,10\n", /line 2: column "lat" holds "59.913".*decimals or for thousands/],
  ["lat;tags\n59.913;3,1\n41.902;3,10\n", /line 2: column "lat" holds "59.913".*decimals or for thousands/],
  ["lat|tags\n59.9|3,1\n41.9|3,10\n", /line 2: column "tags" holds "3,1", which may be a list/],
  ["Name;City,State\npen;Austin,TX\n", /both at "," and at ";"; set separator/],
  ['id\ttext\n1\t"Top" kit\n', /line 2: .*set quote to false/],
  ['id\ttext\n1\t"so so\n2\tfine\n', /line 2: .*set quote to false/],
  ['id,text\n1,"a \\"b\\""\n2,x,y\n', /line 3: expected 2 cells/],
  ["a\n1\n2\n3\n4\n(3)\n", /line 6: column "a" holds "\(3\)", among numbers; set formattedNumbers/],
  ["a\n$1\n€2\n", /line 3: column "a" holds "€2", but "\$1" on line 2; use one unit/, { formattedNumbers: true }],
])("%j is refused with its cause", (content, message, options = {}) =>
  expect(readCsv(fileOf(content), options)).rejects.toThrow(message),
);

test.each([
  [
    "id,price\n1,\n2,$20.25\n3,$3\n",
    /line 3: column "price" holds "\$20.25", so it is read as text; set formattedNumbers/,
    3,
  ],
  ["id,n\n1,２０．５\n", /line 2: column "n" holds "２０．５", so it is read as text; set formattedNumbers/, 1],
  ["id,n\n1,2\n2,#DIV/0!\n3,4\n", /line 3: column "n" holds "#DIV\/0!".*most cells are numbers/, 3],
  ["x\ttags\n1.5\t3,1\n", /line 2: column "tags" holds "3,1", which may be a list/, 1],
  ["net weight\n3 kg\n", /one column.*set separator to " "/, 1],
  ["id,share\n1,15%\n", /line 2: column "share" holds "15%"/, 1],
  ["id,n\n1,2\n2,3-\n", /line 3: column "n" holds "3-"/, 2],
  ["x,label\n1,a\nx,label\n2,b\nx,label\n", /line 3: the header comes again/, 2],
  ["x,label\n1,a\n\ufeffx,label\n2,b\n", /line 3: the header comes again/, 2],
  ["city,land\nOslo,NO\nland,city\nIT,Rome\n", /line 3: .*in another order/, 3],
  ["word\na\nword\n", /line 3: this row equals the header, and is kept/, 2],
  ['id\ttext\n1\t"so so\n2\tfine\n3\t12"\n', /line 2: a quote joins lines 2 to 4.*set quote to false/, 1],
  ["id\ttags\n1\t3,1\n2\t3,10\n", /line 3: column "tags" holds "3,10", which is read as a number but may be a list/, 2],
  ["a;b\n59.913;1,5\n", /line 2: column "a" holds "59.913", which is read as thousands/, 1],
  ["a b c\nx y z\nu v w\n", /one column.*set separator to " "/, 2],
  [",x\n0,5\n1,6\n", /column "_c0" has no name and numbers the rows/, 2],
])("%j gives one warning", async (content, message, numRows) => {
  const { grid, warnings } = await read(content);
  expect([warnings, grid.length - 1]).toEqual([[expect.stringMatching(message)], numRows]);
});

test("Spark's backslashes are read, however late the first one comes", async () => {
  const texts = ['say "hi"', '5"', "a\\b", "a,\\b\\", 'x\\"y', "two\nlines", "end\\", '"start'];
  const written = readFileSync(fixture("spark-quotes.csv"), "utf8");
  expect((await readCsv(fixture("spark-quotes.csv"))).column("text").values).toEqual(texts);
  const body = written.slice(written.indexOf("\n") + 1);
  const path = fileOf(`id,text\n${'0,"\\\\ and, some more text"\n'.repeat(20_000)}${body.repeat(3000)}`);
  expect((await readCsv(path)).column("text").values).toEqual([
    ...Array(20_000).fill("\\ and, some more text"),
    ...Array(3000).fill(texts).flat(),
  ]);
});

test("a row of missing values is kept, and an empty line is not", async () => {
  expect((await readCsv(fixture("pandas-missing.csv"))).toRows()).toEqual([{ x: 1 }, { x: null }, { x: 3 }]);
  expect((await read("x\n1\n\n3\n")).grid).toEqual([["x"], [1], [3]]);
  for (const columns of [{ x: [null, 1, null, 3, null] }, { x: [1, null, 3], s: ["a", null, "c"] }]) {
    const [path, table] = [newPath(), Table.fromColumns(columns)];
    await writeCsv(path, table);
    expect((await readCsv(path)).toRows()).toEqual(table.toRows());
  }
});
