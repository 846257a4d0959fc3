// Input that VW's bandits take silently, and the warnings and errors that it draws here.
import { expect, test } from "vitest";
import { logLine } from "../../../test/support/bandit-logs.js";
import { workspace } from "../../../test/support/workspace.js";
import { Learner } from "../dist/index.js";

const leveret = (flags: string, input: string) => workspace().leveret(flags, input);

const EVENT = "shared |user id=1\n|item a\n0:-1:0.5 |item b\n";
const SLOTS = "ccb shared |user id=1\nccb action |item a\nccb action |item b\nccb slot |\nccb slot |\n";

test("the command warns of a context that no interaction crosses", () => {
  expect(leveret("--cb_explore_adf", EVENT).warnings).toEqual([expect.stringContaining("the context has no effect")]);
});

test.each([
  ["--cb_adf", EVENT, true],
  ["--cb_adf -q UI", EVENT, true],
  ["--cb_adf -q ii -q uu", EVENT, true],
  ["--ccb_explore_adf", SLOTS, true],
  ["--cb_adf -q ui", EVENT, false],
  ["--cb_adf -q ::", EVENT, false],
  ["--cb_adf --experimental_full_name_interactions user|item", EVENT, false],
  ["--cb_adf --lrq ui2", EVENT, false],
  ["--cb_adf", EVENT.replace("|user id=1", "|"), false],
  ["--ccb_explore_adf -q ui", SLOTS, false],
])("%s on %j warns of an uncrossed context: %s", (flags, text, warns) => {
  const warnings = [];
  new Learner(flags, { onWarning: (message) => warnings.push(message) }).learn(text);
  expect(warnings.some((message) => message.includes("the context has no effect"))).toBe(warns);
});

const logged = (...labels: string[]) => labels.map((label, at) => `| a\n0:-1${label} 'e${at + 1} | b\n`).join("\n");

test("bad probabilities are named by line and event, counted by reason, and leave the model whole", () => {
  const { status, stdout, warnings } = leveret(
    "--cb_explore_adf -p stdout",
    logged(":0", ":nan", ":0", "", ":0", ":1.5", ":0.5"),
  );
  expect(status).toBe(0);
  expect(warnings).toEqual([
    expect.stringMatching(/line 2: the event "e1" labelled "0:-1:0" has a probability of 0 or less, so it is skipped/),
    expect.stringMatching(/line 5: the event "e2" .* not a number, so it is skipped/),
    expect.stringMatching(/line 11: the event "e4" .* no probability, so it is skipped/),
    expect.stringMatching(/line 17: the event "e6" .* above 1, which is taken as 1/),
    expect.stringMatching(/2 more like this: .*probability of 0 or less/),
  ]);
  // Every event has its prediction, the last one too, which no blank line follows.
  expect(stdout.trim().split("\n\n")).toEqual([...Array(6).fill("0:0.5,1:0.5"), expect.stringMatching(/^1:0.97/)]);
});

test("--strict_parse stops at a bad probability", () => {
  const { status, stderr } = leveret("--cb_explore_adf --strict_parse", logged(":0.5", ":0"));
  expect(status).toBe(1);
  expect(stderr).toMatch(/leveret: .*line 5: the event "e2"/);
});

test("a log with a probability of NaN names the line and the event", () => {
  const line = (id, probability) =>
    `{"_label_cost":-1,"_label_probability":${probability},"_label_Action":1,"_labelIndex":0,"EventId":"${id}",` +
    '"a":[1,2],"c":{"_multi":[{"a":1},{"b":1}]},"p":[0.5,0.5]}\n';
  const { warnings } = leveret("--cb_explore_adf --dsjson", line("x", 0.5) + line("y", '"NaN"') + line("z", 0.5));
  expect(warnings).toEqual([expect.stringMatching(/line 2: .*"y".* skipped.*probability/)]);
});

test.each(["ips", "dr"])("--eval gives IPS and SNIPS by name, under %s", (method) => {
  const { stderr } = leveret(`--cb 2 --eval --cb_type ${method}`, "2 2:1:0.5 | a\n2 1:1:0.5 | a\n2 2:0:0.5 | a\n");
  expect(stderr).toContain("\nIPS estimate of cost = 0.666667\nSNIPS estimate of cost = 0.500000\n");
});

test("held-out events that are learnt from all the same draw a warning", async () => {
  const warnings = [];
  const bandit = new Learner("--cb_adf -q ui --passes 2", { onWarning: (message) => warnings.push(message) });
  await bandit.fit(Array(20).fill(`${EVENT}\n`));
  expect(warnings).toEqual([expect.stringContaining("held-out events of several lines are learnt from too")]);
});

function warningsOf(flags, ...events) {
  const warnings = [];
  const learner = new Learner(flags, { onWarning: (message) => warnings.push(message) });
  for (const event of events) learner.learn(event);
  return warnings;
}

