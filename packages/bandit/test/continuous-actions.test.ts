import fc from "fast-check";
import { DataError, Learner, OptionError } from "leveret";
import { expect, test } from "vitest";
import { collect } from "../../learner/dist/text/output.js";
import { formatShortestFloat, writeShortestFloat } from "../dist/labels/shortest-number.js";

const RANGE = { minValue: 0, maxValue: 32 };
const features = { room: { is: "kitchen" } };

test("the tree finds the cheap part of the range, which may be negative", () => {
  const learner = new Learner({ cats: 8, minValue: -16, maxValue: 16, epsilon: 0.5 });
  for (let step = 0; step < 600; step++) {
    const drawn = learner.predict(features);
    learner.learn(features, { ...drawn, cost: drawn.action >= -8 && drawn.action < -4 ? -1 : 0 });
  }
  const { action, density } = Learner.load(learner.save(), { epsilon: 0 }).predict(features);
  expect(action).toBeGreaterThanOrEqual(-8);
  expect(action).toBeLessThanOrEqual(-4);
  expect(density).toBe(0.25);
});

test("every density covers the range, and has a mass of 1", () => {
  const settings = fc.record({
    catsPdf: fc.integer({ min: 1, max: 40 }),
    minValue: fc.integer({ min: -50, max: 50 }).map((tenths) => tenths / 10),
    bandwidth: fc.constantFrom(undefined, 0.3, 2.5, 100),
  });
  fc.assert(
    fc.property(settings, fc.integer({ min: 0, max: 10 }), (options, step) => {
      const learner = new Learner({ ...options, maxValue: options.minValue + 10, bits: 8 }, { onWarning() {} });
      learner.learn(features, { action: options.minValue + step, cost: -1, density: 0.1 });
      const segments = learner.predict(features);
      expect(segments[0].left).toBe(Math.fround(options.minValue));
      expect(segments.slice(1).map(({ left }) => left)).toEqual(segments.slice(0, -1).map(({ right }) => right));
      expect(segments.reduce((mass, { left, right, density }) => mass + (right - left) * density, 0)).toBeCloseTo(1, 4);
    }),
  );
});

test("a seed gives each prediction a draw of its own, and a repeated draw is warned of", () => {
  const warnings = [];
  const learner = new Learner({ cats: 4, ...RANGE }, { onWarning: (message) => warnings.push(message) });
  const seeded = ["a", "b", "a"].map((seed) => learner.predict({ ...features, _tag: `seed=${seed}` }).action);
  expect(seeded[0]).toBe(seeded[2]);
  expect(seeded[0]).not.toBe(seeded[1]);
  for (let step = 0; step < 3; step++) learner.learn(features, { ...learner.predict(features), cost: -1 });
  expect(warnings).toEqual([]);
  expect(learner.predict(features)).toEqual(learner.predict(features));
  expect(warnings).toEqual([expect.stringContaining("does not explore")]);
});

test.each(["--json", "--dsjson"])("%s reads _label_ca as text reads ca", (syntax) => {
  const [fromJson, fromText] = [syntax, ""].map(
    (more) => new Learner(`--cats_pdf 8 --min_value 0 --max_value 32 ${more}`),
  );
  const label = { _label_ca: { action: 30, cost: -1, pdf_value: 0.03 } };
  const context = { r: { x: 1 } };
  fromJson.learn(JSON.stringify(syntax === "--json" ? { ...label, ...context } : { ...label, c: context }));
  expect(fromText.learn("ca 30:-1:0.03 |r x")).not.toEqual(fromText.predict("|r x"));
  expect(fromJson.predict(context)).toEqual(fromText.predict(context));
});

test.each([
  [{ action: 40, cost: 0, density: 1 }, "from --min_value 0 to --max_value 32, got 40"],
  [{ action: 1, cost: 0, density: 0 }, "the density must be"],
  [{ action: 1, cost: 0, probability: 0.5 }, "the density must be"],
  [{ action: 1, cost: Number.NaN, density: 1 }, "the cost must be"],
  ["1:0:0.5 | x", '"ca action:cost:density"'],
  ["ca 1:0 | x", "no density above 0"],
  ["ca 40:0:1 | x", "the action 40 is not"],
  ["ca 1:0:1:2 | x", "more than three parts"],
  ["ca 1:0:1 pdf 0:1:5 | x", "total mass of 1"],
])("the label %j is refused", (label, cause) => {
  const learner = new Learner({ cats: 4, ...RANGE });
  const learn = () => (typeof label === "string" ? learner.learn(label) : learner.learn(features, label));
  expect(learn).toThrow(DataError);
  expect(learn).toThrow(cause);
});

test.each([
  ["--cats 4", "needs --min_value and --max_value"],
  ["--cats 4 --min_value 2 --max_value 2", "leave no actions"],
  ["--cats 4096 --min_value 1000000 --max_value 1000001", "32-bit floats cannot hold"],
  ["--cats 4 --min_value 0 --max_value 1 --bandwidth 1e-12", "too small"],
  ["--cats 4 --cats_pdf 8 --min_value 0 --max_value 1", "--cats 4 cannot be used with --cats_pdf 8"],
  ["--cats 4 --min_value 0 --max_value 1 --link logistic", "only glf1"],
  ["--cats 4 --min_value 0 --max_value 1 --cb 4", "cannot be used with --cb"],
  ["--cats 4 --min_value 0 --max_value 1 --oaa 4", "cannot be used with --oaa"],
  ["--cbify 4 --cats 8 --min_value 0 --max_value 1", "--cbify 4 cannot be used with --cats 8"],
  ["--bandwidth 1", "--bandwidth needs --cats"],
])("%s is refused", (flags, cause) => {
  expect(() => new Learner(flags)).toThrow(OptionError);
  expect(() => new Learner(flags)).toThrow(cause);
});

test("a float is written with the digits that its shortest text has", () => {
  const floats = fc.tuple(fc.noBias(fc.integer()), fc.integer({ min: -16, max: 0 }));
  fc.assert(
    fc.property(floats, ([digits, exponent]) => {
      const value = Math.fround(digits * 10 ** exponent);
      const written = Buffer.concat(collect((output) => writeShortestFloat(output, value))).toString();
      expect(Math.fround(Number(written))).toBe(value);
      expect(written.length).toBe(formatShortestFloat(value).length);
    }),
    { numRuns: 300 },
  );
});
