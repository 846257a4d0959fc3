// Bare sockets on loopback, with their own encoding of the protocol, so that the tests do not depend on the code under test.
import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

export const hello = (jobId, size, rank) => Buffer.from(BigUint64Array.from([jobId, size, rank], BigInt).buffer);
export const portBytes = (port) => Buffer.of(port >> 8, port & 255);
export const floats = (...values) => Buffer.from(Float32Array.from(values).buffer);

export function frame(message) {
  const body = Buffer.from(JSON.stringify(message));
  return Buffer.concat([Buffer.from(Uint32Array.of(body.length).buffer), body]);
}

function wrap(socket) {
  let unread = Buffer.alloc(0);
  let wake = () => {};
  socket.on("error", () => {}).on("close", () => wake());
  socket.on("data", (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    wake();
  });
  onTestFinished(() => void socket.destroy());
  return {
    socket,
    write: (...parts) => socket.write(Buffer.concat(parts)),
    /** Gives fewer bytes if the connection closes first. */
    async read(length = Number.POSITIVE_INFINITY) {
      while (unread.length < length && !socket.destroyed) {
        await new Promise((resolve) => {
          wake = resolve;
        });
      }
      const bytes = unread.subarray(0, length);
      unread = unread.subarray(bytes.length);
      return bytes;
    },
  };
}

export async function call(port, host = "127.0.0.1") {
  const peer = wrap(connect(port, host));
  await once(peer.socket, "connect");
  return peer;
}

/** A server for one connection. */
export async function listen() {
  const server = createServer().listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  const caller = once(server, "connection").then(([socket]) => wrap(socket));
  await once(server, "listening");
  return { port: server.address().port, caller };
}

/** Registers as a native node does, and returns what the coordinator says. */
export async function enrolNatively(port, size, rank, ownPort = 26544) {
  const peer = await call(port);
  peer.write(hello(0, size, rank));
  const [answer, childCount] = [await peer.read(4), await peer.read(2)];
  peer.write(portBytes(ownPort));
  return { answer, childCount, parent: await peer.read() };
}

/** Registers as a Leveret node does, and returns its plan. */
export async function enrolAsLeveret(port, size, rank) {
  const peer = await call(port);
  peer.write(hello(0, size, rank), portBytes(1));
  await peer.read(4);
  peer.write(frame({ type: "join", settings: "" }));
  const { plan } = JSON.parse(await peer.read((await peer.read(4)).readUInt32LE()));
  return { peer, plan };
}
