// The table of values in docs/objects.md, for Learner, Bandit and the featurizer.
import { Bandit, DataError, Learner, sparseVector, Table, VowpalWabbitFeaturizer } from "leveret";
import { expect, test } from "vitest";

class Price {
  cents = 7;
  toJSON() {
    return 3;
  }
}

const sorted = (values) => [...values].sort((a, b) => a - b);
const quiet = { onWarning() {} };

function ofLearner(x, fields) {
  const [{ contributions }] = new Learner({ fields, noConstant: true }, quiet).explain({ x });
  return sorted(contributions.map(({ value }) => value));
}

function ofBandit(x, fields) {
  const lines = [];
  const bandit = new Bandit({ ...quiet, fields, log: { write: (line) => lines.push(line) } });
  bandit.reward(bandit.rank({ x }, [{ id: "a" }]).eventId, 1);
  const context = Object.entries(JSON.parse(lines[0]).c).flatMap(([key, value]) => (key[0] === "_" ? [] : [value]));
  const leaves = (value) => (typeof value === "object" ? Object.values(value).flatMap(leaves) : [value]);
  return sorted(leaves(context).map((value) => (typeof value === "number" ? value : 1)));
}

function ofFeaturizer(x) {
  const table = new VowpalWabbitFeaturizer({ inputCols: ["x"] }).transform(Table.fromRows([{ x }]));
  return sorted(table.column("features").values);
}

/** The values of the features, or else "refused" if a DataError names the field. */
function outcome(read) {
  try {
    return read();
  } catch (error) {
    if (error instanceof DataError && error.message.includes('"x"')) return "refused";
    throw error;
  }
}

const NO = "refused";

test.each([
  [2.5, [2.5], [2.5], [2.5]],
  [Number.NaN, NO, NO, []],
  [Infinity, NO, NO, NO],
  [null, [], [], []],
  ["a", [1], [1], [1]],
  ["", [], [1], []],
  [false, [1], [], []],
  [5n, [5], [5], [5]],
  [2n ** 60n, [1], NO, NO],
  [new Date(0), [1, 1, 1], NO, NO],
  [
    [2, 3],
    [2, 3],
    [2, 3],
    [2, 3],
  ],
  [Float32Array.of(2, 3), [2, 3], [2, 3], [2, 3]],
  [
    ["a", "b"],
    [1, 1],
    [1, 1],
    [1, 1],
  ],
  [new Map([["a", 2]]), [2], [2], [2]],
  [new Set(["a"]), [1], NO, NO],
  [sparseVector(10, [4], [2]), [2], [2, 4, 10], [2]],
  [new Price(), [3], [7], [7]],
  [() => 1, NO, NO, NO],
  [Symbol("s"), NO, NO, NO],
])("%o", (value, withFields, withoutFields, featurized) => {
  for (const read of [ofLearner, ofBandit]) {
    expect(outcome(() => read(value, "auto"))).toEqual(withFields);
    expect(outcome(() => read(value, undefined))).toEqual(withoutFields);
  }
  expect(outcome(() => ofFeaturizer(value))).toEqual(featurized);
});
