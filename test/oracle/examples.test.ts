import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../examples/catalog.js";
import { scratchFolder } from "../support/scratch.js";
import { shared } from "./python.js";

const ERRORS = ["mae", "rmse", "perplexity"];

/** A constant would meet the bounds of triazines, so its table of models is checked too. */
function beatsTheMedian(stdout) {
  const mae = (model) => Number(new RegExp(`^${model} +(\\S+)`, "m").exec(stdout)[1]);
  expect(mae("rate 0.02")).toBeLessThan(mae("median"));
}

/** For each example, the worst that each metric may be, and the files that it writes. */
const EXPECTED = {
  "airbnb-forest": { metrics: { mae: 92, rmse: 325, r2: 0.1 }, files: ["airbnb-forest.leveret"] },
  credit: { metrics: { auc: 0.77, accuracy: 0.73 }, files: ["credit.leveret", "report.html"] },
  active: { metrics: { accuracy: 0.76 }, files: ["accuracy.svg"] },
  electricity: { metrics: { auc: 0.97, accuracy: 0.92 }, files: ["electricity.leveret", "loss.svg"] },
  heart: { metrics: { auc: 0.82, accuracy: 0.72 }, files: [] },
  adult: { metrics: { auc: 0.867, accuracy: 0.81 }, files: [] },
  "adult-tuning": { metrics: { auc: 0.89, accuracy: 0.84 }, files: [] },
  boston: { metrics: { mae: 3.2, rmse: 5, r2: 0.72 }, files: ["features.svg", "predictions.svg"] },
  triazines: { metrics: { mae: 0.125, rmse: 0.17, r2: 0 }, files: [], checkOutput: beatsTheMedian },
  tweets: { metrics: { auc: 0.79, accuracy: 0.72 }, files: ["roc.svg"] },
  bandit: { metrics: { accuracy: 0.95 }, files: ["events.json"] },
  pricing: { metrics: { mae: 6 }, files: ["pricing.leveret"] },
  recommender: { metrics: { accuracy: 0.75 }, files: ["choices.svg", "events.jsonl", "recommender.leveret"] },
  ratings: { metrics: { rmse: 0.5 }, files: ["ratings.leveret"] },
  topics: { metrics: { perplexity: 1200 }, files: ["topics.leveret"] },
  airbnb: {
    metrics: { mae: 100, rmse: 330, r2: 0.1 },
    files: ["airbnb.leveret", "predictions.svg"],
  },
  "sequence-tagger": { metrics: { accuracy: 0.88 }, files: ["tagger.leveret"] },
};

const run = (...args) => spawnSync("npm", ["run", "-s", "example", "--", ...args], { encoding: "utf8" });

test.each(Object.keys(EXAMPLES))("%s runs, and ends with its metrics", (name) => {
  const output = scratchFolder();
  const { status, stdout, stderr } = run(name, join(shared, "data"), output);
  expect(status, stderr).toBe(0);
  const metrics = JSON.parse(stdout.trimEnd().split("\n").at(-1));
  expect(Object.keys(metrics).sort()).toEqual(Object.keys(EXPECTED[name].metrics).sort());
  for (const [metric, worst] of Object.entries(EXPECTED[name].metrics)) {
    if (ERRORS.includes(metric)) expect(metrics[metric], metric).toBeLessThan(worst);
    else expect(metrics[metric], metric).toBeGreaterThan(worst);
  }
  EXPECTED[name].checkOutput?.(stdout);
  expect(readdirSync(output).sort()).toEqual(EXPECTED[name].files);
});

test("without a data folder, an example says where to get its data", () => {
  const { status, stderr } = run("airbnb");
  expect(status).toBe(1);
  expect(stderr).toMatch(/sf-airbnb-clean\.parquet\n.*https:/);
});
