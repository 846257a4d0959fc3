import { describe, expect, test } from "vitest";
import { expectSameBytes } from "../../../../test/support/shared-checks.js";
import { accuracy, classify, customers, mean, normal, pick, regress, riskOf, rmse, rowsOf, shortfall } from "./data.js";

const shareOf = (summary, pattern) =>
  summary.candidates.filter(({ name }) => pattern.test(name)).reduce((sum, { share }) => sum + share, 0);

describe("the model", () => {
  test("uses numbers, categories, dates and text together, and its scores hold on new rows", async () => {
    const { model, summary, warnings } = await classify(customers(1200));
    expect(warnings).toEqual([]);
    expect(summary.importances.map(({ name }) => name).sort()).toEqual(["age", "joined", "note", "plan", "spend"]);
    const fresh = customers(3000, 2);
    expect(shortfall(model, fresh)).toBeLessThan(0.03);
    expect(Math.abs(accuracy(model, fresh) - summary.metrics.accuracy)).toBeLessThan(0.03);
    const scored = fresh.map((row) => [
      model.transformRow(row).probability.values[0],
      1 / (1 + Math.exp(-riskOf(row))),
    ]);
    for (const low of [0, 0.25, 0.5, 0.75]) {
      const group = scored.filter(([chance]) => chance >= low && chance < low + 0.25);
      expect(Math.abs(mean(group.map(([chance, actual]) => chance - actual)))).toBeLessThan(0.045);
    }
  });

  test("is linear where the data is, and trees where it is not", async () => {
    const make = (label) => (random) => {
      const [a, b, c] = [normal(random), normal(random), normal(random)];
      return { a, b, c, y: label(a, b, c) + 0.1 * normal(random) };
    };
    const plane = make((a, b, c) => a + 2 * b - c);
    expect(rmse((await regress(rowsOf(100, plane))).model, rowsOf(500, plane, 2))).toBeLessThan(0.115);
    const { summary } = await regress(
      rowsOf(
        600,
        make((a, b, c) => (a > 0 && b > 0.5 ? 3 : c > 1 ? -2 : 0)),
      ),
    );
    expect(shareOf(summary, /trees/)).toBeGreaterThan(0.8);
  });

  test("predicts the mean of a skewed price, and never a negative one", async () => {
    const make = (random) => {
      const [size, age] = [normal(random), normal(random)];
      return { size, age, y: 1000 * Math.exp(0.8 * size - 0.4 * age + 0.3 * normal(random)) };
    };
    const { model, summary } = await regress(rowsOf(400, make));
    expect(shareOf(summary, /log-linear/)).toBeGreaterThan(0.25);
    const fresh = rowsOf(3000, make, 2);
    expect(mean(fresh.map((row) => model.transformRow(row).prediction)) / mean(fresh.map(({ y }) => y))).toBeCloseTo(
      1,
      1,
    );
    expect(model.transformRow({ size: -1e9, age: 1e9 }).prediction).toBeGreaterThanOrEqual(0);
  });

  test("predicts a rating as its expected value, with each rating's probability", async () => {
    const make = (random) => {
      const x = normal(random);
      return { x, y: Math.max(1, Math.min(5, Math.round(3.5 + x + normal(random)))) };
    };
    const [rows, fresh] = [rowsOf(400, make), rowsOf(1000, make, 2)];
    const { model, summary } = await classify(rows, { rating: true });
    expect(model.classes).toEqual([1, 2, 3, 4, 5]);
    expect(rmse(model, fresh)).toBeLessThan(1.02 * rmse((await regress(rows)).model, fresh));
    expect(summary.metrics.rmse / rmse(model, fresh)).toBeCloseTo(1, 0.7);
    await expect(classify(customers(30), { rating: true })).rejects.toThrow("a rating must be a number");
  });

  test("finds the two columns that matter among two thousand", async () => {
    const { summary } = await classify(
      rowsOf(150, (random) => {
        const row = Object.fromEntries(Array.from({ length: 2000 }, (_, at) => [`g${at}`, random()]));
        return { ...row, y: row.g1234 + row.g77 > 1 };
      }),
    );
    expect(
      summary.importances
        .slice(0, 2)
        .map(({ name }) => name)
        .sort(),
    ).toEqual(["g1234", "g77"]);
    expect(summary.metrics.auc).toBeGreaterThan(0.85);
  });

  test("is the same for a seed, and differs for another", async () => {
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map(async (seed) => (await classify(customers(100), { seed })).model),
    );
    expectSameBytes(again.save(), first.save());
    expect(other.summary.metrics).not.toEqual(first.summary.metrics);
  });
});

