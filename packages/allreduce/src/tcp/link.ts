import type { Socket } from "node:net";
import { AllreduceError } from "../common/allreduce-error.js";

/** The other end of a link. A native node does not send its rank, so `ranks` may hold two candidates, or none. */
export interface Peer {
  readonly name: string;
  readonly ranks: readonly number[];
}

/** Reading stops with this much unread, and TCP's flow control then pauses the sender. */
const MAX_UNREAD_BYTES = 256 * 1024;

/** A socket with exact reads, for one reader at a time. It never keeps a process alive: its owner's deadline does. */
export class Link {
  /** Whether a read or a write is waiting on the peer. */
  isReading = false;
  isWriting = false;
  #unread: Buffer[] = [];
  #unreadBytes = 0;
  #closeReason: string | undefined;
  #wake: (() => void) | undefined;

  constructor(
    readonly socket: Socket,
    public peer: Peer,
  ) {
    socket.setNoDelay(true).setKeepAlive(true, 60_000).unref();
    socket.on("data", (bytes: Buffer) => {
      this.#unread.push(bytes);
      this.#unreadBytes += bytes.length;
      if (this.#unreadBytes >= MAX_UNREAD_BYTES) socket.pause();
      this.#wake?.();
    });
    socket.on("error", (error: NodeJS.ErrnoException) => this.#onClose(`the connection failed (${error.code})`));
    socket.on("close", () => this.#onClose("the connection closed"));
  }

  get unreadBytes(): number {
    return this.#unreadBytes;
  }

  startsWith(prefix: Buffer): boolean {
    return this.#unreadBytes >= prefix.length && Buffer.concat(this.#unread, prefix.length).equals(prefix);
  }

  async read(length: number): Promise<Buffer> {
    const bytes = Buffer.alloc(length);
    await this.readInto(bytes);
    return bytes;
  }

  async readInto(target: Uint8Array): Promise<void> {
    for (let filled = 0; filled < target.length; ) {
      while (this.#unreadBytes === 0) await this.#awaitBytes();
      const first = this.#unread[0];
      const count = first.copy(target, filled);
      if (count === first.length) this.#unread.shift();
      else this.#unread[0] = first.subarray(count);
      this.#unreadBytes -= count;
      filled += count;
    }
  }

  /** Resolves once the system has taken the bytes, and they may be overwritten. */
  async write(bytes: Uint8Array): Promise<void> {
    this.isWriting = true;
    const error = await new Promise((resolve) => this.socket.write(bytes, resolve));
    this.isWriting = false;
    if (error) throw this.#lost();
  }

  /** Closes after what has been written. */
  end(): void {
    this.socket.destroySoon();
  }

  destroy(): void {
    this.#unread = [];
    this.#unreadBytes = 0;
    this.socket.destroy();
  }

  async #awaitBytes(): Promise<void> {
    if (this.#closeReason) throw this.#lost();
    this.socket.resume();
    this.isReading = true;
    await new Promise<void>((resolve) => {
      this.#wake = resolve;
    });
    this.isReading = false;
  }

  #onClose(reason: string): void {
    this.#closeReason ??= reason;
    this.#wake?.();
  }

  #lost(): AllreduceError {
    const message = `lost ${this.peer.name}: ${this.#closeReason ?? "the connection closed"}`;
    return new AllreduceError({ code: "lost", ranks: this.peer.ranks, message });
  }
}

export function protocolError({ name, ranks }: Peer, what: string): AllreduceError {
  return new AllreduceError({ code: "protocol", ranks, message: `${name} sent ${what}` });
}
