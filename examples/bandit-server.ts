// npm run -s example:server
// Two processes of `leveret serve` share one store, as they would behind a load balancer. Simulated readers rank at
// one and reward at the other, and halfway through, one is killed and started again.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

const FOLDER = join("examples", "output", "server");
const STORE = join(FOLDER, "bandit.db");
const LIKES: Record<string, string> = { phone: "sport", laptop: "music", tablet: "food" };
const actions = ["sport", "music", "food", "travel"].map((topic) => ({ id: topic, features: [{ topic }] }));
const [ROUNDS, VISITS, READERS] = [6, 150, 5];

interface Server {
  readonly child: ChildProcess;
  readonly url: string;
}

async function start(): Promise<Server> {
  const args = ["bin/leveret.js", "serve", "--store", STORE, "--port", "0", "--wait_ms", "1000"];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  process.on("exit", () => child.kill());
  const [line] = await Promise.race([once(child.stdout, "data"), once(child, "exit")]);
  return { child, url: /http\S+/.exec(String(line))?.[0] ?? process.exit(1) };
}

async function post({ url }: Server, path: string, body: object): Promise<Response> {
  const init = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`${url}/personalizer/v1.0/${path}`, init);
  if (!response.ok) throw new Error(await response.text());
  return response;
}

/** Returns whether the reader was shown their favourite topic. Only a click sends a reward. */
async function visit(device: string, ranker: Server, rewarder: Server): Promise<boolean> {
  const response = await post(ranker, "rank", { contextFeatures: [{ device }], actions });
  const { eventId, rewardActionId } = await response.json();
  const isBest = rewardActionId === LIKES[device];
  if (Math.random() < (isBest ? 0.6 : 0.1)) await post(rewarder, `events/${eventId}/reward`, { value: 1 });
  return isBest;
}

rmSync(FOLDER, { recursive: true, force: true });
mkdirSync(FOLDER, { recursive: true });
const servers = await Promise.all([start(), start()]);
for (let round = 1; round <= ROUNDS; round++) {
  let best = 0;
  const reader = async (first: number): Promise<void> => {
    for (let at = first; at < VISITS; at += READERS) {
      if (await visit(Object.keys(LIKES)[at % 3], servers[at % 2], servers[1 - (at % 2)])) best++;
    }
  };
  await Promise.all(Array.from({ length: READERS }, (_, first) => reader(first)));
  console.log(`After ${round * VISITS} visits: the best article ${Math.round((100 * best) / VISITS)}% of the time`);
  if (round === ROUNDS / 2) {
    servers[0].child.kill("SIGKILL");
    servers[0] = await start();
    console.log("One process was killed, and has started again from the store.");
  }
  // Events with no click are learnt once their wait is over.
  await sleep(1200);
}
for (const { child } of servers) child.kill();
console.log(`For the status page: npm run serve -- --store ${STORE}`);
console.log(`To judge another policy: node bin/leveret.js events ${STORE} | node bin/leveret.js evaluate --uniform`);
