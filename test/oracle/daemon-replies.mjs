// daemon-replies.mjs INPUT PROGRAM ARGUMENT...: starts a daemon, sends it the input, and prints its replies.
import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";

const [input, program, ...args] = process.argv.slice(2);
const flags = ["--daemon", "--foreground", "--quiet", "--num_children", "1", "--port", "0", "--port_file", "port"];
const daemon = spawn(program, [...args, ...flags], { stdio: ["ignore", "ignore", "inherit"] });
daemon.once("exit", () => process.exit(1));

let port = 0;
while (port === 0) {
  await sleep(20);
  if (existsSync("port")) port = Number(readFileSync("port", "utf8"));
}
const replies = await text(connect({ host: "127.0.0.1", port }).end(input));
// The daemon ends with the namespace that this runs in.
process.stdout.write(replies, () => process.exit(0));
