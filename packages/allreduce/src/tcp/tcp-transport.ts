import { AllreduceError, type Failure } from "../allreduce-error.js";
import type { Transport } from "../create-member.js";
import { closed } from "../failures.js";
import type { SummableArray } from "../member.js";
import { ChildListener } from "./child-listener.js";
import { dial } from "./dial.js";
import { garbled, type Link, type Peer } from "./link.js";
import type { Status } from "./messages.js";
import { type Placement, placeByPlan, readNativePlacement } from "./placement.js";
import { Supervision } from "./supervision.js";
import { type Edge, TreeLinks } from "./tree-links.js";
import { Watchdog } from "./watchdog.js";
import * as wire from "./wire.js";

/** A node's life: it enrols at the coordinator, links to its neighbours, and sums, each step under a deadline. */
export class TcpTransport implements Transport {
  readonly #watchdog: Watchdog;
  readonly #listener = new ChildListener();
  readonly #closing = new AbortController();
  #supervision: Supervision | undefined;
  #children: Edge[] = [];
  #tree: TreeLinks | undefined;
  #call = "the building of the tree";
  #callCount = 0;

  constructor(
    private readonly hello: wire.Hello,
    timeoutMs: number,
  ) {
    this.#watchdog = new Watchdog(timeoutMs);
  }

  async join(at: wire.Endpoint, settings: string): Promise<void> {
    const peer = { name: `the coordinator at ${at.host}:${at.port}`, ranks: [] };
    let lastError = "no answer";
    const noteError = (code: string) => {
      lastError = code;
    };
    const coordinator = await this.#run(
      () => dial(at, peer, this.#closing.signal, noteError),
      () => ({ code: "timeout", ranks: [], message: `could not reach ${peer.name} in time (${lastError})` }),
    );
    const placement = await this.#run(
      () => this.#enrol(coordinator, settings),
      () => ({
        code: "timeout",
        ranks: [],
        message: `${peer.name} did not gather all ${this.hello.size} nodes in time`,
      }),
    );
    await this.#run(
      () => this.#link(placement),
      () => this.#timeout(this.#listener.awaited, placement.parent?.peer),
    );
  }

  sum(values: SummableArray, call: string): Promise<void> {
    const tree = this.#tree as TreeLinks;
    this.#call = call;
    this.#callCount++;
    return this.#run(
      () => tree.sum(values, call),
      () => this.#timeout(tree.awaited),
    );
  }

  close(): void {
    this.#watchdog.trip(closed(this.hello.rank));
    this.#closing.abort();
    this.#listener.close();
    for (const { link } of this.#children) link.destroy();
  }

  async #enrol(coordinator: Link, settings: string): Promise<Placement> {
    const { localAddress } = coordinator.socket;
    const port = await this.#listener.listen(localAddress ?? wire.LOOPBACK);
    // VW's coordinator finds the port waiting when it comes to ask. Ours takes its early arrival for a Leveret node's mark.
    await coordinator.write(Buffer.concat([wire.encodeHello(this.hello), wire.encodePort(port)]));
    const answer = (await coordinator.read(wire.ANSWER_BYTES)).readUInt32LE();
    if (answer === wire.ACCEPTED) return readNativePlacement(coordinator);
    if (answer === wire.REFUSED) {
      const message = `${coordinator.peer.name} refused node ${this.hello.rank}, which may have joined already`;
      throw new AllreduceError({ code: "refused", ranks: [this.hello.rank], message });
    }
    if (answer !== wire.SUPERVISED)
      throw garbled(coordinator.peer, "an answer that no spanning-tree coordinator gives");
    this.#supervision = new Supervision(coordinator, settings, {
      status: () => this.#status(),
      onVerdict: (failure) => this.#watchdog.trip(failure),
    });
    return placeByPlan(await this.#supervision.plan, this.hello.rank);
  }

  async #link({ parent, children }: Placement): Promise<void> {
    let up: Edge | undefined;
    if (parent) {
      up = { link: await dial(parent, parent.peer, this.#closing.signal), isNative: !parent.greeting };
      if (parent.greeting) await up.link.write(parent.greeting);
    }
    const links = await this.#listener.accept(children);
    this.#children = links.map((link, i) => ({ link, isNative: !children[i].greeting }));
    this.#listener.close();
    this.#tree = new TreeLinks(this.hello.rank, up, this.#children, () => this.#watchdog.noteProgress());
    this.#supervision?.reportLinked();
  }

  async #run<T>(work: () => Promise<T>, onTimeout: () => Failure): Promise<T> {
    try {
      return await this.#watchdog.guard(work, onTimeout);
    } catch (error) {
      // The links stay open until the verdict, or this node's neighbours would take it for the cause.
      const cause = error instanceof AllreduceError ? await this.#supervision?.explain(error) : undefined;
      this.close();
      throw cause ?? error;
    }
  }

  #status(): Status {
    const waitingOn = this.#tree?.awaited.flatMap(({ ranks }) => ranks) ?? [];
    return { callCount: this.#callCount, call: this.#call, waitingOn };
  }

  #timeout(awaited: readonly Peer[], otherwise?: Peer): Failure {
    const peers = awaited.length === 0 && otherwise ? [otherwise] : awaited;
    const names = [...new Set(peers.map(({ name }) => name))].join(" and ");
    const ranks = [...new Set(peers.flatMap((peer) => peer.ranks))];
    return { code: "timeout", ranks, message: `timed out waiting for ${names} in ${this.#call}` };
  }
}
