// The server of `leveret serve`.
import { once } from "node:events";
import { createServer, type IncomingMessage, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { LeveretError, OptionError } from "@leveret/runtime/internal";
import type { DurableBandit } from "../durable/durable-bandit.js";
import { isLoopback } from "./access.js";
import { bodyTooLarge, HttpError, MAX_BODY_BYTES } from "./exchange.js";
import { checkKey, type PersonalizerHandlerOptions, Router } from "./router.js";

const MAX_CONNECTIONS = 4096;
const REQUEST_TIMEOUT_MS = 30_000;
/** Longer than the 60 s for which common load balancers keep an idle connection, so that they close it first. */
const KEEP_ALIVE_MS = 65_000;
const STOP_GRACE_MS = 4000;

export interface ListenOptions extends PersonalizerHandlerOptions {
  readonly host: string;
  readonly port: number;
}

export interface RunningServer {
  readonly url: string;
  readonly port: number;
  /** Stops listening, and resolves once the requests under way have been answered. */
  close(): Promise<void>;
}

/** `listen` checks this too. Call it first, so that a server which cannot start creates no store. */
export function checkListenOptions({ host, key }: ListenOptions): void {
  checkKey(key);
  if (key !== undefined || isLoopback(host)) return;
  throw new OptionError(
    `other hosts can reach ${host}, so the server needs a key; set LEVERET_KEY, or give --key_file`,
  );
}

export async function listen(bandit: DurableBandit, options: ListenOptions): Promise<RunningServer> {
  checkListenOptions(options);
  const { host, port, ...handlerOptions } = options;
  const router = new Router(bandit, handlerOptions);
  const timeouts = {
    requestTimeout: REQUEST_TIMEOUT_MS,
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionsCheckingInterval: 5000,
  };
  const server = createServer(timeouts, async (request, response) => {
    const { status, headers, body } = await router.answer({
      method: request.method as string,
      target: request.url as string,
      header: (name) => request.headers[name] as string | undefined,
      body: () => boundedBody(request),
    });
    if (!server.listening) response.setHeader("connection", "close");
    const length = body === undefined ? undefined : { "content-length": Buffer.byteLength(body) };
    response.writeHead(status, { ...headers, ...length }).end(body);
  });
  server.maxConnections = MAX_CONNECTIONS;
  server.on("clientError", refuseMalformed);
  await once(server.listen(port, host.replace(/^\[(.*)\]$/, "$1")), "listening").catch((cause: Error) => {
    throw new LeveretError(`cannot listen on ${host}, port ${port}: ${cause.message}`, { cause });
  });
  // A connection that cannot be accepted, for lack of descriptors say, must not end the process.
  server.on("error", (error) => options.onError?.(error));

  const { address, family, port: bound } = server.address() as AddressInfo;
  return {
    url: `http://${family === "IPv6" ? `[${address}]` : address}:${bound}`,
    port: bound,
    async close() {
      const timer = setTimeout(() => server.closeAllConnections(), STOP_GRACE_MS);
      await new Promise((resolve) => server.close(resolve));
      clearTimeout(timer);
    },
  };
}

/** The rest of a body that is too long is read and dropped, so that the client gets to read the answer. */
function boundedBody(request: IncomingMessage): Promise<Uint8Array> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    request.on("data", (chunk: Buffer) => {
      length += chunk.length;
      if (length <= MAX_BODY_BYTES) chunks.push(chunk);
      else if (length - chunk.length <= MAX_BODY_BYTES) reject(bodyTooLarge());
    });
    request.on("end", () => resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)));
    request.on("error", () => reject(new HttpError(400, "BadRequest", "the body was cut short")));
  });
}

function refuseMalformed({ code, message }: NodeJS.ErrnoException, socket: Duplex): void {
  const status = code === "HPE_HEADER_OVERFLOW" ? 431 : code === "ERR_HTTP_REQUEST_TIMEOUT" ? 408 : 400;
  const { body = "" } = new HttpError(status, "BadRequest", `the request cannot be read: ${message}`).answer;
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\ncontent-type: application/json`;
  if (socket.writable) socket.write(`${head}\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  socket.destroy();
}
