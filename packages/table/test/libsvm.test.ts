import { expect, test } from "vitest";
import { sparseVector } from "../src/internal.js";
import { readLibsvm, streamLibsvm } from "../src/internal-node.js";
import { fileOf, readBothWays } from "./files.js";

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
  ["1 qid:a 1:1", /line 1: the query id/],
  ["1 1:", /the value ""/],
  ["1 99999999999:1", /past the last/],
])("names the cause in %j", (content, message) => expect(readLibsvm(fileOf(content))).rejects.toThrow(message));

test("query ids are a column, wherever the first one comes", async () => {
  const path = fileOf(`${"1 1:1\n".repeat(20_000)}2 qid:7 2:0.5 # doc\n0 qid:8\n`);
  const { rows } = await readBothWays(readLibsvm, streamLibsvm, path);
  expect(rows.slice(-3)).toEqual([
    { label: 1, qid: null, features: sparseVector(2, [0], [1]) },
    { label: 2, qid: 7, features: sparseVector(2, [1], [0.5]) },
    { label: 0, qid: 8, features: sparseVector(2, [], []) },
  ]);
});
