import fc from "fast-check";
import { expect, test } from "vitest";
import { Ranking } from "../src/reductions/cost-sensitive/ranking.js";

test("a ranking of any length sorts by score, and then by action", () => {
  const scores = fc.constantFrom(fc.float({ noNaN: true }), fc.integer({ min: -3, max: 3 }), fc.constant(0.5));
  const lists = fc
    .tuple(scores, fc.constantFrom(1, 24, 25, 100, 512, 513))
    .chain(([score, length]) => fc.array(fc.tuple(fc.nat(999), score), { minLength: length, maxLength: length }));
  const property = fc.property(lists, (entries) => {
    const ranking = new Ranking();
    for (const [action, score] of entries) ranking.add(action, score);
    const expected = ranking.toArray().sort((a, b) => a.score - b.score || a.action - b.action);
    ranking.sort();
    expect(JSON.stringify(ranking.toArray())).toBe(JSON.stringify(expected));
  });
  fc.assert(property, { numRuns: 60 });
});
