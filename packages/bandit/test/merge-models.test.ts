import { Learner, ModelError, mergeModels, OptionError } from "leveret";
import { expect, test } from "vitest";
import { tasteLog } from "../../../test/support/policy-logs.js";

const quiet = { onWarning() {} };

function trained(from: string | Uint8Array, lines: readonly string[]) {
  const learner = typeof from === "string" ? new Learner(from, quiet) : Learner.load(from, {}, quiet);
  for (const line of lines) learner.learn(line);
  return learner;
}
const NORTH = ["1 | oslo", "1 | oslo", "2 | bergen"];
const SOUTH = ["3 | rome"];

test.each(["-b 10", "-b 10 --l2 0.01", "-b 10 --sparse_weights", "-b 10 --random_weights"])(
  "with %s, a feature that one model alone has seen keeps its weight",
  (flags) => {
    const [north, south] = [NORTH, SOUTH].map((lines) => trained(`${flags} --noconstant`, lines));
    const merged = Learner.load(mergeModels([north.save(), south.save()]));
    const weightOf = (learner, name) => learner.explain(`| ${name}`)[0].score;
    expect(weightOf(merged, "oslo")).toBeCloseTo(weightOf(north, "oslo"), 6);
    expect(weightOf(merged, "rome")).toBeCloseTo(weightOf(south, "rome"), 6);
    expect(merged.statistics.examples).toBe(4);
  },
);

test("a base counts once, and a model that has added nothing to it changes nothing", () => {
  const base = trained("-b 10", NORTH).save();
  const further = trained(base, SOUTH);
  for (const models of [
    [base, further.save()],
    [further.save(), base],
  ]) {
    const merged = Learner.load(mergeModels(models, { base }));
    expect(merged.statistics).toEqual(further.statistics);
    expect(merged.predict("| oslo rome")).toBe(further.predict("| oslo rome"));
  }
});

test("under --sgd each model counts by its examples since the base, even if its counts started anew", () => {
  const base = trained("-b 10 --sgd -l 0.1", Array(20).fill("2 | x")).getModel();
  const [north, south] = [NORTH, SOUTH].map((lines) => trained(base, lines));
  const merged = Learner.load(mergeModels([north.getModel(), south.getModel()], { base }));
  expect(merged.predict("| oslo")).toBeCloseTo(0.75 * north.predict("| oslo") + 0.25 * south.predict("| oslo"), 5);
});

test("models for prediction only count the same, with a warning", () => {
  const [north, south] = [NORTH, SOUTH].map((lines) => trained("-b 10 --predict_only_model", lines));
  const warnings = [];
  const bytes = mergeModels([north.getModel(), south.getModel()], { onWarning: (message) => warnings.push(message) });
  expect(Learner.load(bytes).predict("| oslo")).toBeCloseTo((north.predict("| oslo") + south.predict("| oslo")) / 2, 5);
  expect(warnings).toEqual([expect.stringContaining("each counts the same")]);
});

test("a bandit's count of events adds up, so it stays as greedy as all its events allow", () => {
  const flags = "--cb_explore_adf --squarecb -q ua -b 12";
  const [part] = [trained(flags, tasteLog(200))];
  const event = tasteLog(1, { seed: 9 })[0];
  const merged = Learner.load(mergeModels([part.save(), part.save()]));
  expect(merged.predict(event)[0].action).toBe(part.predict(event)[0].action);
  expect(merged.predict(event)[0].probability).toBeGreaterThan(part.predict(event)[0].probability);
});

test("names of features are merged too", () => {
  const merged = Learner.load(mergeModels([NORTH, SOUTH].map((lines) => trained("--keep_names", lines).save())));
  expect(merged.weights().map(({ feature }) => feature)).toEqual(expect.arrayContaining(["oslo", "rome"]));
});

test.each([
  ["-b 10", "-b 12", "only model 0 has -b 10, and only model 1 has -b 12"],
  ["", "-q ab", "only model 1 has --quadratic ab"],
  ["", "--loss_function quantile", "only model 1 has --loss_function quantile"],
  ["", "--sgd", "only model 1 has --sgd"],
  ["--ftrl", "--ftrl", "model 0 was trained with --ftrl, whose models cannot be merged"],
])("models with %j and %j are refused", (first, second, cause) => {
  const merge = () => mergeModels([first, second].map((flags) => trained(flags, NORTH).save()));
  expect(merge).toThrow(ModelError);
  expect(merge).toThrow(cause);
});

test("other misfits are refused by name", () => {
  const [north, south] = [NORTH, SOUTH].map((lines) => trained("", lines).save());
  expect(() => mergeModels([north])).toThrow(OptionError);
  expect(() => mergeModels([north, Uint8Array.of(1, 2, 3)])).toThrow("model 1: ");
  expect(() => mergeModels([north, south], { base: north })).toThrow("model 1 was not trained from the base");
  expect(() => mergeModels([north, trained("--predict_only_model", SOUTH).getModel()])).toThrow("and model 0 was not");
  const searches = [3, 5].map((count) => trained("--cb_adf --automl 2", tasteLog(count)).save());
  expect(() => mergeModels(searches)).toThrow("--automl has learnt other things in model 1");
});
