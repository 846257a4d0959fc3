import { expect, test } from "vitest";
import { evaluatePolicies } from "../dist/index.js";
import { servePages, trueValues } from "./support/page-world.js";

const uniform = ({ actions }) => actions.map(() => 1 / actions.length);
/** Wants one item in both slots, so that the second depends on the first. */
const mostlyQuiz = ({ actions }) =>
  actions.some(({ id }) => id === "quiz") ? actions.map(({ id }) => (id === "quiz" ? 0.6 : 0.2)) : uniform({ actions });
const sum = (values) => values.reduce((a, b) => a + b);
const ESTIMATORS = ["ips", "snips", "doublyRobust", "cressieRead"];
const quiet = { onWarning() {} };

/** An event as VW's own client logs it: no objects, no slot features, and perhaps only the drawn action. */
const vwLine = (outcomes, slots = outcomes.map(() => ({})), more = {}) =>
  JSON.stringify({
    c: { user: { kind: "a" }, _multi: ["x", "y", "z"].map((name) => ({ item: { name } })), _slots: slots },
    _outcomes: outcomes.map(([_a, _p, reward, _id]) => ({ _label_cost: -reward, _id, _a, _p })),
    ...more,
  });

test("the estimates of each slot and of the whole are unbiased, and their intervals hold the truth", async () => {
  const truths = trueValues(mostlyQuiz);
  const runs = [];
  for (let seed = 1; seed <= 20; seed++) {
    const { lines } = servePages({ policy: "--epsilon 0.6" }, 400, seed);
    const [, whole] = (await evaluatePolicies(lines, { mostlyQuiz }, quiet)).policies;
    runs.push([...whole.slots, whole]);
  }
  for (const [at, truth] of [...truths, sum(truths)].entries()) {
    for (const name of ESTIMATORS) {
      const estimates = runs.map((run) => run[at][name]);
      expect(Math.abs(sum(estimates.map(({ value }) => value)) / 20 - truth), `${name} ${at}`).toBeLessThan(0.025);
      expect(estimates.filter(({ low, high }) => low <= truth && truth <= high).length).toBeGreaterThanOrEqual(16);
    }
  }
});

test("by hand: a slot's weight includes the earlier slots', and an event may have fewer slots or none", async () => {
  const single = {
    _label_cost: -3,
    _label_probability: 0.5,
    _labelIndex: 0,
    a: [1],
    c: { _multi: [{ a: 1 }, { a: 2 }] },
  };
  const lines = [
    JSON.stringify(single),
    vwLine([
      [[1, 0, 2], [0.5, 0.25, 0.25], 1, "top"],
      [2, 0.25, 2, "side"],
    ]),
    vwLine([[[2], [0.25], 4, "side"]], [{ _inc: [0, 2] }]),
  ];
  const asked = [];
  const candidate = (choice) => {
    asked.push([choice.slot?.id, choice.slot?.position, choice.actions.length]);
    return uniform(choice);
  };
  const [logged, own] = (await evaluatePolicies(lines, { candidate }, quiet)).policies;
  expect(asked).toEqual([
    [undefined, undefined, 2],
    ["top", 0, 3],
    ["side", 1, 2],
    ["side", 0, 2],
  ]);
  for (const name of ESTIMATORS) expect(logged[name].value).toBeCloseTo(10 / 3, 9);
  const [top, side] = [2 / 3, (2 / 3) * 2 * 2 + 2 * 4];
  expect(own.ips.value).toBeCloseTo((3 + top + side) / 3, 9);
  expect(own.slots.map(({ id, events }) => [id, events])).toEqual([
    ["top", 1],
    ["side", 2],
  ]);
  expect(own.slots[0].ips.value).toBeCloseTo(top, 9);
  expect(own.slots[1].ips.value).toBeCloseTo(side / 2, 9);
});

test("slots whose ids never repeat are reported by position", async () => {
  const lines = Array.from({ length: 200 }, (_, at) =>
    vwLine([
      [0, 0.5, 1, `a${at}`],
      [1, 0.5, 0, `b${at}`],
    ]),
  );
  const [{ slots }] = (await evaluatePolicies(lines, {}, quiet)).policies;
  expect(slots.map(({ id, events, ips }) => [id, events, ips.value])).toEqual([
    ["0", 200, 1],
    ["1", 200, 0],
  ]);
});

test.each([{ policy: "--epsilon 1" }, { policy: "--epsilon 1", fields: "auto" }])(
  "every kind of candidate does better than a random log, written with %j",
  async (options) => {
    const candidates = {
      auto: "auto",
      savedAuto: servePages({ policy: "auto" }, 1500, 2).bandit,
      savedVw: servePages({}, 1500, 2).bandit,
      flags: "--epsilon 0.1",
      ccb: "--ccb_explore_adf --epsilon 0.1",
    };
    const warnings = [];
    const { lines } = servePages(options, 1500);
    const { policies, skipped } = await evaluatePolicies(lines, candidates, {
      onWarning: (text) => warnings.push(text),
    });
    expect([skipped, warnings]).toEqual([[], []]);
    const [logged, ...others] = policies;
    for (const { name, slots, meanWeight } of others) {
      expect(Math.abs(meanWeight - 1), name).toBeLessThan(0.2);
      for (const at of [0, 1]) expect(slots[at].snips.value, name).toBeGreaterThan(logged.slots[at].snips.value + 0.05);
    }
  },
);

test.each([
  [vwLine([[0, 0.5, 1]], [{}, {}]), "bad-slots"],
  [vwLine([[0, 0.5, 1]], [{}], { c: { _multi: [{ _slot_id: 0 }], _slots: [{}] } }), "bad-slots"],
  [
    vwLine([
      [0, 0.5, 1],
      [0, 0.5, 1],
    ]),
    "bad-action",
  ],
  [vwLine([[0, 0.5, 1]], [{ _inc: [1, 2] }]), "bad-action"],
  [vwLine([[3, 0.5, 1]]), "bad-action"],
  [
    vwLine([
      [0, 0.5, 1],
      [1, [], 1],
    ]),
    "probability-missing",
  ],
  [vwLine([[0, 0.5, undefined]]), "no-cost"],
])("%s is skipped as %s", async (line, reason) => {
  const { events, skipped } = await evaluatePolicies([vwLine([[0, 0.5, 1]]), line], { uniform }, quiet);
  expect([events, skipped.map((each) => each.reason)]).toEqual([1, [reason]]);
});
