import fc from "fast-check";
import { expect, test } from "vitest";
import { ABSENT, KeyedRows } from "../src/reductions/keyed-rows.js";

test("rows hold what a Map holds, as they grow and for keys that share their low 32 bits", () => {
  const key = fc.oneof(
    fc.nat(40),
    fc.nat(2 ** 31 - 1),
    fc.nat(5).map((high) => high * 2 ** 32),
  );
  const property = fc.property(fc.array(fc.tuple(key, fc.integer()), { size: "large" }), key, (additions, probe) => {
    const rows = new KeyedRows([7, 0]);
    const sums = new Map();
    for (const [key, value] of additions) {
      const row = rows.add(key);
      rows.data[row + 1] += value;
      sums.set(key, (sums.get(key) ?? 0) + value);
    }
    const numbersOf = (key) => [...rows.data.subarray(rows.find(key), rows.find(key) + 2)];
    expect([...rows.keys()]).toEqual([...sums.keys()].sort((a, b) => a - b));
    expect(rows.size).toBe(sums.size);
    for (const key of [...sums.keys(), probe]) expect(numbersOf(key)).toEqual([7, sums.get(key) ?? 0]);
    expect(rows.find(probe) === ABSENT).toBe(!sums.has(probe));
  });
  fc.assert(property, { numRuns: 60 });
});
