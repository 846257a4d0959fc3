// The warning that the weights are too few reaches the users of the command and of the VW stages.
import { expect, test } from "vitest";
import { Pipeline, Table, VowpalWabbitClassifier, VowpalWabbitFeaturizer } from "../dist/index.js";
import { workspace } from "./support/workspace.js";

const labels = Array.from({ length: 1000 }, (_, at) => 1 + ((at * 37) % 1000));
const warning = expect.stringContaining("the weights are too few");

test("the command warns of 1,000 classes at 18 bits", () => {
  const data = labels.map((label) => `${label} | own${label}\n`).join("");
  expect(workspace({ data }).leveret("-d data --oaa 1000").warnings).toEqual([warning]);
});

test("a classifier stage does too", async () => {
  const table = Table.fromRows(labels.map((label) => ({ label: `class${label}`, word: `own${label}` })));
  const stages = [
    new VowpalWabbitFeaturizer({ inputCols: ["word"] }),
    new VowpalWabbitClassifier({ numClasses: 1000 }),
  ];
  const warnings = [];
  await new Pipeline(stages).fit(table, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toContainEqual(warning);
});
