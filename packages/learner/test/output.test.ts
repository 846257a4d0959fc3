import fc from "fast-check";
import { expect, test } from "vitest";
import { formatFixed, formatGeneral } from "../src/text/format-number.js";
import { collect } from "../src/text/output.js";

function written(numbers) {
  const pieces = collect((output) => {
    for (const number of numbers) {
      output.score(number);
      output.text(" ");
    }
  });
  return Buffer.concat(pieces).toString();
}

const expected = (numbers) => numbers.map((number) => `${formatFixed(number, 6).replace(/\.?0+$/, "")} `).join("");

test("writes scores with six decimals, less the zeros at their end", () => {
  const decimal = fc.tuple(fc.noBias(fc.integer()), fc.nat(14)).map(([digits, places]) => digits / 10 ** places);
  const edges = fc.constantFrom(0, -0, 1e-4, 0.001, 0.02, 1, 0.9999999, 999999.94, 1e6, 100000.5, 0.1234565);
  const float = fc.oneof(fc.float(), decimal, decimal, edges).map(Math.fround);
  fc.assert(
    fc.property(fc.array(float, { maxLength: 50, size: "max" }), (numbers) => {
      expect(written(numbers)).toBe(expected(numbers));
    }),
    { numRuns: Number(process.env.RUNS ?? 300) },
  );
});

test("writes the digits that native VW 9.11.2 writes", () => {
  expect(written([1 / 3, 0.05 / 3, -0.0000184, 100, 0].map(Math.fround))).toBe("0.333333 0.016667 -0.000018 100 0 ");
});

test("repeats a number across a flush", () => {
  const numbers = Array(100_000).fill(Math.fround(0.02));
  expect(written(numbers)).toBe(expected(numbers));
});

test("writes six significant digits as formatGeneral does", () => {
  const decimal = fc.tuple(fc.integer({ min: -9999999, max: 9999999 }), fc.integer({ min: -30, max: 30 }));
  const round = decimal.map(([digits, exponent]) => Number(`${digits}e${exponent}`));
  const edges = fc.constantFrom(0, 1, 1e-4, 0.00009999996, 1e-5, 999999.5, 999999.4, 1e6, 0.5, 100000.5, 1.5e-7, 1e21);
  const number = fc.oneof(fc.float(), fc.double(), round, round.map(Math.fround), edges);
  fc.assert(
    fc.property(number, (value) => {
      expect(Buffer.concat(collect((output) => output.general(value))).toString()).toBe(formatGeneral(value));
    }),
    { numRuns: Number(process.env.RUNS ?? 2000) },
  );
});
