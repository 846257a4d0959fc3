// Rank-and-reward pairs against `leveret serve`. It writes HTTP on bare sockets, since it shares the server's cores.
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { connect, type Socket } from "node:net";

const TOPICS = ["sport", "music", "news", "food", "travel"];
const DEVICES = ["phone", "laptop", "tablet"];
const actions = Array.from({ length: 10 }, (_, at) => ({
  id: `article-${at}`,
  features: [{ topic: TOPICS[at % TOPICS.length], minutes: 2 + at, isNew: at % 3 === 0 }],
}));
const BODIES = Array.from({ length: 997 }, (_, at) => {
  const user = { device: DEVICES[at % 3], country: `c${at % 17}`, age: 18 + (at % 53), visits: at % 29 };
  return JSON.stringify({ contextFeatures: [{ user }, { hour: at % 24 }], actions });
});

export interface Load {
  readonly pairs: number;
  /** Pairs start on this schedule whatever the server does. Without it, each connection goes as fast as it can. */
  readonly perSecond?: number;
  readonly connections: number;
  /** Sends a request id with each call, as Personalizer's clients do. Events then have ids in random order. */
  readonly hasRequestIds: boolean;
  /** Called as each tenth of the pairs is done. */
  onTenth?(): void;
}

export interface PairFigures {
  readonly perSecond: number;
  /** Of rank, in milliseconds, from when it was due to start. */
  readonly p50: number;
  readonly p99: number;
}

/** Returns a function that posts a body and resolves to the answer. Any status but the expected one rejects. */
function poster(
  socket: Socket,
  hasRequestIds: boolean,
): (path: string, body: string, status: string) => Promise<string> {
  let received = "";
  let waiting: { status: string; resolve(answer: string): void; reject(error: Error): void };
  socket.on("close", () => waiting?.reject(new Error("the server closed a connection")));
  socket.on("data", (chunk) => {
    received += chunk.toString("latin1");
    if (!received.endsWith(received.startsWith("204", 9) ? "\r\n\r\n" : "}")) return;
    if (received.startsWith(waiting.status, 9)) waiting.resolve(received);
    else waiting.reject(new Error(received));
    received = "";
  });
  return (path, body, status) =>
    new Promise((resolve, reject) => {
      waiting = { status, resolve, reject };
      const id = hasRequestIds ? `x-ms-client-request-id: ${randomUUID()}\r\n` : "";
      const headers = `host: localhost\r\n${id}content-type: application/json\r\ncontent-length: ${body.length}`;
      socket.write(`POST /personalizer/v1.0/${path} HTTP/1.1\r\n${headers}\r\n\r\n${body}`, "latin1");
    });
}

export async function sendPairs(port: number, load: Load): Promise<PairFigures> {
  const { pairs, perSecond, connections, hasRequestIds, onTenth } = load;
  const sockets = Array.from({ length: connections }, () => connect({ host: "127.0.0.1", port, noDelay: true }));
  await Promise.all(sockets.map((socket) => once(socket, "connect")));
  const latencies = new Float32Array(pairs);
  const started = performance.now();
  const dueAt = (pair: number): number => (perSecond ? started + (1000 * pair) / perSecond : performance.now());
  let [next, done] = [0, 0];

  // One timer wakes the connections whose pairs are due. They went to sleep in that order.
  const sleeping: { due: number; wake(): void }[] = [];
  const timer = setInterval(
    () => {
      for (const now = performance.now(); sleeping[0]?.due <= now; ) sleeping.shift()?.wake();
    },
    perSecond ? 1 : 1000,
  );

  async function client(socket: Socket): Promise<void> {
    const post = poster(socket, hasRequestIds);
    while (next < pairs) {
      const pair = next++;
      const due = dueAt(pair);
      if (due > performance.now()) await new Promise<void>((wake) => sleeping.push({ due, wake }));
      const context = pair % BODIES.length;
      const answer = await post("rank", BODIES[context], "201");
      latencies[pair] = performance.now() - due;
      const [, id, article] = /"eventId":"([^"]+)","rewardActionId":"article-(\d)"/.exec(answer) as string[];
      const clickRate = Number(article) % TOPICS.length === context % 3 ? 0.3 : 0.05;
      await post(`events/${id}/reward`, `{"value":${Number(Math.random() < clickRate)}}`, "204");
      if (++done % Math.floor(pairs / 10) === 0) onTenth?.();
    }
  }

  try {
    await Promise.all(sockets.map(client));
  } finally {
    clearInterval(timer);
    for (const socket of sockets) socket.destroy();
  }
  const seconds = (performance.now() - started) / 1000;
  latencies.sort();
  return { perSecond: pairs / seconds, p50: latencies[pairs >> 1], p99: latencies[Math.floor(pairs * 0.99)] };
}
