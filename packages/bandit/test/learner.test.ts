import { DataError, OptionError } from "@leveret/learner";
import { describe, expect, test } from "vitest";
import { Learner } from "../dist/index.js";

const actions = [{ article: { topic: "sport" } }, { article: { topic: "music" } }, { article: { topic: "food" } }];
const eventOf = (user, seed?) => ({ shared: { user: { id: `u${user}` } }, actions, seed });
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const quiet = { onWarning() {} };

describe("typed events", () => {
  test.each([
    "--epsilon 0.2",
    "--epsilon 0.2 --cb_type ips",
    "--epsilon 0.2 --cb_type dr",
    "--first 150",
    "--bag 4 --epsilon 0.1",
    "--cover 3",
    "--softmax --lambda 5",
    "--squarecb",
    "--squarecb --elim --cb_min_cost -1 --cb_max_cost 0 --mellowness 0.1",
    "--regcb --cb_min_cost -1 --cb_max_cost 0 --mellowness 0.01",
    "--regcb --regcbopt --cb_min_cost -1 --cb_max_cost 0",
  ])("%s learns each user's article from its own draws", (way) => {
    const bandit = new Learner(`--cb_explore_adf --cb_sample -q ua ${way}`);
    let lateClicks = 0;
    for (let visit = 0; visit < 600; visit++) {
      const event = eventOf(visit % 3, `visit ${visit}`);
      const ranking = bandit.predict(event);
      const [{ action, probability }] = ranking;
      expect(sum(ranking.map((entry) => entry.probability))).toBeCloseTo(1, 5);
      bandit.learn(event, { action, cost: action === visit % 3 ? -1 : 0, probability });
      if (visit >= 450 && action === visit % 3) lateClicks++;
    }
    expect(lateClicks / 150).toBeGreaterThan(0.7);
  });

  test("objects and text train the same model, and each probability comes with its action", () => {
    const [typed, text] = [0, 1].map(() => new Learner({ cbExploreAdf: true, epsilon: 0.3, quadratic: "ua" }));
    typed.learn(eventOf(1), { action: 2, cost: -1, probability: 0.25 });
    text.learn("shared |user id:u1\n|article topic:sport\n|article topic:music\n0:-1:0.25 |article topic:food");
    expect(typed.getModel()).toEqual(text.getModel());
    expect(typed.predict(eventOf(1))).toEqual([
      { action: 2, probability: expect.closeTo(0.8) },
      { action: 0, probability: expect.closeTo(0.1) },
      { action: 1, probability: expect.closeTo(0.1) },
    ]);
  });

  test("cbAdf ranks by predicted cost, and an importance of 0 teaches nothing", () => {
    const ranker = new Learner({ cbAdf: true, noConstant: true });
    ranker.learn({ actions }, { action: 0, cost: -1, probability: 0.5 }, 0);
    ranker.learn({ actions }, { action: 1, cost: 1, probability: 0.5 });
    const ranking = ranker.predict({ actions });
    expect(ranking.map(({ action }) => action)).toEqual([0, 2, 1]);
    expect(ranking.map(({ cost }) => Math.sign(cost))).toEqual([0, 0, 1]);
  });

  test.each([false, true])("numbered actions count from 1 (legacy: %s)", (cbForceLegacy) => {
    const chooser = new Learner({ cb: 3, cbForceLegacy });
    const explorer = new Learner({ cbExplore: 3, epsilon: 0.3, cbForceLegacy });
    for (const learner of [chooser, explorer]) learner.learn({ x: 1 }, { action: 3, cost: -1, probability: 0.5 });
    expect(chooser.predict({ x: 1 })).toBe(3);
    expect(explorer.predict({ x: 1 })).toEqual([0.1, 0.1, 0.8].map((share) => expect.closeTo(share)));
  });

  test("slots take no action twice, keep to what is allowed, and learn their own best", () => {
    const page = new Learner({ ccbExploreAdf: true, epsilon: 0.2 });
    let choices = [];
    for (let visit = 0; visit < 300; visit++) {
      const event = { actions, slots: [{ seed: `top ${visit}` }, { allowed: [0, 1], seed: `side ${visit}` }] };
      choices = page.predict(event).map(([first]) => first);
      expect(choices[1].action).toBeLessThan(2);
      expect(choices[1].action).not.toBe(choices[0].action);
      page.learn(
        event,
        choices.map((choice, slot) => ({ ...choice, cost: choice.action === 2 - slot ? -1 : 0 })),
      );
    }
    const greedy = Learner.load<"slots">(page.getModel(), { epsilon: 0 }, quiet);
    expect(greedy.predict({ actions, slots: [{}, {}] }).map(([first]) => first.action)).toEqual([2, 1]);
  });

  test("a slate numbers the actions within each slot, and equals its text", () => {
    const [typed, text] = [0, 1].map(() => new Learner({ slates: true, epsilon: 0 }, quiet));
    const slots = [{ actions: actions.slice(0, 1) }, { actions: actions.slice(1) }];
    const choices = [0, 1].map((action) => ({ action, probability: 0.5 }));
    typed.learn({ slots }, { cost: -1, slots: choices });
    text.learn(`slates shared -1 |
slates action 0 |article topic:sport
slates action 1 |article topic:music
slates action 1 |article topic:food
slates slot 0:0.5 |
slates slot 1:0.5 |`);
    expect(typed.getModel()).toEqual(text.getModel());
    expect(typed.predict({ slots }).map((ranking) => ranking.map(({ action }) => action))).toEqual([[0], [1, 0]]);
  });

  test.each([
    [{ cbify: 3, namedLabels: ["a", "b", "c"] }, { x: 1 }, "c", "c"],
    [{ cbify: 3, cbifyCs: true }, { x: 1 }, [1, 0, 1], 2],
    [{ cbifyLdf: true }, { actions }, [1, 0, 1], 1],
  ])("%j finds the cheapest by playing", (options, input, label, best) => {
    const player = new Learner({ ...options, first: 30 });
    for (let turn = 0; turn < 60; turn++) player.learn(input, label);
    expect(player.predict(input)).toBe(best);
  });
});

