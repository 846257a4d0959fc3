import { Ranking } from "@leveret/learner/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { enforceMinimumProbability } from "../src/stack/distributions.js";

test("raising to a floor keeps a distribution and its order, and changes none that is above the floor", () => {
  const weights = fc.array(fc.nat(20), { minLength: 1, maxLength: 100 }).filter((list) => list.some(Boolean));
  fc.assert(
    fc.property(weights, fc.integer({ min: 1, max: 100 }), fc.boolean(), (list, percent, keepsZeros) => {
      const total = list.reduce((a, b) => a + b);
      const before = list.map((weight) => weight / total);
      const ranking = new Ranking();
      for (const [action, probability] of before.entries()) ranking.add(action, probability);
      enforceMinimumProbability(ranking, percent / 100, keepsZeros);

      const after = ranking.toArray().map(({ score }) => score);
      const counted = before.filter((probability) => !keepsZeros || probability > 0);
      const floor = percent / 100 / counted.length;
      const isAbove = counted.every((probability) => probability >= floor);
      expect(after.reduce((a, b) => a + b)).toBeCloseTo(1, 4);
      for (const [at, probability] of after.entries()) {
        if (keepsZeros && before[at] === 0) expect(probability).toBe(0);
        else expect(probability).toBeGreaterThan(floor - 1e-6);
        if (isAbove) expect(probability).toBeCloseTo(before[at], 5);
        if (before[at] > before[0]) expect(probability).toBeGreaterThanOrEqual(after[0]);
      }
    }),
  );
});
