import { expect, test } from "vitest";
import { compareWithRiver, errorRatio, meanErrorRatio } from "../../bench/streams/streams.js";

test("with no settings, the online models have far less error than River's best default on six real streams", () => {
  const comparisons = compareWithRiver("targets", "best");
  expect(comparisons).toHaveLength(6);
  for (const comparison of comparisons) expect(errorRatio(comparison), comparison.name).toBeLessThan(0.95);
  expect(meanErrorRatio(comparisons)).toBeLessThan(0.62);
});
