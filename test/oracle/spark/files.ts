import { join } from "node:path";
import { readLibsvm, readParquet } from "leveret/node";
import { afterAll, expect } from "vitest";
import { scratchFolder } from "../../support/scratch.js";
import { shared } from "../python.js";
import { plainRows, type SparkCase } from "../spark-case.js";

const scratch = scratchFolder(afterAll);

function sameRows(file, kind, read, columns): SparkCase {
  const path = join(shared, "data", file);
  return {
    name: `reads ${file} as Spark does`,
    call: "files.read",
    input: { path, kind, columns },
    check: async (rows) => expect(plainRows(await read(path), columns)).toEqual(rows),
  };
}

const QUERY = `select id as n, id * 0.5d as x, 0 as zero, if(id = 0, null, 'é') as text, id = 1 as flag,
  9007199254740993 * id as long, cast(id + 0.25 as decimal(20, 2)) as money, date '2024-02-29' as day,
  timestamp '2024-02-29 12:00:00' as time, array(id, 7) as list, named_struct('a', id) as struct, map('k', id) as map,
  if(id = 0, 'a/b', null) as part from range(2)`;

export default [
  sameRows("triazines.scale.svmlight", "libsvm", readLibsvm, ["label", "features"]),
  sameRows("sf-airbnb-clean.parquet", "parquet", readParquet, ["room_type", "latitude", "price", "bedrooms_na"]),
  {
    name: "reads a partitioned Parquet folder with every kind of column",
    call: "files.write_parquet",
    input: { query: QUERY, path: join(scratch, "folder") },
    async check() {
      const table = await readParquet(join(scratch, "folder"));
      const common = { zero: 0, day: "2024-02-29T00:00:00.000Z", time: "2024-02-29T12:00:00.000Z" };
      expect(table.drop("vector").toRows()).toEqual([
        {
          ...common,
          n: 1,
          x: 0.5,
          text: "é",
          flag: true,
          long: "9007199254740993",
          money: 1.25,
          list: [1, 7],
          struct: { a: 1 },
          map: { k: 1 },
          part: null,
        },
        {
          ...common,
          n: 0,
          x: 0,
          text: null,
          flag: false,
          long: "0",
          money: 0.25,
          list: [0, 7],
          struct: { a: 0 },
          map: { k: 0 },
          part: "a/b",
        },
      ]);
      expect(plainRows(table, ["vector"])).toEqual([[[1, 0, 0, 0, 0.5]], [[0, 0, 0, 0, 0]]]);
    },
  },
] satisfies SparkCase[];
