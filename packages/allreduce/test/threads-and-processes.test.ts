// Each thread or process must also end by itself, which shows that no handle is left open.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { Worker } from "node:worker_threads";
import { abortThreadGroup, createThreadGroup, joinThreadGroup } from "@leveret/allreduce/node";
import { expect, onTestFinished, test } from "vitest";
import { coordinatorForTest, range } from "./groups.js";

const MEMBER = fileURLToPath(new URL("member.mjs", import.meta.url));
const length = 2 ** 21;

function runThreads(size, extrasOf = () => ({})) {
  const group = createThreadGroup(size);
  const outcomes = range(size).map(async (rank) => {
    const worker = new Worker(MEMBER, { workerData: { group, options: { rank }, length, ...extrasOf(rank) } });
    onTestFinished(() => worker.terminate());
    let outcome: unknown;
    worker.on("message", (message) => {
      outcome = message;
    });
    const [exitCode] = await once(worker, "exit");
    abortThreadGroup(group, rank, `its thread exited with code ${exitCode}`);
    return outcome;
  });
  return Promise.all(outcomes);
}

async function runProcess(options, extras = {}) {
  const args = [MEMBER, JSON.stringify({ options, length, ...extras })];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  onTestFinished(() => child.kill("SIGKILL"));
  const [output] = await Promise.all([text(child.stdout), once(child, "exit")]);
  return output && JSON.parse(output);
}

test("eight threads finish on any number of cores, though each exit aborts the group", async () => {
  expect(await runThreads(8)).toEqual(range(8).map(() => ({ sums: [28] })));
});

test("a thread dies in a reduce: the supervisor stops the rest, who name it", async () => {
  const failure = { code: "lost", ranks: [2], message: "lost node 2: its thread exited with code 1" };
  expect(await runThreads(4, (rank) => ({ fate: rank === 2 }))).toEqual([failure, failure, undefined, failure]);
});

test("a thread that dies before joining fails those who join later", async () => {
  const group = createThreadGroup(2);
  abortThreadGroup(group, 1);
  await expect(joinThreadGroup(group, { rank: 0 })).rejects.toThrow("lost node 1: its thread stopped");
});

test("processes sum and exit, even those that never close", async () => {
  const { port } = await coordinatorForTest();
  const outcomes = range(4).map((rank) => runProcess({ port, size: 4, rank }, { leaveOpen: rank % 2 === 0 }));
  expect(await Promise.all(outcomes)).toEqual(range(4).map(() => ({ sums: [6] })));
});

test.each([
  ["SIGKILL", 0, "lost", undefined],
  ["SIGKILL", 3, "lost", undefined],
  ["SIGSTOP", 3, "timeout", 5000],
])("%s of node %i in a reduce: every survivor stops and names it", async (fate, victim, code, timeoutMs) => {
  const { port } = await coordinatorForTest();
  const outcomes = range(4).map((rank) =>
    runProcess({ port, size: 4, rank, timeoutMs }, rank === victim ? { fate } : {}),
  );
  for (const outcome of await Promise.all(outcomes.filter((_, rank) => rank !== victim))) {
    expect(outcome).toEqual({ code, ranks: [victim], message: expect.stringContaining(`node ${victim}`) });
  }
});

test("a process that fails to join exits", async () => {
  const { port } = await coordinatorForTest();
  expect(await runProcess({ port, size: 2, rank: 0, timeoutMs: 500 })).toMatchObject({ code: "timeout", ranks: [1] });
});
