import { describe, expect, test } from "vitest";
import { Learner } from "../dist/index.js";
import { accurate, approximate, packedDigamma } from "../dist/reductions/lda/special-functions.js";

const quiet = { onWarning() {} };
const themes = [
  ["goal", "match", "striker", "referee"],
  ["vote", "party", "minister", "election"],
];
const documents = Array.from({ length: 200 }, (_, at) => ({
  features: { words: themes[at % 2].filter((_, word) => word !== (at >> 1) % 4) },
}));

describe("lda", () => {
  test("the special functions give known values", () => {
    const EULER = 0.5772156649;
    expect(accurate.digamma(1)).toBeCloseTo(-EULER, 6);
    expect(accurate.digamma(0.5)).toBeCloseTo(-EULER - 2 * Math.LN2, 6);
    expect(accurate.logGamma(0.5)).toBeCloseTo(Math.log(Math.PI) / 2, 9);
    expect(accurate.logGamma(13)).toBeCloseTo(Math.log(479001600), 9);
    for (const x of [0.125, 1, 7.5, 4000]) {
      expect(approximate.digamma(x)).toBeCloseTo(accurate.digamma(x), 2);
      expect(packedDigamma(x)).toBeCloseTo(approximate.digamma(x), 3);
    }
  });

  test("finds the topics, names their words, and counts each document once", async () => {
    const model = new Learner({
      lda: 2,
      ldaD: 200,
      ldaAlpha: 1,
      learningRate: 1,
      minibatch: 16,
      bits: 10,
      passes: 5,
      keepNames: true,
    });
    expect((await model.fit(documents)).examples).toBe(1000);
    const wordsOf = (topic) => model.weights().filter(({ submodel }) => submodel === topic);
    const found = [0, 1].map((topic) =>
      wordsOf(topic)
        .slice(0, 4)
        .map(({ feature }) => feature)
        .sort(),
    );
    expect(found.sort()).toEqual(themes.map((words) => words.toSorted()).sort());
    const shares = Learner.load(model.save(), { predictionType: "probabilities" }).predict({ words: themes[0] });
    expect(shares[0] + shares[1]).toBeCloseTo(1, 5);
    expect(Math.max(...shares)).toBeGreaterThan(0.8);
  });

  test("warns if the topics are still their random start", async () => {
    const warnings = [];
    for (const learningRate of [0.1, 1]) {
      const onWarning = (message) => warnings.push(`${learningRate}: ${message}`);
      await new Learner({ lda: 2, learningRate, minibatch: 50, bits: 8 }, { onWarning }).fit(documents);
    }
    expect(warnings).toEqual([expect.stringMatching(/^0.1: .*random first values/)]);
  });

  test("resumes exactly from the middle of a minibatch", () => {
    const model = new Learner({ lda: 5, minibatch: 8, bits: 6 });
    for (const { features } of documents.slice(0, 11)) model.learn(features);
    const copy = Learner.load(model.save());
    for (const { features } of documents.slice(11, 30)) expect(copy.learn(features)).toEqual(model.learn(features));
    expect(copy.save()).toEqual(model.save());
  });

  test("a minibatch that is not full weighs as much as a full one", async () => {
    const [exact, larger] = [3, 64].map((minibatch) => new Learner({ lda: 4, minibatch, bits: 6, mathMode: 1 }));
    for (const model of [exact, larger]) await model.fit(documents.slice(0, 3));
    const expected = exact.predict(documents[0].features).map((weight) => expect.closeTo(weight, 3));
    expect(larger.predict(documents[0].features)).toEqual(expected);
  });

  test("takes a document larger than the kernel's first memory, and one without words", () => {
    const model = new Learner({ lda: 20, bits: 14 });
    const total = model.learn(`| ${Array.from({ length: 30_000 }, (_, at) => at).join(" ")}`).reduce((a, b) => a + b);
    expect(total / 30_002).toBeCloseTo(1, 3);
    expect(model.predict("|")).toEqual(new Array(20).fill(Math.fround(0.1)));
    expect(model.execution.path).toBe("simd");
  });
});

test("rank learns what no linear model can, and gives its factors", async () => {
  const rows = Array.from({ length: 64 }, (_, at) => `${(at ^ (at >> 3)) & 1 ? 5 : 1} |u ${at & 7} |i i${at >> 3}`);
  const model = new Learner("--rank 2 -q ui -l 0.1 --power_t 0 --passes 60 --holdout_off -b 10 --keep_names");
  await model.fit(rows);
  expect((await model.test(rows)).averageLoss).toBeLessThan(0.01);
  const row = (name) =>
    model
      .weights()
      .filter(({ feature }) => feature === name)
      .sort((a, b) => a.submodel - b.submodel)
      .map(({ weight }) => weight);
  const [user, item, constant] = ["3", "i5", "Constant"].map(row);
  const score = user[0] + item[0] + constant[0] + user[1] * item[3] + user[2] * item[4];
  expect(Math.max(score, 0)).toBeCloseTo(model.predict("|u 3 |i i5"), 4);
});

test.each([
  ["--lda 0", /--lda: expected a whole number/],
  ["--lda_alpha 1", /--lda_alpha needs --lda/],
  ["--lda 2 -q ab", /--lda cannot be used with --quadratic/],
  ["--lda 2 --oaa 3", /--oaa cannot be used with --lda/],
  ["--lda 2 --ftrl", /--lda cannot be used with --ftrl/],
  ["--rank 2 --adaptive", /--rank cannot be used with --adaptive/],
  ["--rank 2 -q a:", /wildcard/],
  ["--rank 2 --interactions abc", /only pairs/],
  ["--rank 2 -q ab --oaa 3", /--rank keeps one model/],
  ["--lrqfa a3", /two or more namespace letters/],
  ["--lrqfa ab", /a rank from 1/],
])("%s is refused", (flags, message) => {
  expect(() => new Learner(flags, quiet)).toThrow(message);
});

test.each(["--lda 2 -b 4", "--rank 2 -q ab -b 4"])("%s refuses to explain, and a model that is cut short", (flags) => {
  const model = new Learner(flags);
  expect(() => model.explain("|a x")).toThrow(/no linear score/);
  const rowBytes = flags.includes("lda") ? 16 : 28;
  expect(() => Learner.load(model.getModel().subarray(0, -rowBytes))).toThrow(/15 of its 16 rows/);
});
