import { writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { DataError, OptionError } from "@leveret/learner";
import { describe, expect, test } from "vitest";
import { candidate, drawEvents, LOGGING, logLine, trueValue } from "../../../test/support/bandit-logs.js";
import { scratchFile } from "../../../test/support/scratch.js";
import { Bandit, evaluatePolicies, Learner, PolicyEstimator } from "../dist/index.js";
import { readEventLog } from "../dist/node.js";

const ESTIMATORS = ["ips", "snips", "doublyRobust", "cressieRead"];
const BEST = [
  [0, 1, 0],
  [0, 0, 1],
];
const EVEN = Array(2).fill(Array(3).fill(1 / 3));
const linesOf = (seed, count) => drawEvents(seed, count).map((event) => logLine(event));
const width = ({ low, high }) => high - low;

describe("estimates", () => {
  test("each 95% interval covers the true value in at least 90% of runs", async () => {
    const RUNS = 200;
    const truths = [[LOGGING, LOGGING], BEST, EVEN].map(trueValue);
    const covered = truths.map(() => ESTIMATORS.map(() => 0));
    for (let run = 0; run < RUNS; run++) {
      const candidates = { best: candidate(BEST), even: candidate(EVEN) };
      const { policies } = await evaluatePolicies(linesOf(run, 400), candidates, { rewardModel: "-b 8" });
      for (const [at, policy] of policies.entries()) {
        for (const [column, key] of ESTIMATORS.entries()) {
          covered[at][column] += Number(policy[key].low <= truths[at] && truths[at] <= policy[key].high);
          expect(width(policy[key])).toBeLessThan(0.6);
        }
      }
    }
    for (const count of covered.flat()) expect(count / RUNS).toBeGreaterThanOrEqual(0.9);
  });

  test("the reward model narrows the doubly robust interval, and the logged policy gets its mean", async () => {
    const events = drawEvents(1, 5000);
    const { policies } = await evaluatePolicies(linesOf(1, 5000), { best: candidate(BEST) });
    const [logged, best] = policies;
    expect(width(best.doublyRobust)).toBeLessThan(0.7 * width(best.ips));
    const mean = events.reduce((sum, { reward }) => sum + reward, 0) / events.length;
    for (const key of ESTIMATORS) expect(logged[key].value).toBeCloseTo(mean, 10);
    expect(logged).toMatchObject({ name: "logged", effectiveSampleSize: 5000, meanWeight: 1 });
  });

  test("the reward model never sees the event that it predicts", async () => {
    const { policies } = await evaluatePolicies([logLine({ action: 0, probability: 0.25, reward: 3 })], {
      first: () => 0,
    });
    expect(policies[1].doublyRobust.value).toBe(12);
  });

  test("by hand", () => {
    const estimator = new PolicyEstimator();
    expect(estimator.estimates().ips.value).toBeNaN();
    estimator.add({ reward: 1, loggedProbability: 0.5, probability: 1, expected: { logged: 0.75, policy: 0.75 } });
    estimator.add({ reward: 0, loggedProbability: 0.5, probability: 0.5, expected: { logged: 0.25, policy: 0.5 } });
    expect(estimator.estimates()).toMatchObject({
      ips: { value: 1 },
      snips: { value: 2 / 3 },
      doublyRobust: { value: 0.75 },
      effectiveSampleSize: 9 / 5,
      meanWeight: 1.5,
    });
    expect(() => estimator.add({ reward: 1, loggedProbability: 0, probability: 1 })).toThrow(DataError);
    expect(() => new PolicyEstimator({ confidence: 95 })).toThrow(OptionError);
  });

  test("of a policy that the log never tried, nothing is claimed", async () => {
    const lines = [0, 1, 1].map((reward) => logLine({ action: 0, probability: 1, reward }));
    const [, untried] = (await evaluatePolicies(lines, { untried: () => 2 })).policies;
    expect(untried).toMatchObject({ effectiveSampleSize: 0, snips: { value: Number.NaN }, ips: { high: Number.NaN } });
    expect(untried.cressieRead).toMatchObject({ low: 0, high: 1 });
  });
});

describe("candidates", () => {
  test("a model is judged as it stands, and flags learn on the way", async () => {
    const learner = new Learner("--dsjson --cb_adf -q ua");
    for (const line of linesOf(2, 4000)) learner.learn(line);
    const { policies } = await evaluatePolicies(linesOf(3, 4000), {
      best: candidate(BEST),
      saved: learner.save(),
      native: learner.getModel(),
      untrained: new Bandit(),
      learning: { epsilon: 0.1 },
    });
    const [, best, saved, native, untrained, learning] = policies.map(({ snips }) => snips.value);
    expect([saved, native]).toEqual([best, best]);
    expect(untrained).toBeCloseTo(trueValue(EVEN), 1);
    expect(learning).toBeGreaterThan(0.62);
  });

  test("a function sees what rank was given, and a wrong answer names the line", async () => {
    const [lines, seen] = [[], []];
    const bandit = new Bandit({ log: { write: (line) => lines.push(line) } });
    const choice = { eventId: "e", context: { age: 3, user: { id: "u" } }, actions: [{ id: "a", new: true }] };
    bandit.reward(bandit.rank(choice.context, choice.actions, "e").eventId, 1);
    await evaluatePolicies(lines, { spy: (given) => seen.push(given) - 1 });
    expect(seen).toEqual([choice]);
    for (const answer of [-1, 0.5, [0.5], [1, 0], undefined]) {
      await expect(evaluatePolicies(lines, { odd: () => answer })).rejects.toThrow(
        /^line 1: the policy "odd" must give/,
      );
    }
    await expect(evaluatePolicies(lines.join(""))).rejects.toThrow(OptionError);
  });
});

describe("logs", () => {
  test("skipped events are counted by reason, with the line and event of the first", async () => {
    const good = { action: 0, probability: 0.5, reward: 1 };
    const bad = {
      "probability-zero": { _label_probability: 0 },
      "probability-above-1": { _label_probability: 1.5 },
      "probability-not-a-number": { _label_probability: "NaN" },
      "probability-missing": { _label_probability: undefined },
      "no-cost": { _label_cost: undefined },
      "bad-cost": { _label_cost: "high" },
      "bad-action": { _labelIndex: 3 },
      "bad-pdrop": { pdrop: 1 },
      "no-actions": { c: {} },
      "skip-learn": { _skipLearn: true },
      malformed: { _label_nonsense: 1 },
    };
    const lines = Object.entries(bad).map(([reason, fields]) => logLine(good, { EventId: reason, ...fields }));
    const log = [logLine(good), "", ...lines, lines[2].replace('"NaN"', "NaN"), logLine(good)];
    const { events, skipped, policies } = await evaluatePolicies(log, { first: () => 0 });
    expect([events, policies[1].ips.value]).toEqual([2, 2]);
    expect(skipped).toEqual(
      Object.keys(bad).map((reason, at) => ({
        reason,
        count: reason === "probability-not-a-number" ? 2 : 1,
        first: expect.stringContaining(`line ${at + 3}: event "${reason}" is skipped: `),
      })),
    );
    await expect(evaluatePolicies([`[${logLine(good)}]`])).rejects.toThrow(/starts a JSON array/);
    await expect(evaluatePolicies(["1 |f a"])).rejects.toThrow(/no event can be used.*\n.*no-event/);
  });

  test.each([
    ["a mark and CRLF", (text) => `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["gzip", gzipSync],
  ])("a file with %s gives the clean result", async (_, save) => {
    const [path, lines] = [scratchFile("log"), linesOf(4, 50)];
    writeFileSync(path, save(lines.join("\n")));
    expect(await evaluatePolicies(readEventLog(path))).toEqual(await evaluatePolicies(lines));
  });
});

describe("warnings", () => {
  async function evaluated(log, candidates = {}) {
    const warnings = [];
    return { ...(await evaluatePolicies(log, candidates, { onWarning: (text) => warnings.push(text) })), warnings };
  }

  test("events that a crash logs again count once, with their first reward", async () => {
    const lines = [];
    const log = { write: (line) => lines.push(line) };
    const bandit = new Bandit({ log });
    const ids = Array.from({ length: 700 }, () => bandit.rank({}, [{ id: "a" }, { id: "b" }]).eventId);
    const saved = bandit.save();
    for (const [at, id] of ids.entries()) bandit.reward(id, at % 2);
    Bandit.load(saved, { log }).flush();
    const { events, skipped, policies, warnings } = await evaluated(lines);
    expect([lines.length, events, policies[0].ips.value]).toEqual([1400, 700, 0.5]);
    expect(skipped).toEqual([{ reason: "repeated", count: 700, first: expect.stringContaining("line 701") }]);
    expect(warnings).toEqual([expect.stringMatching(/^700 events are repeated/)]);
  });

  test("different events that share an id all count", async () => {
    const lines = drawEvents(1, 100).map((event, at) => logLine(event, { EventId: "session", Timestamp: `t${at}` }));
    const { events, warnings } = await evaluated(lines);
    expect(events).toBe(100);
    expect(warnings).toEqual([expect.stringMatching(/^99 events have the EventId .* "session" on line 2/)]);
  });

  test.each([
    [0, 1],
    [1, 0],
    [-1, 5],
  ])("with rewards of %d and rarely %d, the policy that the log seldom follows is named", async (common, rare) => {
    const lines = Array.from({ length: 2000 }, (_, at) => {
      const action = Number(at % 50 === 0);
      return logLine({ action, probability: action ? 0.02 : 0.98, reward: at % 49 === 7 ? rare : common });
    });
    const { warnings } = await evaluated(lines, { often: () => 0, seldom: () => 1 });
    expect(warnings).toEqual([expect.stringMatching(/^the estimates for "seldom" rest on .* Cressie-Read/)]);
  });

  test("U+FFFD in a valid log draws no warning, and a byte that is not UTF-8 does", async () => {
    const text = (mark) => linesOf(1, 200).join("\n").replace("k0", mark);
    const [valid, latin] = [scratchFile("valid"), scratchFile("latin")];
    writeFileSync(valid, text("\uFFFD"));
    writeFileSync(latin, text("é"), "latin1");
    expect((await evaluated(readEventLog(valid))).warnings).toEqual([]);
    expect((await evaluated(readEventLog(latin))).warnings).toEqual([expect.stringContaining("not UTF-8")]);
  });
});
