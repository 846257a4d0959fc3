import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./scratch.js";

export const COMMAND = resolve("bin/leveret.js");

/** A client that reads replies line by line. `next` gives undefined once the daemon has hung up. */
export async function dial(port: number) {
  const socket = connect({ host: "127.0.0.1", port });
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  const lines = createInterface(socket)[Symbol.asyncIterator]();
  const next = async () => (await lines.next()).value;
  const ask = (line) => {
    socket.write(`${line}\n`);
    return next();
  };
  return { socket, next, ask };
}

/** Sends everything, and gives all that comes back. */
export function exchange(port: number, input: string): Promise<string> {
  return text(connect({ host: "127.0.0.1", port }).end(input));
}

/** Runs the command as a daemon on a free port of loopback, until the test ends. */
export async function startDaemon(flags: string, cwd = scratchFolder()) {
  const args = [COMMAND, "--daemon", "--foreground", "--port", "0", ...flags.split(" ").filter(Boolean)];
  const child = spawn(process.execPath, args, { cwd });
  const exited = once(child, "close");
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  const port = await new Promise<number>((resolve, reject) => {
    child.stderr.on("data", (piece) => {
      log += piece;
      const found = /listening on 127\.0\.0\.1 port (\d+)/.exec(log);
      if (found) resolve(Number(found[1]));
    });
    child.once("close", () => reject(new Error(log)));
  });
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return { status: (await exited)[0], log };
  };
  return { port, cwd, child, stop };
}
