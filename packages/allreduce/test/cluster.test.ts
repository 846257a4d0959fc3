import { joinCluster } from "@leveret/allreduce/node";
import { describe, expect, test, vi } from "vitest";
import { closedAfterTest, coordinatorForTest, failureOf, range } from "./groups.js";
import { call, enrolAsLeveret, enrolNatively, floats, hello, listen, portBytes } from "./raw-peers.js";

const join = (options) => closedAfterTest(joinCluster(options));
const logged = ({ lines }, part) => vi.waitFor(() => expect(lines.join("\n")).toContain(part), 20_000);

async function sum(joining, value) {
  const values = Float32Array.of(value);
  await (await joining).allreduce(values);
  return values[0];
}

describe("the coordinator", () => {
  test.each([undefined, ""])("listens on loopback when the host is %o", async (host) => {
    expect((await coordinatorForTest({ host })).host).toBe("127.0.0.1");
  });

  test("gives native nodes the bytes that VW's coordinator gives", async () => {
    const { port } = await coordinatorForTest();
    const replies = await Promise.all(range(3).map((rank) => enrolNatively(port, 3, rank, 0x1234 + rank)));
    const leaf = "01000000 0000 7f0000011234";
    const hex = replies.map((reply) =>
      Object.values(reply)
        .map((bytes) => bytes.toString("hex"))
        .join(" "),
    );
    expect(hex).toEqual(["01000000 0200 ffffffffffffffff", leaf, leaf]);
  });

  test.each([
    [2, 2],
    [0, 0],
    [2n ** 63n, 0],
  ])("refuses a size of %s with rank %s", async (size, rank) => {
    const peer = await call((await coordinatorForTest()).port);
    peer.write(hello(0, size, rank));
    expect(await peer.read()).toEqual(Buffer.alloc(4));
  });

  test("serves several jobs at once, and the same id again", async () => {
    const { port } = await coordinatorForTest();
    const jobs = [0, 1, 2n ** 64n - 1n, 2n ** 64n - 2n];
    for (const _ of range(2)) {
      const sums = range(2).flatMap((rank) => jobs.map((jobId, i) => sum(join({ port, jobId, size: 2, rank }), i)));
      expect(await Promise.all(sums)).toEqual([0, 2, 4, 6, 0, 2, 4, 6]);
    }
  });

  test("refuses another size, and frees the rank of a node that left", async () => {
    const coordinator = await coordinatorForTest();
    const { port } = coordinator;
    const first = join({ port, size: 3, rank: 0 });
    const leaver = await call(port);
    leaver.write(hello(0, 3, 1));
    await logged(coordinator, "(2 of 3)");
    await expect(join({ port, size: 4, rank: 2 })).rejects.toThrow("node 2 expects 4 nodes, but the job has 3");
    leaver.socket.destroy();
    await logged(coordinator, "node 1 left");
    const joins = [first, join({ port, size: 3, rank: 1 }), join({ port, size: 3, rank: 2 })];
    expect(await Promise.all(joins.map((joining) => sum(joining, 1)))).toEqual([3, 3, 3]);
  });

  test("disconnects silent clients and on native nodes whose job never fills", async () => {
    const { port, lines } = await coordinatorForTest({ timeoutMs: 500 });
    const [silent, native] = [await call(port), await call(port)];
    native.write(hello(7, 2, 0));
    expect([(await silent.read()).length, (await native.read()).length]).toEqual([0, 4]);
    expect(lines).toContain("job 7: node 1 did not join in time (1 of 2 did)");
  });

  test("bounds the jobs that wait", async () => {
    const { port } = await coordinatorForTest();
    const answers = [];
    for (const jobId of range(1025)) {
      const peer = await call(port);
      peer.write(hello(jobId, 4096, 0));
      answers.push((await peer.read(4))[0]);
    }
    expect(answers.indexOf(0)).toBe(1024);
  });

  test("names a native node that never gives its port", async () => {
    const { port } = await coordinatorForTest();
    (await call(port)).write(hello(0, 2, 1));
    const error = await failureOf(join({ port, size: 2, rank: 0, timeoutMs: 500 }));
    expect(error.message).toBe("timed out waiting for node 1 in the setup of the tree");
  });

  test("names a node that dies before it links", async () => {
    const { port } = await coordinatorForTest();
    const failure = failureOf(join({ port, size: 2, rank: 0 }));
    (await enrolAsLeveret(port, 2, 1)).peer.socket.destroy();
    expect(await failure).toMatchObject({ code: "lost", ranks: [1] });
  });

  test("may start after its nodes, and stop once their tree is built", async () => {
    const { port, close } = await coordinatorForTest();
    await close();
    await expect(join({ port, size: 2, rank: 0, timeoutMs: 300 })).rejects.toThrow(
      `could not reach the coordinator at 127.0.0.1:${port} in time (ECONNREFUSED)`,
    );
    const joins = range(2).map((rank) => join({ port, size: 2, rank }));
    await new Promise((resolve) => setTimeout(resolve, 50));
    const coordinator = await coordinatorForTest({ port });
    const members = await Promise.all(joins);
    await coordinator.close();
    expect(await Promise.all(members.map((member) => sum(member, 1)))).toEqual([2, 2]);
    members[1].close();
    await expect(sum(members[0], 1)).rejects.toThrow("lost node 1");
  });
});

