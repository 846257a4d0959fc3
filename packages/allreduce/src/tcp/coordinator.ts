import { lookup } from "node:dns/promises";
import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { AllreduceError, type Failure } from "../common/allreduce-error.js";
import { checkInteger, checkTimeout } from "../common/checks.js";
import { Job, type JobNode } from "./job.js";
import { Link, protocolError } from "./link.js";
import { receive, send } from "./messages.js";
import * as wire from "./wire.js";

const MAX_CONNECTIONS = 2 * wire.MAX_NODES;
const MAX_WAITING_JOBS = 1024;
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
  /** Stops listening and drops every connection. Trees that are already built keep working. */
  close(): Promise<void>;
}

/**
 * Starts the server that arranges the nodes of each job, native or Leveret, into a tree. No vector passes through it.
 * Rejects if an option is out of range, or the port cannot be opened.
 */
export async function startCoordinator(options: CoordinatorOptions = {}): Promise<Coordinator> {
  const { host, port = wire.DEFAULT_PORT, onLog = () => {} } = options;
  checkInteger("port", port, 0, 65535);
  const registry = new JobRegistry(checkTimeout(options.timeoutMs), onLog);
  const sockets = new Set<Socket>();
  const server = createServer((socket) => {
    sockets.add(socket.on("close", () => sockets.delete(socket)));
    void registry.serve(socket);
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

/** Reads each connection's hello, and adds the node to its job or refuses it. */
class JobRegistry {
  readonly #waitingJobs = new Map<bigint, Job>();

  constructor(
    private readonly timeoutMs: number,
    private readonly log: (message: string) => void,
  ) {}

  async serve(socket: Socket): Promise<void> {
    const host = socket.remoteAddress ?? "an unknown address";
    const link = new Link(socket, { name: `the client at ${host}`, ranks: [] });
    const timer = setTimeout(() => link.destroy(), Math.min(HELLO_TIMEOUT_MS, this.timeoutMs)).unref();
    try {
      const { hello, node } = await readHello(link, host).finally(() => clearTimeout(timer));
      const refusal = this.#refusalOf(hello);
      if (node.isNative) socket.write(wire.encodeInteger(refusal ? wire.REFUSED : wire.ACCEPTED, wire.ANSWER_BYTES));
      else if (refusal) send(link, { type: "verdict", failure: refusal });
      if (refusal) this.log(`refused ${link.peer.name}: ${refusal.message}`);
      else await this.#jobFor(hello).serve(node);
    } catch (error) {
      if (!(error instanceof AllreduceError)) throw error;
      if (error.code === "protocol") this.log(error.message);
    } finally {
      link.end();
    }
  }

  #refusalOf(hello: wire.Hello): Failure | undefined {
    const refused = (message: string): Failure => ({ code: "refused", ranks: [], message });
    if (hello.size > wire.MAX_NODES) return refused(`a job has at most ${wire.MAX_NODES} nodes, not ${hello.size}`);
    if (hello.rank >= hello.size) return refused(`a job of ${hello.size} nodes has no node ${hello.rank}`);
    const job = this.#waitingJobs.get(hello.jobId);
    if (job) return job.refusalOf(hello);
    if (this.#waitingJobs.size < MAX_WAITING_JOBS) return undefined;
    return refused(`${MAX_WAITING_JOBS} jobs are already waiting for nodes`);
  }

  #jobFor({ jobId, size }: wire.Hello): Job {
    const job =
      this.#waitingJobs.get(jobId) ??
      new Job(size, this.timeoutMs, {
        release: () => this.#waitingJobs.delete(jobId),
        log: (message) => this.log(`job ${jobId}: ${message}`),
      });
    this.#waitingJobs.set(jobId, job);
    return job;
  }
}

async function readHello(link: Link, host: string): Promise<{ hello: wire.Hello; node: JobNode }> {
  const hello = wire.decodeHello(await link.read(wire.HELLO_BYTES));
  const node = { link, host, rank: hello.rank };
  // Only a Leveret node sends its port along with its hello, before it is asked.
  if (link.unreadBytes !== wire.PORT_BYTES) return { hello, node: { ...node, isNative: true, settings: "" } };
  const port = (await link.read(wire.PORT_BYTES)).readUInt16BE();
  link.socket.write(wire.encodeInteger(wire.LEVERET_ACCEPTED, wire.ANSWER_BYTES));
  const message = await receive(link);
  if (message.type !== "join") throw protocolError(link.peer, `"${message.type}" before joining`);
  return { hello, node: { ...node, isNative: false, settings: message.settings, port } };
}
