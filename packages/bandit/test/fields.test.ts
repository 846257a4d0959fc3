import { expect, test } from "vitest";
import { Bandit, Learner } from "../dist/index.js";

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
  expect(loggedFeatures(context, [{ id: 1, title: "Green tea" }], { fields })).toEqual({
    user: { "user.id=7": true, "user.geo.lat": 1.5 },
    at: { "at.hour=9": true, "at.weekday=1": true, "at.month=3": true },
    "@名": { "名=x": true },
    "@_id": { "@_id=k": true },
    _multi: [{ id: { "action.id=1": true }, title: { "action.title=green": true, "action.title=tea": true } }],
  });
});

test("an empty context, and an id from a getter, make a valid event", () => {
  class Item {
    get id() {
      return "a";
    }
  }
  expect(loggedFeatures({}, [new Item()], { fields: "auto" })).toEqual({ _multi: [{ id: { "action.id=a": true } }] });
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
