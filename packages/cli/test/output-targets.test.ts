// Outputs that are not ordinary files of the user's own.
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sameBytes, sampleText, workspace } from "../../../test/support/workspace.js";

const isLinux = process.platform === "linux";
const UNSHARE = "unshare --user --map-root-user --mount";
const canMount = isLinux && spawnSync("sh", ["-c", `${UNSHARE} true`]).status === 0;

test
  .runIf(isLinux)
  .each([
    "-p /dev/fd/2 2>>log",
    "-p /dev/stderr 2>>log",
    "-p /dev/fd/1 >>log",
    "-p /proc/self/fd/7 7>>log",
    "-p link 2>>log",
    "-p /proc/$$/fd/9",
  ])("%s appends through the descriptor", (flags) => {
  const { shell, read, list } = workspace({ data: "1 | a\n", log: "earlier\n" });
  const { status } = shell(`ln -s /dev/stderr link; exec 9>>log; leveret data --quiet ${flags} && echo later >&9`);
  expect([status, String(read("log")), list()]).toEqual([0, "earlier\n0\nlater\n", ["data", "link", "log"]]);
});

test.each(["--passes 3", "--passes 30 -l 50"])("with %s, a pipe gets the one model that a file gets", (flags) => {
  const { shell, read } = workspace({ data: sampleText(60) });
  shell(`leveret data ${flags} -f file; leveret data ${flags} -f /dev/fd/3 3>&1 | cat >piped`);
  expect(sameBytes(read("piped"), read("file"))).toBe(true);
});

describe.runIf(canMount)("a bind-mounted file", () => {
  const inNamespace = (line) => `export -f leveret; ${UNSHARE} bash -ec '${line}'`;

  test.each([
    ["a longer one", "x".repeat(9000), ""],
    ["one in a read-only folder", "", "mount --bind out out; mount -o remount,bind,ro out;"],
  ])("is written: %s", (_, earlier, setUp) => {
    const { shell, read, list } = workspace({ data: sampleText(60), host: earlier });
    const mount = `mkdir out; touch out/model; ${setUp} mount --bind host out/model`;
    const { stdout, stderr } = shell(inNamespace(`${mount}; leveret data -f out/model; leveret data -f plain; ls out`));
    expect([stdout, list()], stderr).toEqual(["model\n", ["data", "host", "out", "plain"]]);
    expect(sameBytes(read("host"), read("plain"))).toBe(true);
  });

  test("keeps its content if its disk is too small", () => {
    const mount = "mkdir disk; mount -t tmpfs -o size=4k none disk; echo old >disk/m; touch m; mount --bind disk/m m";
    const run = "leveret data -f m || cat m";
    const { stdout, error } = workspace({ data: sampleText(2000) }).shell(inNamespace(`${mount}; ${run}`));
    expect([stdout, error]).toEqual(["old\n", "cannot write m: no space left on device"]);
  });
});

describe.runIf(isLinux && process.getuid() === 0)("another user's file keeps its owner and mode", () => {
  test.each([
    ["for root", ""],
    ["for a user who cannot give files away", "setpriv --bounding-set -chown"],
  ])("%s", (_, prefix) => {
    const { shell, path, read } = workspace({ data: "1 | a\n", out: "earlier content" });
    chownSync(path("out"), 1234, 5678);
    chmodSync(path("out"), 0o646);
    expect(shell(`${prefix} "$NODE" "$COMMAND" data -p out`).status).toBe(0);
    expect([String(read("out")), statSync(path("out"))]).toMatchObject([
      "0\n",
      { uid: 1234, gid: 5678, mode: 0o100646 },
    ]);
  });
});

test("Node's permission model allows a model to be written and replaced", () => {
  const flag = process.allowedNodeEnvironmentFlags.has("--permission") ? "--permission" : "--experimental-permission";
  const { shell, read } = workspace({ data: "1 | a\n", model: "earlier" });
  const { status, stderr } = shell(
    `"$NODE" ${flag} --allow-fs-read='*' --allow-fs-write="$PWD/*" "$COMMAND" data -f model`,
  );
  expect([status, String(read("model"))], stderr).toEqual([0, expect.stringContaining("9.11")]);
});
