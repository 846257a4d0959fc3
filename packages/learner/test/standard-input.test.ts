import { expect, test } from "vitest";
import { sameBytes, sampleText, workspace } from "../../../test/support/workspace.js";

test("a pipe of many buffers, one that is gzipped and an empty one give their files' models", () => {
  const { shell, read } = workspace({ data: sampleText(20_000, 20).trimEnd() });
  const runs = ["leveret -d data -f file", "cat data | leveret -f piped", "gzip < data | leveret -f gzipped"];
  expect(shell(runs.join(" && ")).status).toBe(0);
  for (const name of ["piped", "gzipped"]) expect(sameBytes(read(name), read("file"))).toBe(true);
  expect(shell("true | leveret").stderr).toContain("number of examples = 0");
});

test("a redirected file is read from where the shell has left it, also if it is gzipped or UTF-16", () => {
  const text = sampleText(20_000, 20);
  const { shell, read } = workspace({
    data: text,
    titled: `a title\n${text}`,
    wide: Buffer.from(`\ufeff${text}`, "utf16le"),
  });
  const runs = [
    "leveret -d data -f file",
    "leveret -f whole < data",
    "{ read title; leveret -f rest; } < titled",
    "gzip -k data && leveret -f gzipped < data.gz",
    "leveret -f decoded < wide",
  ];
  expect(shell(runs.join(" && ")).status).toBe(0);
  for (const name of ["whole", "rest", "gzipped", "decoded"]) expect(sameBytes(read(name), read("file"))).toBe(true);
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
