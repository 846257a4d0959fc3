// What trips the users of VW's bandits, as the command meets it.
import { expect, test } from "vitest";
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
])("%s on %j warns of an idle context: %s", (flags, text, warns) => {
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
