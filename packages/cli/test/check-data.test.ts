import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { workspace } from "../../../test/support/workspace.js";

const WORDS = "spam | a\nham | b\n| c\n".repeat(10);

test.each([
  ["", WORDS],
  ["--loss_function logistic --binary --quiet", "yes 0.1 | a\nno 3 | b\n"],
  ["--passes 3 --save_per_pass", WORDS],
  ["--threads 2", WORDS],
  ["--csoaa 2", WORDS],
  ["--cb 2", "left:1:0.5 | a\n"],
  ["--json", '{"_label":"spam","a":1}\n'],
  ["--csv", "_label,a\ntrue,1\nfalse,2\n"],
])("with %j, labels that are all words fail and write nothing", (flags, data) => {
  const { leveret, list } = workspace({ data });
  const { status, error } = leveret(`data -f model ${flags}`);
  expect([status, error, list()]).toEqual([1, expect.stringMatching(/^data: .*--named_labels/), ["data"]]);
});

test.each([
  ["", "label | header\n0 | a\n0 | b\n"],
  ["", "1,5 | a\n"],
  ["-t", WORDS],
  ["--oaa 2 --named_labels spam,ham", WORDS],
])("with %j, %j is not such a failure", (flags, data) => {
  expect(workspace({ data }).leveret(`data ${flags}`).status).toBe(0);
});

test.each([
  ["data", ""],
  ["data", "\n\n"],
  ["data", gzipSync("")],
  ["data --csv", "_label,a\n"],
  ["data --threads 2", ""],
  ["data --cb_explore_adf", "\n"],
  ["", ""],
])("%j with no examples draws a warning", (flags, data) => {
  const { status, warnings } = workspace({ data }).leveret(flags);
  expect([status, warnings]).toEqual([0, [expect.stringMatching(/^(data|standard input): no examples were read/)]]);
});

test.each([
  ["--search 2 --search_task sequence -t", "| a\n| b\n"],
  ["--ccb_explore_adf --no_predict -q ::", "ccb shared |u a\nccb action |a x\nccb slot 0:1:1 |s y\n"],
])("with %s, examples that the summary does not count draw none", (flags, data) => {
  const { stderr } = workspace({ data }).leveret(`data ${flags}`);
  expect(stderr).toContain("number of examples = 0");
  expect(stderr).not.toContain("no examples");
});

test("a command that only makes or converts a model draws none", () => {
  const { leveret } = workspace();
  for (const flags of ["--no_stdin -f model", "-i model --readable_model text"]) {
    expect(leveret(flags)).toMatchObject({ status: 0, warnings: [] });
  }
});

test("a model that is saved from examples with no label draws a warning", () => {
  expect(workspace().leveret("-f model", "spam| a\nham| b\n").warnings).toEqual([
    expect.stringContaining("no example has a usable label"),
  ]);
});

test("an empty validation file draws one warning", () => {
  const { warnings } = workspace({ data: "1 | a\n", empty: "" }).leveret("data --validation empty --passes 2");
  expect(warnings).toEqual([expect.stringMatching(/^empty: --validation has no labelled examples/)]);
});

test.each([
  ["--oaa 2", "1 | a\n2 | b\nspam | c\n"],
  ["--ect 2", "1 | a\n2 | b\n1 2 3 | c\n"],
  ["--cb_adf", "0:1:0.5 | a\n\n0:1:0.5:3 | a\n"],
])("with %j, a label that cannot be read is named by its file and line", (flags, data) => {
  const { status, error } = workspace({ data }).leveret(`data ${flags}`);
  expect([status, error]).toEqual([1, expect.stringMatching(/^data, line 3: the /)]);
});
