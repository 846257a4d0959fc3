import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { DataError, ModelError, OptionError } from "@leveret/learner";
import { build } from "esbuild";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { shareOf, simulate, VISITS } from "../../../examples/changing-tastes.js";
import { Bandit, Learner } from "../dist/index.js";
import { ACTIONS, testBandit } from "./support/test-bandit.js";

function serve({ bandit, time }, from, to) {
  for (time.now = from; time.now < to; time.now++) {
    const { eventId, action } = bandit.rank({ parity: `p${time.now % 2}` }, ACTIONS);
    if (action === ACTIONS[time.now % 2]) bandit.reward(eventId, 1);
  }
}

describe("rank", () => {
  test.each([1, 2, 3])("learns, and relearns when the best action changes (seed %i)", (seed) => {
    const { wasBest } = simulate(seed, { policy: undefined });
    // Exploration caps the share at 0.85, and ignoring the context at 0.32.
    expect(shareOf(wasBest.slice(VISITS / 2 - 1000, VISITS / 2))).toBeGreaterThan(0.78);
    expect(shareOf(wasBest.slice(VISITS / 2, VISITS / 2 + 50))).toBeLessThan(0.3);
    expect(shareOf(wasBest.slice(-1000))).toBeGreaterThan(0.78);
  });

  test.each([undefined, "--cb_explore_adf --epsilon 0.2 --power_t 0 -l 0.001 --cb_type mtr -q ::", { squarecb: true }])(
    "crosses context with actions under the policy %j, and gives each id with its probability",
    (policy) => {
      const app = testBandit({ policy, waitMs: 1 });
      serve(app, 0, 3000);
      for (const parity of [0, 1]) {
        const { action, probability, ranking } = app.bandit.rank({ parity: `p${parity}` }, ACTIONS);
        expect(ranking[0]).toEqual({ id: action.id, probability });
        expect(new Set(ranking.map(({ id }) => id))).toEqual(new Set(["sport", "music", 7]));
        expect(ranking.find(({ id }) => id === ACTIONS[parity].id).probability).toBeGreaterThan(0.8);
      }
      expect(app.warnings).toEqual([]);
    },
  );

  test("draws by the probabilities that it reports", () => {
    const app = testBandit({ waitMs: 1 });
    serve(app, 0, 500);
    app.bandit.flush();
    const draws = Array.from({ length: 6000 }, () => app.bandit.rank({ parity: "p0" }, ACTIONS));
    for (const { id, probability } of draws[0].ranking) {
      expect(Math.abs(shareOf(draws.map(({ action }) => action.id === id)) - probability)).toBeLessThan(0.015);
    }
    expect(new Set(draws.map(({ eventId }) => eventId)).size).toBe(draws.length);
  });

  test("logs the features as they were, and no key is obeyed", () => {
    const { bandit, lines } = testBandit();
    const context = JSON.parse('{"__proto__":"a","_label":"b","_multi":[{"x":1}],"q\\"":"\\n"}');
    context.vector = Float32Array.of(1, 0.5);
    const { eventId } = bandit.rank(context, ACTIONS, "request 1");
    context.vector[0] = 9;
    bandit.reward(eventId, 1);
    expect(JSON.parse(lines[0])).toMatchObject({
      EventId: "request 1",
      c: {
        context: { "@__proto__": "a", "@_label": "b", 'q"': "\n", vector: [1, 0.5] },
        _multi: [{ action: { id: "sport" } }, { action: { id: "music" } }, { action: { id: "7", minutes: 2.5 } }],
      },
    });
  });

  const loop = {};
  loop.self = loop;
  test.each([
    [null, ACTIONS, /context must be a plain object/],
    [{ age: Number.NaN }, ACTIONS, /"age" is NaN/],
    [{ when: new Date(0) }, ACTIONS, /"when" is an object \(Date\)/],
    [{ grid: [[1]] }, ACTIONS, /"grid" holds an array/],
    [loop, ACTIONS, /contains itself/],
    [{}, [], /array of 1 to/],
    [{}, ["a"], /action 0 must be an object with an id/],
    [{}, [{ name: "a" }], /id of action 0/],
    [{}, [{ id: 1 }, { id: "1" }], /two actions have the id "1"/],
  ])("refuses bad input and changes nothing (%#)", (context, actions, message) => {
    const { bandit } = testBandit();
    const before = bandit.save();
    expect(() => bandit.rank(context, actions)).toThrow(DataError);
    expect(() => bandit.rank(context, actions)).toThrow(message);
    expect(bandit.save()).toEqual(before);
  });

  test.each([
    [{ waitMS: 1 }, /did you mean "waitMs"/],
    [{ epsilon: 0.1 }, /go under policy/],
    ["--epsilon 0.1", /go under policy/],
    [{ waitMs: 0 }, /waitMs/],
    [{ maxWaiting: 0.5 }, /maxWaiting/],
    [{ aggregation: "toString" }, /one of "first"/],
    [{ log: "events.jsonl" }, /write method/],
    [{ policy: "--cb_adf" }, /must explore/],
    [{ policy: "--ccb_explore_adf" }, /explore_adf/],
  ])("refuses the options %j", (options, message) => {
    expect(() => new Bandit(options)).toThrow(OptionError);
    expect(() => new Bandit(options)).toThrow(message);
  });
});

