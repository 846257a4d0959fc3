import { expect, test } from "vitest";
import { ActiveLearner, DataError, Learner, OptionError } from "../dist/index.js";

const XOR = [
  [{ a: { off: 1 }, b: { no: 1 } }, -1],
  [{ a: { off: 1 }, b: { yes: 1 } }, 1],
  [{ a: { on: 1 }, b: { no: 1 } }, 1],
  [{ a: { on: 1 }, b: { yes: 1 } }, -1],
];

function mistakesOnXor(options) {
  const learner = new Learner({ binary: true, ...options });
  for (let round = 0; round < 500; round++) for (const [features, label] of XOR) learner.learn(features, label);
  return XOR.filter(([features, label]) => learner.predict(features) !== label).length;
}

test("latent factors and a hidden layer learn exclusive or, which a linear model cannot", () => {
  expect(mistakesOnXor({})).toBeGreaterThan(0);
  expect(mistakesOnXor({ lrq: "ab2" })).toBe(0);
  expect(mistakesOnXor({ nn: 6, learningRate: 2 })).toBe(0);
});

test("a learnt link bends a linear score, and survives in a VW model", () => {
  const errorOf = (options) => {
    const learner = new Learner(options);
    const xs = Array.from({ length: 21 }, (_, at) => at / 20);
    for (let round = 0; round < 300; round++) for (const x of xs) learner.learn({ x }, x ** 2);
    const copy = Learner.load(learner.getModel(), { testOnly: true });
    return xs.reduce((sum, x) => sum + (copy.predict({ x }) - x ** 2) ** 2, 0);
  };
  expect(errorOf({ autolink: 2 })).toBeLessThan(errorOf({}) / 2);
});

test("the bootstrap's range holds its prediction, and is wider where the labels disagree", () => {
  const learner = new Learner({ bootstrap: 10, noConstant: true });
  for (let n = 0; n < 100; n++) {
    learner.learn({ steady: 1 }, 0.5);
    learner.learn({ noisy: 1 }, n % 2);
  }
  const [steady, noisy] = [learner.predict({ steady: 1 }), learner.predict({ noisy: 1 })];
  expect(noisy.low).toBeLessThan(noisy.prediction);
  expect(noisy.high).toBeGreaterThan(noisy.prediction);
  expect(noisy.high - noisy.low).toBeGreaterThan(10 * (steady.high - steady.low));
});

test("confidence grows with the evidence", () => {
  const learner = new Learner({ confidence: true, lossFunction: "logistic", noConstant: true });
  learner.learn({ rare: 1 }, 1);
  for (let n = 0; n < 50; n++) learner.learn({ common: 1 }, 1);
  expect(learner.predict({ common: 1 }).confidence).toBeGreaterThan(learner.predict({ rare: 1 }).confidence);
  expect(learner.predict({ unseen: 1 })).toEqual({ prediction: 0, confidence: 0 });
});

test("top gives the best items first, and refuses labels that do not match them", () => {
  const learner = new Learner({ top: 2 });
  const items = [{ fair: 1 }, { bad: 1 }, { good: 1 }];
  for (let n = 0; n < 30; n++) learner.learn(items, [2, 1, 3]);
  expect(learner.predict(items)).toEqual([
    { index: 2, score: expect.closeTo(3, 1) },
    { index: 0, score: expect.closeTo(2, 1) },
  ]);
  expect(() => learner.learn(items, [1])).toThrow(DataError);
  expect(() => learner.predict([])).toThrow(DataError);
});

const points = Array.from({ length: 2000 }, (_, n) => ((n * 0.618034) % 1) * 2 - 1);

function askAndLearn(learner, xs) {
  return xs.filter((x) => {
    const { ask, importance } = learner.consider({ x });
    if (ask) learner.learn({ x }, x > 0.2 ? 1 : -1, importance);
    return ask;
  });
}

test("an active learner finds a threshold from a few labels, which lie near it", () => {
  const learner = new ActiveLearner({ binary: true, mellowness: 0.01 });
  askAndLearn(learner, points.slice(0, 500));
  const asked = askAndLearn(learner, points.slice(500));
  expect(asked.length).toBeLessThan(300);
  expect(asked.filter((x) => Math.abs(x - 0.2) < 0.2).length).toBeGreaterThan(0.8 * asked.length);
  expect([0.1, 0.3].map((x) => learner.predict({ x }).prediction)).toEqual([-1, 1]);
});

test("an active learner that is saved and loaded asks the same questions, and predict foretells them", () => {
  const learner = new ActiveLearner("--mellowness 0.01");
  askAndLearn(learner, points.slice(0, 100));
  const copy = ActiveLearner.load(learner.save());
  expect(askAndLearn(copy, points)).toEqual(askAndLearn(learner, points));
  for (const x of points) expect(copy.predict({ x })).toEqual(copy.consider({ x }));
  expect(() => new ActiveLearner("--simulation")).toThrow(OptionError);
});

test("an active learner that trusts its first label says so", () => {
  const warnings = [];
  const learner = new ActiveLearner({ mellowness: 1e-9 }, { onWarning: (text) => warnings.push(text) });
  askAndLearn(learner, Array(1200).fill(0.5));
  expect(warnings).toEqual([expect.stringContaining("raise --mellowness")]);
});

test.each([
  ["--lrq ab", '--lrq: expected two namespace letters and a rank from 1 to 9999, such as um8, got "ab"'],
  ["--lrqdropout", "--lrqdropout needs --lrq"],
  ["--inpass", "--inpass needs --nn"],
  ["--bs_type vote", "--bs_type needs --bootstrap"],
  ["--confidence --bootstrap 2", "--bootstrap cannot be used with --confidence"],
  ["--confidence --oaa 3", "--oaa cannot be used with --confidence"],
  ["--top 2 --oaa 3", "--oaa cannot be used with --top"],
  ["--active --nn 2", "--active cannot be used with --nn"],
  ["--active --oaa 3", "--oaa cannot be used with --active"],
  ["--active --active_cover", "--active_cover cannot be used with --active"],
  ["--active --simulation --direct", "--simulation cannot be used with --direct"],
  ["--oracular", "--oracular needs --active_cover"],
])("%s fails at construction", (flags, message) => {
  expect(() => new Learner(flags)).toThrow(new OptionError(message));
});
