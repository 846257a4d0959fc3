import { once } from "node:events";
import { connect } from "node:net";

export interface Figures {
  readonly perSecond: number;
  /** In milliseconds. */
  readonly p50: number;
  readonly p99: number;
}

/** The load is closed and bounded: so many clients, each with one request under way, for so long. */
export const CLIENTS = 8;
const WARM_MS = 1500;
const MEASURED_MS = 2000;

/** Calls each client's function over and over, and times the calls after a warm-up. */
export async function underLoad(clients: readonly ((turn: number) => Promise<unknown>)[]): Promise<Figures> {
  const times: number[] = [];
  const start = performance.now() + WARM_MS;
  const keepAsking = async (ask: (turn: number) => Promise<unknown>): Promise<void> => {
    for (let turn = 0, asked = 0; asked < start + MEASURED_MS; turn++) {
      asked = performance.now();
      await ask(turn);
      if (asked >= start) times.push(performance.now() - asked);
    }
  };
  await Promise.all(clients.map(keepAsking));
  const perSecond = (1000 * times.length) / (performance.now() - start);
  const sorted = Float64Array.from(times).sort();
  const [p50, p99] = [0.5, 0.99].map((share) => sorted[Math.floor(share * sorted.length)]);
  return { perSecond, p50, p99 };
}

/** Connections to loopback, each as a function from a request to its reply. `isWhole` says when that has all come. */
export function connections(
  port: number,
  isWhole: (reply: string) => boolean,
): Promise<((request: string) => Promise<string>)[]> {
  const open = async () => {
    const socket = connect({ host: "127.0.0.1", port, noDelay: true }).setEncoding("utf8");
    await once(socket, "connect");
    let reply = "";
    let answer = (_: string): void => {};
    // A server that is stopped at the end may reset its connections.
    socket.on("error", () => {}).unref();
    socket.on("data", (piece) => {
      reply += piece;
      if (isWhole(reply)) answer(reply);
    });
    return (request: string) =>
      new Promise<string>((resolve) => {
        reply = "";
        answer = resolve;
        socket.write(request);
      });
  };
  return Promise.all(Array.from({ length: CLIENTS }, open));
}