describe("reward", () => {
  test.each(Object.entries({ first: 2, last: 3, sum: 12, mean: 3, max: 6, min: 1 }))(
    "%s gives %d",
    (aggregation, sum) => {
      const { bandit, time, rank, rewards } = testBandit({ aggregation });
      const id = rank();
      const later = aggregation !== "first";
      expect([2, 6, 1, 3].map((value) => bandit.reward(id, value))).toEqual([true, later, later, later]);
      expect(rewards()).toEqual(later ? [] : [sum]);
      time.now = 100;
      bandit.settle();
      expect(rewards()).toEqual([sum]);
    },
  );

  test("a missing reward is the default, and a late or unknown one is counted", () => {
    const { bandit, time, rank, rewards } = testBandit({ defaultReward: -0.5 });
    const ids = Array.from({ length: 200 }, rank);
    time.now = 99;
    expect(bandit.reward(ids[5], 1)).toBe(true);
    time.now = 100;
    expect([bandit.reward(ids[199], 1), bandit.reward("nobody's", 1)]).toEqual([false, false]);
    expect(bandit.statistics.waiting).toBeGreaterThan(0);
    bandit.settle();
    expect(rewards()).toEqual([1, ...Array(199).fill(-0.5)]);
    expect(bandit.statistics).toMatchObject({
      ranked: 200,
      learnt: 200,
      unrewarded: 199,
      ignoredRewards: 2,
      waiting: 0,
    });
  });

  test("the oldest event makes room, with the reward that it has, and a warning says so", () => {
    const { bandit, rank, rewards, warnings } = testBandit({ maxWaiting: 2, aggregation: "sum" });
    bandit.reward(rank(), 4);
    for (let more = 0; more < 3; more++) rank();
    expect(rewards()).toEqual([4, 0]);
    expect(bandit.statistics).toMatchObject({ waiting: 2, crowdedOut: 2 });
    expect(warnings).toEqual([expect.stringMatching(/raise maxWaiting/)]);
  });

  test("large events are limited by their bytes", () => {
    const { bandit, warnings } = testBandit({ maxWaitingBytes: 100_000 });
    const embedding = Array(1000).fill(0.123456789);
    for (let count = 0; count < 20; count++) bandit.rank({ embedding }, ACTIONS);
    expect(bandit.statistics).toMatchObject({ waiting: 7, crowdedOut: 13 });
    expect(warnings).toContainEqual(expect.stringMatching(/100000 bytes .* raise maxWaitingBytes/));
  });

  test("events time out after the clock steps back, across a restart too, and the log has the clock's readings", () => {
    const first = testBandit();
    first.time.now = 86_400_000;
    first.rank();
    first.time.now += 30;
    first.bandit.settle();
    const { bandit, time, rank, lines } = testBandit({}, first.bandit.save());
    rank();
    const learnt = [69, 70, 100].map((now) => {
      time.now = now;
      bandit.settle();
      return lines.length;
    });
    expect(learnt).toEqual([0, 1, 2]);
    expect(lines.map((line) => Date.parse(JSON.parse(line).Timestamp))).toEqual([86_400_000, 0]);
  });

  test.each([0, 50])("one reward of 1e6 among 0 and 1, as event %i, draws a warning that names it", (place) => {
    const { bandit, warnings } = testBandit();
    for (let at = 0; at < 60; at++)
      bandit.reward(bandit.rank({}, ACTIONS, `e${at}`).eventId, at === place ? 1e6 : at % 2);
    expect(warnings).toEqual([expect.stringContaining(`the reward 1000000 of event "e${place}" is far larger`)]);
  });

  test("a bad reward or an id in use is refused", () => {
    const { bandit, rank } = testBandit();
    const id = rank();
    for (const value of [Number.NaN, "1", undefined, 1e39]) expect(() => bandit.reward(id, value)).toThrow(DataError);
    expect(() => bandit.rank({}, ACTIONS, id)).toThrow(/already waiting/);
    expect(bandit.reward(id, 1)).toBe(true);
  });

  test("in any order of calls, each event is logged once, and the log trains the same model", () => {
    const step = fc.tuple(fc.constantFrom("rank", "rank", "reward", "wait", "restart"), fc.nat(60));
    const property = fc.property(fc.array(step, { maxLength: 50, size: "max" }), (steps) => {
      let app = testBandit({ maxWaiting: 5, policy: "-b 8" });
      const [ids, logs] = [[app.rank()], [app.lines]];
      for (const [what, number] of steps) {
        if (what === "rank") ids.push(app.rank());
        if (what === "reward") app.bandit.reward(ids[number % ids.length], number / 60);
        if (what === "wait") app.time.now += number;
        if (what !== "restart") continue;
        const { now } = app.time;
        app = testBandit({}, app.bandit.save());
        app.time.now = now;
        logs.push(app.lines);
      }
      app.bandit.flush();
      const replay = new Learner(app.bandit.flags);
      for (const line of logs.flat()) replay.learn(line);
      expect(
        logs
          .flat()
          .map((line) => JSON.parse(line).EventId)
          .sort(),
      ).toEqual([...new Set(ids)].sort());
      const event = logs.flat()[0];
      expect(Learner.load(app.bandit.getModel(), "--dsjson").explain(event)).toEqual(replay.explain(event));
    });
    fc.assert(property, { numRuns: 15 });
  });
});

