import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/scratch.js";
import { sparseVector, tableFromArrow } from "../src/internal.js";
import { readParquet, streamParquet } from "../src/internal-node.js";
import { fileOf, fixture, newPath, readBothWays } from "./files.js";

const LONG = "9007199254740993";

async function read(name, options = {}) {
  if (!/\.(arrow|feather)$/.test(name)) return readBothWays(readParquet, streamParquet, fixture(name), options);
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const table = await tableFromArrow(readFileSync(fixture(name)), { ...options, onWarning });
  return { table, rows: table.toRows(), warnings };
}

test("a file that is not Parquet is named as such", async () => {
  await expect(readParquet(fileOf("a,b\n1,2\n3,4\n"))).rejects.toThrow("not a whole Parquet file");
  await expect(readParquet(newPath())).rejects.toMatchObject({ code: "ENOENT" });
});

test.each(["kinds.parquet", "kinds-statistics.parquet", "kinds.arrow"])(
  "%s keeps different values apart",
  async (name) => {
    const { table, rows, warnings } = await read(name);
    expect(Object.fromEntries(table.schema.names.map((column) => [column, rows.map((row) => row[column])]))).toEqual({
      id: ["1234567890123456789", "1234567890123456790", null],
      count: [1, -2, null],
      price: [1.14, -0.05, null],
      third: [1 / 3, 1.5, null],
      close: ["-0.123456789012345678", "-0.123456789012345679", null],
      day: ["2024-03-04T00:00:00.000Z", "1969-12-31T00:00:00.000Z", null],
      micros: ["1970-01-01T00:00:00.123456Z", "1970-01-01T00:00:00.123999Z", "1969-12-31T23:59:59.999999Z"],
      nanos: ["1970-01-01T00:00:00.123Z", "1970-01-01T00:00:00.123000001Z", null],
      long: ["1", LONG, null],
      unsigned: ["1", "18446744073709551615", null],
      longs: [["1"], null, [LONG, null]],
      nested: [{ id: "1", n: 1, at: "2024-03-04T00:00:00.000Z" }, null, { id: LONG, n: 2, at: null }],
      map: [{ a: "1" }, {}, { b: LONG }],
      uuid: ["00000000-0000-0000-0000-0000000000ff", null, null],
      nothing: [null, null, null],
    });
    expect(table.schema.field("nothing").type).toBe("string");
    expect(warnings).toEqual([expect.stringMatching(/column "close" holds the decimals .* read as text/)]);
    const [dated] = (await read(name, { dateOnly: true })).rows;
    expect(dated).toMatchObject({ day: "2024-03-04", nested: { at: "2024-03-04" }, nanos: "1970-01-01T00:00:00.123Z" });
  },
);

test("bytes that are not UTF-8 stay different", async () => {
  expect((await read("bytes.parquet")).table.column("bytes").values).toEqual(["\ufffdff01", "\ufffdfe01", "é"]);
});

test.each(["spark-vectors.parquet", "spark-vectors.arrow"])(
  "%s has a null, a dense and a sparse vector",
  async (name) => {
    const { rows } = await read(name);
    expect(rows.map(({ v }) => v)).toEqual([null, sparseVector(3, [0, 2], [1, 2]), sparseVector(3, [1], [5])]);
  },
);

test.each(["pandas-index.parquet", "pandas-index.feather"])(
  "the index in %s is a column only on request",
  async (name) => {
    const { table } = await read(name);
    expect(table.schema.names).toEqual(["x", "city"]);
    expect(() => table.column("__index_level_0__")).toThrow("pandasIndex: true");
    expect((await read(name, { pandasIndex: true })).rows[0].__index_level_0__).toBe(7);
  },
);

test("a column has one type in all parts of a folder", async () => {
  expect((await read("parts")).rows).toEqual([
    { note: null, guess: null, id: "1", x: 1 },
    { note: "a", guess: "b", id: LONG, x: 1.5 },
  ]);
});

test.each([1, 2])("a version %i page that fails its checksum is refused", async (version) => {
  const name = `checksums-v${version}.parquet`;
  expect((await read(name)).rows[1]).toEqual({ x: 2.5, words: ["second", "third"] });
  const bytes = readFileSync(fixture(name));
  bytes[bytes.indexOf("second")] ^= 1;
  await expect(readParquet(fileOf(bytes))).rejects.toThrow('a page of column "words" fails its checksum');
});

describe("Delta Lake", () => {
  const ROWS = [
    { zip: "a b", id: 3, late: null },
    { zip: "10001", id: 4, late: true },
  ];
  function copy() {
    const folder = join(scratchFolder(), "table");
    cpSync(fixture("delta"), folder, { recursive: true });
    const commit = (version) => join(folder, "_delta_log", `${String(version).padStart(20, "0")}.json`);
    return { folder, commit };
  }

  test("deleted rows stay deleted, and an added column is null in older files", async () => {
    expect((await read("delta")).rows).toEqual(ROWS);
  });

  test("the log is read from its checkpoint, or from its first commit", async () => {
    const [cleaned, unchecked] = [copy(), copy()];
    for (const version of [0, 1, 2, 3]) rmSync(cleaned.commit(version));
    expect((await readParquet(cleaned.folder)).orderBy("id").toRows()).toEqual([
      { zip: "02134", id: 1 },
      { zip: "a b", id: 3 },
    ]);
    rmSync(unchecked.commit(1).replace("json", "checkpoint.parquet"));
    expect((await readParquet(unchecked.folder)).toRows()).toEqual(ROWS);
  });

  test.each([
    [4, { add: { path: "a.parquet", deletionVector: { storageType: "u" } } }, "uses deletion vectors"],
    [4, { add: { path: "../a.parquet" } }, "outside its folder"],
    [4, { protocol: { minReaderVersion: 3, readerFeatures: ["v2Checkpoint"] } }, 'reader feature "v2Checkpoint"'],
    [4, { metaData: { configuration: { "delta.columnMapping.mode": "name" } } }, "column mapping"],
    [4, { metaData: { schemaString: "{" } }, "log is damaged"],
    [5, {}, "lacks version 4"],
  ])("a log that cannot be followed is refused: %#", async (version, action, message) => {
    const { folder, commit } = copy();
    writeFileSync(commit(version), JSON.stringify(action));
    await expect(readParquet(folder)).rejects.toThrow(message);
  });

  test("a partition or the parent of a table is refused, and so is a Hudi table", async () => {
    const { folder } = copy();
    for (const path of [join(folder, "zip=02134"), join(folder, "..")]) {
      await expect(readParquet(path)).rejects.toThrow("is a Delta Lake table");
    }
    rmSync(join(folder, "_delta_log"), { recursive: true });
    mkdirSync(join(folder, ".hoodie"));
    await expect(readParquet(folder)).rejects.toThrow("Hudi");
  });
});
