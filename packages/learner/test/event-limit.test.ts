import { expect, test } from "vitest";
import { scratchFiles } from "../../../test/support/scratch.js";
import { Learner } from "../dist/index.js";
import { readExamples } from "../dist/node.js";

const file = scratchFiles();
const LIMIT = 2 ** 18;
const TEXT = "1:0 | a\n";
const json = (count) => `{"_multi":[${Array(count).fill('{"_label":"1:0","a":1}').join()}]}\n`;

test.each([
  ["text", "", () => `${TEXT}\n${TEXT.repeat(LIMIT + 1)}`, 3],
  ["CSV", "--csv", () => `_label,x\n1:0,a\n\n${"1:0,a\n".repeat(LIMIT + 1)}`, 4],
  ["JSON, with its shared line", "--json", () => json(1) + json(LIMIT), 2],
  ["JSON", "--json", () => json(1) + json(LIMIT + 1), 2],
])("an example of too many lines of %s is refused where it starts", async (_, flags, content, line) => {
  const learner = new Learner(`--csoaa_ldf m ${flags}`);
  await expect(learner.fit(readExamples(file("data", content())))).rejects.toThrow(
    new RegExp(`line ${line}: the example has more than ${LIMIT} `),
  );
  expect(learner.statistics.examples).toBe(1);
});

test("so is one that is given as rows, or as one text", async () => {
  const learner = new Learner("--csoaa_ldf m");
  await expect(learner.fit(Array(LIMIT + 1).fill(TEXT))).rejects.toThrow(/line 1: the example has more than/);
  expect(() => learner.learn(TEXT.repeat(LIMIT + 1))).toThrow(/more than 262144 lines/);
});

test("a long example within the limit gives the same model in several batches as in one", async () => {
  const lines = Array.from({ length: 9000 }, (_, at) => `${at + 1}:${at % 3} | a${at % 50}`);
  const [inBatches, inOne] = [0, 1].map(() => new Learner("--csoaa_ldf m"));
  await inBatches.fit([...lines, "", ...lines]);
  await inOne.fit([lines.join("\n"), lines.join("\n")]);
  expect(Buffer.from(inBatches.getModel()).equals(inOne.getModel())).toBe(true);
});
