// Node cannot fork, so a server goes into the background by starting the command again.
import { spawn } from "node:child_process";
import { lstatSync, rmSync } from "node:fs";
import { encodeUtf8, LeveretError } from "@leveret/runtime/internal";
import { writeAtomically } from "@leveret/runtime/internal-node";

const READY = "leveret: listening";
const MARK = "LEVERET_DAEMON_CHILD";

/** Whether `startInBackground` started this process. */
export const isBackgroundProcess = (): boolean => Boolean(process.env[MARK]);

/** Runs the command with `args`. Returns 0 once it calls `announceReady`, or else the status with which it failed. */
export function startInBackground(args: readonly string[]): Promise<number> {
  return new Promise<number>((resolve, reject) => {
    const child = spawn(process.execPath, [...process.execArgv, process.argv[1], ...args], {
      detached: true,
      stdio: ["ignore", "inherit", "inherit", "ipc"],
      env: { ...process.env, [MARK]: "1" },
    });
    child.once("error", reject).once("exit", (status) => resolve(status ?? 1));
    child.once("message", () => {
      child.disconnect();
      child.unref();
      resolve(0);
    });
  }).catch((cause: Error) => {
    throw new LeveretError(`cannot start a process in the background: ${cause.message}`, { cause });
  });
}

/** Lets the process that started this one end, if there is such a process. */
export function announceReady(): void {
  if (isBackgroundProcess()) process.send?.(READY, () => {});
}

/** The files that hold a server's process id or port while it runs. */
export class RunFiles {
  readonly #paths: string[] = [];

  write(path: string | undefined, value: number): void {
    if (path === undefined) return;
    writeAtomically(path, encodeUtf8(`${value}\n`));
    if (lstatSync(path).isFile()) this.#paths.push(path);
  }

  /** Stale files would refer to whichever process has this id or port next. */
  remove(): void {
    for (const path of this.#paths.splice(0)) {
      try {
        rmSync(path, { force: true });
      } catch {
        // A bind-mounted file, or one in a read-only folder, cannot be removed.
      }
    }
  }
}
