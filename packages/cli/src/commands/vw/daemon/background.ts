// Node cannot fork, so a daemon goes into the background by starting the command again.
import { spawn } from "node:child_process";

const READY = "leveret: listening";
const MARK = "LEVERET_DAEMON_CHILD";

/** Returns 0 once the daemon takes clients, or else the status with which it failed. */
export function startInBackground(args: readonly string[]): Promise<number> {
  const child = spawn(process.execPath, [...process.execArgv, process.argv[1], "--foreground", ...args], {
    detached: true,
    stdio: ["ignore", "inherit", "inherit", "ipc"],
    env: { ...process.env, [MARK]: "1" },
  });
  return new Promise((resolve, reject) => {
    child.once("error", reject).once("exit", (status) => resolve(status ?? 1));
    child.once("message", () => {
      child.disconnect();
      child.unref();
      resolve(0);
    });
  });
}

/** Lets the process that started this one end, if there is such a process. */
export function announceReady(): void {
  if (process.env[MARK]) process.send?.(READY, () => {});
}
