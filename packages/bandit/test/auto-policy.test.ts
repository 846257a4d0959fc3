import { readFileSync } from "node:fs";
import { ModelError, OptionError } from "@leveret/learner";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { heldOutWorlds } from "../../../bench/worlds/held-out-worlds.js";
import { offers, tuningWorlds } from "../../../bench/worlds/tuning-worlds.js";
import { Draws, play, times } from "../../../bench/worlds/world.js";
import { Bandit, evaluatePolicies } from "../dist/index.js";
import { BanditPolicy } from "../dist/internal.js";
import { chancesOfBest } from "../dist/policies/auto/thompson.js";
import { ACTIONS, testBandit } from "./support/test-bandit.js";

const AUTO = { policy: "auto" };
const sum = (values) => values.reduce((a, b) => a + b);
const scoreIn = (world, seed = 1) => play(world, seed, (clock) => new Bandit({ ...AUTO, seed, clock, onWarning() {} }));
const chanceOf = (bandit, context, actions, id) =>
  bandit.rank(context, actions).ranking.find((each) => each.id === id).probability;

/** Rewards each event at once with `rewardOf(action, at)`. */
function train(bandit, count, contextAt, actions, rewardOf) {
  for (let at = 0; at < count; at++) {
    const { eventId, action } = bandit.rank(contextAt(at), actions);
    bandit.reward(eventId, rewardOf(action, at));
  }
  return bandit;
}

describe("quality", () => {
  test.each([
    ["abrupt change", 0.6],
    ["actions come and go", 0.65],
    ["nonlinear tastes", 0.8],
    ["two fields together", 0.8],
    ["heavy-tailed revenue", 0.6],
    ["embeddings", 0.65],
    ["search queries", 0.6],
  ])("in the world %j it gets over %d of the possible gain", (name, least) => {
    expect(scoreIn({ ...tuningWorlds, ...heldOutWorlds }[name])).toBeGreaterThan(least);
  });

  const scoreWith = (reward) => scoreIn((draws) => offers(draws, 5000, 0.1, 0.5, { reward }));

  test("the rewards' unit and origin do not matter", () => {
    const plain = scoreWith((won) => Number(won));
    expect(plain).toBeGreaterThan(0.65);
    for (const unit of [2 ** -100, 2 ** 100]) expect(scoreWith((won) => unit * Number(won))).toBe(plain);
    expect(scoreWith((won) => Number(won) - 1e6)).toBeCloseTo(plain, 1);
  });

  test.each([0, 3, 1500])("an outlier at event %i does no lasting harm", (when) => {
    expect(scoreWith((won, event) => (event === when ? 1e30 : Number(won)))).toBeGreaterThan(0.65);
  });

  test("rare large rewards count in full once they recur", () => {
    const draws = new Draws(1);
    const actions = [{ id: "cheap" }, { id: "dear" }];
    const rewardOf = ({ id }) => (id === "cheap" ? Number(draws.uniform() < 0.3) : 50 * Number(draws.uniform() < 0.05));
    expect(
      chanceOf(
        train(testBandit(AUTO).bandit, 6000, () => ({}), actions, rewardOf),
        {},
        actions,
        "dear",
      ),
    ).toBeGreaterThan(0.8);
  });

  test("it crosses every item of an array of objects", () => {
    const basketAt = (at) => ({
      basket: [
        { kind: at % 2 ? "tea" : "jam", size: "s" },
        ...times(40, (id) => ({ size: `s${id % 2}`, kind: "bag" })),
      ],
    });
    const actions = times(2, (id) => ({ id, parts: times(40, (part) => ({ a: `a${part}`, b: `b${part}` })) }));
    const bandit = train(testBandit(AUTO).bandit, 400, basketAt, actions, ({ id }, at) => Number(id === at % 2));
    for (const at of [0, 1]) expect(chanceOf(bandit, basketAt(at), actions, at)).toBeGreaterThan(0.8);
  });
});

