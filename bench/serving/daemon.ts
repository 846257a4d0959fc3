// daemon.js FOLDER (learn | predict) PROGRAM ARGUMENT...: starts a daemon, loads it, and prints the figures.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { CLIENTS, connections, underLoad } from "./load.js";
import { ROWS } from "./rows.js";

const [folder, job, program, ...args] = process.argv.slice(2);
const lines = ROWS.map(({ features, label }) => {
  const words = Object.entries(features).map(([name, value]) => `${name}=${value}`);
  return `${job === "learn" ? label : ""} | ${words.join(" ")}\n`;
});

const portFile = join(folder, "daemon-port");
rmSync(portFile, { force: true });
const flags = ["--daemon", "--foreground", "--quiet", "--port", "0", "--num_children", `${CLIENTS}`];
const daemon = spawn(program, [...args, ...flags, "--port_file", portFile], { stdio: "ignore" });
const exited = once(daemon, "exit");
try {
  let port = 0;
  while (port === 0) {
    if (daemon.exitCode !== null) throw new Error(`${program} ended with status ${daemon.exitCode}`);
    await sleep(20);
    if (existsSync(portFile)) port = Number(readFileSync(portFile, "utf8"));
  }
  const clients = (await connections(port, (reply) => reply.endsWith("\n"))).map((ask) => async (turn: number) => {
    const reply = await ask(lines[turn % lines.length]);
    if (Number.isNaN(Number(reply))) throw new Error(reply);
  });
  console.log(JSON.stringify(await underLoad(clients)));
} finally {
  daemon.kill();
  await Promise.race([exited, sleep(3000, undefined, { ref: false })]);
}
process.exit();
