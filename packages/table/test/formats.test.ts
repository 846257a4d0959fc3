import * as arrow from "apache-arrow";
import { describe, expect, test } from "vitest";
import { denseVector, sparseVector, Table, tableFromArrow, tableToArrow } from "../src/internal.js";
import {
  readJsonLines,
  readLibsvm,
  readParquet,
  streamJsonLines,
  streamLibsvm,
  writeJsonLines,
} from "../src/internal-node.js";
import { fileOf, newPath } from "./scratch.js";

const table = Table.fromRows([
  {
    n: 1.5,
    s: "é",
    b: true,
    list: ["a"],
    struct: { x: 1 },
    mixed: { a: [1, "b"] },
    dense: denseVector([1, 0]),
    sparse: sparseVector(9, [8], [2]),
  },
  {
    n: null,
    s: null,
    b: null,
    list: null,
    struct: null,
    mixed: { c: null },
    dense: denseVector([3, 4]),
    sparse: sparseVector(9, [], []),
  },
]);

describe("JSON Lines", () => {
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
    await expect(read(content, { columns: { a: "c.toString" } })).rejects.toThrow(
      'no object has the path "c.toString"',
    );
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
});

describe("LIBSVM", () => {
  test("vectors are as long as the largest index, in a stream too", async () => {
    const path = fileOf("# two rows\n+1 1:.5 3:-1e1 # first\r\n\n-1\t4:2");
    const rows = [
      { label: 1, features: sparseVector(4, [0, 2], [0.5, -10]) },
      { label: -1, features: sparseVector(4, [3], [2]) },
    ];
    expect((await readLibsvm(path)).toRows()).toEqual(rows);
    expect((await streamLibsvm(path).collect()).toRows()).toEqual(rows);
    expect((await readLibsvm(path, { zeroBased: true, numFeatures: 7 })).row(1).features).toEqual(
      sparseVector(7, [4], [2]),
    );
  });

  test.each([
    ["1 0:1", /line 1: .*set zeroBased/],
    ["1 1:1\n1 2:1 2:1", /line 2: indices must rise/],
    ["1 1:1,5", /write a decimal point/],
    ["yes 1:1", /the label "yes"/],
    ["1 1:", /the value ""/],
    ["1 99999999999:1", /past the last/],
  ])("names the cause in %j", (content, message) => expect(readLibsvm(fileOf(content))).rejects.toThrow(message));
});

test("a file that is not Parquet is named as such", async () => {
  await expect(readParquet(fileOf("a,b\n1,2\n3,4\n"))).rejects.toThrow("not a whole Parquet file");
  await expect(readParquet(newPath())).rejects.toMatchObject({ code: "ENOENT" });
});

describe("Arrow", () => {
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
});
