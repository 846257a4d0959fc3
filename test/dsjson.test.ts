// The learner's parser of Decision Service JSON, under the bandit's reductions.
import { expect, test } from "vitest";
import { Learner } from "../dist/index.js";
import { fitted as fittedBy } from "../packages/learner/test/support/fit-file.js";

const fitted = (flags, content) => fittedBy(flags, content, Learner);
const flags = "--dsjson --cb_explore_adf -q ui";
const event = (id, p = "0.5", more = "") =>
  `{"_label_cost":-1,"_label_probability":${p},"_labelIndex":1,"EventId":"${id}",${more}"a":[2,1],` +
  `"c":{"u":{"k":"x"},"_multi":[{"i":{"id":"a"}},{"i":{"id":"b"}}]}}`;
const good = [event("a"), event("b")];

test("names the line and the event of a bad probability, and counts by reason", async () => {
  const bad = ["NaN", '"NaN"', "0", "1.5"].map((p, at) => event(`bad${at}`, p));
  const others = [
    event("later", "0.5", '"_skipLearn":true,'),
    "checkpoint",
    '{"EventId":"r","v":1}',
    event("gone", "0.5", '"pdrop":1,'),
  ];
  const { model, warnings } = await fitted(flags, [good[0], ...bad, ...others, "", good[1]].join("\n"));
  expect(model.equals((await fitted(flags, good.join("\n"))).model)).toBe(true);
  expect(warnings).toEqual(
    [
      /^line 2: event "bad0" is skipped: the probability is nan/i,
      /^line 6: event "later" is skipped: it is marked _skipLearn/,
      /^line 7: the line is skipped/,
      /^line 8: event "r" is skipped: it has no context/,
      /^line 9: event "gone" is skipped: pdrop is 1/,
      /^3 more like this: line 2/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  await expect(fitted(`${flags} --strict_parse`, bad[2])).rejects.toThrow(/line 1: event "bad2" is skipped/);
});

test("a last line cut anywhere loses nothing else, even in a strict run", async () => {
  const last = event("c\\u00e9", "5e-1", '"_skipLearn":false,"o":null,');
  for (let length = 1; length < last.length; length++) {
    const learner = new Learner(`${flags} -b 4 --quiet`);
    expect((await learner.fit([...good, last.slice(0, length)])).examples).toBe(2);
  }
});

test("an event that is skipped when given alone says why", () => {
  expect(() => new Learner(flags).learn(event("e", "0"))).toThrow(/event "e" is skipped: the probability is 0/);
});
