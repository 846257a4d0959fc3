import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Bandit, evaluatePolicies } from "leveret";
import { openEventLog } from "leveret/node";
import { afterAll, expect, test } from "vitest";
import { servePages } from "../../packages/bandit/test/support/page-world.js";
import { drawEvents, drawsFrom, logLine } from "../support/bandit-logs.js";
import { scratchFile } from "../support/scratch.js";
import { startNativeVw } from "./native-vw.js";
import { askPython } from "./python.js";

const native = startNativeVw();
afterAll(() => native.stop());

const ODDITIES = [
  {},
  { none: [], nothing: {}, blank: "" },
  { negative: -3, large: 70_000, signed: [-1, 2] },
  { halfAnEmoji: "😀".slice(0, 1) },
  { control: "a\u0000b\n", "k\u0000ey": 1, "a key": "c:d" },
  { "": 1 },
  { items: [{ sizes: [1, 2] }, { colour: "red" }], empty: [""] },
  { b: 1, a: [1], p: { c: 2 } },
];

/** Awkward features, late and missing rewards, and a crash that cuts a line. */
function runWithCrash(options, path) {
  const draw = drawsFrom(7);
  let now = 0;
  let log = openEventLog(path);
  let bandit = new Bandit({
    ...options,
    log,
    seed: 3,
    waitMs: 20,
    aggregation: "sum",
    defaultReward: -0.1,
    clock: () => now,
  });
  const ids = [];
  for (; now < 400; now++) {
    const city = ["New York", "Köln", "a|b:c", "12", '"😀"'][now % 5];
    const context = {
      city,
      _id: `u${now % 7}`,
      age: draw(),
      member: draw() < 0.5,
      taste: [draw(), 0, -1],
      user: { tags: ["x", city] },
    };
    Object.assign(context, ODDITIES[now % ODDITIES.length]);
    if (options.fields) Object.assign(context, { été: { 名: "x x" }, at: new Date(now * 1e9), size: new Set([1, 2n]) });
    const actions = Array.from({ length: 2 + (now % 4) }, (_, id) => ({
      id,
      size: id / 3,
      article: { topic: `t${id % 2}` },
    }));
    ids.push(bandit.rank(context, actions).eventId);
    bandit.reward(ids[Math.max(0, now - Math.floor(30 * draw()))], draw());
    if (now !== 200) continue;
    log.close();
    appendFileSync(path, readFileSync(path).subarray(0, 260));
    log = openEventLog(path);
    bandit = Bandit.load(bandit.save(), { log, clock: () => now });
  }
  bandit.flush();
  log.close();
  return bandit;
}

test.each([
  {},
  { policy: "--cb_explore_adf --epsilon 0.2 --power_t 0 -l 0.001 --cb_type mtr -q ::" },
  { policy: "--squarecb -q c:" },
  { policy: "--bag 3 --cb_type dr" },
  { fields: { city: "text" } },
])("native VW trains the same model from the log, with the options %j", async (options) => {
  const [log, model] = [scratchFile("events.jsonl"), scratchFile("model")];
  const bandit = runWithCrash(options, log);
  const weightsOf = async (args) => {
    await native.run([...args, "--quiet", "--predict_only_model", "--readable_model", `${model}.txt`]);
    const lines = readFileSync(`${model}.txt`, "utf8").matchAll(/^(\d+):(\S+)$/gm);
    return new Map(Array.from(lines, ([, index, weight]) => [index, Number(weight)]));
  };
  const theirs = await weightsOf([...bandit.flags.split(" "), "-d", log]);
  writeFileSync(model, bandit.getModel());
  const ours = await weightsOf(["-i", model, "--no_stdin"]);
  expect(theirs.size).toBeGreaterThan(30);
  for (const index of new Set([...ours.keys(), ...theirs.keys()])) {
    const [our, their] = [ours.get(index) ?? 0, theirs.get(index) ?? 0];
    expect(Math.abs(our - their), `weight ${index}`).toBeLessThan(1e-6 + 1e-3 * Math.abs(their));
  }
});

