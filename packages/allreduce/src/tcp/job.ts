import { randomBytes } from "node:crypto";
import type { Failure } from "../common/allreduce-error.js";
import { lost, missing, rankTaken, timedOut, toPlainFailure } from "../common/failures.js";
import { findMismatch } from "../common/mismatch.js";
import { allRanks, childrenOf, parentOf } from "../common/tree.js";
import type { Link } from "./link.js";
import { type Neighbour, receive, type Status, send } from "./messages.js";
import { findLaggingNodes, type PolledNode, STATUS_POLL_MS } from "./status-poll.js";
import { CHILD_COUNT_BYTES, encodeInteger, encodeParent, type Hello, PORT_BYTES } from "./wire.js";

/** A node, as the coordinator sees it. A native one has no settings, and names its port only when asked. */
export interface JobNode extends PolledNode {
  readonly link: Link;
  readonly host: string;
  readonly settings: string;
  port?: number;
  isLinked?: boolean;
}

export interface JobHooks {
  /** The job takes no more nodes, and its id is free for another. */
  release(): void;
  log(message: string): void;
}

/** The coordinator's side of one job: it waits for the nodes, builds their tree, and finds the cause of a failure. */
export class Job {
  readonly #nodes = new Map<number, JobNode>();
  #phase: "joining" | "awaitingPorts" | "running" | "over" = "joining";
  #timer: NodeJS.Timeout;
  #poll: { failure: Failure; status: Status } | undefined;

  constructor(
    private readonly size: number,
    timeoutMs: number,
    private readonly hooks: JobHooks,
  ) {
    this.#timer = setTimeout(() => this.#failSetup(), timeoutMs).unref();
  }

  refusalOf({ size, rank }: Hello): Failure | undefined {
    if (size === this.size) return this.#nodes.has(rank) ? rankTaken(rank) : undefined;
    const message = `node ${rank} expects ${size} nodes, but the job has ${this.size}`;
    return { code: "refused", ranks: [rank], message };
  }

  /** Serves a node until its connection ends. */
  async serve(node: JobNode): Promise<void> {
    this.#nodes.set(node.rank, node);
    this.hooks.log(`node ${node.rank} joined from ${node.host} (${this.#nodes.size} of ${this.size})`);
    if (this.#nodes.size === this.size) this.#askForPorts();
    try {
      await (node.isNative ? this.#readNative(node) : this.#readLeveret(node));
    } finally {
      this.#onDisconnect(node);
    }
  }

  async #readNative(node: JobNode): Promise<void> {
    node.port = (await node.link.read(PORT_BYTES)).readUInt16BE();
    this.#sendPlans();
    // A native node sends nothing more, so this only waits for the connection to close.
    await node.link.read(1);
  }

  async #readLeveret(node: JobNode): Promise<void> {
    for (;;) {
      const message = await receive(node.link);
      if (message.type === "linked") node.isLinked = true;
      else if (message.type === "trouble") this.#onFailureReport(message.failure, message.status);
      else if (message.type === "present") this.#onStatus(node, message.status);
      else return;
    }
  }

  #askForPorts(): void {
    const mismatch = this.#findMismatch();
    if (mismatch) {
      this.#fail(mismatch);
      return;
    }
    this.#enter("awaitingPorts");
    this.#timer.refresh();
    for (const { isNative, link, rank } of this.#byRank()) {
      if (isNative) link.socket.write(encodeInteger(childrenOf(rank, this.size).length, CHILD_COUNT_BYTES));
    }
    this.#sendPlans();
  }

  #sendPlans(): void {
    if (this.#phase !== "awaitingPorts" || this.#withoutPort().length > 0) return;
    this.#enter("running");
    clearTimeout(this.#timer);
    const token = randomBytes(16).toString("hex");
    const members = this.#byRank();
    const nodes = members.map(({ rank, host, port = 0, isNative }): Neighbour => ({ rank, host, port, isNative }));
    for (const { rank, link, isNative } of members) {
      const parentRank = parentOf(rank);
      const parent = parentRank === undefined ? undefined : nodes[parentRank];
      const children = childrenOf(rank, this.size).map((child) => nodes[child]);
      if (isNative) link.socket.write(encodeParent(parent), () => link.end());
      else send(link, { type: "plan", plan: { token, parent, children } });
    }
    this.hooks.log(`sent the tree to ${this.size} nodes`);
  }

  #onDisconnect(node: JobNode): void {
    if (this.#phase === "joining") {
      // Its rank is free again, for the node's own restart.
      this.#nodes.delete(node.rank);
      this.hooks.log(`node ${node.rank} left`);
      if (this.#nodes.size === 0) this.#enter("over");
    } else if (this.#phase === "awaitingPorts" || !(node.isNative || node.isLinked)) {
      this.#fail(lost([node.rank], "the connection closed while the tree was being built"));
    } else {
      // It may just have finished. If not, its neighbours will report it.
      node.isDisconnected = !node.isNative;
    }
  }

  #onFailureReport(failure: Failure, status: Status): void {
    if (this.#phase !== "running") this.#failSetup();
    else if (failure.code !== "timeout" || status.callCount === 0) this.#fail(failure);
    else if (!this.#poll) {
      this.#poll = { failure, status };
      this.#timer = setTimeout(() => this.#finishPoll(), STATUS_POLL_MS).unref();
      for (const { link, isNative } of this.#nodes.values()) if (!isNative) send(link, { type: "rollCall" });
    }
  }

  #onStatus(node: JobNode, status: Status): void {
    node.answer = status;
    if ([...this.#nodes.values()].every(({ answer, isNative, isDisconnected }) => answer || isNative || isDisconnected))
      this.#finishPoll();
  }

  #finishPoll(): void {
    if (this.#poll) this.#fail(findLaggingNodes(this.#byRank(), this.#poll.status) ?? this.#poll.failure);
  }

  #failSetup(): void {
    const absent = allRanks(this.size).filter((rank) => !this.#nodes.has(rank));
    if (absent.length === 0) this.#fail(timedOut(this.#withoutPort(), "the setup of the tree"));
    else this.#fail(this.#findMismatch() ?? missing(absent, this.size));
  }

  /** Sends the failure to every Leveret node. A native node is only disconnected. */
  #fail(failure: Failure): void {
    if (this.#phase === "over") return;
    this.#enter("over");
    this.hooks.log(failure.message);
    for (const { link, isNative } of this.#nodes.values()) {
      if (!isNative) send(link, { type: "verdict", failure: toPlainFailure(failure) });
      link.end();
    }
  }

  #enter(phase: "awaitingPorts" | "running" | "over"): void {
    if (this.#phase === "joining") this.hooks.release();
    if (phase === "over") clearTimeout(this.#timer);
    this.#phase = phase;
  }

  #findMismatch(): Failure | undefined {
    const leverets = this.#byRank().filter(({ isNative }) => !isNative);
    const descriptions = leverets.map(({ rank, settings }) => ({ rank, text: settings }));
    return findMismatch("settings", descriptions);
  }

  #withoutPort(): number[] {
    return [...this.#nodes.values()].filter(({ port }) => port === undefined).map(({ rank }) => rank);
  }

  #byRank(): JobNode[] {
    return [...this.#nodes.values()].sort((a, b) => a.rank - b.rank);
  }
}
