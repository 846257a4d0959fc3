import { expect, test } from "vitest";
import { workspace } from "../../../test/support/workspace.js";

test.each([
  ["--json --chain_hash", '{"_label":1,"_tag":"a\\nb","n\\rs":{"x":"c\\nd"}}\n{"_label":1,"_tag":"e"}\n'],
  ["--csv", '_label,_tag,"n\rs|x"\n1,"a\nb","c\nd"\n1,e,\n'],
])("%s: a line break in a tag or a name is written as an escape", (flags, data) => {
  const { leveret, read } = workspace({ data });
  const { stdout } = leveret(`-d data ${flags} -p predictions -r raw --invert_hash names --audit`);
  for (const file of ["predictions", "raw"]) expect(read(file).toString()).toMatch(/^0 a\\nb\n[\d.]+ e\n$/);
  expect(read("names").toString()).toMatch(/^n\\rs\^x\^c\\nd:\d+:/m);
  expect(stdout.match(/\n/g)).toHaveLength(4);
});
