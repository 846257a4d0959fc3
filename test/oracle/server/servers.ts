// `leveret serve` as processes, on each kind of store.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { request } from "node:http";
import { fileURLToPath } from "node:url";
import { afterAll, expect, onTestFinished } from "vitest";
import { scratchFile } from "../../support/scratch.js";
import { COMMAND } from "../../support/workspace.js";
import { startPostgres } from "./postgres.js";

export const NODE_22 = fileURLToPath(new URL("node_modules/node/bin/node", import.meta.url));

/** Call it at the top of a file. PostgreSQL starts when a test first asks for it, and goes with the file. */
export function storeKinds() {
  let started: ReturnType<typeof startPostgres> | undefined;
  const postgres = () => {
    started ??= startPostgres();
    return started;
  };
  afterAll(async () => (await started)?.remove());
  const file = async () => scratchFile("bandit.db");
  const kinds = [
    { name: "node:sqlite", node: NODE_22, newStore: file },
    { name: "better-sqlite3", node: process.execPath, newStore: file },
    { name: "PostgreSQL", node: process.execPath, newStore: async () => (await postgres()).newDatabase() },
  ];
  return { kinds, postgres };
}

export function leveret(node: string, args: string[], env = {}) {
  return new Promise<{ status: number; stdout: string; stderr: string }>((resolve) => {
    const options = { env: { ...process.env, ...env }, maxBuffer: 2 ** 28, timeout: 60_000 };
    execFile(node, [COMMAND, ...args], options, (error, stdout, stderr) =>
      resolve({ status: error ? Number(error.code ?? -1) : 0, stdout, stderr }),
    );
  });
}

export const parseLines = (text: string) =>
  text
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

export async function eventsIn(node: string, store: string) {
  const { status, stdout, stderr } = await leveret(node, ["events", "--store", store]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return parseLines(stdout);
}

/** Unlike `fetch`, it sends any header and any path as they are. A body that is not text or bytes is sent as JSON. */
export function send(port: number, method: string, path: string, body?: unknown, headers = {}) {
  return new Promise((resolve, reject) => {
    const options = {
      host: "127.0.0.1",
      port,
      method,
      path,
      headers: { "content-type": "application/json", ...headers },
    };
    request(options, async (response) => {
      const text = await response
        .setEncoding("utf8")
        .toArray()
        .then((parts) => parts.join(""), reject);
      const json = text && /json/.test(response.headers["content-type"]) ? JSON.parse(text) : undefined;
      resolve({ status: response.statusCode, headers: response.headers, text, json });
    })
      .on("error", reject)
      .end(typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
  });
}

/** Resolves once it listens. It is killed when the test ends. */
export async function serve(node: string, store: string, flags: string[] = [], env = {}) {
  const args = [COMMAND, "serve", "--store", store, "--port", "0", ...flags];
  const child = spawn(node, args, { env: { ...process.env, ...env } });
  const exited = once(child, "close");
  const stop = (signal: NodeJS.Signals) => {
    child.kill(signal);
    return exited.then(([status]) => status);
  };
  onTestFinished(() => void child.kill("SIGKILL"));
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const [line] = await Promise.race([once(child.stdout, "data"), exited]);
  const port = Number(/:(\d+)\n/.exec(String(line))?.[1] ?? expect.fail(`the server did not start: ${stderr}`));
  const post = (path: string, body?: unknown, headers?: object) =>
    send(port, "POST", `/personalizer/v1.0/${path}`, body, headers);
  const get = (path: string, headers?: object) => send(port, "GET", path, undefined, headers);
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    child,
    stop,
    stderr: () => stderr,
    get,
    post,
    /** Resolves to the outcome, or else to the status. */
    async reward(eventId: string, value: number, headers?: object) {
      const answer = await post(`events/${encodeURIComponent(eventId)}/reward`, { value }, headers);
      return answer.status === 204 ? answer.headers["leveret-outcome"] : answer.status;
    },
    async metric(name: string) {
      const sample = (await get("/metrics")).text.split("\n").find((each) => each.startsWith(`leveret_${name} `));
      return Number(sample?.split(" ").at(-1));
    },
  };
}

export const eventually = (read: () => unknown) => expect.poll(read, { timeout: 30_000, interval: 50 });

export const rankRequest = (device = "phone", more = {}) => ({
  contextFeatures: [{ user: { device } }],
  actions: ["sport", "music", "news"].map((id) => ({ id, features: [{ topic: id }] })),
  ...more,
});