describe("probabilities", () => {
  test("they are near those of Thompson sampling", () => {
    const draws = new Draws(1);
    const [means, deviations] = [Float64Array.of(0, 0.5, 0.6, -3, 0.2), Float64Array.of(1, 0.3, 0.3, 0.5, 0.6)];
    const [chances, wins] = [new Float64Array(5), new Float64Array(5)];
    chancesOfBest(means, deviations, 5, chances);
    for (let run = 0; run < 20_000; run++) {
      const samples = means.map((mean, at) => mean + deviations[at] * draws.normal());
      wins[samples.indexOf(Math.max(...samples))] += 1 / 20_000;
    }
    for (const [at, share] of wins.entries()) expect(Math.abs(chances[at] - share)).toBeLessThan(0.04);
  });

  test("whatever it has learnt, they sum to 1 and keep to the floor", () => {
    const number = fc.oneof(fc.float({ noNaN: true, noDefaultInfinity: true }), fc.integer({ min: -2, max: 2 }));
    const features = fc.dictionary(
      fc.constantFrom("a", "b", "c"),
      fc.oneof(number, fc.string(), fc.array(number, { maxLength: 3 })),
    );
    const event = fc.tuple(features, fc.array(features, { minLength: 1, maxLength: 6 }), number);
    fc.assert(
      fc.property(fc.array(event, { minLength: 60, maxLength: 60 }), (events) => {
        const { bandit } = testBandit(AUTO);
        for (const [context, actions, reward] of events) {
          const { eventId, ranking } = bandit.rank(
            context,
            actions.map((action, id) => ({ ...action, id })),
          );
          const probabilities = ranking.map(({ probability }) => probability);
          expect(sum(probabilities)).toBeCloseTo(1, 12);
          expect(Math.min(...probabilities)).toBeGreaterThanOrEqual(0.03 / actions.length);
          bandit.reward(eventId, reward);
        }
      }),
      { numRuns: 25 },
    );
  });

  test("evaluation of its log is unbiased, even for the action that it avoids", async () => {
    const rates = [0.8, 0.65, 0.4];
    const always = Object.fromEntries(rates.map((_, action) => [action, () => action]));
    const runs = [];
    for (let seed = 1; seed <= 30; seed++) {
      const draws = new Draws(seed);
      const { bandit, lines } = testBandit({ ...AUTO, seed });
      train(
        bandit,
        800,
        () => ({}),
        ACTIONS,
        (action) => Number(draws.uniform() < rates[ACTIONS.indexOf(action)]),
      );
      runs.push((await evaluatePolicies(lines, always, { onWarning() {}, rewardModel: "-b 8" })).policies.slice(1));
    }
    for (const [action, truth] of rates.entries()) {
      for (const [values, expected] of [
        [runs.map((run) => run[action].ips.value), truth],
        [runs.map((run) => run[action].meanWeight), 1],
      ]) {
        const mean = sum(values) / 30;
        const error = Math.sqrt(sum(values.map((value) => (value - mean) ** 2)) / 29 / 30);
        expect(error).toBeLessThan(0.15 * expected);
        expect(Math.abs(mean - expected)).toBeLessThan(3 * error);
      }
      const held = runs.filter((run) => run[action].cressieRead.low <= truth && truth <= run[action].cressieRead.high);
      expect(held.length).toBeGreaterThanOrEqual(26);
    }
  });
});

