// When the machine lets a run down, it ends with a message, the earlier model whole, and no file left behind.
import { once } from "node:events";
import { existsSync, linkSync, lstatSync, mkdirSync, symlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { Learner } from "@leveret/bandit";
import { FileError, writeModel } from "@leveret/learner/node";
import { describe, expect, test } from "vitest";
import { sampleText, workspace } from "../../../test/support/workspace.js";

function withEarlierModel(lines = 3000) {
  const space = workspace({ data: sampleText(lines), model: "earlier" });
  const expectUntouched = () => {
    expect(space.list()).toEqual(["data", "model"]);
    expect(space.read("model").toString()).toBe("earlier");
  };
  return { ...space, expectUntouched };
}

describe("a full disk", () => {
  test.each(["-f model", "--save model", "--readable_model model", "-p out -f model", "-c -f model"])("%s", (flags) => {
    const { shell, expectUntouched } = withEarlierModel();
    const { status, error } = shell(`ulimit -f 8; leveret -d data --quiet ${flags}`);
    expect([status, error]).toEqual([1, expect.stringMatching(/^cannot write \S+: file too large/)]);
    expectUntouched();
  });

  test("a model is not replaced when another cannot be written", () => {
    const { shell, expectUntouched } = withEarlierModel();
    expect(shell("ulimit -f 24; leveret -d data --quiet -f model --invert_hash names").error).toMatch(/write names/);
    expectUntouched();
  });

  test.runIf(existsSync("/dev/full")).each([
    ["-p /dev/full", /cannot write \/dev\/full: no space left/],
    ["-p stdout >/dev/full", /cannot write stdout: no space left/],
    ["2>/dev/full", /^$/],
  ])("%s", (flags, message) => {
    const { shell, expectUntouched } = withEarlierModel();
    const { status, error = "" } = shell(`leveret -d data -f model ${flags}`);
    expect([status, error]).toEqual([1, expect.stringMatching(message)]);
    expectUntouched();
  });
});

describe("an output that cannot be written", () => {
  test.each(["-f none/m", "--save folder", "-p none/p", "--cache_file none/c", "-f data/m"])(
    "%s is found before any example is read",
    (flags) => {
      const { leveret, path } = workspace({ data: "1 | a:1,5\n" });
      mkdirSync(path("folder"));
      const { status, error, warnings } = leveret(`-d data ${flags}`);
      expect([status, warnings]).toEqual([1, []]);
      expect(error).toContain(`cannot write ${flags.split(" ")[1]}: `);
    },
  );

  test("the library throws a FileError", () => {
    const { path } = workspace();
    expect(() => writeModel(path("none/model"), new Learner().save())).toThrow(FileError);
  });

  test.each([
    ["its name", () => {}, "./data"],
    ["a symbolic link", symlinkSync, "alias"],
    ["a hard link", linkSync, "alias"],
  ])("the data is not overwritten by way of %s", (_how, link, name) => {
    const { leveret, path, read } = workspace({ data: "1 | a\n" });
    link(path("data"), path("alias"));
    expect(leveret(`-d data -p ${name}`).error).toMatch(/would overwrite/);
    expect(read("data").toString()).toBe("1 | a\n");
  });

  test("a link to a model that is yet to be made stays a link", () => {
    const { path, read } = workspace();
    symlinkSync("version-2", path("latest"));
    writeModel(path("latest"), Buffer.from("model"));
    expect([lstatSync(path("latest")).isSymbolicLink(), read("version-2").toString()]).toEqual([true, "model"]);
  });

  test("a name as long as the system allows is written", () => {
    const { path, list } = workspace();
    writeModel(path("m".repeat(255)), Buffer.from("model"));
    expect(list()).toEqual(["m".repeat(255)]);
  });
});

test.each(["-p stdout --quiet", "-P 1 -p out 2>&1"])("a closed pipe ends %s silently", (flags) => {
  const { shell, expectUntouched } = withEarlierModel(30_000);
  const { status, stderr } = shell(`set -o pipefail; leveret -d data -f model ${flags} | head -1`);
  expect([status, stderr]).toEqual([141, ""]);
  expectUntouched();
});

describe("a signal", () => {
  async function interrupt(flags: string, signal: NodeJS.Signals, lines?: number) {
    const { start, list, expectUntouched } = withEarlierModel(lines);
    const child = start(`-f model -r out ${flags}`);
    const ended = once(child, "exit");
    while (!list().some((name) => name.startsWith("out"))) await setTimeout(10);
    await setTimeout(100);
    child.kill(signal);
    const timer = globalThis.setTimeout(() => child.kill("SIGKILL"), 8000);
    expect((await ended)[1]).toBe(signal);
    clearTimeout(timer);
    expectUntouched();
  }

  test.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s ends training", (signal) =>
    interrupt("-d data --passes 1000000 --holdout_off --quiet", signal),
  );

  test("Ctrl-C ends a wait for standard input", () => interrupt("--cache_file cache", "SIGINT"));

  test("Ctrl-C ends passes over no data", () => interrupt("--no_stdin --passes 999999999 --holdout_off", "SIGINT"));

  test("Ctrl-C ends a batch that would take long", () => interrupt("-d data --nn 3000 --quiet", "SIGINT", 12_000));
});
