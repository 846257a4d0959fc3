import { setImmediate as turn } from "node:timers/promises";
import { expect, test } from "vitest";
import { CommitQueue } from "../dist/durable/commit-queue.js";

function queueOfHeldWrites() {
  const writes = [];
  const warnings = [];
  const write = (commands) => new Promise((resolve, reject) => writes.push({ commands, resolve, reject }));
  const queue = new CommitQueue(write, { advise: (kind) => warnings.push(kind) });
  return { writes, warnings, add: (id, size = 1) => queue.add({ kind: "rank", id, decision: "x".repeat(size) }) };
}

test("calls that come during a transaction share the next, and none resolves before its own", async () => {
  const { writes, add } = queueOfHeldWrites();
  const answers = [];
  const call = (id) => add(id).then((answer) => answers.push(answer));
  call("a");
  await turn();
  call("b");
  call("c");
  await turn();
  expect([writes.length, answers]).toEqual([1, []]);
  writes[0].resolve(["A"]);
  await turn();
  expect([writes[1].commands.map(({ id }) => id), answers]).toEqual([["b", "c"], ["A"]]);
  writes[1].resolve(["B", "C"]);
  await turn();
  expect(answers).toEqual(["A", "B", "C"]);
});

test.each([
  [10_000, 1],
  [64, 2 ** 20],
])("%i calls of %i characters fill the queue, and a failure empties it", async (count, size) => {
  const { writes, warnings, add } = queueOfHeldWrites();
  const held = Promise.allSettled(Array.from({ length: count }, () => add("e", size)));
  await expect(add("e")).rejects.toThrow(/overloaded/);
  expect(warnings).toEqual(["overloaded"]);
  await turn();
  writes[0].reject(new Error("down"));
  expect(new Set((await held).map(({ reason }) => reason.message))).toEqual(new Set(["down"]));
  const later = add("e");
  await turn();
  writes[1].resolve(["stored"]);
  expect(await later).toBe("stored");
});