describe("sampling", () => {
  const options = { cbExploreAdf: true, cbSample: true, epsilon: 0.6, firstOnly: true } as const;

  test("seeds draw each action as often as its probability, with or without shared features", () => {
    const bandit = new Learner(options, quiet);
    const counts = [0, 0, 0];
    for (let n = 0; n < 3000; n++) {
      const [{ action }] = bandit.predict({ actions, seed: `e${n}` });
      expect(bandit.predict(eventOf(0, `e${n}`))[0].action).toBe(action);
      counts[action]++;
    }
    expect(counts.map((count) => count / 3000)).toEqual([0.6, 0.2, 0.2].map((share) => expect.closeTo(share, 1.3)));
  });

  test("predict without a seed warns that it does not explore", () => {
    const warnings = [];
    new Learner(options, { onWarning: (message) => warnings.push(message) }).predict({ actions });
    expect(warnings).toEqual([expect.stringContaining("give each event or slot a seed")]);
  });

  test.each([
    [options, "| a\n| b\n| c\n\n", ([{ action }]) => action],
    [{ cbify: 3, epsilon: 1 }, "| a", (drawn) => drawn],
  ])("test draws anew for each event, and changes nothing: %j", async (options, text, actionOf) => {
    const bandit = new Learner(options);
    const before = bandit.save();
    const runs = [[], []];
    for (const drawn of runs) {
      await bandit.test(Array(40).fill(text), { onPrediction: (result) => drawn.push(actionOf(result)) });
    }
    expect(new Set(runs[0]).size).toBe(3);
    expect(runs[1]).toEqual(runs[0]);
    expect(bandit.save()).toEqual(before);
  });
});

