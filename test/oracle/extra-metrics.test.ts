import { readFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { expectClose, leveret } from "../support/differential.js";
import { tasteLog } from "../support/policy-logs.js";
import { scratchFiles } from "../support/scratch.js";
import { startNativeVw } from "./native-vw.js";

const native = startNativeVw();
afterAll(native.stop);
const file = scratchFiles();

const events = file("events", `${tasteLog(40).join("\n\n")}\n\nshared |user u1\n|action a0\n|action a1\n\n`);
const numbers = file("numbers", "1 | a b\n| a\n0 | b\n");
const numbered = file("numbered", "1:0.5:0.5 | a b\n| a\n2:0:0.5 | b\n");
const logged = (at: number, more = {}) => ({
  _label_cost: -(at % 2),
  _label_probability: 0.5,
  _label_Action: 1 + (at % 2),
  _labelIndex: at % 2,
  _original_label_cost: -0.25 * at,
  Timestamp: `2026-01-0${at}T00:00:00Z`,
  EventId: `e${at}`,
  a: [1 + (at % 2), 2 - (at % 2)],
  c: { user: { city: "Oslo", plan: "free" }, _multi: [{ item: { id: "a" } }, { item: { id: "b" } }] },
  p: [0.5, 0.5],
  ...more,
});
const log = file(
  "log",
  [logged(1), logged(2), logged(3, { _skipLearn: true }), logged(4, { a: [] }), logged(5)].map(
    (event) => `${JSON.stringify(event)}\n`,
  ),
);

test.each([
  ["", numbers],
  ["-t", numbers],
  ["--cb_explore 2", numbered],
  ["--cb_adf", events],
  ["--cb_explore_adf -q ua", events],
  ["--cb_explore_adf -t", events],
  ["--cb_explore_adf --cb_type dr", events],
  ["--cb_explore_adf --bag 2", events],
  ["--cb_explore_adf --cover 2 --cb_type dr", events],
  ["--cb_explore_adf --synthcover", events],
  ["--cb_explore_adf --dsjson -q ui", log],
  ["--cb_explore_adf --dsjson --ignore_features_dsjson_experimental user|city", log],
])("--extra_metrics with %s writes what native VW does", async (flags, data) => {
  const [ours, theirs] = [file("ours"), file("theirs")];
  const args = [...flags.split(" ").filter(Boolean), "--quiet", "-d", data, "--extra_metrics"];
  await leveret([...args, ours]);
  await native.run([...args, theirs]);
  expect(JSON.parse(readFileSync(ours, "utf8")).extra_metrics).toBeDefined();
  expectClose(readFileSync(ours, "utf8"), readFileSync(theirs, "utf8"), "the metrics");
});
