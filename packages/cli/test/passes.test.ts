import { Learner } from "@leveret/bandit";
import { DataError } from "@leveret/learner";
import { describe, expect, test } from "vitest";
import { sameBytes, sampleLines, workspace } from "../../../test/support/workspace.js";

const LINES = sampleLines(100);
/** Every pass over LINES does worse on these. */
const CONTRARY = LINES.map((line) => line.replace(/^-?1/, (label) => String(-label)));
const SLOW = { learningRate: 0.01 };

async function trained(options, lines = LINES, hooks = {}) {
  const learner = new Learner(options);
  const report = await learner.fit(lines, hooks);
  return { learner, report, predictions: LINES.map((line) => learner.predict(line)) };
}

test.each([
  [{}, (number) => number % 10 !== 0],
  [{ holdoutPeriod: 4 }, (number) => number % 4 !== 0],
  [{ holdoutAfter: 70 }, (number) => number <= 70],
])("with %j, what is held out is never learnt from", async (options, isLearnt) => {
  const kept = LINES.filter((_, at) => isLearnt(at + 1));
  const { report, predictions } = await trained({ passes: 2, ...options });
  expect(report).toMatchObject({ examples: 2 * kept.length, heldOutLoss: expect.any(Number), stoppedEarly: false });
  expect(predictions).toEqual((await trained({ passes: 2, holdoutOff: true }, kept)).predictions);
});

describe("validation that gets worse", () => {
  test("stops the library, at the model of the best pass", async () => {
    const { report, predictions } = await trained({ ...SLOW, passes: 20, earlyTerminate: 2 }, LINES, {
      validation: CONTRARY,
    });
    const once = await trained(SLOW);
    expect(report).toMatchObject({ passes: 3, bestPass: 1, stoppedEarly: true, examples: 300 });
    expect(report.heldOutLoss).toBeCloseTo((await once.learner.test(CONTRARY)).averageLoss, 6);
    expect(predictions).toEqual(once.predictions);
  });

  test("stops the command, which keeps the best pass's model", () => {
    const { leveret, read, list } = workspace({ data: LINES.join("\n"), contrary: CONTRARY.join("\n") });
    const { stderr } = leveret("-d data --validation contrary -l 0.01 --passes 20 -f model --save_per_pass");
    expect(stderr).toContain("passes used = 4\n");
    expect(list()).toEqual(["contrary", "data", "model", "model.1", "model.2", "model.3", "model.4"]);
    expect(sameBytes(read("model"), read("model.1"))).toBe(true);
  });
});

test("too little data to hold any out draws a warning", () => {
  const { warnings } = workspace().leveret("--passes 9", "1 | a\n");
  expect(warnings).toEqual([expect.stringMatching(/no example was held out.*--holdout_off/)]);
});

test("progress rises to 1", async () => {
  const seen = [];
  await trained({ passes: 2, holdoutOff: true }, sampleLines(10_000), {
    onProgress: (progress) => seen.push(progress),
  });
  const fractions = seen.map(({ fraction }) => fraction);
  expect(new Set(fractions).size).toBeGreaterThan(4);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toMatchObject({ pass: 2, passes: 2, examples: 20_000, fraction: 1 });
});

describe("an abort", () => {
  test("before the start changes nothing", async () => {
    const { learner } = await trained({});
    const before = learner.save();
    await expect(learner.fit(LINES, { signal: AbortSignal.abort() })).rejects.toMatchObject({ name: "AbortError" });
    expect(sameBytes(learner.save(), before)).toBe(true);
  });

  test("ends endless rows, closes them, and leaves the learner usable", async () => {
    let isClosed = false;
    function* endless() {
      try {
        for (;;) yield* LINES;
      } finally {
        isClosed = true;
      }
    }
    const learner = new Learner();
    const fitting = learner.fit(endless(), { signal: AbortSignal.timeout(20) });
    expect(() => learner.learn(LINES[0])).toThrow(DataError);
    await expect(fitting).rejects.toMatchObject({ name: "TimeoutError" });
    expect(isClosed).toBe(true);
    expect(learner.learn(LINES[0])).toBeGreaterThan(0.5);
  });

  test("ends a wait for a stream that has stalled", async () => {
    async function* stalled() {
      yield LINES[0];
      await new Promise(() => {});
    }
    const fitting = new Learner().fit(stalled(), { signal: AbortSignal.timeout(20) });
    await expect(fitting).rejects.toMatchObject({ name: "TimeoutError" });
  }, 10_000);
});
