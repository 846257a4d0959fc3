import { once } from "node:events";
import { connect } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { AllreduceError } from "../common/allreduce-error.js";
import { Link, type Peer } from "./link.js";
import type { Endpoint } from "./wire.js";

const RETRY_MS = 200;
/** Errors that are expected while the server has not started yet. */
const TRANSIENT_ERRORS = ["ECONNREFUSED", "ECONNRESET", "ETIMEDOUT", "EHOSTUNREACH", "EAI_AGAIN"];

/** Connects over IPv4, and stays connected until `signal` aborts. Given `onRetry`, waits for the server to start. */
export async function connectTo(
  to: Endpoint,
  peer: Peer,
  signal: AbortSignal,
  onRetry?: (code: string) => void,
): Promise<Link> {
  for (;;) {
    signal.throwIfAborted();
    const link = new Link(connect({ host: to.host, port: to.port, family: 4 }), peer);
    const destroy = () => link.destroy();
    signal.addEventListener("abort", destroy);
    try {
      await once(link.socket, "connect", { signal });
      return link;
    } catch (error) {
      signal.removeEventListener("abort", destroy);
      const { code = "unknown error" } = error as NodeJS.ErrnoException;
      if (!onRetry || !TRANSIENT_ERRORS.includes(code)) {
        throw new AllreduceError({ code: "lost", ranks: peer.ranks, message: `cannot reach ${peer.name} (${code})` });
      }
      onRetry(code);
    }
    await sleep(RETRY_MS, undefined, { signal });
  }
}
