import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import {
  DataError,
  ExportedLearner,
  ExportedOnlineModel,
  exportModel,
  Learner,
  LinearLearner,
  ModelError,
  OnlineClassifier,
  OnlineRegressor,
  OptionError,
} from "../dist/index.js";
import { mean, seeded, shopper, sigmoid, teach } from "./support/streams.js";

const KINDS = [
  {
    name: "classifier",
    Model: OnlineClassifier,
    options: { defaultLabel: "low", sampled: { low: 0.5 } },
    labelOf: (score) => (score > 1.5 ? "high" : score > 0 ? "middle" : "low"),
  },
  {
    name: "regressor",
    Model: OnlineRegressor,
    options: { defaultLabel: 0, fields: { note: "text" } },
    labelOf: (score) => 100 + score,
  },
];

/** Rows that are learned at once, and events of which most get a label a little later. */
function live(model, clock, labelOf, start, end) {
  const said = [];
  for (clock.now = start; clock.now < end; clock.now++) {
    const { features, score } = shopper(seeded(clock.now), clock.now);
    if (clock.now % 3 === 0) model.learn(features, labelOf(score));
    else said.push(model.predict(features, `e${clock.now}`));
    const earlier = clock.now - 5;
    if (earlier % 7 !== 0) said.push(model.label(`e${earlier}`, labelOf(shopper(seeded(earlier), earlier).score)));
  }
  return said;
}

const closeTo = (value) =>
  JSON.parse(JSON.stringify(value), (_, item) => (typeof item === "number" ? expect.closeTo(item, 5) : item));
const fixture = (name) => new URL(`fixtures/${name}`, import.meta.url);
const ROWS = Array.from({ length: 5 }, (_, index) => ({ ...shopper(seeded(-index), index).features, zip: "02134" }));

/** `RECORD=1` writes a fixture that is missing. One that a release wrote never changes. */
function stored(name, make, load) {
  if (process.env.RECORD) {
    const bytes = make();
    writeFileSync(fixture(`${name}.leveret`), bytes, { flag: "wx" });
    const model = load(bytes);
    writeFileSync(fixture(`${name}.json`), `${JSON.stringify(ROWS.map((row) => model.predict(row)))}\n`);
  }
  const model = load(readFileSync(fixture(`${name}.leveret`)));
  expect(ROWS.map((row) => model.predict(row))).toEqual(
    closeTo(JSON.parse(readFileSync(fixture(`${name}.json`), "utf8"))),
  );
  return model;
}

describe.each(KINDS)("a saved $name", ({ name, Model, options, labelOf }) => {
  const start = (clock, more) => new Model({ ...options, waitMs: 20, window: 50, clock: () => clock.now, ...more });

  test.each([
    [0, 20],
    [7, 20],
    [450, 20],
    [450, 10],
  ])("resumes exactly after %d rows with %d bits, waiting events included", (rows, bits) => {
    const clock = { now: 0 };
    const model = start(clock, { bits });
    live(model, clock, labelOf, 0, rows);
    const copy = Model.load(model.save(), { clock: () => clock.now });
    expect(live(copy, clock, labelOf, rows, rows + 400)).toEqual(live(model, clock, labelOf, rows, rows + 400));
    expect(copy.metrics).toEqual(model.metrics);
    expect(Buffer.compare(copy.save(), model.save())).toBe(0);
  });

  test("is the same whether or not rows were predicted and explained", () => {
    const [plain, asked] = [false, true].map((asks) => {
      const model = new Model();
      return teach(model, 300, (random, index) => {
        const { features, score } = shopper(random, index);
        if (asks) model.explain({ ...ROWS[index % 5], [`new${index}`]: 1 });
        if (asks && index % 2) model.predict(features);
        return [features, labelOf(score)];
      });
    });
    expect(Buffer.compare(asked.save(), plain.save())).toBe(0);
  });

  test("is refused if it is cut, changed or of another kind, and so is a change to its shape", () => {
    const bytes = new Model().save();
    const Other = Model === OnlineClassifier ? OnlineRegressor : OnlineClassifier;
    for (const bad of [
      bytes.subarray(0, -1),
      bytes.with(60, bytes[60] ^ 1),
      new Other().save(),
      new Learner().save(),
      "a path",
      undefined,
    ])
      expect(() => Model.load(bad)).toThrow(ModelError);
    expect(() => Model.load(bytes, { bits: 12 })).toThrow("bits cannot change");
    expect(() => Model.load(bytes, { bitz: 12 })).toThrow(OptionError);
    expect(() => Model.load(bytes, { bits: 20, fields: "auto", waitMs: 5 })).not.toThrow();
  });

  test("of version 1 opens with the same scores and its waiting events, and so does its export", () => {
    const clock = { now: 0 };
    const make = () => {
      const model = start(clock, { bits: 10 });
      for (const row of ROWS) model.learn(row, labelOf(1));
      live(model, clock, labelOf, 0, 330);
      clock.now = 329;
      return model;
    };
    const model = stored(
      `online-${name}-v1`,
      () => make().save(),
      (bytes) => Model.load(bytes, { clock: () => 329 }),
    );
    expect(model.label("e329", labelOf(2))).toBe(true);
    expect(model.metrics.count).toBe(50);
    stored(
      `exported-${name}-v1`,
      () => exportModel(make()),
      (bytes) => ExportedOnlineModel.load(bytes),
    );
  });
});

