import { readFileSync } from "node:fs";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DataError, Learner, LinearLearner, OptionError } from "../dist/index.js";

const quiet = { onWarning() {} };

function featuresOf(example, fields = "auto") {
  const [{ contributions }] = new Learner({ fields, noConstant: true }, quiet).explain(example);
  return contributions.map(
    ({ namespace, feature, value }) => `${namespace}^${feature}${value === 1 ? "" : `:${value}`}`,
  );
}

describe("a top-level key is the namespace of its subtree", () => {
  test.each([
    ["flat keys", (user, ad) => ({ user, ad })],
    ["arrays", (user, ad) => ({ user: { tags: [user] }, ad: { id: ad } })],
    ["nested objects", (user, ad) => ({ user: { geo: { city: user } }, ad: [{ id: ad }] })],
  ])("a cross learns XOR from %s", (_name, example) => {
    const model = new Learner({ fields: "auto", interactions: [["user", "ad"]] });
    const cases = ["aa", "ab", "ba", "bb"];
    for (let round = 0; round < 50; round++)
      for (const [user, ad] of cases) model.learn(example(user, ad), user !== ad);
    expect(cases.map(([user, ad]) => Math.round(10 * model.predict(example(user, ad))))).toEqual([0, 10, 10, 0]);
  });

  test("the path tells from and to apart", () => {
    const trip = (from, to) => ({ from: { address: { city: from } }, to: { address: { city: to } } });
    const model = new Learner({ fields: "auto" });
    for (let round = 0; round < 50; round++) {
      model.learn(trip("Oslo", "Rome"), 1);
      model.learn(trip("Rome", "Oslo"), 0);
    }
    expect(model.predict(trip("Oslo", "Rome"))).toBeCloseTo(1);
    expect(model.predict(trip("Rome", "Oslo"))).toBeCloseTo(0);
  });

  test.each([{}, { hashSeed: 7 }, { hash: "all" }])("an object hashes as its VW text does, under %o", (options) => {
    const model = new Learner({ ...options, fields: { "user.zip": "category" } });
    const indices = (example) => model.explain(example)[0].contributions.map(({ index }) => index);
    expect(indices({ user: { zip: 2134, 名前: "é猫", age: 31, at: [0, 2] }, 7: 1 })).toEqual(
      indices("|7 7 |user user.zip=2134 user.名前=é猫 user.age:31 user.at.1:2"),
    );
  });
});

