import { once } from "node:events";
import { type AddressInfo, createServer, type Server } from "node:net";
import { getSystemErrorMap } from "node:util";
import { LeveretError } from "@leveret/runtime/internal";
import type { Responder } from "./responder.js";
import { Session } from "./session.js";

/** Accepts clients, and gives each a session with the one responder. */
export class LineServer {
  readonly #server: Server;
  readonly #sessions = new Set<Session>();

  constructor(responder: Responder, maxClients: number) {
    this.#server = createServer({ allowHalfOpen: true, noDelay: true, keepAlive: true }, (socket) => {
      const session = new Session(socket, responder);
      if (this.#sessions.size >= maxClients) {
        session.close(`there are already ${maxClients} clients; see --max_clients`);
        return;
      }
      this.#sessions.add(session);
      socket.once("close", () => this.#sessions.delete(session));
    });
  }

  /** `warn` is called if a client cannot be accepted, as when the process is out of descriptors. */
  async listen(host: string, port: number, warn: (message: string) => void): Promise<AddressInfo> {
    try {
      await once(this.#server.listen({ host, port }), "listening");
    } catch (cause) {
      const { errno = 0, message } = cause as NodeJS.ErrnoException;
      const reason = getSystemErrorMap().get(errno)?.[1] ?? message;
      throw new LeveretError(`cannot listen on ${host} port ${port}: ${reason}`, { cause });
    }
    this.#server.on("error", ({ message }) => warn(`a client could not be accepted: ${message}`));
    return this.#server.address() as AddressInfo;
  }

  /** No request runs after this call. It resolves once the last client has gone. */
  close(): Promise<void> {
    for (const session of this.#sessions) session.close();
    return new Promise((resolve) => this.#server.close(() => resolve()));
  }
}
