import { expect, test } from "vitest";
import { sameBytes, sampleText, workspace } from "../../../test/support/workspace.js";

test("a pipe of many buffers, one that is gzipped and an empty one give their files' models", () => {
  const { shell, read } = workspace({ data: sampleText(20_000, 20).trimEnd() });
  const runs = ["leveret -d data -f file", "cat data | leveret -f piped", "gzip < data | leveret -f gzipped"];
  expect(shell(runs.join(" && ")).status).toBe(0);
  for (const name of ["piped", "gzipped"]) expect(sameBytes(read(name), read("file"))).toBe(true);
  expect(shell("true | leveret").stderr).toContain("number of examples = 0");
});

test("a writer that waits for each prediction gets it, after a long line too", () => {
  // The second line fills one read exactly.
  const { shell } = workspace({ short: "1 | a\n", long: `${"1 | a".padEnd(2 ** 16 - 1)}\n` });
  const { stdout } = shell(`mkfifo replies
    for line in short long short; do cat $line; read -u 3 reply; echo "$reply" >> seen; done 3< replies |
      leveret --quiet -p stdout > replies
    cat seen`);
  expect(stdout).toMatch(/^0\n0\.\d+\n0\.\d+\n$/);
});
