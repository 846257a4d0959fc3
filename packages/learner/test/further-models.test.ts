import { expect, test } from "vitest";
import { Learner } from "../dist/index.js";

const quiet = { onWarning() {} };
/** Points whose label is the sign of x y. */
const quadrants = Array.from({ length: 400 }, (_, at) => {
  const [x, y] = [Math.sin(at * 1.7 + 1), Math.sin(at * 2.9 + 2)];
  return { features: { x, y }, label: x * y > 0 };
});
const errorOf = async (options) => {
  const model = new Learner({ ...options, binary: true });
  await model.fit(quadrants);
  return (await model.test(quadrants)).averageLoss;
};

test.each([
  { ksvm: true, kernel: "rbf", bandwidth: 3, l2: 0.1 },
  { ksvm: true, kernel: "poly", l2: 0.1, poolSize: 7, reprocess: 3 },
  { stagePoly: true, batchSz: 20, passes: 5, holdoutOff: true },
])("%j learns what a linear model cannot", async (options) => {
  expect(await errorOf({})).toBeGreaterThan(0.3);
  expect(await errorOf(options)).toBeLessThan(0.1);
});

test("a pool only delays a kernel SVM's updates", () => {
  const [pooled, direct] = [4, 1].map((poolSize) => new Learner({ ksvm: true, kernel: "rbf", reprocess: 3, poolSize }));
  for (const model of [pooled, direct])
    for (const { features, label } of quadrants.slice(0, 80)) model.learn(features, label);
  expect(pooled.predict({ x: 1, y: 0.5 })).toBe(direct.predict({ x: 1, y: 0.5 }));
});

test("a replay buffer is saved with the model", () => {
  const model = new Learner("--csoaa 2 --replay_c 8 --replay_c_count 2");
  const lines = Array.from({ length: 40 }, (_, at) => `1:${at % 2} 2:${at % 3} |a w${at % 5} |b x:${at}`);
  for (const line of lines) model.learn(line);
  const copy = Learner.load(model.save());
  for (const learner of [model, copy]) for (const line of lines) learner.learn(line);
  expect(copy.save()).toEqual(model.save());
});

test("a dictionary gives a word the features that it lists, in text and in objects", () => {
  const hooks = { readDictionary: () => "\ufeffcat animal legs:4\r\n\r\ncat ignored\r\nlonely\r\n" };
  const [model, expanded] = [new Learner("--dictionary w:kinds --ignore w", hooks), new Learner()];
  model.learn("1 |w cat lonely");
  expanded.learn("1 | animal legs:4");
  expect(model.predict({ words: ["cat"] })).toBe(expanded.predict("| animal legs:4"));
  expect(Learner.load(model.save(), {}, hooks).predict("|w cat")).toBe(model.predict("|w cat"));
  expect(() => Learner.load(model.save())).toThrow(/readDictionary/);
  expect(() => new Learner("--dictionary kinds", { readDictionary: () => "a b\nc d:x" })).toThrow(
    /kinds, line 2.*"d:x"/,
  );
});

test("a strong prior keeps L-BFGS at the loaded weights, where plain L2 takes them to 0", async () => {
  const first = new Learner("--bfgs --l2 0.001 --passes 20 --holdout_off");
  await first.fit(["1 | a", "0 | b"]);
  const predictions = [];
  for (const l2AroundStart of [true, false]) {
    const model = Learner.load(first.save(), { l2: 1000, l2AroundStart, passes: 20, holdoutOff: true }, quiet);
    await model.fit(["0 | a", "1 | b"]);
    predictions.push(model.predict("| a"));
  }
  expect(predictions).toEqual([expect.closeTo(1, 1), expect.closeTo(0, 1)]);
});

test.each([
  ["--kernel rbf", /--kernel needs --ksvm/],
  ["--ksvm --ftrl", /--ftrl cannot be used with --ksvm/],
  ["--boosting 2 --gamma 0.7", /--gamma: expected/],
  ["--alg logistic", /--alg needs --boosting/],
  ["--stage_poly --sparse_weights", /cannot be used with --sparse_weights/],
  ["--marginal :", /without a wildcard/],
  ["--interact aa", /two different namespace letters/],
  ["--freegrad --radius 2", /--radius needs --project/],
  ["--replay_c 5", /--replay_c needs a learner under it/],
])("%s is refused", (flags, message) => {
  expect(() => new Learner(flags, quiet)).toThrow(message);
});

test.each([
  ["--ksvm", "2 | a", /-1 or 1/],
  ["--ksvm --kernel poly --degree 9", "1 | a:1e9", /too large for the kernel/],
  ["--marginal f", "1 |f user", /odd number/],
  ["--interact ab", "1 |a 0:2 |b 0", /start with a value of 1/],
  ["--interact ab", "1 |a 0 5 2 9 |b 0 5 9", /out of order/],
])("%s refuses %j", (flags, line, message) => {
  expect(() => new Learner(flags).learn(line)).toThrow(message);
});
