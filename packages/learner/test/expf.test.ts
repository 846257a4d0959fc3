import fc from "fast-check";
import { expect, test } from "vitest";
import { expf } from "../src/losses/expf.js";

// Results of glibc 2.36 that are not the nearest float.
test.each([
  [-16.7177734375, 5.48988516868576e-8],
  [-8.5263671875, 0.00019817359861917794],
  [-0.9248046875, 0.3966088891029358],
  [8.7109375, 6068.9296875],
  [14.41015625, 1812388.75],
])("expf(%f) is rounded as native VW rounds it", (x, native) => {
  expect(expf(x)).toBe(native);
  expect(Math.fround(Math.exp(x))).not.toBe(native);
});

test("expf is within one unit in the last place, and overflows and vanishes where a float does", () => {
  fc.assert(
    fc.property(fc.float({ min: -87, max: 88, noNaN: true }), (x) => {
      expect(Math.abs(expf(x) / Math.exp(x) - 1)).toBeLessThan(2 ** -23);
    }),
  );
  expect([-Infinity, -104, 0, 88.8, Infinity, Number.NaN].map(expf)).toEqual([0, 0, 1, Infinity, Infinity, Number.NaN]);
});
