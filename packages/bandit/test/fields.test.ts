import { expect, test } from "vitest";
import { Bandit, evaluatePolicies, Learner } from "../dist/index.js";

const fields = { title: "text", "user.id": "category" };
const ACTIONS = [
  { id: 1, title: "Green tea" },
  { id: 2, title: "Black coffee" },
];

function loggedFeatures(context, actions, options = {}) {
  const lines = [];
  const bandit = new Bandit({ ...options, log: { write: (line) => lines.push(line) } });
  bandit.reward(bandit.rank(context, actions).eventId, 1);
  return JSON.parse(lines[0]).c;
}

test("the log holds each top-level key as a namespace of flat features", () => {
  const context = { user: { id: 7, geo: { lat: 1.5 } }, at: new Date("2024-03-04T09:30Z"), 名: "x", _id: "k" };
  expect(loggedFeatures(context, [{ id: 1, title: "Green tea", user: 3 }], { fields })).toEqual({
    user: { "user.id=7": true, "user.geo.lat": 1.5 },
    at: { "at.hour=9": true, "at.weekday=1": true, "at.month=3": true },
    "@名": { "名=x": true },
    "@_id": { "@_id=k": true },
    _multi: [{ id: { "id=1": true }, title: { "title=green": true, "title=tea": true }, user: { "action.user": 3 } }],
    _given: expect.objectContaining({ context: JSON.parse(JSON.stringify(context)) }),
  });
});

test("an empty context, and an id from a getter, make a valid event", () => {
  class Item {
    get id() {
      return "a";
    }
  }
  expect(loggedFeatures({}, [new Item()], { fields: "auto" })).toEqual({
    _multi: [{ id: { "id=a": true } }],
    _given: { fields: "auto", context: {}, actions: [{ id: "a" }] },
  });
});

test("without the option, a BigInt is a number and a Map an object, as for Learner", () => {
  expect(loggedFeatures({ a: 5n, b: new Map([["c", "d"]]), e: [1n, 2] }, [{ id: 1 }]).context).toEqual({
    a: 5,
    b: { c: "d" },
    e: [1, 2],
  });
  for (const value of [2n ** 60n, new Date(0), new Set(), Number.NaN, Symbol("s")]) {
    const messageOf = (run) => {
      try {
        run();
      } catch (error) {
        return error.message;
      }
    };
    const message = messageOf(() => new Learner().predict({ x: value }));
    expect(message).toContain('"x"');
    expect(messageOf(() => new Bandit().rank({ x: value }, ACTIONS))).toBe(message);
  }
});

test("it learns from ids and words, and a saved bandit and a reader of its log have the same model", async () => {
  const lines = [];
  const policy = { cbExploreAdf: true, epsilon: 0.2, interactions: [["user", "title"]] };
  const bandit = new Bandit({ fields, policy, seed: 1, log: { write: (line) => lines.push(line) } });
  for (let round = 0; round < 600; round++) {
    const id = 123456 + (round % 2);
    const { eventId, action } = bandit.rank({ user: { id } }, ACTIONS);
    bandit.reward(eventId, Number(action.id === 1 + (id % 2)));
  }
  const unseen = [
    { id: 3, title: "iced tea" },
    { id: 4, title: "iced coffee" },
  ];
  for (const model of [bandit.save(), bandit.getModel()]) {
    const best = (id) =>
      Bandit.load(model)
        .rank({ user: { id } }, unseen)
        .ranking.find(({ probability }) => probability > 0.5).id;
    expect([best(123456), best(123457)]).toEqual([3, 4]);
  }
  expect(bandit.flags).not.toContain("fields");
  const reader = new Learner(bandit.flags);
  await reader.fit(lines);
  expect(reader.predict(lines[0])).toEqual(Learner.load(bandit.getModel(), "--dsjson").predict(lines[0]));
});

const bestOf = ({ ranking }) => ranking.find(({ probability }) => probability > 0.5).id;

test("a bandit ranks as the learner that it starts from", () => {
  const learner = new Learner({ cbExploreAdf: true, fields: { ...fields, id: "category" }, quadratic: "::" });
  for (let round = 0; round < 100; round++) {
    const outcome = { action: round % 2, cost: -1, probability: 0.5 };
    learner.learn({ shared: { user: { id: round % 2 } }, actions: ACTIONS }, outcome);
  }
  const bandit = Bandit.load(learner.save());
  expect([0, 1].map((id) => bestOf(bandit.rank({ user: { id } }, ACTIONS)))).toEqual([1, 2]);
});

test("evaluation gives each candidate its own features, whichever bandit wrote the log", async () => {
  const [plain, withFields] = [undefined, fields].map((fields) => {
    const lines = [];
    const bandit = new Bandit({ fields, seed: 1, log: { write: (line) => lines.push(line) } });
    for (let round = 0; round < 600; round++) {
      const { eventId, action } = bandit.rank({ user: { plan: round % 2 ? "paid" : "free" } }, ACTIONS);
      bandit.reward(eventId, Number(action.id === 1 + (round % 2)));
    }
    return { bandit, lines };
  });
  const byPlan = ({ context, actions }) =>
    actions.findIndex(({ id }) => Number(id) === (context.user.plan === "paid" ? 2 : 1));
  for (const { lines } of [plain, withFields]) {
    const candidates = { byPlan, plain: plain.bandit, withFields: withFields.bandit, fresh: { fields: "auto" } };
    const { policies } = await evaluatePolicies(lines, candidates, { onWarning() {} });
    for (const { snips } of policies.slice(1)) expect(snips.value).toBeGreaterThan(0.85);
  }
});

test.each([
  [{ été: { warm: true } }, {}, 1],
  [{ user: { 趣味: ["a"] } }, {}, 1],
  [{ été: "warm", note: '"é":{' }, {}, 0],
  [{ été: { warm: true } }, { fields: "auto" }, 0],
])("logging %j with %j draws %i warning that native VW cannot read it", (context, options, count) => {
  const warnings = [];
  loggedFeatures({ ...context, a: 1 }, ACTIONS, { ...options, onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(Array(count).fill(expect.stringContaining("native VW cannot read a log")));
});

test("ids as amounts and empty interactions are warned of, but not an action's own id", () => {
  const warningsOf = (options) => {
    const warnings = [];
    const bandit = new Bandit({ ...options, seed: 1, onWarning: (message) => warnings.push(message) });
    for (let round = 0; round < 400; round++) {
      const { eventId } = bandit.rank({ user: { geo: { id: 123456 + round } } }, [{ id: 71 }, { id: 72 }]);
      bandit.reward(eventId, round % 2);
    }
    return warnings;
  };
  expect(warningsOf({ policy: { interactions: [["user", "action"]] } })).toEqual([
    expect.stringContaining('"user.geo.id" looks like an id'),
    expect.stringContaining("the context has no effect"),
    expect.stringMatching(/"user\|action" is empty.*seen are: "geo", "action"/),
  ]);
  expect(warningsOf({ policy: { interactions: [["user", "id"]] }, fields: { user: "category" } })).toEqual([]);
});
