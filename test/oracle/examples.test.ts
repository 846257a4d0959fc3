import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../examples/catalog.js";
import { scratchFolder } from "../support/scratch.js";
import { shared } from "./python.js";

/** For each example, the range of each metric that it prints, and the files that it writes. */
const EXPECTED = {
  "airbnb-forest": { metrics: { mae: [82, 92], rmse: [312, 325], r2: [0.1, 0.17] }, files: ["airbnb-forest.leveret"] },
  active: { metrics: { accuracy: [0.76, 0.78] }, files: ["accuracy.svg"] },
  heart: { metrics: { auc: [0.82, 0.92], accuracy: [0.72, 0.88] }, files: [] },
  adult: { metrics: { auc: [0.867, 0.869], accuracy: [0.81, 0.83] }, files: [] },
  "adult-tuning": { metrics: { auc: [0.89, 0.92], accuracy: [0.84, 0.87] }, files: [] },
  boston: { metrics: { mae: [2.9, 3.2], rmse: [4.5, 5], r2: [0.72, 0.8] }, files: ["features.svg", "predictions.svg"] },
  triazines: { metrics: { mae: [0.11, 0.13], rmse: [0.12, 0.16], r2: [-3, 0] }, files: [] },
  tweets: { metrics: { auc: [0.79, 0.82], accuracy: [0.72, 0.77] }, files: ["roc.svg"] },
  bandit: { metrics: { accuracy: [0.95, 1.01] }, files: ["events.json"] },
  recommender: { metrics: { accuracy: [0.75, 0.9] }, files: ["choices.svg", "events.jsonl", "recommender.leveret"] },
  airbnb: {
    metrics: { mae: [90, 100], rmse: [310, 330], r2: [0.1, 0.15] },
    files: ["airbnb.leveret", "predictions.svg"],
  },
  "sequence-tagger": { metrics: { accuracy: [0.88, 0.91] }, files: ["tagger.leveret"] },
};

const run = (...args) => spawnSync("npm", ["run", "-s", "example", "--", ...args], { encoding: "utf8" });

test.each(Object.keys(EXAMPLES))("%s runs, and ends with its metrics", (name) => {
  const output = scratchFolder();
  const { status, stdout, stderr } = run(name, join(shared, "data"), output);
  expect(status, stderr).toBe(0);
  const metrics = JSON.parse(stdout.trimEnd().split("\n").at(-1));
  expect(Object.keys(metrics).sort()).toEqual(Object.keys(EXPECTED[name].metrics).sort());
  for (const [metric, [low, high]] of Object.entries(EXPECTED[name].metrics)) {
    expect(metrics[metric], metric).toBeGreaterThan(low);
    expect(metrics[metric], metric).toBeLessThan(high);
  }
  expect(readdirSync(output).sort()).toEqual(EXPECTED[name].files);
});

test("without a data folder, an example says where to get its data", () => {
  const { status, stderr } = run("airbnb");
  expect(status).toBe(1);
  expect(stderr).toMatch(/sf-airbnb-clean\.parquet\n.*https:/);
});
