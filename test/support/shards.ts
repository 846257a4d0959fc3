import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const COMMAND = fileURLToPath(new URL("../../bin/leveret.js", import.meta.url));

/** Noisy labels of a linear rule, with common features and rare ones. The same every time. */
export function noisyRows(count: number, seed = 1) {
  let state = seed;
  const draw = (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
  return Array.from({ length: count }, () => {
    const [user, item, size] = [draw(5), draw(300), draw(40) / 10];
    return { label: (user + (item % 3) + size + draw(20) / 10).toFixed(1), user: `u${user}`, item: `i${item}`, size };
  });
}

export const noisyLines = (count: number, seed = 1): string[] =>
  noisyRows(count, seed).map(({ label, user, item, size }) => `${label} |u ${user} |i ${item} size:${size}\n`);

/** Starts the command. `flags` is split at spaces. */
export function startCommand(flags: string, { input = "", env = {} } = {}) {
  const child = spawn(process.execPath, [COMMAND, ...flags.trim().split(/ +/)], { env: { ...process.env, ...env } });
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  child.stdin.on("error", () => {}).end(input);
  return { child, ended: once(child, "close").then(([status]) => ({ status, stderr })) };
}

/** Ends the latest thread the first time that it is called for this pass. */
export function threadKiller(pass: number) {
  const workers = [];
  const note = (worker) => workers.push(worker);
  process.on("worker", note);
  onTestFinished(() => void process.off("worker", note));
  return (progress) => void (progress.pass === pass && workers.length === 1 && workers[0].terminate());
}
