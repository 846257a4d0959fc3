import { describe, expect, test } from "vitest";
import { DataError, OnlineClassifier, OnlineRegressor, OptionError } from "../dist/index.js";
import { mean, seeded, shopper, sigmoid, teach } from "./support/streams.js";

const maeAfter = (count, draw, options = {}) =>
  teach(new OnlineRegressor({ window: 500, ...options }), count, draw).metrics.mae;
const accuracyAfter = (count, draw) => teach(new OnlineClassifier({ window: 500 }), count, draw).metrics.accuracy;

describe("with no settings", () => {
  test.each([
    [1e-20, 0],
    [1, 0],
    [1e3, 1.7e12],
    [1e25, 0],
  ])("numbers and labels may have the scale %d and the offset %d", (scale, offset) => {
    const mae = maeAfter(1500, ({ normal }) => {
      const x = normal();
      return [{ x: offset + scale * x }, offset + scale * (2 * x + 0.1 * normal())];
    });
    expect(mae / scale).toBeLessThan(0.1);
  });

  test.each([
    ["a curve", ({ a }) => Math.sin(2 * a), 0.06],
    ["a product", ({ a, b }) => a * b, 0.1],
    ["a slope that depends on a category", ({ a, kind }) => (kind === "k0" ? a : -a), 0.06],
    ["the logarithm of a heavy tail", ({ size }) => Math.log(size), 0.1],
    ["an id that is a number", ({ id }) => Math.sin(id * 1000), 0.06],
  ])("it learns %s", (_, truth, most) => {
    const mae = maeAfter(3000, ({ normal, below }) => {
      const row = {
        a: normal(),
        b: normal(),
        kind: `k${below(2)}`,
        size: Math.exp(3 * normal()),
        id: 123_000 + below(40),
      };
      return [row, truth(row)];
    });
    expect(mae).toBeLessThan(most);
  });

  test("it finds a parity of three fields, and a product of two among thirty", () => {
    const parity = accuracyAfter(3000, ({ below }) => {
      const [a, b, c] = [below(2), below(2), below(2)];
      return [{ a: a === 1, b: b === 1, c: c === 1 }, (a + b + c) % 2];
    });
    expect(parity).toBeGreaterThan(0.99);
    const wide = maeAfter(8000, ({ normal }) => {
      const x = Array.from({ length: 30 }, normal);
      return [x, x[3] + x[20] + 2 * x[3] * x[20]];
    });
    expect(wide).toBeLessThan(0.4);
  });

  test.each([
    ["words", ({ below }, kind) => ({ text: `Order ${below(1e6)} was ${kind ? "GREAT" : "awful"}, thanks` })],
    ["words without spaces", ({ below }, kind) => ({ text: `今天的服务${kind ? "很好" : "太差"}了${below(1e6)}` })],
    [
      "the hour of a date",
      ({ below }, kind) => ({ at: new Date(Date.UTC(2024, 0, below(300), 12 * kind + below(12))) }),
    ],
    [
      "the weekday of an ISO date",
      ({ below }, kind) => ({ at: new Date(Date.UTC(2024, 0, 7 * below(50) + kind)).toISOString() }),
    ],
    ["a field that is missing", ({ normal }, kind) => ({ x: normal(), y: kind ? normal() : undefined })],
    ["numbers that come as strings", ({ uniform }, kind) => ({ x: (kind + 0.9 * uniform()).toFixed(6) })],
    ["the same word a thousand times", (_, kind) => ({ text: (kind ? "yes " : "no ").repeat(1000) })],
    [
      "an array of objects",
      ({ uniform }, kind) => ({ items: Array.from({ length: 50 }, () => ({ price: kind + uniform() })) }),
    ],
  ])("it reads %s", (_, featuresOf) => {
    const accuracy = accuracyAfter(1000, (random) => {
      const kind = random.below(2);
      return [featuresOf(random, kind), kind];
    });
    expect(accuracy).toBeGreaterThan(0.97);
  });

  test("a field and a class may first appear late", () => {
    const model = teach(new OnlineClassifier({ window: 500 }), 6000, ({ normal, below }, index) => {
      const x = normal();
      return index >= 5000 && below(3) === 0 ? [{ x, pet: { kind: "new" } }, "late"] : [{ x }, x > 0 ? "high" : "low"];
    });
    expect(model.metrics.accuracy).toBeGreaterThan(0.96);
    const { label, probabilities } = model.predict({ x: 1, pet: { kind: "new" } });
    expect(label).toBe("late");
    expect(Object.keys(probabilities).sort()).toEqual(["high", "late", "low"]);
    expect(probabilities.high + probabilities.late + probabilities.low).toBeCloseTo(1, 12);
  });

  test("labels keep their type, and any text may name a class", () => {
    expect(new OnlineClassifier().predict({})).toEqual({ label: undefined, probabilities: {} });
    expect(new OnlineRegressor().predict({})).toBe(0);
    const flags = teach(new OnlineClassifier(), 1, () => [{}, true]).predict({});
    expect([flags.label, Object.keys(flags.probabilities)]).toEqual([true, ["false", "true"]]);
    const labels = [7, "__proto__", "constructor", ""];
    const model = teach(new OnlineClassifier(), 200, (_, index) => [{ k: `k${index % 4}` }, labels[index % 4]]);
    expect(labels.map((_, at) => model.predict({ k: `k${at}` }).label)).toEqual(labels);
    expect(Object.keys(model.predict({}).probabilities).sort()).toEqual(labels.map(String).sort());
  });

  test("memory stops growing, though ids and fields keep coming", () => {
    const draw = ({ normal }, index) => [{ id: `r${index}`, [`f${index}`]: normal(), x: index % 2 }, index % 2];
    const [early, late] = [12_000, 24_000].map((count) => teach(new OnlineClassifier({ bits: 10 }), count, draw));
    expect(late.save().length).toBeLessThan(1.1 * early.save().length);
    expect(late.metrics.accuracy).toBeGreaterThan(0.99);
  });

  test("thousands of small models take little memory", () => {
    const before = process.memoryUsage().arrayBuffers;
    const models = Array.from({ length: 2000 }, () =>
      teach(new OnlineRegressor(), 3, ({ normal }) => [{ x: normal() }, 5]),
    );
    expect((process.memoryUsage().arrayBuffers - before) / models.length).toBeLessThan(60_000);
    expect(models[1999].predict({ x: 0 })).toBeCloseTo(5);
  });
});

