import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkStoredLearner, FORMATS } from "../../../test/support/stored-learners.js";
import { Learner } from "../dist/index.js";

const FOLDER = "packages/learner/test/fixtures/learners";

const lines = (...labels) => labels.map((label, at) => `${label} |a x:${at + 1} y${at % 2} |b z${at}`);

const LEARNERS = {
  logistic: ["--loss_function logistic --link logistic -q ab --ngram a2 --keep_names", lines(1, -1, 1, -1)],
  ftrl: ["--ftrl", lines(2, 0, 1, 3)],
  network: ["--nn 2 --dropout", lines(2, 0, 1, 3)],
  classes: ["--oaa 3 --probabilities --loss_function logistic", lines(1, 2, 3, 2)],
};

describe.each(Object.entries(LEARNERS))("%s", (name, [flags, examples]) =>
  checkStoredLearner(Learner, `${FOLDER}/${name}`, flags, examples),
);

test("the formats written today are among those kept", () => {
  const learner = new Learner();
  const versions = [
    `v${Buffer.from(learner.save()).readUInt32LE(8)}.leveret`,
    `${Buffer.from(learner.getModel()).toString("latin1", 4, 10)}.vw-model`,
  ];
  expect(Object.keys(FORMATS)).toEqual(expect.arrayContaining(versions));
});

test("a container keeps the names of features", () => {
  const weights = Learner.load(readFileSync(`${FOLDER}/logistic-v1.leveret`)).weights();
  expect(weights).toContainEqual(expect.objectContaining({ namespace: "a", feature: "x" }));
});
