import { randomBytes } from "node:crypto";
import { findMismatch } from "../agreement.js";
import type { Failure } from "../allreduce-error.js";
import { late, lost, missing, portable, rankTaken } from "../failures.js";
import { allRanks, childrenOf, parentOf } from "../tree.js";
import type { Link } from "./link.js";
import { type Neighbour, receive, type Status, send } from "./messages.js";
import { type Attendee, findCulprits, ROLL_CALL_MS } from "./roll-call.js";
import { CHILD_COUNT_BYTES, encodeInteger, encodeParent, type Hello, PORT_BYTES } from "./wire.js";

/** A node, as the coordinator sees it. A native one has no settings, and names its port only when asked. */
export interface Seat extends Attendee {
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

/** The coordinator's side of one job: it gathers the nodes, lays out their tree, and then settles who is at fault. */
export class Job {
  readonly #seats = new Map<number, Seat>();
  #phase: "gathering" | "awaitingPorts" | "running" | "over" = "gathering";
  #timer: NodeJS.Timeout;
  #inquiry: { failure: Failure; status: Status } | undefined;

  constructor(
    private readonly size: number,
    timeoutMs: number,
    private readonly hooks: JobHooks,
  ) {
    this.#timer = setTimeout(() => this.#giveUp(), timeoutMs).unref();
  }

  objectionTo({ size, rank }: Hello): Failure | undefined {
    if (size === this.size) return this.#seats.has(rank) ? rankTaken(rank) : undefined;
    const message = `node ${rank} expects ${size} nodes, but the job has ${this.size}`;
    return { code: "refused", ranks: [rank], message };
  }

  /** Serves a node until its connection ends. */
  async serve(seat: Seat): Promise<void> {
    this.#seats.set(seat.rank, seat);
    this.hooks.log(`node ${seat.rank} joined from ${seat.host} (${this.#seats.size} of ${this.size})`);
    if (this.#seats.size === this.size) this.#askForPorts();
    try {
      await (seat.isNative ? this.#hearNative(seat) : this.#hearLeveret(seat));
    } finally {
      this.#onGone(seat);
    }
  }

  async #hearNative(seat: Seat): Promise<void> {
    seat.port = (await seat.link.read(PORT_BYTES)).readUInt16BE();
    this.#sendPlans();
    // It has nothing more to say, so this only notices its end.
    await seat.link.read(1);
  }

  async #hearLeveret(seat: Seat): Promise<void> {
    for (;;) {
      const message = await receive(seat.link);
      if (message.type === "linked") seat.isLinked = true;
      else if (message.type === "trouble") this.#onTrouble(message.failure, message.status);
      else if (message.type === "present") this.#onAnswer(seat, message.status);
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
    const seats = this.#byRank();
    const nodes = seats.map(({ rank, host, port = 0, isNative }): Neighbour => ({ rank, host, port, isNative }));
    for (const { rank, link, isNative } of seats) {
      const parentRank = parentOf(rank);
      const parent = parentRank === undefined ? undefined : nodes[parentRank];
      const children = childrenOf(rank, this.size).map((child) => nodes[child]);
      if (isNative) link.socket.write(encodeParent(parent), () => link.end());
      else send(link, { type: "plan", plan: { token, parent, children } });
    }
    this.hooks.log(`sent the tree to ${this.size} nodes`);
  }

  #onGone(seat: Seat): void {
    if (this.#phase === "gathering") {
      // Its rank is free again, for the node's own restart.
      this.#seats.delete(seat.rank);
      this.hooks.log(`node ${seat.rank} left`);
      if (this.#seats.size === 0) this.#enter("over");
    } else if (this.#phase === "awaitingPorts" || !(seat.isNative || seat.isLinked)) {
      this.#fail(lost([seat.rank], "the connection closed while the tree was being built"));
    } else {
      // It may just have finished. If not, its neighbours will say so.
      seat.isGone = !seat.isNative;
    }
  }

  #onTrouble(failure: Failure, status: Status): void {
    if (this.#phase !== "running") this.#giveUp();
    else if (failure.code !== "timeout" || status.callCount === 0) this.#fail(failure);
    else if (!this.#inquiry) {
      this.#inquiry = { failure, status };
      this.#timer = setTimeout(() => this.#judge(), ROLL_CALL_MS).unref();
      for (const { link, isNative } of this.#seats.values()) if (!isNative) send(link, { type: "rollCall" });
    }
  }

  #onAnswer(seat: Seat, status: Status): void {
    seat.answer = status;
    if ([...this.#seats.values()].every(({ answer, isNative, isGone }) => answer || isNative || isGone)) this.#judge();
  }

  #judge(): void {
    if (this.#inquiry) this.#fail(findCulprits(this.#byRank(), this.#inquiry.status) ?? this.#inquiry.failure);
  }

  #giveUp(): void {
    const absent = allRanks(this.size).filter((rank) => !this.#seats.has(rank));
    if (absent.length === 0) this.#fail(late(this.#withoutPort(), "the building of the tree"));
    else this.#fail(this.#findMismatch() ?? missing(absent, this.size));
  }

  /** Tells every Leveret node why. A native node can only be hung up on. */
  #fail(failure: Failure): void {
    if (this.#phase === "over") return;
    this.#enter("over");
    this.hooks.log(failure.message);
    for (const { link, isNative } of this.#seats.values()) {
      if (!isNative) send(link, { type: "verdict", failure: portable(failure) });
      link.end();
    }
  }

  #enter(phase: "awaitingPorts" | "running" | "over"): void {
    if (this.#phase === "gathering") this.hooks.release();
    if (phase === "over") clearTimeout(this.#timer);
    this.#phase = phase;
  }

  #findMismatch(): Failure | undefined {
    const leverets = this.#byRank().filter(({ isNative }) => !isNative);
    const claims = leverets.map(({ rank, settings }) => ({ rank, text: settings }));
    return findMismatch("settings", claims);
  }

  #withoutPort(): number[] {
    return [...this.#seats.values()].filter(({ port }) => port === undefined).map(({ rank }) => rank);
  }

  #byRank(): Seat[] {
    return [...this.#seats.values()].sort((a, b) => a.rank - b.rank);
  }
}