describe("a model lasts", () => {
  const world = ({ normal, below }) => {
    const row = { a: normal(), b: normal(), kind: `k${below(20)}` };
    return [row, 2 * row.a + Math.sin(2 * row.b) + row.kind.length + 0.3 * normal()];
  };
  const clean = maeAfter(4000, world);

  test.each([
    ["the first label", 0, 1, { label: 1e12 }],
    ["the second label", 1, 1, { label: 300 }],
    ["one label", 900, 1, { label: -1e30 }],
    ["sixty labels in a row", 900, 60, { label: 1e9 }],
    ["the first value of a field", 0, 1, { a: 1e12 }],
    ["one value", 900, 1, { a: 3e38 }],
    ["six hundred values in a row", 400, 600, { a: 1e9 }],
  ])("an outlier in %s is forgotten", (_, start, count, { label, ...fields }) => {
    const mae = maeAfter(4000, (random, index) => {
      const [row, truth] = world(random);
      return index >= start && index < start + count ? [{ ...row, ...fields }, label ?? truth] : [row, truth];
    });
    expect(mae).toBeLessThan(1.15 * clean);
  });

  test("one x of 1000 among values of 1 and -1, with the wrong label, leaves the feature working", () => {
    const model = teach(new OnlineClassifier(), 1200, ({ below }, index) => {
      const x = 2 * below(2) - 1;
      return index === 1000 ? [{ x: 1000 }, false] : [{ x }, x > 0];
    });
    expect(model.predict({ x: 1 }).probabilities.true).toBeGreaterThan(0.99);
  });

  test("a world that has changed is forgotten, and reported once", () => {
    const drifts = [];
    const model = new OnlineClassifier({ window: 1000, onDrift: (drift) => drifts.push(drift) });
    const draw = (sign) => (random, index) => {
      const { features, score } = shopper(random, index);
      return [{ ...features, seen: null }, random.flip(sign * score)];
    };
    const before = teach(model, 20_000, draw(1)).metrics.logLoss;
    expect(drifts).toEqual([]);
    expect(teach(model, 3000, draw(-1), 2).metrics.logLoss).toBeLessThan(1.15 * before);
    expect(drifts).toHaveLength(1);
    expect(drifts[0].rows).toBeLessThan(20_300);
    expect(Math.abs(drifts[0].since - 20_000)).toBeLessThan(200);
    expect(model.history.filter(({ drift }) => drift)).toHaveLength(1);
  });
});