describe("validation", () => {
  const noise = (random) => ({ a: random(), b: random(), c: random(), y: random() < 0.5 });

  test("is not fooled by copies of rows", async () => {
    const rows = rowsOf(200, noise);
    const { summary, warnings } = await classify([...rows, ...rows, ...rows]);
    expect(summary.metrics.accuracy).toBeLessThan(0.62);
    expect(warnings[0]).toContain("400 of 600 rows repeat another row");
  });

  test("takes equal rows of a few categories as they are, and says when nothing was learned", async () => {
    const { warnings } = await classify(
      rowsOf(600, (random) => ({ a: pick(random, [..."abcd"]), b: pick(random, [..."xyz"]), y: random() < 0.5 })),
    );
    expect(warnings).toEqual([expect.stringContaining("no better than a constant guess")]);
  });

  test("by time holds out the latest rows, which the final model then learns", async () => {
    const rows = rowsOf(500, (random, row) => {
      const [x, day] = [normal(random), (row * 37) % 500];
      return { day: new Date(Date.UTC(2023, 0, 1 + day)).toISOString(), x, y: x + (day >= 400 ? 5 : 0) };
    });
    const { model, summary } = await regress(rows, { timeCol: "day" });
    expect(summary.validation).toEqual({ method: "latest", rows: 100 });
    expect(summary.metrics.rmse).toBeGreaterThan(4);
    expect(model.transformRow({ day: "2024-04-20", x: 0 }).prediction).toBeGreaterThan(3);
    await expect(regress([...rows, { day: null, x: 1, y: 1 }], { timeCol: "day" })).rejects.toThrow(
      'time "day" is missing',
    );
  });

  test("uses one holdout where rows are many", async () => {
    const { summary } = await regress(
      rowsOf(6000, (random) => ({ x: random(), y: random() })),
      { online: true },
    );
    expect(summary.validation).toEqual({ method: "holdout", rows: Math.floor(6000 / 7) });
  });
});

describe("a warning names", () => {
  test.each([
    ["a category", (y) => (y ? "refunded" : "kept")],
    ["a number", (y, random) => (y ? 10 : 0) + random()],
    ["a value that only one class has", (y, random) => (y ? random() : null)],
  ])("%s that gives the class away", async (_, leak) => {
    const rows = rowsOf(100, (random, row) => ({
      x: (row % 2) + normal(random),
      after: leak(row % 2, random),
      y: row % 2,
    }));
    expect((await classify(rows)).warnings).toEqual([expect.stringMatching(/column "after" .* gives the label away/)]);
  });

  test("a number that is the label in other units, but not one that only predicts it well", async () => {
    const rows = rowsOf(300, (random) => ({ y: 1 + 9 * random() })).map((row, at) => ({
      ...row,
      log: Math.log(row.y),
      near: row.y + Math.sin(at) / 2,
    }));
    expect((await regress(rows)).warnings).toEqual([expect.stringContaining('column "log"')]);
  });

  test("rows without a label, and a class of one row, which still gets a probability", async () => {
    const rows = customers(100).map((row, at) => ({
      ...row,
      y: at === 0 ? "Left" : at < 4 ? null : at < 6 ? "N/A" : row.y,
    }));
    const { model, warnings } = await classify(rows);
    expect(warnings.slice(0, 2)).toEqual([
      expect.stringContaining('class "Left" (1 row)'),
      expect.stringContaining("missing in 5 of 100 rows"),
    ]);
    expect(model.classes).toEqual(["Left", "left", "stayed"]);
    expect(Math.min(...model.transformRow(rows[50]).probability.values)).toBeGreaterThan(0);
  });
});

test.each([
  ["one class", customers(30).map((row) => ({ ...row, y: "left" })), '"y" is "left" in every row'],
  ["too few rows", customers(5), "too few rows: there are 5 rows"],
  ["no labels", customers(30).map((row) => ({ ...row, y: null })), '"y" is missing in 30 of 30 rows'],
  ["an id for a label", customers(30).map((row) => ({ ...row, y: row.id })), "30 values in 30 rows"],
  ["no useful column", customers(30).map(({ id, y }) => ({ id, y })), '"id" is ignored (an id)'],
])("%s is refused", async (_, rows, message) => {
  await expect(classify(rows)).rejects.toThrow(message);
});

test("a word is refused as a regressor's label", async () => {
  await expect(regress(customers(30))).rejects.toThrow(/"y" holds "(left|stayed)"; expected a finite number/);
});
