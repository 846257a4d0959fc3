import { expect, test } from "vitest";
import { DataError, OnlineClassifier, OnlineRegressor } from "../dist/index.js";
import { mean, seeded, sigmoid, teach } from "./support/streams.js";

function withClock(Model, options) {
  const clock = { now: 0 };
  return [new Model({ waitMs: 1000, clock: () => clock.now, ...options }), clock];
}

test("probabilities stay calibrated when clicks come at once and silence later", () => {
  const [model, clock] = withClock(OnlineClassifier, { waitMs: 3000, defaultLabel: false });
  const random = seeded(1);
  const [predicted, actual] = [[], []];
  for (; clock.now < 16_000; clock.now++) {
    const row = { x: random.normal(), kind: `k${random.below(20)}` };
    actual.push(sigmoid(row.x + row.kind.length - 4.5));
    predicted.push(model.predict(row, `e${clock.now}`).probabilities.true);
    if (random.uniform() < actual.at(-1)) expect(model.label(`e${clock.now}`, true)).toBe(true);
  }
  // Nothing is known before the first wait ends.
  for (const start of [4000, 8000, 12_000]) {
    const ratio = mean(predicted.slice(start, start + 4000)) / mean(actual.slice(start, start + 4000));
    expect(Math.abs(ratio - 1), `from ${start}`).toBeLessThan(0.12);
  }
  expect(model.metrics.auc).toBeGreaterThan(0.72);
});

test("with a default label, a label is held until every earlier event has one or has stopped waiting", () => {
  const [model, clock] = withClock(OnlineClassifier, { defaultLabel: false });
  for (const id of ["a", "b", "c"]) model.predict({ id }, id);
  expect([model.label("b", true), model.label("b", false), model.label("unknown", true)]).toEqual([true, false, false]);
  expect([model.metrics.count, model.waiting]).toEqual([0, 3]);
  model.label("a", false);
  expect([model.metrics.count, model.waiting]).toEqual([2, 1]);
  clock.now = 1000;
  expect(model.label("c", true)).toBe(false);
  expect([model.metrics.count, model.waiting]).toEqual([3, 0]);
  const [clicked, silent, unseen] = ["b", "c", "d"].map((id) => model.predict({ id }).probabilities.true);
  expect(clicked).toBeGreaterThan(unseen);
  expect(silent).toBeLessThan(unseen);
});

test("without one, a label is learned at once, and an event that gets none is dropped", () => {
  const [model, clock] = withClock(OnlineRegressor, {});
  for (const id of ["a", "b"]) model.predict({}, id);
  model.label("b", 7);
  expect(model.predict({})).toBeCloseTo(7);
  clock.now = 1000;
  expect([model.metrics.count, model.waiting]).toEqual([1, 0]);
});

test("metrics judge the prediction that was made, and the row is learned as it was then", () => {
  const [model] = withClock(OnlineRegressor, { window: 10 });
  const row = { kind: "old" };
  for (let index = 0; index < 10; index++) expect(model.predict(row, `e${index}`)).toBe(0);
  row.kind = "other";
  teach(model, 100, (_, index) => [{ kind: index % 2 ? "old" : "other" }, index % 2 ? 5 : -5]);
  for (let index = 0; index < 10; index++) model.label(`e${index}`, 5);
  expect(model.metrics.mae).toBe(5);
  expect(model.predict(row)).toBeLessThan(-4);
});

test("a class may first appear while events wait", () => {
  const [model] = withClock(OnlineClassifier, {});
  for (let index = 0; index < 60; index++) model.predict({ kind: `k${index % 3}` }, `e${index}`);
  for (let index = 0; index < 60; index++) model.label(`e${index}`, `class${index % 3}`);
  expect(model.predict({ kind: "k2" }).label).toBe("class2");
  expect(model.metrics.accuracy).toBe(0);
});

test("a bad id, label or row is refused, and the event goes on waiting", () => {
  const [model] = withClock(OnlineRegressor, {});
  model.predict({}, "a");
  const saved = model.save();
  expect(() => model.predict({}, "a")).toThrow('"a" is already waiting');
  expect(() => model.predict({}, 5)).toThrow(DataError);
  expect(() => model.predict({ x: Number.NaN }, "b")).toThrow(DataError);
  expect(() => model.label("a", Number.NaN)).toThrow(DataError);
  expect(model.save()).toEqual(saved);
  expect(model.label("a", 1)).toBe(true);
});

test("past the limit the oldest events stop waiting, with a warning, and flush ends every wait", () => {
  const warnings = [];
  const [model] = withClock(OnlineRegressor, {
    maxWaiting: 3,
    defaultLabel: 0,
    onWarning: (warning) => warnings.push(warning),
  });
  for (let index = 0; index < 8; index++) model.predict({}, `e${index}`);
  expect([model.waiting, model.metrics.count, warnings]).toEqual([3, 5, [expect.stringContaining("raise maxWaiting")]]);
  model.flush();
  expect([model.waiting, model.metrics.count]).toEqual([0, 8]);
});

test("onDrift may use the model, and what it throws loses no event", () => {
  const seen = [];
  const onDrift = () => {
    seen.push(OnlineRegressor.load(model.save()).metrics.count, model.predict({ x: 1 }));
    throw new Error("from the hook");
  };
  const [model, clock] = withClock(OnlineRegressor, { defaultLabel: 0, onDrift });
  teach(model, 1000, ({ normal }) => [{ x: 1 }, normal()]);
  const { normal } = seeded(2);
  model.predict({ x: 1 }, "first");
  for (let index = 0; index < 300; index++) {
    model.predict({ x: 1 }, `e${index}`);
    model.label(`e${index}`, 4 * normal());
  }
  clock.now = 1000;
  expect(() => model.flush()).toThrow("from the hook");
  expect(seen).toEqual([1301, expect.any(Number)]);
});