describe("values", () => {
  class Money {
    #amount = 5;
    toJSON() {
      return { amount: this.#amount };
    }
  }
  const MONDAY = ["a^a.hour=9", "a^a.weekday=1", "a^a.month=3"];

  test.each([
    [" Oslo ", undefined, ["a^a=Oslo"]],
    [false, undefined, ["a^a=false"]],
    [[null, undefined, ""], undefined, []],
    [5n, undefined, ["a^a:5"]],
    [1234567890123456789n, undefined, ["a^a=1234567890123456789"]],
    [new Map([["b", 2]]), undefined, ["a^a.b:2"]],
    [new Set([3, "x"]), undefined, ["a^a=3", "a^a=x"]],
    [new Money(), undefined, ["a^a.amount:5"]],
    [[[0, 2], [3]], undefined, ["a^a.0.1:2", "a^a.1.0:3"]],
    [{ size: 9, indices: Uint32Array.of(7), values: Float64Array.of(2) }, undefined, ["a^a.7:2"]],
    [{ _text: "Red shoes" }, undefined, ["a^a._text=red", "a^a._text=shoes"]],
    [new Date("2024-03-04T09:30:00Z"), undefined, MONDAY],
    [runInNewContext('new Date("2024-03-04T09:30:00Z")'), undefined, MONDAY],
    ["2024-03-03T23:30:00.123456-10:00", undefined, MONDAY],
    ["2024-03-04 09:30", undefined, MONDAY],
    ["2024-02-30", undefined, ["a^a=2024-02-30"]],
    ["2024-03-04", "category", ["a^a=2024-03-04"]],
    [1709544600, "date", MONDAY],
    ["1709544600000", "date", MONDAY],
    [[12, { b: 0 }], "category", ["a^a=12", "a^a.b=0"]],
    [["2.5", true], "number", ["a^a.0:2.5", "a^a.1"]],
    [["Red shoes", 42], "text", ["a^a=red", "a^a=shoes", "a^a=42"]],
  ])("%o declared as %s", (value, type, features) => {
    expect(featuresOf({ a: value }, type ? { a: type } : "auto")).toEqual(features);
  });

  test("_label and _tag are not features, and _text is words", () => {
    expect(featuresOf({ _label: 1, _tag: "t", _text: "red shoes" })).toEqual(["_text^_text=red", "_text^_text=shoes"]);
  });

  test("a vector alone counts by position, as an array does", () => {
    const model = new Learner({ fields: "auto" });
    model.learn({ size: 10, indices: Uint32Array.of(2), values: Float64Array.of(1) }, 1);
    expect(model.predict([0, 0, 1])).toBe(model.predict("| 2"));
    expect(model.predict([0, 0, 1])).toBeGreaterThan(model.predict([1]));
  });

  test.each([
    [Number.NaN, undefined, /is NaN; expected a finite 32-bit number, or null/],
    [Infinity, "category", /is Infinity/],
    ["12 kg", "number", /is "12 kg"; expected a finite/],
    ["4 March", "date", /is "4 March"; expected a Date, an ISO date/],
    [new Date(Number.NaN), undefined, /is an invalid Date/],
    [() => 1, undefined, /is a function/],
    [/x/, undefined, /RegExp/],
  ])("%o declared as %s is refused by its path", (value, type, cause) => {
    const model = new Learner({ fields: type ? { "user.x": type } : "auto" });
    const before = model.save();
    for (const expected of [DataError, cause, '"user.x"']) {
      expect(() => model.learn({ a: 1, user: { x: value } }, 1)).toThrow(expected);
    }
    expect(model.save()).toEqual(before);
  });

  test("an object that contains itself is refused", () => {
    const user = { friends: [] };
    user.friends.push(user, user);
    expect(() => new Learner({ fields: "auto" }).predict({ user })).toThrow(/contains itself/);
  });

  test("keys that are data give the same features once the cache of paths is full", () => {
    const model = new Learner({ fields: "auto" }, quiet);
    const counts = Object.fromEntries(Array.from({ length: 20_000 }, (_, at) => [`w${at}`, 1]));
    model.learn({ counts }, 1);
    for (const key of ["w0", "w19999"])
      expect(model.predict({ counts: { [key]: 9 } })).toBe(model.predict(`|counts counts.${key}:9`));
  });

  test("any value is learnt, or refused with a DataError that changes nothing", () => {
    const all = {
      withBigInt: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withTypedArray: true,
      withNullPrototype: true,
      withBoxedValues: true,
      withSparseArray: true,
    };
    const key = fc.constantFrom("a", "b", "", "_text", "toJSON", "values", "size", "constructor", "0");
    const fields = fc.oneof(
      fc.constant(undefined),
      fc.dictionary(fc.constantFrom("a", "b", "a.b"), fc.constantFrom("text", "category", "number", "date")),
    );
    const outcomes = new Set();
    fc.assert(
      fc.property(fc.object({ ...all, key }), fields, (example, fields) => {
        const model = new Learner({ fields, bits: 6 }, quiet);
        const before = model.save();
        try {
          model.learn(example, 1);
          outcomes.add("learned");
        } catch (error) {
          outcomes.add("refused");
          expect(error).toBeInstanceOf(DataError);
          expect(model.save()).toEqual(before);
        }
      }),
      { numRuns: 300 },
    );
    expect(outcomes).toEqual(new Set(["learned", "refused"]));
  });
});

describe("text in any script", () => {
  test.each([
    ["这部电影", "非常好看", "非常难看", "我觉得"],
    ["この映画は", "面白い", "つまらない", "とても"],
    ["หนังเรื่องนี้", "สนุกมาก", "น่าเบื่อ", "ผมว่า"],
  ])("%s is scored by its words", (start, good, bad, unseen) => {
    const model = new Learner({ fields: { review: "text" } });
    for (let round = 0; round < 20; round++) {
      model.learn({ review: start + good }, 1);
      model.learn({ review: start + bad }, 0);
    }
    expect(model.predict({ review: unseen + good }) - model.predict({ review: unseen + bad })).toBeGreaterThan(0.3);
  });
});

describe("the option", () => {
  const fields = { "a b,c:d%'\u3000": "text", "--id": "category" };
  const example = { "a b,c:d%'\u3000": "red shoes", "--id": 7, user: { geo: { city: "Oslo" } } };

  test("both model formats store it", () => {
    const model = new Learner({ fields });
    model.learn(example, 1);
    for (const bytes of [model.save(), model.getModel()]) {
      expect(LinearLearner.load(bytes).explain(example)).toEqual(model.explain(example));
      expect(Learner.load(bytes, { fields }).explain(example)).toEqual(model.explain(example));
      expect(() => Learner.load(bytes, { fields: "auto" })).toThrow(/--fields is auto, but the model was trained with/);
    }
  });

  test.each(["fields-v1.leveret", "fields-v1.vw"])("%s keeps its score", (name) => {
    const model = Learner.load(readFileSync(new URL(`fixtures/${name}`, import.meta.url)));
    const user = { id: 1042, member: true, at: [0.5, 2] };
    expect(model.predict({ user, title: "Røde sko, 红鞋", seen: new Date("2024-03-04T09:30Z") })).toBe(
      0.9403842091560364,
    );
  });

  test("a model trained without it warns if it is given", () => {
    const warnings = [];
    Learner.load(new Learner().save(), { fields: "auto" }, { onWarning: (message) => warnings.push(message) });
    expect(warnings).toEqual([expect.stringContaining("trained without fields")]);
  });

  test("the flag takes the same types", () => {
    const model = new Learner({ fields: { "a.id": "category", b: "text" } }).save();
    expect(Learner.load(model, "--fields b:text,a.id:category").explain({ a: { id: 7 } })).toEqual(
      Learner.load(model).explain("|a a.id=7"),
    );
  });

  test.each([true, { a: "txt" }, { a: { b: "text" } }, ["a"]])("%o is refused", (fields) => {
    expect(() => new Learner({ fields })).toThrow(OptionError);
  });
});
