import { join } from "node:path";
import { expect, test } from "vitest";
import { Learner } from "../../dist/index.js";
import { readExamples } from "../../dist/node.js";
import { workspace } from "../support/workspace.js";
import { shared } from "./python.js";

// What VW 9.11.2 gives.
const [TRAINING_LOSS, TEST_ERROR] = ["0.429393", "0.126000"];
const [train, held] = ["train", "test"].map((part) => join(shared, "data", `rcv1-${part}.vw`));

test("the command gives native VW's figures on RCV1", () => {
  const { leveret } = workspace();
  expect(leveret(["-d", train, "--loss_function", "logistic", "-f", "m"]).stderr).toContain(
    `average loss = ${TRAINING_LOSS}\n`,
  );
  expect(leveret(["-t", "-i", "m", "-d", held, "--binary"]).stderr).toContain(`average loss = ${TEST_ERROR}\n`);
});

test("so does the library", async () => {
  const learner = new Learner({ lossFunction: "logistic" });
  expect((await learner.fit(readExamples(train))).averageLoss.toFixed(6)).toBe(TRAINING_LOSS);
  const classifier = Learner.load(learner.save(), { binary: true });
  expect((await classifier.test(readExamples(held))).averageLoss.toFixed(6)).toBe(TEST_ERROR);
});
