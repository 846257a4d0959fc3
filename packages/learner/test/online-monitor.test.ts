import { describe, expect, test } from "vitest";
import { ClassifierMonitor, DataError, Learner, OnlineClassifier, RegressorMonitor } from "../dist/index.js";
import { mean, seeded, shopper, sigmoid } from "./support/streams.js";

function driftsOf(Monitor, count, draw) {
  const drifts = [];
  const monitor = new Monitor({ onDrift: (drift) => drifts.push(drift) });
  const random = seeded(1);
  for (let index = 0; index < count; index++) monitor.add(...draw(random, index));
  return drifts;
}

describe("metrics", () => {
  test("of two classes are those of the window, by their definitions", () => {
    const monitor = new ClassifierMonitor({ window: 200 });
    const { uniform } = seeded(1);
    const rows = Array.from({ length: 550 }, () => (Math.floor(10 * uniform()) + 0.5) / 10).map((p) => [
      p,
      uniform() < p * p,
    ]);
    for (const [p, label] of rows) monitor.add(p, label ? 1 : -1);
    const last = rows.slice(-200);
    const [positives, negatives] = [true, false].map((wanted) =>
      last.filter(([, label]) => label === wanted).map(([p]) => p),
    );
    const rate = positives.length / 200;
    const { count, logLoss, accuracy, auc, predictedOverActual, constant } = monitor.metrics;
    expect(count).toBe(200);
    expect(logLoss).toBeCloseTo(mean(last.map(([p, label]) => -Math.log(label ? p : 1 - p))), 12);
    expect(accuracy).toBeCloseTo(mean(last.map(([p, label]) => Number(p > 0.5 === label))), 12);
    expect(auc).toBeCloseTo(mean(positives.flatMap((a) => negatives.map((b) => (Math.sign(a - b) + 1) / 2))), 12);
    expect(predictedOverActual).toBeCloseTo(mean(last.map(([p]) => p)) / rate, 12);
    expect(constant.accuracy).toBeCloseTo(1 - rate, 12);
    expect(constant.logLoss).toBeCloseTo(-rate * Math.log(rate) - (1 - rate) * Math.log(1 - rate), 1);
  });

  test("of numbers likewise, and NaN before any label", () => {
    const monitor = new RegressorMonitor({ window: 100 });
    expect(monitor.metrics).toMatchObject({ count: 0, mae: Number.NaN });
    expect(monitor.history).toEqual([]);
    // The median is 0 and the mean 1. The errors are 2, 2, 2 and -2.
    for (let index = 0; index < 400; index++) monitor.add(2, index % 4 === 3 ? 4 : 0);
    const { constant, ...own } = monitor.metrics;
    expect(own).toEqual({ count: 100, mae: 2, rmse: 2, meanError: 1 });
    expect(constant).toEqual({ mae: 1, rmse: expect.closeTo(Math.sqrt(3)) });
  });

  test("a model's own are those of a monitor that is fed its predictions", () => {
    const [model, monitor, random] = [new OnlineClassifier(), new ClassifierMonitor(), seeded(1)];
    for (let index = 0; index < 300; index++) {
      const { features, score } = shopper(random, index);
      const label = score > 1 ? "high" : score > -1 ? "middle" : "low";
      monitor.add(model.predict(features).probabilities, label);
      model.learn(features, label);
    }
    expect(model.metrics).toEqual(monitor.metrics);
    expect(model.history).toEqual(monitor.history);
    expect(model.metrics.auc).toBeNaN();
  });

  test("a Learner's class probabilities go in as they come", () => {
    const [learner, monitor] = [
      new Learner("--oaa 3 --probabilities --loss_function logistic"),
      new ClassifierMonitor(),
    ];
    for (let index = 0; index < 300; index++)
      monitor.add(learner.learn({ k: `k${index % 3}` }, (index % 3) + 1), index % 3);
    expect(monitor.metrics.accuracy).toBeGreaterThan(0.97);
  });

  test.each([
    [2.3, true, 'link: "logistic"'],
    [0.5, "spam", "the label must be true, false"],
    [{ a: Number.NaN }, "a", '"a" is NaN'],
    [[0.5, 0.5], 2, "an index from 0 to 1"],
    [{ a: 1 }, null, "the label must be"],
  ])("the prediction %o with the label %o is refused", (prediction, label, message) => {
    const monitor = new ClassifierMonitor();
    expect(() => monitor.add(prediction, label)).toThrow(DataError);
    expect(() => monitor.add(prediction, label)).toThrow(message);
    expect(monitor.metrics.count).toBe(0);
  });
});

test("the history covers the whole stream in a bounded number of points", () => {
  const monitor = new RegressorMonitor();
  for (let index = 0; index < 40_001; index++) monitor.add(index, 0);
  const { history } = monitor;
  expect(history.length).toBeLessThanOrEqual(512);
  let start = 0;
  for (const { rows, loss } of history) {
    expect(loss).toBeCloseTo((start + rows - 1) / 2);
    start = rows;
  }
  expect(start).toBe(40_001);
});

describe("drift", () => {
  const calibrated = (logOdds, { flip }) => [sigmoid(logOdds), flip(logOdds)];

  test.each([
    ["even classes", ClassifierMonitor, (random) => calibrated(2 * random.normal(), random)],
    ["rare clicks", ClassifierMonitor, (random) => calibrated(random.normal() - 5, random)],
    ["normal errors", RegressorMonitor, ({ normal }) => [0, normal()]],
    ["Cauchy errors", RegressorMonitor, ({ normal }) => [0, normal() / normal()]],
    ["errors that are mostly 0", RegressorMonitor, ({ uniform }) => [0, uniform() < 0.01 ? 100 * uniform() : 0]],
    ["a loss that falls", RegressorMonitor, ({ normal }, index) => [0, normal() * (1 + 1000 / (index + 100))]],
  ])("is not reported on a steady stream of %s", (_, Monitor, draw) => {
    expect(driftsOf(Monitor, 200_000, draw)).toEqual([]);
  });

  test("a fall in AUC from 0.72 to 0.61 is reported, though clicks are rare", () => {
    const drifts = driftsOf(ClassifierMonitor, 160_000, ({ normal, flip }, index) => {
      const score = normal();
      const truth = index < 120_000 ? score : 0.5 * score + 0.87 * normal();
      return [sigmoid(0.82 * score - 4.45), flip(0.82 * truth - 4.45)];
    });
    expect(drifts).toHaveLength(1);
    expect(drifts[0].rows).toBeGreaterThan(120_000);
  });

  test.each([1e-9, 1e9])("errors of the scale %d that grow by half are reported soon, and once", (scale) => {
    const drifts = driftsOf(RegressorMonitor, 20_000, ({ normal }, index) => [
      0,
      scale * normal() * (index < 10_000 ? 1 : 1.5),
    ]);
    expect(drifts).toHaveLength(1);
    expect(Math.abs(drifts[0].rows - 10_300)).toBeLessThan(300);
  });
});
