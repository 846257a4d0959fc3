import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { Link, type Peer } from "./link.js";

/** Beyond this many unidentified connections the oldest is dropped, so that a child can always connect. */
const MAX_UNIDENTIFIED = 64;

export interface ExpectedChild {
  readonly peer: Peer;
  readonly host?: string;
  /** The first bytes that a Leveret child sends. A native child sends none. */
  readonly handshake?: Buffer;
}

/** Listens for a node's children while the tree is being built. */
export class ChildListener {
  readonly #server = createServer((socket) => this.#onConnection(socket));
  readonly #unidentified = new Set<Link>();
  readonly #found = new Map<ExpectedChild, Link>();
  #onChange: (() => void) | undefined;
  #expected: readonly ExpectedChild[] = [];

  /** Resolves with a port that the system picked. */
  async listen(host: string): Promise<number> {
    // A failed accept shows as a missing child.
    this.#server.on("error", () => {}).unref();
    await once(this.#server.listen({ host, port: 0 }), "listening");
    return (this.#server.address() as AddressInfo).port;
  }

  get awaited(): Peer[] {
    return this.#expected.filter((child) => !this.#found.has(child)).map(({ peer }) => peer);
  }

  /** Resolves with a link for each child, in order. The caller then owns them. */
  async accept(children: readonly ExpectedChild[]): Promise<Link[]> {
    this.#expected = children;
    while (!this.#identify()) {
      await new Promise<void>((resolve) => {
        this.#onChange = resolve;
      });
    }
    const links = children.map((child) => this.#found.get(child) as Link);
    await Promise.all(links.map((link, i) => link.read(children[i].handshake?.length ?? 0)));
    this.#expected = [];
    this.#found.clear();
    return links;
  }

  close(): void {
    this.#server.close();
    for (const link of [...this.#unidentified, ...this.#found.values()]) link.destroy();
  }

  #onConnection(socket: Socket): void {
    const link = new Link(socket, { name: `the child at ${socket.remoteAddress}`, ranks: [] });
    this.#unidentified.add(link);
    socket.on("data", () => this.#onChange?.()).on("close", () => this.#unidentified.delete(link));
    if (this.#unidentified.size > MAX_UNIDENTIFIED) {
      const [oldest] = this.#unidentified;
      this.#unidentified.delete(oldest);
      oldest.destroy();
    }
    this.#onChange?.();
  }

  /** Finds Leveret children by their handshakes, and then native ones among the rest. Returns whether all are found. */
  #identify(): boolean {
    const unfound = () => this.#expected.filter((child) => !this.#found.has(child));
    for (const child of unfound()) {
      const link = [...this.#unidentified].find((caller) => child.handshake && caller.startsWith(child.handshake));
      if (link) this.#assign(child, link, child.peer);
    }
    const natives = unfound();
    if (natives.some(({ handshake }) => handshake) || this.#unidentified.size < natives.length) return false;
    const ranks = natives.flatMap(({ peer }) => peer.ranks);
    const shareHost = natives.length === 2 && natives[0].host === natives[1].host;
    for (const child of natives) {
      const unidentified = [...this.#unidentified];
      const link = unidentified.find(({ socket }) => socket.remoteAddress === child.host) ?? unidentified[0];
      if (ranks.length === 0) this.#assign(child, link, link.peer);
      else this.#assign(child, link, shareHost ? { name: `node ${ranks.join(" or ")}`, ranks } : child.peer);
    }
    return true;
  }

  #assign(child: ExpectedChild, link: Link, peer: Peer): void {
    link.peer = peer;
    this.#unidentified.delete(link);
    this.#found.set(child, link);
  }
}
