import { expect, test } from "vitest";
import { initialState } from "../dist/store/commands.js";
import { Join } from "../dist/store/join.js";
import { ACTIVE, COMPLETE, DEFERRED } from "../dist/store/schema.js";

const rank = (more = {}) => ({ kind: "rank", id: "e", decision: "{}", isDeferred: false, ...more });
const reward = (value, key?, slot?) => ({ kind: "reward", id: "e", rewards: [{ slot, value }], key });
const activate = { kind: "activate", id: "e" };

/** One event, whose wait is 100. Each call is a transaction at a time. */
function store(aggregation = "first") {
  const state = initialState();
  let [events, early] = [[], []];
  return {
    state,
    event: () => ({ ...events[0], values: JSON.parse(events[0].rewards).values }),
    at(now, ...commands) {
      const join = new Join(
        state,
        { waitMs: 100, defaultReward: -1, aggregation },
        { now, wallTime: now },
        { events, early },
      );
      const results = commands.map((command) => join.apply(command));
      if (join.changedEvents.size > 0) events = [...join.changedEvents.values()];
      if (join.changedEarly.size > 0) early = [...join.changedEarly.values()];
      return results.map(({ outcome, refusal }) => refusal ?? outcome);
    },
  };
}

test.each(Object.entries({ first: 2, last: 3, sum: 12, mean: 4, max: 7, min: 2 }))(
  "%s of rewards and their retries",
  (aggregation, value) => {
    const { at, event } = store(aggregation);
    at(0, rank(), reward(2, "a"), reward(7, "b"), reward(2, "a"), reward(3, "c"));
    expect(at(100, reward(7, "b"))).toEqual(["repeated"]);
    expect(event()).toMatchObject({ values: [value], status: aggregation === "first" ? COMPLETE : ACTIVE });
  },
);

test("an event is complete once each slot has a reward, and a slot with none has the default", () => {
  const { at, event } = store();
  expect(at(0, rank({ slots: ["a", "b"] }), reward(1, undefined, "b"), reward(5, undefined, "b"))).toEqual([
    "accepted",
    "accepted",
    "repeated",
  ]);
  expect(event()).toMatchObject({ values: [-1, 1], status: ACTIVE });
  at(99, reward(2, undefined, "a"));
  expect(event()).toMatchObject({ values: [2, 1], status: COMPLETE });
});

test("activation starts the wait again, once", () => {
  const { at, event } = store();
  at(0, rank({ isDeferred: true }));
  expect([...at(90, activate), ...at(150, activate), ...at(190, reward(1))]).toEqual(["accepted", "repeated", "late"]);
  expect(event().deadline).toBe(190);
});

test("a reward does not activate, and a settled event never changes", () => {
  const { at, event, state } = store();
  at(0, rank({ isDeferred: true }), reward(1));
  expect(event().status).toBe(DEFERRED);
  state.settled = 1;
  expect(at(1, activate)).toEqual(["late"]);
});

test("early calls count if the rank comes within the wait, and are unknown if they do not fit it", () => {
  const [timely, slow] = [store(), store()];
  for (const { at } of [timely, slow]) at(0, reward(9, undefined, "slot"), reward(4), activate);
  timely.at(99, rank({ isDeferred: true }));
  slow.at(100, rank({ isDeferred: true }));
  expect(timely.event()).toMatchObject({ values: [4], status: COMPLETE });
  expect(timely.state.rewards).toMatchObject({ early: 2, accepted: 1, unknown: 1 });
  expect(slow.event()).toMatchObject({ values: [-1], status: DEFERRED });
});

test("a row cannot grow without limit, and a refused reward changes nothing", () => {
  const many = (count) => Array.from({ length: count }, (_, key) => reward(1, `k${key}`));
  expect(
    store()
      .at(0, ...many(101))
      .slice(99),
  ).toEqual(["early", expect.stringMatching(/100 calls wait/)]);
  const { at, event, state } = store("sum");
  expect(at(0, rank(), ...many(1001)).at(-1)).toMatch(/1000 rewards, which is the limit/);
  expect([event().values, state.rewards.accepted]).toEqual([[1000], 1000]);
  expect(at(0, reward(3e38), reward(3e38))[1]).toMatch(/add up to too much/);
});