describe("bad input", () => {
  test.each([
    [{ user: { age: Number.NaN } }, 1, '"user.age" is NaN'],
    [{ ok: 1, x: Infinity }, 1, '"x" is Infinity'],
    [{ x: () => 1 }, 1, '"x" is a function'],
    [{ at: new Date(Number.NaN) }, 1, '"at" is an invalid Date'],
    [{ price: "n/a" }, 1, '"price" is "n/a"'],
    ["1 | x", 1, "must be an object"],
    [{ x: 1 }, Number.NaN, "the label must be"],
    [{ x: 1 }, undefined, "the label must be"],
    [{ x: 1 }, {}, "the label must be"],
  ])("%o with the label %o is refused, and changes nothing", (features, label, message) => {
    for (const Model of [OnlineClassifier, OnlineRegressor]) {
      const model = teach(new Model({ fields: { price: "number" } }), 20, ({ normal, below }) => [
        { x: normal() },
        below(2),
      ]);
      const saved = model.save();
      expect(() => model.learn(features, label)).toThrow(DataError);
      expect(() => model.learn(features, label)).toThrow(message);
      expect(model.save()).toEqual(saved);
    }
  });

  test("a regressor refuses a label that is no number, and a classifier one class too many", () => {
    expect(() => new OnlineRegressor().learn({}, "3")).toThrow('got "3"');
    const model = teach(new OnlineClassifier({ bits: 10 }), 1, () => [{}, 0]);
    for (let label = 1; label < 4096; label++) model.classes.add(label);
    expect(() => model.learn({}, 4096)).toThrow("more than 4096 classes");
  });

  test.each([
    [{ waitms: 5 }, "waitMs"],
    [{ sampled: { false: 0 } }, "sampled must be"],
    [{ fields: { a: "word" } }, "fields must be"],
    [{ defaultLabel: null }, "defaultLabel must be"],
  ])("the options %o are refused", (options, message) => {
    expect(() => new OnlineClassifier(options)).toThrow(OptionError);
    expect(() => new OnlineClassifier(options)).toThrow(message);
  });

  test.each([
    ['"x" is a number in some rows', {}, ({ normal }, index) => [{ x: index % 50 === 49 ? "n/a" : normal() }, true]],
    ["use OnlineRegressor", {}, ({ normal }) => [{}, normal()]],
    ['sampled names the class "false"', { sampled: { false: 0.1 } }, ({ below }) => [{}, below(2)]],
  ])("it warns once: %s", (message, options, draw) => {
    const warnings = [];
    teach(new OnlineClassifier({ ...options, onWarning: (warning) => warnings.push(warning) }), 300, draw);
    expect(warnings).toEqual([expect.stringContaining(message)]);
  });
});

