import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { AllreduceError, type Failure } from "../allreduce-error.js";
import { checkInteger, checkTimeout } from "../checks.js";
import { Job, type Seat } from "./job.js";
import { garbled, Link } from "./link.js";
import { receive, send } from "./messages.js";
import * as wire from "./wire.js";

const MAX_CONNECTIONS = 2 * wire.MAX_NODES;
const MAX_GATHERING_JOBS = 1024;
const HELLO_TIMEOUT_MS = 30_000;

export interface CoordinatorOptions {
  /** The IPv4 address or name to listen on; loopback by default. The protocol has no authentication. */
  host?: string;
  /** 26543 by default, as in VW; 0 picks a free port. */
  port?: number;
  /** How long a job's first node may wait for the last. Ten minutes by default. */
  timeoutMs?: number;
  /** Is given a line for each node that joins, each tree and each failure. */
  onLog?: (message: string) => void;
}

export interface Coordinator {
  readonly host: string;
  readonly port: number;
  /** Stops listening and drops every connection. Trees that are already built carry on. */
  close(): Promise<void>;
}

/** Starts the server that arranges the nodes of each job, native or Leveret, into a tree. No vector passes through it. */
export async function startCoordinator(options: CoordinatorOptions = {}): Promise<Coordinator> {
  const { host, port = wire.DEFAULT_PORT, onLog = () => {} } = options;
  checkInteger("port", port, 0, 65535);
  const reception = new Reception(checkTimeout(options.timeoutMs), onLog);
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    void reception.serve(socket);
  });
  server.maxConnections = MAX_CONNECTIONS;
  // An empty host must not come to mean every interface.
  const { address } = await lookup(host || wire.LOOPBACK, { family: 4 });
  await once(server.listen({ host: address, port, backlog: wire.MAX_NODES }), "listening");
  server.on("error", (error) => onLog(`could not accept a connection: ${error.message}`));
  return {
    host: address,
    port: (server.address() as AddressInfo).port,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}

/** Hears each connection's hello, and seats it in its job or turns it away. */
class Reception {
  readonly #gathering = new Map<bigint, Job>();

  constructor(
    private readonly timeoutMs: number,
    private readonly log: (message: string) => void,
  ) {}

  async serve(socket: Socket): Promise<void> {
    const host = socket.remoteAddress ?? "an unknown address";
    const link = new Link(socket, { name: `the client at ${host}`, ranks: [] });
    const timer = setTimeout(() => link.destroy(), Math.min(HELLO_TIMEOUT_MS, this.timeoutMs)).unref();
    try {
      const { hello, seat } = await greet(link, host).finally(() => clearTimeout(timer));
      const objection = this.#objectionTo(hello);
      if (seat.isNative) socket.write(wire.encodeInteger(objection ? wire.REFUSED : wire.ACCEPTED, wire.ANSWER_BYTES));
      else if (objection) send(link, { type: "verdict", failure: objection });
      if (objection) this.log(`refused ${link.peer.name}: ${objection.message}`);
      else await this.#jobFor(hello).serve(seat);
    } catch (error) {
      if (!(error instanceof AllreduceError)) throw error;
      if (error.code === "protocol") this.log(error.message);
    } finally {
      link.end();
    }
  }

  #objectionTo(hello: wire.Hello): Failure | undefined {
    const refusal = (message: string): Failure => ({ code: "refused", ranks: [], message });
    if (hello.size > wire.MAX_NODES) return refusal(`a job has at most ${wire.MAX_NODES} nodes, not ${hello.size}`);
    if (hello.rank >= hello.size) return refusal(`a job of ${hello.size} nodes has no node ${hello.rank}`);
    const job = this.#gathering.get(hello.jobId);
    if (job) return job.objectionTo(hello);
    if (this.#gathering.size < MAX_GATHERING_JOBS) return undefined;
    return refusal(`${MAX_GATHERING_JOBS} jobs are already waiting for nodes`);
  }

  #jobFor({ jobId, size }: wire.Hello): Job {
    const job =
      this.#gathering.get(jobId) ??
      new Job(size, this.timeoutMs, {
        release: () => this.#gathering.delete(jobId),
        log: (message) => this.log(`job ${jobId}: ${message}`),
      });
    this.#gathering.set(jobId, job);
    return job;
  }
}

async function greet(link: Link, host: string): Promise<{ hello: wire.Hello; seat: Seat }> {
  const hello = wire.decodeHello(await link.read(wire.HELLO_BYTES));
  const seat = { link, host, rank: hello.rank };
  // Only a Leveret node sends its port along with its hello, before it is asked.
  if (link.unreadBytes !== wire.PORT_BYTES) return { hello, seat: { ...seat, isNative: true, settings: "" } };
  const port = (await link.read(wire.PORT_BYTES)).readUInt16BE();
  link.socket.write(wire.encodeInteger(wire.SUPERVISED, wire.ANSWER_BYTES));
  const message = await receive(link);
  if (message.type !== "join") throw garbled(link.peer, `"${message.type}" before joining`);
  return { hello, seat: { ...seat, isNative: false, settings: message.settings, port } };
}
