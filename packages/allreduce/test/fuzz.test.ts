import { AllreduceError } from "@leveret/allreduce";
import { joinCluster } from "@leveret/allreduce/node";
import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { coordinatorForTest, failureOf, range } from "./groups.js";
import { call, enrolAsLeveret, frame, hello, listen, portBytes } from "./raw-peers.js";

const anyBytes = fc.uint8Array({ maxLength: 80, size: "max" }).map((bytes) => Buffer.from(bytes));
const orJunk = (arbitrary) =>
  fc.oneof({ weight: 5, arbitrary }, { weight: 1, arbitrary: fc.jsonValue({ maxDepth: 1 }) });
const anyRanks = orJunk(fc.array(fc.integer({ min: -1, max: 3 }), { maxLength: 3 }));
// A plan names no parent, so that a fuzzed node has nowhere to connect to.
const anyMessage = fc.record({
  type: orJunk(fc.constantFrom("join", "linked", "trouble", "present", "plan", "rollCall", "verdict", "__proto__")),
  settings: orJunk(fc.constant("")),
  failure: orJunk(
    fc.record({ code: orJunk(fc.constantFrom("timeout", "lost")), ranks: anyRanks, message: orJunk(fc.string()) }),
  ),
  status: orJunk(fc.record({ callCount: orJunk(fc.nat(2)), call: orJunk(fc.string()), waitingOn: anyRanks })),
  plan: orJunk(
    fc.record({ token: orJunk(fc.string()), children: fc.array(fc.jsonValue({ maxDepth: 1 }), { maxLength: 1 }) }),
  ),
});
const anyPart = fc.oneof(
  { weight: 6, arbitrary: anyMessage.map(frame) },
  { weight: 1, arbitrary: fc.jsonValue().map(frame) },
  { weight: 1, arbitrary: anyBytes },
);
const anyTalk = fc.array(anyPart, { maxLength: 4 });
const anyField = fc.oneof({ weight: 6, arbitrary: fc.nat(2) }, { weight: 1, arbitrary: fc.bigInt(0n, 2n ** 64n - 1n) });

/** A typed error or a result: never another error, and never a hang. */
async function expectCleanEnd(promise) {
  await promise.catch((error) => expect(error).toBeInstanceOf(AllreduceError));
}

afterAll(() => {
  const handles = () => process.getActiveResourcesInfo().filter((name) => name.startsWith("TCP"));
  return vi.waitFor(() => expect(handles()).toEqual([]));
});

test("the coordinator survives any clients, and then serves a job under an id that they used", async () => {
  const { port } = await coordinatorForTest();
  const anyCaller = fc.record({
    opening: fc.oneof(
      { weight: 1, arbitrary: anyBytes },
      { weight: 6, arbitrary: fc.tuple(fc.constant(0), anyField, anyField).map((fields) => hello(...fields)) },
    ),
    isLeveret: fc.boolean(),
    talk: anyTalk,
  });
  const property = fc.asyncProperty(fc.array(anyCaller, { maxLength: 4 }), async (callers) => {
    const peers = [];
    for (const { opening, isLeveret, talk } of callers) {
      const peer = await call(port);
      peers.push(peer);
      peer.write(opening, ...(isLeveret ? [portBytes(1)] : []));
      if (opening.length >= 24) await peer.read(4);
      peer.write(...(isLeveret ? [frame({ type: "join", settings: "" })] : []), ...talk);
    }
    for (const peer of peers) peer.socket.end();
    await Promise.all(peers.map((peer) => peer.read()));
    const sums = range(2).map(async (rank) => {
      const member = await joinCluster({ port, size: 2, rank, timeoutMs: 10_000 });
      const values = Uint32Array.of(rank + 1);
      await member.allreduce(values).finally(() => member.close());
      return values[0];
    });
    expect(await Promise.all(sums)).toEqual([3, 3]);
  });
  await fc.assert(property, { numRuns: 200 });
});

test("a node survives any bytes from a coordinator", async () => {
  const anyReply = fc.oneof(
    anyTalk.map((talk) => [Buffer.from("LVRT"), ...talk]),
    // VW's answer and a child count, and then at most the address that means no parent.
    fc
      .tuple(fc.nat(2), fc.nat(4), fc.nat(8))
      .map(([ok, count, length]) => [Buffer.of(ok, 0, 0, 0, count, 0), Buffer.alloc(length, 255)]),
    anyBytes.filter((bytes) => bytes[0] !== 1).map((bytes) => [bytes]),
  );
  const property = fc.asyncProperty(anyReply, async (reply) => {
    const { port, caller } = await listen();
    const joining = joinCluster({ port, size: 3, rank: 0, timeoutMs: 50 }).then((member) => member.close());
    caller.then(({ socket }) => socket.end(Buffer.concat(reply)));
    await expectCleanEnd(joining);
  });
  await fc.assert(property, { numRuns: 200 });
});

test("a node names a child that sends a malformed call or disconnects", async () => {
  const { port } = await coordinatorForTest();
  const header = Buffer.from("allreduce of Float32Array(100)".padEnd(64));
  const property = fc.asyncProperty(fc.nat(64), anyBytes, async (soundBytes, rest) => {
    const root = joinCluster({ port, size: 2, rank: 0 });
    const { plan, peer } = await enrolAsLeveret(port, 2, 1);
    const child = await call(plan.parent.port);
    child.write(Buffer.from(`${plan.token} 1\n`));
    const member = await root;
    child.socket.end(Buffer.concat([header.subarray(0, soundBytes), rest]));
    const error = await failureOf(member.allreduce(new Float32Array(100)));
    expect(error).toBeInstanceOf(AllreduceError);
    expect(error.ranks).toContain(1);
    await peer.read();
  });
  await fc.assert(property, { numRuns: 50 });
});

test.each([
  ["a huge length", Buffer.of(255, 255, 255, 255), "a message of 4294967295 bytes, over the limit"],
  ["deep nesting", Buffer.concat([Buffer.of(0, 64, 0, 0), Buffer.alloc(16_384, "[")]), "a malformed message"],
])("%s is refused at once", async (_, bytes, cause) => {
  const { port, caller } = await listen();
  const failure = failureOf(joinCluster({ port, size: 2, rank: 0 }));
  (await caller).write(Buffer.from("LVRT"), bytes);
  expect(await failure).toMatchObject({ code: "protocol", message: expect.stringContaining(cause) });
});
