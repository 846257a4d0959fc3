import { AllreduceError } from "@leveret/allreduce";
import { describe, expect, test } from "vitest";
import { failureOf, joinAll, range, transports } from "./groups.js";

const sumOne = (member) => member.allreduce(new Float32Array(1));

async function expectAllToFail(promises, code, ranks, message) {
  for (const error of await Promise.all(promises.map(failureOf))) {
    expect(error).toBeInstanceOf(AllreduceError);
    expect(error).toMatchObject({ code, ranks, message: expect.stringMatching(message) });
  }
}

describe.each(Object.keys(transports))("over %s", (transport) => {
  test("two of three join: both fail at the first deadline, naming the third", async () => {
    const join = await transports[transport](3);
    const joins = [join(0), join(2, { timeoutMs: 500 })];
    await expectAllToFail(joins, "timeout", [1], /^node 1 did not join in time \(2 of 3 did\)/);
  });

  test.each([0, 2, 6])("node %i never calls: all name it, and not the neighbour that they wait on", async (idle) => {
    const join = await transports[transport](7);
    const members = await Promise.all(range(7).map((rank) => join(rank, rank === 3 ? { timeoutMs: 1000 } : {})));
    const calls = members.filter(({ rank }) => rank !== idle).map(sumOne);
    await expectAllToFail(calls, "timeout", [idle], `waiting for node ${idle} in allreduce of Float32Array`);
    expect((await failureOf(sumOne(members[idle]))).ranks).toEqual([idle]);
  });

  test.each([0, 1, 5])("node %i leaves early: the rest fail at once, and for good", async (leaver) => {
    const members = await joinAll(transport, 6);
    await Promise.all(members.map(sumOne));
    members[leaver].close();
    const rest = members.filter(({ rank }) => rank !== leaver);
    await expectAllToFail(rest.map(sumOne), "lost", [leaver], `lost node ${leaver}`);
    await expectAllToFail(rest.map(sumOne), "lost", [leaver], `lost node ${leaver}`);
  });

  test("closing ends a member's own pending call, and later ones", async () => {
    const [member] = await joinAll(transport, 2);
    const pending = sumOne(member);
    setImmediate(() => member.close());
    await expectAllToFail([pending, sumOne(member)], "closed", [0], "node 0 was closed");
  });

  test("different settings are refused, naming the node that differs", async () => {
    const join = await transports[transport](3);
    const joins = ["-b 20", "-b 18 -q ua", "-b 18 -q ua"].map((settings, rank) => join(rank, { settings }));
    await expectAllToFail(joins, "mismatch", [0], 'settings differ: node 0 has "-b 20", but node 1 has "-b 18 -q ua"');
  });

  test.each([
    [1000, /node 1 has "…\W+b".*node 0 has "…\W+a"/],
    [1_000_000, /node 1 has ".*sha256/],
  ])("settings that differ after %i characters are told apart", async (length, message) => {
    const join = await transports[transport](2);
    const joins = ["a", "b"].map((last, rank) => join(rank, { settings: '"'.repeat(length) + last }));
    await expectAllToFail(joins, "mismatch", [1], message);
  });

  test.each([
    ["length", (member) => member.allreduce(new Float32Array(0)), "allreduce of Float32Array(0)"],
    ["type", (member) => member.allreduce(new Uint32Array(1)), "allreduce of Uint32Array(1)"],
    ["kind", (member) => member.broadcast(new Float32Array(1)), "broadcast of Float32Array(1) from 0"],
  ])("calls of different %s fail on every member", async (_, oddCall, quoted) => {
    const members = await joinAll(transport, 4);
    const calls = members.map((member) => (member.rank === 3 ? oddCall(member) : sumOne(member)));
    await expectAllToFail(calls, "mismatch", expect.arrayContaining([3]), "calls differ: node 3");
    expect((await failureOf(calls[0])).message).toContain(quoted);
  });

  test("a second member with the same rank is refused, and the group still forms", async () => {
    const join = await transports[transport](2);
    const claims = [join(0), join(0)];
    const refusal = await Promise.race(claims.map(failureOf));
    expect(refusal).toMatchObject({ code: "refused", message: "node 0 has already joined" });
    const members = await Promise.all([Promise.any(claims), join(1)]);
    await Promise.all(members.map(sumOne));
  });

  test.each([
    [2, {}, "rank must be an integer from 0 to 1, got 2"],
    [0, { timeoutMs: Number.POSITIVE_INFINITY }, "timeoutMs must be above 0"],
    [0, { settings: {} }, "settings must be a string"],
  ])("rank %i with %o is a bad argument", async (rank, options, message) => {
    const join = await transports[transport](2);
    await expect(join(rank, options)).rejects.toThrow(message);
  });
});
