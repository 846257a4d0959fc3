import { once } from "node:events";
import { joinCluster } from "@leveret/allreduce/node";
import { expect, onTestFinished, test, vi } from "vitest";
import { workspace } from "../../../test/support/workspace.js";

test("with a PID_FILE the command returns once nodes can connect, and SIGTERM removes the file", async () => {
  const { shell, leveret, read, list } = workspace();
  expect(shell("leveret spanning-tree -p 0 pid >log 2>&1").status).toBe(0);
  const pid = Number(read("pid"));
  let isRunning = true;
  onTestFinished(() => void (isRunning && process.kill(pid, "SIGKILL")));
  const port = Number(/:(\d+)/.exec(String(read("log")))[1]);
  (await joinCluster({ port, size: 1, rank: 0, timeoutMs: 20_000 })).close();
  expect(leveret(`spanning-tree -p ${port} second`)).toMatchObject({
    status: 1,
    error: expect.stringContaining("in use"),
  });
  process.kill(pid, "SIGTERM");
  isRunning = false;
  await vi.waitFor(() => expect(list()).toEqual(["log"]), 30_000);
});

test("with --nondaemon the PID_FILE names the command itself", async () => {
  const { start, read } = workspace();
  const child = start("spanning-tree pid --nondaemon -p 0");
  onTestFinished(() => void child.kill("SIGKILL"));
  await once(child.stdout, "data");
  expect(Number(read("pid"))).toBe(child.pid);
  child.kill("SIGTERM");
  expect(await once(child, "exit")).toEqual([0, null]);
});

test.each(["one two", "missing/pid"])("the arguments %j are refused", (args) => {
  const { leveret, list } = workspace();
  expect([leveret(`spanning-tree -p 0 ${args}`).status, list()]).toEqual([1, []]);
});
