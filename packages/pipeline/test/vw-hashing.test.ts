import { hashInteraction, murmur3 } from "@leveret/hashing";
import { extendGram } from "@leveret/hashing/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  DataError,
  denseVector,
  sparseVector,
  Table,
  VectorZipper,
  VowpalWabbitFeaturizer,
  VowpalWabbitInteractions,
} from "../src/index.js";

const hash = (text, seed = 0) => murmur3(new TextEncoder().encode(text), seed);
const entries = ({ indices, values }) => [...indices].map((index, k) => [index, values[k]]);
const sorted = (pairs) => pairs.map(([index, value]) => [index & (2 ** 30 - 1), value]).sort((a, b) => a[0] - b[0]);

/** The features of one cell in the column "in", which must be the same alone and in a table. */
function featurize(cell, params = {}) {
  const featurizer = new VowpalWabbitFeaturizer({ inputCols: ["in"], ...params });
  const alone = entries(featurizer.transformRow({ in: cell }).features);
  expect(entries(featurizer.transform(Table.fromRows([{ in: cell }])).row(0).features)).toEqual(alone);
  return alone;
}

const OUT = hash("features");
const SPLIT = { stringSplitInputCols: ["in"] };
const ones = (...hashes) => hashes.map((index) => [index, 1]);

// biome-ignore format: a case to a line
test.each([
  ["a number", 2.5, [[hash("in", OUT), 2.5]]],
  ["zero", 0, []],
  ["a missing value", null, []],
  ["true", true, ones(hash("in", OUT))],
  ["false", false, []],
  ["a string", "New York 🐇", ones(hash("inNew York 🐇", OUT))],
  ["an empty string", "", []],
  ["a string without its column's name", "7", ones(hash("7", OUT)), { prefixStringsWithColumnName: false }],
  ["a string under a seed", "a", ones(hash("ina", hash("features", 9))), { seed: 9 }],
  ["split text", "Zoë's a_b, Zoë", [[hash("inZoë", OUT), 2], ...ones(hash("ins", OUT), hash("ina_b", OUT))], SPLIT],
  ["strings", ["a", null, "", "b"], ones(hash("a", OUT), hash("b", OUT))],
  ["numbers", [3, 0, 4], [[hash("in"), 3], [hash("in") + 2, 4]]],
  ["booleans", [false, true], ones(hash("in") + 1)],
  ["a map of numbers", new Map([["a", 2], ["b", 0]]), [[hash("ina", OUT), 2]]],
  ["a map of strings", new Map([["a", "x"]]), ones(hash("inax", OUT))],
  ["an object as a map", { a: "x" }, ones(hash("inax", OUT)), { mapInputCols: ["in"] }],
  ["a struct", { a: "x", n: 2, tags: ["t"] }, [[hash("n", hash("in")), 2], ...ones(hash("ax", hash("in")), hash("t", hash("in")))]],
  ["a struct in a struct", { inner: { a: "x" } }, ones(hash("ax", hash("inner")))],
  ["structs", [{ a: "x" }, { a: "y" }], ones(hash("ax", hash("in")), hash("ay", hash("in")))],
  ["a dense vector", denseVector([5, 0, 6]), [[0, 5], [2, 6]]],
  ["a sparse vector, folded", sparseVector(99, [1, 9, 10], [1, 2, 4]), [[1, 3], [2, 4]], { numBits: 3 }],
  ["collisions dropped", sparseVector(99, [9, 1], [2, 1]), [[1, 2]], { numBits: 3, sumCollisions: false }],
  ["places kept", sparseVector(9, [7, 3], [1, 2]), [[7, 1], [2 ** 28 + 3, 2]], { numBits: 4, preserveOrderNumBits: 2 }],
])("hashes %s as SynapseML does", (_, cell, expected, params = {}) => {
  expect(featurize(cell, params)).toEqual(sorted(expected));
});

test("n-grams and skips join the words of one cell", () => {
  const [a, b, c] = ["a", "b", "c"].map((word) => hash(word, OUT));
  const pairs = [a, b, c, extendGram(a, b), extendGram(b, c)];
  expect(featurize(["a", "b", "c"], { ngram: 2 })).toEqual(sorted(ones(...pairs)));
  expect(featurize("a b, c", { ...SPLIT, prefixStringsWithColumnName: false, ngram: 2, skips: 1 })).toEqual(
    sorted(ones(...pairs, extendGram(a, c))),
  );
});

test("any number of entries come out sorted and summed", () => {
  const entry = fc.tuple(fc.nat(2 ** 30 - 1), fc.integer({ min: 1, max: 9 }));
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 100, size: "max" }), fc.constantFrom(4, 30), (pairs, numBits) => {
      const sums = new Map();
      for (const [index, value] of pairs) sums.set(index % 2 ** numBits, (sums.get(index % 2 ** numBits) ?? 0) + value);
      const [indices, values] = [0, 1].map((part) => pairs.map((pair) => pair[part]));
      expect(featurize(sparseVector(2 ** 30, indices, values), { numBits })).toEqual(sorted([...sums]));
    }),
  );
});

test("the featurizer names what it cannot take", () => {
  const cycle = {};
  cycle.self = cycle;
  for (const cell of [Infinity, new Date(), cycle, new Map([[{}, 2]]), new Set(), new Map([["a", {}]]), () => 1]) {
    expect(() => featurize(cell)).toThrow(/VowpalWabbitFeaturizer: column "in"/);
  }
  expect(() => new VowpalWabbitFeaturizer({ inputCols: ["age"] }).transformRow({ Age: 1 })).toThrow(/no "age"/);
  expect(() => featurize(["a", "b", "c"], { numBits: 9, preserveOrderNumBits: 1 })).toThrow(DataError);
  expect(() => featurize("a b", { ngram: 2 })).toThrow(/stringSplitInputCols/);
  expect(() => featurize("a b", { skips: 1 })).toThrow(/needs an ngram/);
  expect(() => featurize("a b", { preserveOrderNumBits: 1 })).toThrow(/lower numBits/);
  expect(() => new VowpalWabbitFeaturizer({})).toThrow(/at least one column/);
});

test("values that a learner takes are hashed as their plain equivalents", () => {
  expect(featurize(new Map([[1, 2n]]))).toEqual(featurize(new Map([["1", 2]])));
  expect(featurize(Int32Array.of(3, 4))).toEqual(featurize(denseVector([3, 4])));
});

test("interactions take one feature from each vector", () => {
  const row = { a: denseVector([2, 0, 3]), b: sparseVector(99, [7], [5]), c: sparseVector(9, [8], [-1]) };
  const cross = (given) =>
    new VowpalWabbitInteractions({ inputCols: ["a", "b", "c"], outputCol: "out" }).transformRow(given).out;
  const expected = [0, 2].map((slot) => [[slot, 7, 8].reduce(hashInteraction), -5 * row.a.values[slot]]);
  expect(entries(cross(row))).toEqual(sorted(expected));
  expect(entries(cross({ ...row, c: denseVector([0]) }))).toEqual([]);
});

test("the zipper keeps the order given, and takes one type", () => {
  const table = Table.fromRows([{ a: 1, b: 2, c: "x" }]);
  const zip = (...inputCols) => new VectorZipper({ inputCols, outputCol: "out" }).transform(table).row(0).out;
  expect(zip("b", "a")).toEqual([2, 1]);
  expect(() => zip("a", "c")).toThrow(/"c" has type string/);
});