const SLATE = "slates shared |\nslates action 0 | a\nslates action 1 | a\n";
const MANY = Array.from({ length: 40 }, (_, at) => `| x:${at / 1e6 + 1}`).join("\n");

test.each([
  ["--cb_explore_adf", "0:1:0.5 |\n|", /actions 0 and 1 .* have no features/],
  ["--cb_adf", "| a b\n| c\n| b a", /actions 0 and 2 .* have the same features/],
  ["--cb_explore_adf --bag 3 --ignore i", "|i 1 |t a\n|i 2 |t a", /actions 0 and 1/],
  ["--cb_adf", `${MANY}\n| x:1`, /actions 0 and 40/],
  ["--cbify_ldf", "1:0 | a\n2:1 | a", /actions 0 and 1/],
  ["--ccb_explore_adf", "ccb action | a\nccb action | a\nccb slot |", /actions 0 and 1/],
  ["--slates", `${SLATE}slates action 1 | a\nslates slot |\nslates slot |`, /actions 1 and 2/],
  ["--slates", `${SLATE}slates slot |\nslates slot |`, undefined],
  ["--cb_adf", MANY, undefined],
  ["--cb_explore_adf", "1 | a\n2 | b\n1 | c", /no cost or probability.*--cbify N/],
  ["--cb_adf", "-1 | a\n1 | b", /--cbify N/],
  ["--cb_explore 3", "2 | a", /--cbify N/],
  ["--cb 3 --cb_force_legacy", "2 | a", /--cbify N/],
  ["--cb 3 --cb_force_legacy", "1 2 | a", undefined],
  ["--cb_adf -t", "1 | a\n2 | b", undefined],
])("the warnings of %s (%#)", (flags, event, warning) => {
  expect(warningsOf(flags, event)).toEqual(warning ? [expect.stringMatching(warning)] : []);
});

test.each([
  ["--cb_explore_adf", (cost) => `| a\n0:${cost}:0.5 | b\n\n`, 62],
  ["--cb 2", (cost) => `1:${cost}:0.5 | a\n`, 21],
  ["--ccb_explore_adf", (cost) => `ccb action | a\nccb slot 0:${cost}:1 |\n\n`, 62],
])("under %s, one cost far larger than the others is named", (flags, event, line) => {
  const data = Array.from({ length: 40 }, (_, at) => event(at === 20 ? -1e6 : -(at % 2))).join("");
  expect(leveret(flags, data).warnings).toEqual([expect.stringContaining(`the cost -1000000 on line ${line} is`)]);
});

test.each([
  ["--cb_explore_adf", EVENT, /^line 4: a shared line/],
  ["--cb_adf", "0:1:0.5 | a\n| b\n| c\n", /^line 4: only one action/],
  ["--csoaa_ldf m", "shared | u\n1:0 | a\n2:1 | b\n", /^line 4: a shared line/],
  ["--cbify_ldf", "shared | u\n1:0 | a\n2:1 | b\n", /^line 4: a shared line/],
  ["--ccb_explore_adf", "ccb shared | u\nccb action | a\nccb slot |\n", /^line 4: a shared line/],
])("under %s, missing blank lines are reported where the first is missing", (flags, event, message) => {
  expect(leveret(flags, event.repeat(100)).error.replace(/^.*?, /, "")).toMatch(message);
});

test.each(["--ccb_explore_adf", "--slates"])("%s ranks a dsjson event that has no outcomes", (flags) => {
  const _multi = ["x", "y"].map((id) => ({ item: { id }, _slot_id: 0 }));
  const c = { user: { id: "u" }, _multi, _slots: [{ _id: "top" }] };
  const learner = new Learner(`${flags} --dsjson -q ::`, { onWarning() {} });
  for (const event of [{ c }, { c, _outcomes: [] }]) {
    const [ranking] = learner.predict(JSON.stringify(event));
    expect(ranking.map(({ probability }) => probability)).toEqual([0.5, 0.5]);
  }
  const run = (more) => leveret(`${flags} --dsjson -q ui -p stdout ${more}`, `${JSON.stringify({ c })}\n`);
  expect(run("-t").stdout).toMatch(/^[01]:0.5,[01]:0.5\n/);
  expect(run("")).toMatchObject({
    stdout: "",
    warnings: expect.arrayContaining([expect.stringContaining("-t ranks")]),
  });
});

test.each(["", "--audit", "--passes 2 -c --holdout_off"])("a run with %j counts repeated EventIds", (flags) => {
  const lines = [...Array(300).keys(), 7, 8, 299].map((id) =>
    logLine({ action: id % 3, probability: 0.3, reward: 1 }, { EventId: `save é${id}` }),
  );
  const run = workspace({ log: lines.join("\n") }).leveret(`--cb_explore_adf --dsjson -q ua -d log ${flags}`);
  expect(run.warnings).toEqual([
    expect.stringContaining('line 301: the EventId "save é7" has come before'),
    expect.stringMatching(/^2 more like this/),
  ]);
});
