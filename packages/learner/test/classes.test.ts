import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataError, Learner, OptionError } from "../dist/index.js";

const [red, green, blue] = ["red", "green", "blue"].map((colour) => ({ colour }));
const sum = (values) => values.reduce((a, b) => a + b);

function trained(options, rows, hooks) {
  const learner = new Learner(options, hooks);
  for (let pass = 0; pass < 20; pass++) for (const [features, label] of rows) learner.learn(features, label);
  return learner;
}

const colours = (...labels) => [red, green, blue].map((features, at) => [features, labels[at]]);
const predictions = (learner) => [red, green, blue].map((features) => learner.predict(features));

function warningsOf(options, ...examples) {
  const warnings = [];
  const learner = new Learner(options, { onWarning: (message) => warnings.push(message) });
  for (const example of examples) learner.learn(example);
  return warnings.join("\n");
}

describe("one class", () => {
  test.each([{ oaa: 3 }, { oaa: 3, oaaSubsample: 1 }, { ect: 3 }, { ect: 3, ectErrors: 1 }])("%j learns", (options) => {
    expect(predictions(trained(options, colours(3, 1, 2)))).toEqual([3, 1, 2]);
  });

  test("names go in and come out, whatever they are", () => {
    const namedLabels = ["__proto__", "straße", "7"];
    expect(predictions(trained({ oaa: 3, namedLabels }, colours(...namedLabels)))).toEqual(namedLabels);
    const scores = trained({ oaa: 3, namedLabels, scores: true }, colours(...namedLabels)).predict(red);
    expect(Object.entries(scores).filter(([, score]) => score > 0)).toEqual([["__proto__", expect.any(Number)]]);
  });

  test("probabilities sum to 1, even where every class is very unlikely", () => {
    const options = { oaa: 3, probabilities: true, lossFunction: "logistic" };
    const likely = trained(options, colours(1, 2, 3)).predict(green);
    expect(sum(likely)).toBeCloseTo(1, 6);
    expect(likely[1]).toBeGreaterThan(0.7);
    const lines = new Learner({ csoaaLdf: "mc", probabilities: true, lossFunction: "logistic" });
    lines.learn({ actions: [{ good: 1 }, { bad: 1 }] }, [0, 1]);
    expect(lines.predict({ actions: [{ bad: 1e4 }, { bad: 1e3 }] })).toEqual([0, 1]);
  });

  test("classes that count from 0 are noticed, and the container remembers it", () => {
    const learner = trained({ oaa: 3, quiet: true }, colours(0, 1, 2));
    expect(predictions(Learner.load(learner.save()))).toEqual([0, 1, 2]);
    expect(warningsOf({ oaa: 3 }, "0 | a")).toMatch(/say --indexing 0/);
    expect(warningsOf({ oaa: 3, indexing: 0 }, "0 | a")).toBe("");
  });

  test("a class's weight is an importance, by number or by name", () => {
    const namedLabels = ["a", "b"];
    const [byClass, byHand] = [{ classWeight: { b: 3 } }, {}].map(
      (more) => new Learner({ oaa: 2, namedLabels, scores: true, ...more }),
    );
    byClass.learn(red, "b");
    byHand.learn(red, "b", 3);
    expect(byClass.predict(red)).toEqual(byHand.predict(red));
    expect(byClass.statistics.weightSum).toBe(3);
  });

  test("a tournament of any size can reach each of its classes", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 20 }), fc.nat(4), fc.nat(), (ect, ectErrors, draw) => {
        const label = 1 + (draw % ect);
        expect(trained({ ect, ectErrors, bits: 14 }, [[red, label]]).predict(red)).toBe(label);
      }),
    );
  });
});

describe("sets of classes", () => {
  test("come in any order, and may be empty", () => {
    expect(predictions(trained({ multilabelOaa: 3 }, colours([2, 0, 2], [], [1])))).toEqual([[0, 2], [], [1]]);
  });
});

