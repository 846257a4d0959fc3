import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { sameBytes, sampleLines, workspace } from "../../../test/support/workspace.js";
import { main } from "../dist/index.js";

test("a program on a pipe gets one reply for each example, and the model as it was at the command", async () => {
  const { start, leveret, path } = workspace();
  mkdirSync(path("other"));
  const child = start("--predictions /dev/stdout --quiet --save_resume");
  onTestFinished(() => void child.kill());
  const replies = createInterface(child.stdout)[Symbol.asyncIterator]();
  const ask = async (line) => {
    child.stdin.write(`${line}\n`);
    return (await replies.next()).value;
  };
  await ask("1 | a");
  const before = await ask("| a");
  expect(await ask(`save_${path("other/model")}|\n0 'next| a`)).toBe(`${before} next`);
  expect(await ask("| a")).not.toBe(before);
  expect(leveret("-i other/model -t -p stdout --quiet", "| a\n").stdout).toBe(`${before}\n`);
});

test("save commands anywhere in a file change no prediction, and save the model of the lines before them", async () => {
  const { path, read } = workspace();
  const [folder, lines] = [process.cwd(), sampleLines(120)];
  process.chdir(path("."));
  onTestFinished(() => process.chdir(folder));
  const run = async (flags, input) => {
    writeFileSync("data", `${input.join("\n")}\n`);
    expect(await main(`data --quiet -b 8 -p out ${flags}`.trim().split(/ +/))).toBe(0);
    return readFileSync("out", "utf8");
  };
  const command = fc.constantFrom("save_m|", "'save_m |", "1 save_m|", "save_m|f", "1 2 'save_m |f |g", "save_m");
  const flags = fc.constantFrom("", "-q ab", "--ftrl", "--nn 2", "--sgd --l2 0.01");
  await fc.assert(
    fc.asyncProperty(flags, command, fc.integer({ min: 1, max: lines.length }), async (flags, command, place) => {
      expect(await run(flags, lines.toSpliced(place, 0, command))).toBe(await run(flags, lines));
      const predictionsOf = (model) => run(`-t -i ${model}`, lines.slice(0, 9));
      await run(`${flags} -f prefix`, lines.slice(0, place));
      expect(await predictionsOf("m")).toBe(await predictionsOf("prefix"));
      expect(read("m").length).toBe(read("prefix").length);
    }),
    { numRuns: 25 },
  );
});

test("every pass obeys a command, and does not count it as an example", () => {
  const { leveret } = workspace({ data: `${sampleLines(400).join("\n")}\nsave_m|\n` });
  expect(leveret("data --passes 3 --holdout_off -f final").stderr).toContain("number of examples per pass = 400\n");
  const predictionsOf = (model) => leveret(`-t -i ${model} -p stdout --quiet`, sampleLines(9).join("\n")).stdout;
  expect(predictionsOf("m")).toBe(predictionsOf("final"));
});

test("under --threads every shard skips its commands, with one warning", () => {
  const { leveret, list } = workspace({ data: "1 | a\nsave_m|\n".repeat(20) });
  const { stderr, warnings } = leveret("data --threads 2");
  expect(stderr).toContain("number of examples = 20\n");
  expect([warnings, list()]).toEqual([[expect.stringContaining("skipped under --threads")], ["data"]]);
});

test("a command may stand inside a multi-line example, or be JSON", () => {
  const { leveret, list } = workspace();
  const event = "shared |u a\n0:1:0.5 |a x\n|a y\n\n";
  const flags = "--cb_explore_adf -p stdout --quiet";
  expect(leveret(flags, event + event.replace("|a y", "save_inside|\n|a y")).stdout).toBe(
    leveret(flags, event + event).stdout,
  );
  expect(leveret("--json -p stdout --quiet", '{"_label":1,"a":1}\n{"_tag":"save_json"}\n').stdout).toBe("0\n");
  expect(list()).toEqual(["inside", "json"]);
});

test("an example with features is never a command, and an unusual command draws a warning", () => {
  const { leveret, list } = workspace();
  expect(leveret("-p stdout --quiet", "1 save_x| a\n").stdout).toBe("0 save_x\n");
  expect(leveret("", "1 | a\nsave|\n").warnings).toEqual([expect.stringMatching(/line 2: .*no file to write/)]);
  expect(leveret("-f m", "1 | a\nsaved|\n").warnings).toEqual([
    expect.stringMatching(/line 2: .*"saved" is a command/),
  ]);
  expect(list()).toEqual(["m"]);
});

test.each([
  ["sub/model", "current folder"],
  ["../model", "current folder"],
  ["link-to-sub/model", "current folder"],
  ["link-to-file", "not a model"],
  ["notes", "not a model"],
  ["data", "also --data"],
])("a data file that asks for %s is refused", (name, cause) => {
  const { leveret, path, read, list } = workspace({ data: `1 | a\nsave_${name}|\n`, notes: "kept" });
  mkdirSync(path("sub"));
  symlinkSync("sub", path("link-to-sub"));
  symlinkSync("sub/model", path("link-to-file"));
  const [files, data] = [list(), read("data")];
  expect(leveret("data")).toMatchObject({ status: 1, error: expect.stringMatching(`^data, line 2: .*${cause}`) });
  expect([list(), String(read("notes")), sameBytes(read("data"), data)]).toEqual([files, "kept", true]);
});