describe("a tree with a native node", () => {
  async function mixedTree(options = {}) {
    const { port } = await coordinatorForTest();
    const joins = [0, 2].map((rank) => join({ port, size: 3, rank, settings: "-b 18", ...options }));
    const native = await call((await enrolNatively(port, 3, 1)).parent.readUInt16BE(4));
    return { native, members: await Promise.all(joins) };
  }

  test("carries bare values, however they are cut", async () => {
    const { native, members } = await mixedTree();
    const sums = Promise.all(members.map((member) => sum(member, 1)));
    native.socket.setNoDelay(true);
    for (const byte of floats(0.5))
      await new Promise((resolve) => native.socket.write(Buffer.of(byte), () => setTimeout(resolve, 2)));
    expect(await sums).toEqual([2.5, 2.5]);
    members[0].close();
    expect(await native.read()).toEqual(floats(2.5));
  });

  test.each([
    ["lost", (native) => native.socket.destroy()],
    ["timeout", () => {}],
  ])("names it on %s", async (code, misbehave) => {
    const { native, members } = await mixedTree({ timeoutMs: 1000 });
    misbehave(native);
    const errors = await Promise.all(members.map((member) => failureOf(sum(member, 1))));
    for (const error of errors) expect(error).toMatchObject({ code, ranks: [1] });
  });

  test("still refuses Leveret nodes that differ", async () => {
    const { port } = await coordinatorForTest();
    const failures = [0, 2].map((rank) => failureOf(join({ port, size: 3, rank, settings: `-b 1${rank}` })));
    expect((await enrolNatively(port, 3, 1)).childCount).toHaveLength(0);
    for (const error of await Promise.all(failures)) expect(error.code).toBe("mismatch");
  });
});

describe("a node", () => {
  test("sends VW's coordinator, and its neighbours, only what a native node sends", async () => {
    const [coordinator, parent] = [await listen(), await listen()];
    const total = sum(join({ port: coordinator.port, jobId: 9, size: 4, rank: 1, settings: "-b 18" }), 1);
    const line = await coordinator.caller;
    expect(await line.read(24)).toEqual(hello(9, 4, 1));
    line.write(Buffer.of(1, 0, 0, 0, 1, 0));
    const child = await call((await line.read(2)).readUInt16BE());
    line.write(Buffer.of(127, 0, 0, 1), portBytes(parent.port));
    expect(await line.read()).toHaveLength(0);
    child.write(floats(2));
    const up = await parent.caller;
    expect(await up.read(4)).toEqual(floats(3));
    up.write(floats(10));
    expect([await total, await child.read(4)]).toEqual([10, floats(10)]);
  });

  test("finds its child among unrelated connections, and then stops listening", async () => {
    const { port } = await coordinatorForTest();
    const root = join({ port, size: 2, rank: 0 });
    const { plan } = await enrolAsLeveret(port, 2, 1);
    for (const i of range(100)) (await call(plan.parent.port)).write(Buffer.alloc(i, "x"));
    (await call(plan.parent.port)).write(Buffer.from(`${plan.token} 1\n`));
    await root;
    await expect(call(plan.parent.port)).rejects.toThrow("ECONNREFUSED");
  });

  test("applies back pressure to a child that runs ahead", async () => {
    const { port } = await coordinatorForTest();
    const root = join({ port, size: 2, rank: 0 });
    const child = await call((await enrolNatively(port, 2, 1)).parent.readUInt16BE(4));
    const member = await root;
    const values = new Uint32Array(2 ** 24);
    child.socket.removeAllListeners("data").resume();
    child.write(Buffer.from(new Uint32Array(values.length).fill(7).buffer));
    await new Promise((resolve) => setTimeout(resolve, 500));
    expect(child.socket.writableLength).toBeGreaterThan(0);
    await member.allreduce(values);
    expect(values.every((value) => value === 7)).toBe(true);
  });
});