describe("saving", () => {
  test("a restart equals an unbroken run", () => {
    const [whole, first] = [testBandit(), testBandit()];
    serve(whole, 0, 600);
    serve(first, 0, 300);
    expect(first.bandit.statistics.waiting).toBeGreaterThan(10);
    const second = testBandit({}, first.bandit.save());
    serve(second, 300, 600);
    expect([...first.lines, ...second.lines]).toEqual(whole.lines);
    expect(second.bandit.save()).toEqual(whole.bandit.save());
  });

  test("copies without a seed hand out different ids", () => {
    const saved = testBandit({ seed: undefined }).bandit.save();
    expect(testBandit({}, saved).rank()).not.toBe(testBandit({}, saved).rank());
  });

  test("format 1 still opens, with its rules, its model and its waiting event", () => {
    const { bandit, time, rewards } = testBandit(
      {},
      readFileSync(new URL("fixtures/bandit-v1.leveret", import.meta.url)),
    );
    time.now = 350;
    expect(bandit.reward("pending", 2)).toBe(true);
    expect(bandit.rank({ parity: "p1" }, ACTIONS).ranking.find(({ id }) => id === "music").probability).toBeCloseTo(
      0.867,
      3,
    );
    bandit.flush();
    expect(rewards()).toEqual([3, 0]);
  });

  test("format 2 opens, with its fields, its rules and a wait that began before the clock stepped back", () => {
    const { bandit, time, rewards } = testBandit(
      {},
      readFileSync(new URL("fixtures/bandit-v2.leveret", import.meta.url)),
    );
    time.now = 69;
    expect(bandit.reward("pending", 2)).toBe(true);
    time.now = 70;
    bandit.settle();
    expect(rewards()).toEqual([3]);
    const { ranking } = bandit.rank({ user: { id: 1 } }, ACTIONS);
    expect(ranking.find(({ id }) => id === "music").probability).toBeCloseTo(0.867, 3);
  });

  test("a trained model is a start, and damage is refused", () => {
    const app = testBandit({ waitMs: 1 });
    serve(app, 0, 500);
    const { ranking } = Bandit.load(app.bandit.getModel()).rank({ parity: "p1" }, ACTIONS);
    expect(ranking.find(({ id }) => id === "music").probability).toBeGreaterThan(0.8);
    expect(() => Bandit.load(app.bandit.save().slice(0, -9))).toThrow(ModelError);
    expect(() => Bandit.load(undefined)).toThrow(ModelError);
  });
});

test("it bundles for a browser, and a waiting event keeps no process alive", async () => {
  const contents = 'import { Bandit } from "leveret"; console.log(new Bandit().rank({}, [{ id: "only" }]).action.id);';
  const stdin = { contents, resolveDir: process.cwd() };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    platform: "browser",
    logLevel: "error",
    write: false,
    tsconfigRaw: {},
  });
  expect(execFileSync(process.execPath, { input: outputFiles[0].text, encoding: "utf8", timeout: 60_000 })).toBe(
    "only\n",
  );
});