describe("costs", () => {
  test("by class are an array, an object or text", () => {
    const models = [
      (learner) => learner.learn({ x: 1 }, [2, 0.5, 1]),
      (learner) => learner.learn({ x: 1 }, { 1: 2, 2: 0.5, 3: 1 }),
      (learner) => learner.learn("1:2 2:0.5 3:1 | x"),
    ].map((teach) => {
      const learner = new Learner({ csoaa: 3, bits: 8 });
      teach(learner);
      expect(learner.predict({ x: 1 })).toBe(2);
      return Buffer.from(learner.getModel()).toString("hex");
    });
    expect(new Set(models).size).toBe(1);
  });

  test("text may allow only some classes, and predicting from it decides nothing", () => {
    const learner = trained({ csoaa: 4, quiet: true }, [[{ x: 1 }, { 1: 2, 2: 0, 3: 1 }]]);
    expect(learner.predict("1 3 | x")).toBe(3);
    learner.predict("0 1 | x");
    expect(learner.predict("1 2 | x")).toBe(2);
  });

  const actions = [{ item: { id: "tea" } }, { item: { id: "beer" } }];
  const [morning, night] = ["morning", "night"].map((is) => ({ shared: { time: { is } }, actions }));
  const day = [
    [morning, [0, 1]],
    [night, [1, 0]],
  ];

  test.each([{ csoaaLdf: "m" }, { csoaaLdf: "mc" }, { wapLdf: "m" }])("%j crosses what is shared", (options) => {
    const learner = trained({ ...options, interactions: [["time", "item"]] }, day);
    expect([learner.predict(morning), learner.predict(night)]).toEqual([0, 1]);
  });

  test("a ranking is in order of score, however long", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 1, maxLength: 150, size: "max" }), (xs) => {
        const learner = new Learner({ csoaaLdf: "m", csoaaRank: true, bits: 8 });
        learner.learn({ actions: [{ x: 1 }] }, [1]);
        const order = xs.map((_, at) => at).sort((a, b) => xs[a] - xs[b] || a - b);
        expect(learner.predict({ actions: xs.map((x) => ({ x })) }).map(({ action }) => action)).toEqual(order);
      }),
      { numRuns: 30 },
    );
  });

  test("lines without costs take nothing from later updates", () => {
    const [asked, untouched] = [0, 1].map(() => new Learner({ csoaaLdf: "m", csoaaRank: true, sgd: true }));
    for (let count = 0; count < 3; count++) asked.learn("1 | a\n2 | b");
    for (const learner of [asked, untouched]) learner.learn("1:1 | a\n2:0 | b");
    expect(asked.predict("1 | a\n2 | b")).toEqual(untouched.predict("1 | a\n2 | b"));
  });
});

describe("doubtful input", () => {
  test.each([
    ["--oaa 3", "4 | a", /class 4 is not from 1 to 3/],
    ["--oaa 3", "-1 | a", /-1 is read as no label/],
    ["--oaa 3", "1 -2 | a", /importance -2 is negative/],
    ["--ect 3", "0 | a", /class 0 is not from 1 to 3/],
    ["--oaa 2 --named_labels cat,dog", "cow | a", /"cow" is not one of --named_labels/],
    ["--multilabel_oaa 3", "2,1 | a", /class 1 is out of order/],
    ["--multilabel_oaa 3", "3 | a", /class 3 is not from 0 to 2/],
    ["--multilabel_oaa 3", "1 2 | a", /join its classes by commas/],
    ["--csoaa 3", "1:0 4:1 | a", /class 4 is not from 1 to 3/],
    ["--csoaa 3", "1:0,5 2:1 | a", /decimal comma/],
    ["--csoaa_ldf m", "1:0 | a\n2 | b", /only some lines/],
    ["--csoaa_ldf m", "1:0 2:1 | a", /more than one cost/],
    ["--csoaa_ldf m", "label:1 | a", /label definition/],
  ])("%s warns of %j, or refuses it and stays as it was", (flags, text, message) => {
    expect(warningsOf(flags, text)).toMatch(message);
    const learner = new Learner(flags);
    const before = learner.save();
    expect(() => learner.learn(text)).toThrow(message);
    expect(Buffer.compare(learner.save(), before)).toBe(0);
  });

  test.each([
    [{ oaa: 3 }, red, 1.5],
    [{ oaa: 3 }, red, "1"],
    [{ oaa: 3 }, "cat | a", undefined],
    [{ oaa: 2, namedLabels: ["cat", "dog"] }, red, 1],
    [{ multilabelOaa: 3 }, red, [3]],
    [{ csoaa: 3 }, red, [1, 2]],
    [{ csoaa: 3 }, red, { 1: Number.NaN }],
    [{ csoaaLdf: "m" }, red, [1]],
    [{ csoaaLdf: "m" }, { actions: [red, blue] }, [1]],
    [{ csoaaLdf: "m" }, { context: green, actions: [red] }, [1]],
    [{ csoaaLdf: "m" }, "1:0 | a\nshared | b", undefined],
  ])("%j refuses %j with %j", (options, input, label) => {
    expect(() => new Learner(options, { onWarning() {} }).learn(input, label)).toThrow(DataError);
  });
});

test.each([
  ["--oaa 3 --ect 3", /--ect .* --oaa/],
  ["--oaa 3 --csoaa 3", /--csoaa .* --oaa/],
  ["--csoaa_ldf m --wap_ldf m", /--csoaa_ldf .* --wap_ldf/],
  ["--csoaa 3 --probabilities", /--probabilities .* --csoaa/],
  ["--csoaa 3 --classweight 1:2", /--classweight .* --csoaa/],
  ["--probabilities", /--probabilities needs --oaa/],
  ["--ect 3 --scores", /--scores needs --oaa/],
  ["--oaa 3 --named_labels a,b", /2 names, but --oaa is 3/],
  ["--oaa 2 --named_labels a,a", /"a" twice/],
  ["--classweight cat:2", /"cat" is neither/],
  ["--classweight 1:-2", /weight of at least 0/],
  ["--ect 1000000 --error 1000", /submodels/],
])("%s fails at construction", (flags, message) => {
  expect(() => new Learner(flags)).toThrow(OptionError);
  expect(() => new Learner(flags)).toThrow(message);
});
