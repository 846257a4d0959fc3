import { expect, test } from "vitest";
import { compareWithScikitLearn, meanRatio } from "../../bench/train/compare.js";
import { scratchFolder } from "../support/scratch.js";

test("given only a file and a label, leveret train has less error than scikit-learn's best default on seven real sets", () => {
  const comparisons = compareWithScikitLearn("targets", "best", scratchFolder());
  expect(comparisons).toHaveLength(7);
  for (const { name, ratio } of comparisons) expect(ratio, name).toBeLessThan(1.05);
  expect(meanRatio(comparisons)).toBeLessThan(0.94);
}, 300_000);
