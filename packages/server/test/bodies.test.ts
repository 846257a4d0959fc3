import { expect, test } from "vitest";
import { rankBody, slotRewardsBody } from "../dist/personalizer/bodies.js";

const actionsOf = (count, features = []) => Array.from({ length: count }, (_, at) => ({ id: `a${at}`, features }));
const slotsOf = (count) => Array.from({ length: count }, (_, at) => ({ id: `s${at}` }));
const numbers = (count) => [{ vector: Array(count).fill(1) }];

test("lists of features are merged, and no value is lost", () => {
  const body = JSON.parse(`{
    "contextFeatures": [{"user": {"age": 3}}, {"user": {"city": "Oslo"}, "tag": "a"}, {"tag": "b"}, {"__proto__": {"x": 1}}],
    "actions": [{"id": "a", "features": [{"id": "sku-1"}]}, {"id": "b", "features": null}],
    "slots": [{"id": "top", "features": [{"id": 4, "wide": true}]}],
    "eventId": null, "excludedActions": null, "deferActivation": null
  }`);
  const { context, ...rest } = rankBody(body, true, false);
  expect(JSON.stringify(context)).toBe('{"user":{"age":3,"city":"Oslo"},"tag":["a","b"],"__proto__":{"x":1}}');
  expect(rest).toEqual({
    actions: [{ id: "a", features: { id: "sku-1" } }, { id: "b" }],
    slots: [{ id: "top", features: { wide: true, features: { id: 4 } } }],
    deferActivation: false,
  });
});

test.each([
  [{ actions: actionsOf(1001) }, "the length of actions must be from 1 to 1000, got 1001"],
  [{ actions: [{ id: 7 }] }, "actions[0].id must be a string of 1 to 256 characters, got 7"],
  [{ actions: [{ id: "a" }, { id: "a" }], excludedActions: ["a"] }, 'two actions have the id "a"'],
  [{ contextFeatures: { a: 1 } }, "contextFeatures must be an array of objects"],
  [{ contextFeatures: [{}, "a"] }, 'contextFeatures[1] must be an object, got "a"'],
  [{ eventId: "\ud800" }, "an event id must be"],
  [{ eventId: "e".repeat(257) }, "an event id must be"],
  [{ deferActivation: "true" }, "deferActivation must be true or false"],
  [{ excludedActions: [1] }, "excludedActions[0] must be a string"],
  [{ slots: slotsOf(101) }, "the length of slots must be from 1 to 100"],
  [{ slots: [{ id: "s", baselineAction: "a0", excludedActions: ["a0"] }] }, "slots[0].baselineAction must be"],
  [{ slots: slotsOf(100), contextFeatures: [{ text: "a ".repeat(1e5) }] }, "625000 values to score"],
])("bad rank %#", (fields, message) => {
  expect(() => rankBody({ actions: actionsOf(2), ...fields }, "slots" in fields, false)).toThrow(message);
});

test("the limit on pairs holds only where pairs are crossed", () => {
  const body = { contextFeatures: numbers(3000), actions: actionsOf(50, numbers(100)) };
  expect(rankBody(body, false, false).actions).toHaveLength(50);
  expect(() => rankBody(body, false, true)).toThrow(/pairs of values/);
});

test("a slot is rewarded once in a request, whatever its id", () => {
  const reward = { slotId: "__proto__", value: 1 };
  expect(Object.entries(slotRewardsBody({ reward: [reward] }))).toEqual([["__proto__", 1]]);
  expect(() => slotRewardsBody({ reward: [reward, reward] })).toThrow(/two rewards/);
});
