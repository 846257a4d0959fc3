import { Warnings } from "@leveret/runtime/internal";
import { describe, expect, test } from "vitest";
import { DataError, Learner, OptionError } from "../dist/index.js";
import { catalog, Engine, settingsFrom, tableOf, train } from "../dist/internal.js";
import { Minimizer } from "../dist/optimizers/bfgs/minimizer.js";
import { sourceOf } from "../dist/training/row-source.js";

const truth = (a, b) => 1 + 2 * a - 3 * b;
const rows = Array.from({ length: 60 }, (_, n) => {
  const [a, b] = [(n % 7) / 7, (n % 11) / 11];
  return `${truth(a, b)} | a:${a} b:${b}`;
});
const batch = { l2: 1e-4, passes: 40, holdoutOff: true, minPrediction: -10, maxPrediction: 10 };

describe("the minimizer", () => {
  // The sum of (i + 1) * (x[i] - i)^2.
  const scales = [1, 2, 3, 4, 5];

  test.each([
    ["L-BFGS", 3, false],
    ["L-BFGS with curvature", 3, true],
    ["conjugate gradient", 0, true],
  ])("finds the bottom of a bowl by %s", (_name, memory, usesCurvature) => {
    const minimizer = new Minimizer({ memory, usesCurvature, tolerance: 0, preconditioner: 1 });
    minimizer.grow(scales.length);
    for (let call = 0; call < 40 && !minimizer.stopReason; call++) {
      const { point, direction, wants } = minimizer;
      const value = scales.reduce((sum, scale, at) => sum + scale * (point[at] - at) ** 2, 0);
      minimizer.gradient.set(scales.map((scale, at) => 2 * scale * (point[at] - at)));
      if (wants === "start") minimizer.start(value, new Float32Array(scales.length).fill(1));
      else if (wants === "gradient") minimizer.takeGradient(value);
      else minimizer.takeCurvature(scales.reduce((sum, scale, at) => sum + 2 * scale * direction[at] ** 2, 0));
    }
    expect([...minimizer.point]).toEqual(scales.map((_, at) => expect.closeTo(at, 3)));
  });
});

describe("batch optimizers", () => {
  test.each([{ bfgs: true }, { conjugateGradient: true }])("%o recovers a linear function", async (choice) => {
    const learner = new Learner({ ...choice, ...batch });
    let report = "";
    await learner.fit(rows, { onReport: (text) => (report += text) });
    expect(learner.predict({ a: 1, b: 1 })).toBeCloseTo(truth(1, 1), 2);
    expect(report).toMatch(/^## avg\. loss.*\n 1 \d.*\n 3 \d/);
  });

  test.each(["save", "getModel"])("start from what %s gives after an online pass", async (format) => {
    const online = new Learner();
    await online.fit(rows);
    const warm = Learner.load(online[format](), { bfgs: true, ...batch, minPrediction: -9 });
    expect(warm.predict({ a: 0.5 })).toBe(online.predict({ a: 0.5 }));
    await warm.fit(rows);
    expect(warm.predict({ a: 1, b: 1 })).toBeCloseTo(truth(1, 1), 2);
  });

  test("a second fit is the same after predicting, saving and loading, or a fit that broke off", async () => {
    const options = { bfgs: true, ...batch, passes: 4 };
    const first = new Learner(options);
    await first.fit(rows);
    const second = Learner.load(first.save(), options);
    first.predict({ unseen: 1 });
    const controller = new AbortController();
    await expect(first.fit(rows, { signal: controller.signal, onProgress: () => controller.abort() })).rejects.toThrow(
      /aborted/,
    );
    await Promise.all([first.fit(rows), second.fit(rows)]);
    expect(first.save()).toEqual(second.save());
  });

  test("two nodes that add up their sums reach the same model, which fits all the data", async () => {
    let waiting: { vector: Float32Array; release: () => void } | undefined;
    const sum = (vector) =>
      new Promise<void>((release) => {
        if (!waiting) {
          waiting = { vector, release };
          return;
        }
        const other = waiting;
        waiting = undefined;
        other.vector.set(vector.map((value, at) => value + other.vector[at]));
        vector.set(other.vector);
        other.release();
        release();
      });
    const shards = [rows.filter((row) => row.includes("b:0.0")), rows.filter((row) => !row.includes("b:0.0"))];
    const models = await Promise.all(
      shards.map(async (shard, rank) => {
        const settings = settingsFrom(tableOf(catalog), { bfgs: true, bits: 10, ...batch });
        const engine = new Engine(catalog, settings, { warnings: new Warnings(() => {}, true) });
        await train(engine, sourceOf(shard), { group: { peers: { rank, size: 2, allreduce: sum }, actsNative: true } });
        return engine.vwModel();
      }),
    );
    expect(models[0]).toEqual(models[1]);
    expect(Learner.load(models[0], { testOnly: true }).predict({ a: 1, b: 1 })).toBeCloseTo(truth(1, 1), 2);
  });

  test("need whole passes", async () => {
    expect(() => new Learner({ bfgs: true, passes: 5 }).learn("1 | a")).toThrow(DataError);
    await expect(new Learner({ bfgs: true }).fit(rows)).rejects.toThrow("--bfgs needs --passes");
  });

  test("warn that they stop after one step without --l2", async () => {
    const warnings = [];
    const learner = new Learner("--bfgs --passes 20 --holdout_off", { onWarning: (text) => warnings.push(text) });
    expect((await learner.fit(rows)).passes).toBe(3);
    expect(warnings).toEqual([expect.stringContaining("without --l2")]);
  });
});

test("FTRL's --l1 keeps a rare feature's weight at exactly zero", () => {
  const learner = new Learner({ ftrl: true, l1: 5, noConstant: true });
  for (let n = 0; n < 20; n++) learner.learn({ common: 1 }, 1);
  learner.learn({ rare: 1 }, 1);
  expect(learner.predict({ rare: 1 })).toBe(0);
  expect(learner.predict({ common: 1 })).toBeGreaterThan(0.5);
});

test("a rate given to an optimizer that has none is pointed out", () => {
  const warnings = [];
  new Learner("--coin -l 3", { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual(["--learning_rate has no effect under --coin"]);
});

test.each([
  ["--bfgs --conjugate_gradient", "--conjugate_gradient cannot be used with --bfgs"],
  ["--bfgs --ftrl", "--bfgs cannot be used with --ftrl"],
  ["--coin --pistol", "--coin cannot be used with --pistol"],
  ["--mem 3", "--mem needs --bfgs"],
  ["--ftrl_alpha 1", "--ftrl_alpha needs --ftrl or --coin or --pistol"],
])("%s fails at construction", (flags, message) => {
  expect(() => new Learner(flags)).toThrow(new OptionError(message));
});