describe("refusals", () => {
  const good = { action: 0, cost: 1, probability: 0.5 };
  const slots = "ccb shared |\nccb action | a\nccb action | b\n";
  const slate = "slates shared 1 |\nslates action 0 | a\n";

  test.each([
    ["--cb_adf", [{ actions }, { ...good, probability: 0 }], "probability must be above 0 and at most 1, got 0"],
    ["--cb_adf", [{ actions }, { ...good, probability: 1.5 }], "got 1.5"],
    ["--cb_adf", [{ actions }, { ...good, probability: Number.NaN }], "got NaN"],
    ["--cb_adf", [{ actions }, { ...good, action: 3 }], "from 0 to 2, got 3"],
    ["--cb_adf", [{ actions }, { action: 0, reward: 1, probability: 1 }], "cost must be a finite number"],
    ["--cb_adf", [{ context: {}, actions }, good], 'only shared, actions, seed, got "context"'],
    ["--cb_adf", [{ actions: [] }, good], "at least one, got 0"],
    ["--cb_adf", [{ actions, seed: 7 }, good], "a seed must be a string"],
    ["--cb_adf", ["0:1:0 | a\n| b"], "probability of 0 or less"],
    ["--cb_adf", ["0:1:0.5 | a\n0:1:0.5 | b"], "only one action"],
    ["--cb_adf", ["0:1:0.5 | a\nshared | b"], "must be the first"],
    ["--cb_adf", ["shared | b"], "no actions"],
    ["--cb_adf", ["0:1:0.5:2 | a"], "more parts"],
    ["--cb 2", [{ x: 1 }, good], "from 1 to 2, got 0"],
    ["--cb 2", ["3:1:0.5 | a"], "the action 3 is not from 1 to 2"],
    ["--cb 2 --eval", ["1:1:0.5 | a"], "the action to evaluate"],
    ["--ccb_explore_adf", [`${slots}ccb slot |\nccb slot |\nccb slot |`], "3 slots, and only 2 actions"],
    ["--ccb_explore_adf", [`${slots}ccb slot 2:1:0.5 |`], "names action 2"],
    ["--ccb_explore_adf", [`${slots}ccb slot 0:1:0.5,1:0.2 |`], "add up to 1"],
    ["--ccb_explore_adf", [`${slots}ccb slot 0:1 |`], "not of the form"],
    ["--ccb_explore_adf", ["shared | a\n| b"], '"ccb shared"'],
    ["--ccb_explore_adf", [{ actions, slots: [{}, {}] }, [good]], "array of 2, got 1"],
    ["--slates", [`${slate}slates slot |`], "slot 0 has no action:probability"],
    ["--slates", [`${slate}slates slot 1:0.5 |`], "names action 1"],
    ["--slates", [`${slate}slates action 1 | b\nslates slot 0:0.5 |`], "for slot 1"],
  ])("%s refuses %j and stays as it was", (flags, args, message) => {
    const bandit = new Learner(flags);
    const before = bandit.save();
    expect(() => bandit.learn(...args)).toThrow(DataError);
    expect(() => bandit.learn(...args)).toThrow(message);
    expect(bandit.save()).toEqual(before);
  });

  test.each([
    ["--epsilon 0.1", "--epsilon needs --cb_explore_adf"],
    ["--cb_adf --cb_sample", "--cb_sample needs --cb_explore_adf"],
    ["--cb_explore_adf --bag 2 --cover 2", "--bag cannot be used with --cover"],
    ["--cb_explore_adf --cover 0", "at least 1"],
    ["--cb_explore_adf --squarecb --cb_type dr", "--squarecb cannot be used with --cb_type dr"],
    ["--cb_explore_adf --oaa 3", "--oaa"],
    ["--cb_explore 2 --cb_force_legacy --softmax", "--cb_force_legacy cannot be used with --softmax"],
    ["--cbify 3 --cb_explore 4", "--cbify 3 cannot be used with --cb_explore 4"],
    ["--cb 2 --eval --cb_type dm", "biased"],
    ["--cb 2 --slates", "--cb cannot be used with --slates"],
  ])("%s fails at construction", (flags, message) => {
    expect(() => new Learner(flags)).toThrow(OptionError);
    expect(() => new Learner(flags)).toThrow(message);
  });

  test.each([
    ["--cb_adf --epsilon 0.1", "--epsilon has no effect without --cb_explore_adf or --cb_explore"],
    ["--cb_explore_adf --softmax --psi 2", "--psi has no effect under --softmax"],
  ])("%s warns of the flag that nothing reads", (flags, message) => {
    const warnings = [];
    new Learner(flags, { onWarning: (warning) => warnings.push(warning) });
    expect(warnings).toEqual([message]);
  });
});
