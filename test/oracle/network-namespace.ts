import { execFileSync } from "node:child_process";

// A user namespace makes this work without privileges. With the PID namespace, every process inside ends with the command.
const UNSHARE = ["--user", "--map-root-user", "--net", "--pid", "--fork", "--kill-child"];
const SET_UP = 'PATH="$PATH:/usr/sbin:/sbin" ip link set lo up && exec "$@"';

/**
 * Runs a command in a new network that has nothing but loopback, and returns its standard output. Native VW nodes
 * listen on every interface, so tests start them, with their coordinator, only in here. Needs Linux's `unshare` and `ip`.
 */
export function runInNetworkNamespace(
  command: string,
  args: string[],
  { cwd = ".", timeoutMs = 100_000 } = {},
): string {
  return execFileSync("unshare", [...UNSHARE, "sh", "-c", SET_UP, "sh", command, ...args], {
    cwd,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 2 ** 28,
    timeout: timeoutMs,
    killSignal: "SIGKILL",
  });
}