describe("sampled classes", () => {
  const click = ({ normal, below }) => {
    const row = { x: normal(), kind: `k${below(20)}` };
    return [row, sigmoid(row.x + row.kind.length - 7)];
  };

  test.each([0.1, 0.01])("with %d of the negatives, probabilities and metrics are the whole stream's", (rate) => {
    const random = seeded(3);
    let model = new OnlineClassifier({ sampled: { false: rate } });
    const [predicted, actual] = [[], []];
    for (let index = 0; index < 200_000; index++) {
      const [row, chance] = click(random);
      const label = random.uniform() < chance;
      if (index === 50_000) model = OnlineClassifier.load(model.save());
      if (index > 50_000 && index % 20 === 0) {
        predicted.push(model.predict(row).probabilities.true);
        actual.push(chance);
      }
      if (label || random.uniform() < rate) model.learn(row, label);
    }
    expect(Math.abs(mean(predicted) / mean(actual) - 1)).toBeLessThan(0.08);
    expect(Math.abs(model.metrics.predictedOverActual - 1)).toBeLessThan(0.08);
    expect(model.metrics.constant.accuracy).toBeCloseTo(1 - mean(actual), 2);
  });

  test("events with a default label are the whole stream, and get no correction", () => {
    const model = new OnlineClassifier({
      sampled: { false: 0.01 },
      defaultLabel: false,
      maxWaiting: 10,
      onWarning() {},
    });
    const { below } = seeded(1);
    for (let index = 0; index < 2000; index++) {
      model.predict({}, `e${index}`);
      if (below(5) === 0) model.label(`e${index}`, true);
    }
    expect(model.predict({}).probabilities.true).toBeCloseTo(0.2, 1);
  });
});

describe("explain", () => {
  const draw = ({ normal, below }) => {
    const row = { a: normal(), noise: normal(), user: { plan: ["free", "paid"][below(2)] } };
    return [row, 3 * row.a + (row.user.plan === "paid" ? 2 : -2) + 0.3 * normal()];
  };
  const row = { a: 1.5, noise: 1, user: { plan: "free" } };
  const total = ({ intercept, contributions }) =>
    contributions.reduce((sum, { contribution }) => sum + contribution, intercept);

  test("a regressor's shares have the user's names, and add up to its prediction", () => {
    const model = teach(new OnlineRegressor(), 3000, draw);
    const explanation = model.explain(row);
    expect(explanation.score).toBe(model.predict(row));
    expect(total(explanation)).toBeCloseTo(explanation.score, 9);
    const [a, plan, noise] = explanation.contributions;
    expect([a.field, plan.field, noise.field]).toEqual(["a", "user.plan", "noise"]);
    expect(Math.abs(a.contribution - 4.5)).toBeLessThan(0.4);
    expect(plan.contribution).toBeLessThan(-1);
    expect(Math.abs(noise.contribution)).toBeLessThan(0.2);
  });

  test.each([2, 3])("the shares of %d classes add up to the log odds of one against its rival", (count) => {
    const model = teach(new OnlineClassifier(), 1000, (random, index) => {
      const { features, score } = shopper(random, index);
      return [features, score > 1 && count === 3 ? "high" : score > 0 ? "middle" : "low"];
    });
    const { features } = shopper(seeded(5), 1000);
    const { label, probabilities } = model.predict(features);
    expect(model.explain(features).label).toBe(label);
    for (const name of Object.keys(probabilities)) {
      const explanation = model.explain(features, name);
      expect(explanation.score).toBeCloseTo(Math.log(probabilities[name] / probabilities[explanation.versus]), 9);
      expect(total(explanation)).toBeCloseTo(explanation.score, 9);
      expect(explanation.contributions.map(({ field }) => field)).toEqual(
        expect.arrayContaining(["note", "seen", "tags", "user.age"]),
      );
    }
    expect(() => model.explain(features, "none")).toThrow('no class "none"');
  });
});
