import { AllreduceError, type Failure } from "../common/allreduce-error.js";
import type { Transport } from "../common/create-member.js";
import { closed } from "../common/failures.js";
import type { SummableArray } from "../common/member.js";
import { ChildListener } from "./child-listener.js";
import { connectTo } from "./connect.js";
import { ControlConnection } from "./control-connection.js";
import { type Link, type Peer, protocolError } from "./link.js";
import type { Status } from "./messages.js";
import { type Placement, placeByPlan, readNativePlacement } from "./placement.js";
import { type Edge, TreeLinks } from "./tree-links.js";
import { Watchdog } from "./watchdog.js";
import * as wire from "./wire.js";

/** One node: it registers with the coordinator, connects to its neighbours, and sums. Each step has a deadline. */
export class TcpTransport implements Transport {
  readonly #watchdog: Watchdog;
  readonly #listener = new ChildListener();
  readonly #closing = new AbortController();
  #control: ControlConnection | undefined;
  #children: Edge[] = [];
  #tree: TreeLinks | undefined;
  #call = "the setup of the tree";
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
      () => connectTo(at, peer, this.#closing.signal, noteError),
      () => ({ code: "timeout", ranks: [], message: `could not reach ${peer.name} in time (${lastError})` }),
    );
    const placement = await this.#run(
      () => this.#register(coordinator, settings),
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

  async #register(coordinator: Link, settings: string): Promise<Placement> {
    const { localAddress } = coordinator.socket;
    const port = await this.#listener.listen(localAddress ?? wire.LOOPBACK);
    // VW's coordinator reads the port later. Leveret's recognizes a Leveret node by the port's early arrival.
    await coordinator.write(Buffer.concat([wire.encodeHello(this.hello), wire.encodePort(port)]));
    const answer = (await coordinator.read(wire.ANSWER_BYTES)).readUInt32LE();
    if (answer === wire.ACCEPTED) return readNativePlacement(coordinator);
    if (answer === wire.REFUSED) {
      const message = `${coordinator.peer.name} refused node ${this.hello.rank}, which may have joined already`;
      throw new AllreduceError({ code: "refused", ranks: [this.hello.rank], message });
    }
    if (answer !== wire.LEVERET_ACCEPTED)
      throw protocolError(coordinator.peer, "an answer that is not part of the spanning-tree protocol");
    this.#control = new ControlConnection(coordinator, settings, {
      status: () => this.#status(),
      onDiagnosis: (failure) => this.#watchdog.trip(failure),
    });
    return placeByPlan(await this.#control.plan, this.hello.rank);
  }

  async #link({ parent, children }: Placement): Promise<void> {
    let up: Edge | undefined;
    if (parent) {
      up = { link: await connectTo(parent, parent.peer, this.#closing.signal), isNative: !parent.handshake };
      if (parent.handshake) await up.link.write(parent.handshake);
    }
    const links = await this.#listener.accept(children);
    this.#children = links.map((link, i) => ({ link, isNative: !children[i].handshake }));
    this.#listener.close();
    this.#tree = new TreeLinks(this.hello.rank, up, this.#children, () => this.#watchdog.noteProgress());
    this.#control?.reportLinked();
  }

  async #run<T>(work: () => Promise<T>, onTimeout: () => Failure): Promise<T> {
    try {
      return await this.#watchdog.guard(work, onTimeout);
    } catch (error) {
      // The links stay open until the diagnosis, or the neighbours would report this node as the cause.
      const cause = error instanceof AllreduceError ? await this.#control?.diagnose(error) : undefined;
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