test("IPS, SNIPS and Cressie-Read agree with vw-estimators", async () => {
  const policies = [
    [0.6, 0.3, 0.1],
    [0, 1, 0],
    [0.2, 0.3, 0.5],
    [0.9, 0.1, 0],
  ];
  const cases = [3, 12, 60, 2000].flatMap((count) =>
    policies.flatMap((policy, at) =>
      [0, 0.4].map((pdrop) => {
        const [least, most] = at % 2 === 0 ? [0, 1] : [-2, 5];
        const draw = drawsFrom(at);
        const logged = drawEvents(count + at, count).map((event) => ({
          ...event,
          reward: least + (most - least) * event.reward * draw(),
        }));
        const events = logged.map(({ probability, reward, action }) => [probability, reward, policy[action], pdrop]);
        return { logged, policy, pdrop, question: { events, alpha: [0.05, 0.01, 0.2, 0.05][at], least, most } };
      }),
    ),
  );
  const script = fileURLToPath(new URL("vw_estimators.py", import.meta.url));
  const answers = askPython(
    script,
    cases.map(({ question }) => question),
  );
  for (const [at, { logged, policy, pdrop, question }] of cases.entries()) {
    const options = { confidence: 1 - question.alpha, rewardRange: [question.least, question.most] };
    const lines = logged.map((event) => logLine(event, { pdrop }));
    const [, ours] = (await evaluatePolicies(lines, { policy: () => policy }, options)).policies;
    // Their point estimates know nothing of dropped events.
    for (const [name, value] of Object.entries(pdrop === 0 ? answers[at].values : {})) {
      if (value === null) expect(ours[name].value).toBeNaN();
      else expect(ours[name].value, `${name} of case ${at}`).toBeCloseTo(value, 9);
    }
    for (const [name, [low, high]] of Object.entries(answers[at].intervals)) {
      if (name === "ips" && ours.effectiveSampleSize === 0) continue;
      expect(ours[name].low, `${name} of case ${at}`).toBeCloseTo(low, 6);
      expect(ours[name].high, `${name} of case ${at}`).toBeCloseTo(high, 6);
    }
  }
});

test("each slot's Cressie-Read estimate agrees with vw-estimators' multislot", async () => {
  const { lines } = servePages({ policy: "auto" }, 1000);
  const slot_events = lines.map((line) => {
    const { _outcomes } = JSON.parse(line);
    const columns = [
      ({ _id }) => _id,
      ({ _p }) => _p[0],
      ({ _label_cost }) => 0 - _label_cost,
      ({ _a }) => 1 / _a.length,
    ];
    return columns.map((column) => _outcomes.map(column));
  });
  const [{ values, intervals }] = askPython(fileURLToPath(new URL("vw_estimators.py", import.meta.url)), [
    { slot_events },
  ]);
  const uniform = ({ actions }) => actions.map(() => 1 / actions.length);
  const [, { slots }] = (await evaluatePolicies(lines, { uniform }, { onWarning() {} })).policies;
  expect(slots.map(({ id }) => id)).toEqual(Object.keys(values));
  for (const { id, cressieRead } of slots) {
    expect(cressieRead.value).toBeCloseTo(values[id], 9);
    expect(cressieRead.low).toBeCloseTo(intervals[id][0], 6);
    expect(cressieRead.high).toBeCloseTo(intervals[id][1], 6);
  }
});

test.each([{ policy: "auto" }, {}])("native VW learns each slot's best action from a log of %j", async (options) => {
  const [log, predictions] = [scratchFile("slots.jsonl"), scratchFile("slots.txt")];
  const { lines, pages } = servePages(options, 2000);
  writeFileSync(log, lines.join(""));
  await native.run([
    ..."--ccb_explore_adf --dsjson --chain_hash -q :: --epsilon 0 --clip_p 0.2 --quiet".split(" "),
    "-d",
    log,
    "-p",
    predictions,
  ]);
  const events = readFileSync(predictions, "utf8").trim().split("\n\n");
  expect(events).toHaveLength(pages.length);
  const isBest = (event, at) =>
    event
      .split("\n")[0]
      .split(",")
      .includes(lines[at].includes("young") ? "0:1" : "1:1");
  expect(events.map(isBest).slice(-200).filter(Boolean).length).toBeGreaterThan(150);
});
