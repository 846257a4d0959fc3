import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { sameBytes, sampleText, workspace } from "../../../test/support/workspace.js";

const [first, second] = [sampleText(30), sampleText(20, 5)];

test("two caches are read in turn", () => {
  const { leveret, read } = workspace({ first, second, both: first + second });
  leveret("-d first --cache_file one");
  leveret("-d second --cache_file two --ngram 2");
  leveret("-d both --passes 2 -f expected");
  expect(leveret("--cache_file one --cache_file two --passes 2 -f model").warnings).toEqual([]);
  expect(sameBytes(read("model"), read("expected"))).toBe(true);
  expect(leveret("-d first --cache_file one --cache_file two").warnings).toEqual([
    expect.stringMatching(/^first is not read: the examples come from one and two/),
  ]);
  expect(leveret("--cache_file one --cache_file three").warnings).toEqual([
    "--cache_file three is not used, since it does not exist",
  ]);
});

test("the last event of one cache does not run into the first of the next", () => {
  const { leveret } = workspace({ data: "0:1:0.5 | a\n| b\n" });
  leveret("--cb_adf -d data --cache_file one");
  expect(leveret("--cb_adf --cache_file one --cache_file one").stderr).toContain("number of examples = 2\n");
});

test("rows on standard input draw a warning when a cache is read in their place", () => {
  const { leveret, shell } = workspace({ first, second });
  leveret("-d first --cache_file cache");
  const warning = [expect.stringMatching(/^standard input is not read: the examples come from cache; give -k/)];
  expect(leveret("--cache_file cache", second).warnings).toEqual(warning);
  expect(shell("cat second | leveret --cache_file cache").warnings).toEqual(warning);
  const { warnings, stdout } = shell("{ leveret --cache_file cache; cat; } < second");
  expect([warnings, stdout]).toEqual([warning, second]);
  expect(leveret("--cache_file cache").warnings).toEqual([]);
  expect(leveret("--cache_file cache --no_stdin", second).warnings).toEqual([]);
});

test("a cache that release 0.1.0 wrote with --ngram 2 --ignore b serves any options that it has the features for", () => {
  const cache = readFileSync(new URL("fixtures/cache-v1", import.meta.url));
  const { leveret, read } = workspace({ cache, data: "1 |a x:2 y |b z |c p q\n-1 |a y w |b v |c q\n" });
  for (const flags of ["--ngram 2 --ignore b", "--keep a --noconstant"]) {
    leveret(`-d data ${flags} -f expected`);
    expect(leveret(`--cache_file cache ${flags} -f model`).status).toBe(0);
    expect(sameBytes(read("model"), read("expected"))).toBe(true);
  }
  expect(leveret("--cache_file cache").error).toMatch(/built with other feature options; give the data too/);
});

test("an audit from a cache or of a second pass names the constant, as VW's does", () => {
  const { leveret } = workspace({ data: "1 |a x:2\n" });
  const names = (flags) => leveret(`${flags} --audit --quiet`).stdout.match(/(?<=\t)[^:]*/g);
  expect(names("-d data --cache_file cache --passes 2 --holdout_off")).toEqual(["a^x", "Constant", "", "Constant"]);
  expect(names("--cache_file cache")).toEqual(["", "Constant"]);
});
