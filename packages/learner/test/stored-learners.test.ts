// Files that earlier releases wrote must go on working. Never write them anew: a new format gets new files.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { expectClose } from "../../../test/support/expect-close.js";
import { Learner } from "../dist/index.js";

const FOLDER = "test/fixtures/learners";
const FORMATS = { "v1.leveret": "save", "9.11.2.vw-model": "getModel" };

const lines = (...labels) => labels.map((label, at) => `${label} |a x:${at + 1} y${at % 2} |b z${at}`);
const event = (taken) => `shared |u n${taken}\n${taken ? "" : "0:-1:0.5"} |a p\n${taken ? "0:1:0.5" : ""} |a q`;

const LEARNERS = {
  logistic: ["--loss_function logistic --link logistic -q ab --ngram a2 --keep_names", lines(1, -1, 1, -1)],
  ftrl: ["--ftrl", lines(2, 0, 1, 3)],
  network: ["--nn 2 --dropout", lines(2, 0, 1, 3)],
  classes: ["--oaa 3 --probabilities --loss_function logistic", lines(1, 2, 3, 2)],
  bandit: ["--cb_explore_adf --bag 2 -q ua", [0, 1, 0, 1].map((taken) => event(taken))],
};

/** What a model predicts, and then predicts while it goes on learning. */
function behaviour(bytes, examples) {
  const learner = Learner.load(bytes, {}, { onWarning() {} });
  const predictions = [learner.predict(examples[0]), ...examples.map((example) => learner.learn(example))];
  return JSON.parse(JSON.stringify(predictions));
}

describe.each(Object.entries(LEARNERS))("%s", (name, [flags, examples]) => {
  test.each(Object.entries(FORMATS))("%s predicts and resumes as when it was written", (ending, write) => {
    const path = `${FOLDER}/${name}-${ending}`;
    if (process.env.RECORD && !existsSync(path)) {
      const learner = new Learner(`-b 8 ${flags}`);
      for (const example of examples) learner.learn(example);
      mkdirSync(FOLDER, { recursive: true });
      writeFileSync(path, learner[write]());
      writeFileSync(`${path}.json`, JSON.stringify(behaviour(learner[write](), examples)));
    }
    expectClose(behaviour(readFileSync(path), examples), JSON.parse(readFileSync(`${path}.json`, "utf8")), 1e-5);
  });
});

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
