import fc from "fast-check";
import { expect, test } from "vitest";
import { statusPage } from "../dist/status/page.js";
import { RewardHistory } from "../dist/status/reward-history.js";
import { statisticsOf } from "../dist/status/statistics.js";
import { initialState } from "../dist/store/commands.js";

const START = Date.UTC(2030, 0, 1);
const DAY_MS = 86_400_000;

test("random choice is estimated from a log that seldom made it", () => {
  const history = new RewardHistory();
  // The best of two actions is taken nine times in ten. It earns 0.5 on average, and the other 0.1.
  for (let at = 0; at < 20_000; at++) {
    const [isBest, draw] = [at % 10 > 0, Math.floor(at / 10) % 10];
    history.add(START + 100 * at, isBest ? "best" : "other", Number(draw < (isBest ? 5 : 1)), isBest ? 0.9 : 0.1, 2);
  }
  const { served, random, actions, periods } = history.summary(history.fittingRange);
  expect([served.value, random.value]).toEqual([0.46, expect.closeTo(0.3, 2)]);
  expect([random.low < 0.3, random.high > 0.3, random.high < served.low]).toEqual([true, true, true]);
  expect([actions, periods.length]).toEqual([
    [
      ["best", 18_000],
      ["other", 2000],
    ],
    34,
  ]);
  expect(new RewardHistory(JSON.parse(JSON.stringify(history.state()))).summary(1)).toEqual(history.summary(1));
});

test("its size is bounded, and an action that is chosen often is found among many", () => {
  const history = new RewardHistory();
  for (let at = 0; at < 5000; at++) history.add(START, at > 1000 && at % 2 ? "popular" : `once${at}`, 0, 1, 1);
  const { actions } = history.summary(0);
  expect([actions.length <= 100, actions[0][0], actions[0][1] >= 1950]).toEqual([true, "popular", true]);
  for (let day = 0; day < 400; day++) history.add(START + (day * DAY_MS) / 2, "a", 0, 1, 1);
  expect(history.state().ranges.map(({ length }) => length)).toEqual([1, 1, 2, 60]);
});

test("a clock that was far ahead for a while leaves no trace", () => {
  const history = new RewardHistory();
  for (const time of [START + 900 * DAY_MS, START, START + 6000, START + 1000]) history.add(time, "a", 1, 1, 1);
  expect(history.summary(0).periods.map(({ choices }) => choices)).toEqual([2, 1]);
});

test("the page has only finite numbers, and no markup of a user's", () => {
  const reward = fc.oneof(fc.constantFrom(0, 1), fc.float({ noNaN: true, noDefaultInfinity: true }));
  const choice = fc.tuple(fc.nat(DAY_MS), reward, fc.constantFrom(0.001, 0.5, 1), fc.integer({ min: 1, max: 50 }));
  fc.assert(
    fc.property(fc.array(choice), fc.constantFrom(null, "5m", "30d", "<b>"), (choices, range) => {
      const history = new RewardHistory();
      for (const [time, ...rest] of choices) history.add(START + time, "<b>", ...rest);
      expect(statusPage(statisticsOf(initialState(), 0, true), history, range)).not.toMatch(
        /NaN|Infinity|undefined|<b>/,
      );
    }),
  );
});