describe("an export", () => {
  /** Ten categories, most of whose values are rare, and a count. */
  function impression({ uniform, flip }) {
    const ids = Array.from({ length: 10 }, (_, field) => Math.floor((10 ** (1 + (field % 5))) ** uniform()));
    const count = Math.floor(1000 ** uniform());
    const logOdds = ids.reduce((sum, id, field) => sum + 0.6 * Math.sin(id * (field + 1.5)), count / 500 - 1);
    return [{ count, ...Object.fromEntries(ids.map((id, field) => [`c${field}`, `v${id}`])) }, flip(logOdds)];
  }

  test.each([
    ["an OnlineClassifier", () => new OnlineClassifier(), ExportedOnlineModel],
    ["a Learner", () => new Learner("--loss_function logistic --link logistic -b 20"), ExportedLearner],
    ["an FTRL Learner", () => new Learner("--loss_function logistic --link logistic -b 20 --ftrl"), ExportedLearner],
  ])("of %s takes under a tenth of the bytes, for under one percent more loss", (_, make, Exported) => {
    const model = teach(make(), 40_000, impression);
    const bytes = exportModel(model);
    const random = seeded(2);
    const rows = Array.from({ length: 4000 }, () => impression(random));
    const lossOf = (predictor) =>
      mean(
        rows.map(([features, label]) => {
          const prediction = predictor.predict(features);
          const chance = prediction.probabilities?.true ?? prediction;
          return -Math.log(label ? chance : 1 - chance);
        }),
      );
    expect(bytes.length).toBeLessThan(model.save().length / 10);
    expect(lossOf(Exported.load(bytes))).toBeLessThan(1.01 * lossOf(model));
  });

  test.each(KINDS)("of a $name predicts nearly as it does", ({ Model, options, labelOf }) => {
    const model = teach(new Model(options), 2000, (random, index) => {
      const { features, score } = shopper(random, index);
      return [features, labelOf(score)];
    });
    const exported = ExportedOnlineModel.load(exportModel(model));
    const random = seeded(2);
    const rows = Array.from({ length: 500 }, (_, index) => shopper(random, 2000 + index));
    const errorsOf = (predictor) =>
      rows.map(({ features, score }) => {
        const prediction = predictor.predict(features);
        return prediction.probabilities
          ? Math.log(prediction.probabilities[labelOf(score)])
          : prediction - labelOf(score);
      });
    const [own, exports] = [errorsOf(model), errorsOf(exported)];
    const error = mean(own.map(Math.abs));
    expect(mean(exports.map(Math.abs))).toBeLessThan(1.01 * error);
    expect(mean(own.map((value, at) => Math.abs(value - exports[at])))).toBeLessThan(0.1 * error);
    expect(() => exported.predict({ x: Number.NaN })).toThrow('"x" is NaN');
  });

  const small = ({ normal, below }) => ({
    user: { age: 40 + 10 * normal(), city: `c${below(3)}` },
    ad: [`w${below(4)}`, `w${below(3)}`],
  });

  test.each([
    ["", (z) => 33_400 + z],
    ["-q ua --cubic uaa --ngram 2 --hash_seed 3 --ignore_linear a", (z) => z],
    ["--fields auto --experimental_full_name_interactions user|ad --noconstant", (z) => z],
    ["--sgd -l 0.0001 --l1 1e-5 --l2 1e-4", (z) => z],
    ["--sparse_weights -b 32 --loss_function poisson --link poisson", (z) => Math.round(2 * sigmoid(z))],
    ["--coin --binary", (z) => (z > 0 ? 1 : -1)],
    ["--pistol --loss_function logistic --link glf1", (z) => (z > 0 ? 1 : -1)],
    ["--oaa 3", (z) => (z > 1 ? 3 : z > 0 ? 2 : 1)],
    ["--oaa 3 --scores", (z) => (z > 1 ? 2 : z > 0 ? 1 : 0)],
    ["--oaa 3 --named_labels a,b,c --probabilities --loss_function logistic", (z) => (z > 1 ? "c" : z > 0 ? "b" : "a")],
  ])("of a small Learner with the flags %j predicts as it does", (flags, labelOf) => {
    const learner = teach(new Learner(flags, { onWarning() {} }), 300, (random) => {
      const row = small(random);
      return [row, labelOf((row.user.age - 40) / 10 + Number(row.user.city[1]) - 1)];
    });
    const exported = ExportedLearner.load(exportModel(learner));
    const rounded = (value) =>
      JSON.parse(JSON.stringify(value), (_, item) =>
        typeof item === "number" ? expect.closeTo(item, 3 - Math.log10(1 + Math.abs(item))) : item,
      );
    const random = seeded(3);
    for (const input of [...Array.from({ length: 20 }, () => small(random)), "1 |user age:55 |ad w1 w2"])
      expect(exported.predict(input)).toEqual(rounded(learner.predict(input)));
  });

  test("of a Learner that has no gradients keeps every weight", () => {
    const trained = teach(new LinearLearner("--predict_only_model"), 3000, impression);
    const learner = Learner.load(trained.getModel());
    const exported = ExportedLearner.load(exportModel(learner));
    const random = seeded(1);
    for (let index = 0; index < 50; index++) {
      const [features] = impression(random);
      expect(exported.predict(features)).toBeCloseTo(learner.predict(features), 3);
    }
  });

  test("of a Learner, in version 1, opens with the same scores", () => {
    const make = () =>
      exportModel(
        teach(new Learner("--fields auto -q :: -b 12", { onWarning() {} }), 300, (random, index) =>
          Object.values(shopper(random, index)),
        ),
      );
    stored("exported-learner-v1", make, (bytes) => ExportedLearner.load(bytes));
  });

  test("says what it cannot take", () => {
    expect(() => exportModel(new Learner("--nn 3"))).toThrow(
      "only a linear learner can be exported, and this one has --nn",
    );
    expect(() => exportModel({})).toThrow(OptionError);
    expect(() => ExportedOnlineModel.load(exportModel(new Learner()))).toThrow("opens with ExportedLearner.load");
    expect(() => ExportedLearner.load(new Learner().save())).toThrow(ModelError);
    const exported = ExportedLearner.load(exportModel(new Learner()));
    for (const input of ["", "| a\n| b", "| x:1,5", { x: Number.NaN }, 5])
      expect(() => exported.predict(input)).toThrow(DataError);
    expect(ExportedOnlineModel.load(exportModel(new OnlineClassifier())).predict({ x: 1 })).toEqual({
      label: undefined,
      probabilities: {},
    });
  });
});
