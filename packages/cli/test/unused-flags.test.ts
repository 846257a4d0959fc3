// Command lines that VW takes, though a part of them has no effect.
import { expect, test } from "vitest";
import { sameBytes, sampleText, workspace } from "../../../test/support/workspace.js";

test.each([
  ["-d f -l 0.1 -l 0.2", "-d f -l 0.1", [/-l is given twice; as in VW the first value counts, and "0.2" is ignored/]],
  ["-d -d f", "-d f", [/"f" counts, and "-d" is ignored/]],
  ["-d f --epsilon 0.1 --probabilities --mem 3", "-d f", [/--epsilon needs/, /--probabilities needs/, /--mem needs/]],
  ["-d f --threads 2 --ftrl_alpha 1", "-d f --threads 2", [/--ftrl_alpha needs --ftrl .* and is ignored/]],
])("%s trains as %s does, with a warning", (given, meant, expected) => {
  const { leveret, read } = workspace({ f: sampleText(20) });
  const { warnings } = leveret(`${given} --save given`);
  expect(leveret(`${meant} --save meant`).warnings).toEqual([]);
  expect(warnings).toHaveLength(expected.length);
  expect(warnings).toEqual(expect.arrayContaining(expected.map((pattern) => expect.stringMatching(pattern))));
  expect(sameBytes(read("given"), read("meant"))).toBe(true);
});

test.each([
  ["-b 5 -b 6", /given twice/],
  ["-l 0.1 -l x", /expected a number/],
  ["--skips 1", /--skips needs --ngram/],
  ["--graph_feedback", /not supported/],
])("%s is still refused", (flags, cause) => {
  expect(workspace({ f: sampleText(2) }).leveret(`-d f ${flags}`).error).toMatch(cause);
});

test("--json --fields trains a model that scores objects, and warnings name the data's features", () => {
  const lines = Array.from({ length: 60 }, (_, at) => ({
    _label: at % 2,
    orderId: 70 + at,
    post: { title: at % 2 ? "Good fun" : "Dull" },
  }));
  const { leveret } = workspace({ f: lines.map((line) => JSON.stringify(line)).join("\n") });
  expect(leveret("-d f --json --fields post.title:text -q px -f model").warnings).toEqual([
    expect.stringMatching(/^f, line 1: "orderId" looks like an id/),
    expect.stringMatching(/"px" is empty.*"orderId", "post"/),
  ]);
  const scores = leveret(
    "--json -t -i model -p stdout",
    '{"post":{"title":"FUN!"}}\n{"post":{"title":"dull."}}\n',
  ).stdout;
  const [fun, dull] = scores.split("\n").map(Number);
  expect(fun).toBeGreaterThan(dull + 0.2);
});