describe("the loop", () => {
  test("events are learnt and logged in the order of their ranking, also across a restart", () => {
    const first = testBandit(AUTO);
    const ids = [first.rank(), first.rank()];
    first.bandit.reward(ids[1], 1);
    expect(first.lines).toEqual([]);
    const { bandit, time, rewards } = testBandit({}, first.bandit.save());
    expect(bandit.reward(ids[1], 2)).toBe(false);
    time.now = 100;
    bandit.settle();
    expect(rewards()).toEqual([0, 1]);
  });

  test("it says that VW has no such policy, and does not turn into one", () => {
    const { bandit } = testBandit(AUTO);
    expect(() => bandit.flags).toThrow(/VW has no policy like "auto", so this bandit has no flags/);
    expect(() => bandit.getModel()).toThrow(/VW has no policy like "auto".*save\(\)/);
    expect(() => Bandit.load(bandit.save(), { policy: "--squarecb" })).toThrow(/stored policy is "auto"/);
    expect(() => Bandit.load(new Bandit().save(), AUTO)).toThrow(/stored policy is VW's/);
    expect(() => new Bandit({ ...AUTO, fields: { title: "prose" } })).toThrow(OptionError);
    expect(() => Bandit.load(bandit.save().slice(0, -9))).toThrow(ModelError);
  });

  test("it warns of an outlier and of an id read as an amount, but not of text, which it splits", () => {
    const { bandit, warnings } = testBandit(AUTO);
    const contextAt = (at) => ({ query: `where can I buy item ${at} near here`, userId: 5 + at });
    train(bandit, 100, contextAt, ACTIONS, (_, at) => (at === 50 ? 1e6 : 1));
    expect(warnings).toEqual([
      expect.stringMatching(/"userId" looks like an id/),
      expect.stringMatching(/the policy clips/),
    ]);
  });

  test("objects that are not plain data are learnt as they are ranked", () => {
    class Item {
      #id;
      constructor(id) {
        this.#id = id;
      }
      get id() {
        return this.#id;
      }
    }
    const actions = [new Item(0), { id: 1, toJSON: () => ({ kind: "other" }) }];
    const contextAt = (at) => ({ tags: new Set([at % 2]), at: new Date(0), count: 3n, more: new Map([["a", 1]]) });
    const { bandit, lines } = testBandit(AUTO);
    train(bandit, 300, contextAt, actions, ({ id }, at) => Number(id === at % 2));
    for (const at of [0, 1]) expect(chanceOf(bandit, contextAt(at), actions, at)).toBeGreaterThan(0.9);
    expect(lines).toHaveLength(300);
  });

  test("an event that would be too long for the log is refused when it is ranked", () => {
    const context = { ["k".repeat(5000)]: times(5000, (at) => `v${at}`) };
    expect(() => testBandit(AUTO).bandit.rank(context, ACTIONS)).toThrow(/longer than/);
  });

  test("fields that never stop coming fill a bounded schema, and a useful one still gets in", () => {
    const policy = new BanditPolicy(AUTO);
    const draws = new Draws(1);
    let lateWins = 0;
    for (let at = 0; at < 12_000; at++) {
      const context = { [`a${at}`]: 1, [`b${at >> 2}`]: "x", side: at < 6000 ? undefined : `s${at % 2}` };
      const { decision, rankings } = policy.rank({ context, actions: ACTIONS }, () => draws.uniform());
      const reward = Number(rankings[0][0].action === at % 2);
      policy.learn(decision, [reward]);
      if (at >= 11_000) lateWins += reward;
    }
    expect(lateWins).toBeGreaterThan(900);
    const saved = Buffer.from(policy.save()).toString("latin1");
    expect(saved.match(/"lastSeen"/g).length).toBeLessThanOrEqual(4096);
    expect(saved.match(/"born"/g).length).toBeLessThanOrEqual(1024);
  });

  test("format 3 opens, with its model, its fields and a waiting event with slots", () => {
    const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
    const { bandit, lines } = testBandit({}, fixture("bandit-v3.leveret"));
    const { context, actions, chances } = JSON.parse(fixture("bandit-v3.leveret.json"));
    for (const [id, chance] of Object.entries(chances))
      expect(chanceOf(bandit, context, actions, id)).toBeCloseTo(chance, 9);
    expect(bandit.reward("pending", 2, "side")).toBe(true);
    expect(JSON.parse(lines[0])._outcomes.map(({ _label_cost }) => _label_cost)).toEqual([-1, -2]);
  });
});
