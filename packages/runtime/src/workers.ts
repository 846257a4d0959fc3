// The one way to start a worker thread. This file also loads in a browser, so it imports none of Node's modules.
import type { Transferable, Worker } from "node:worker_threads";
import { LeveretError } from "./errors.js";

/** A worker's module. Its URL is built at run time, so a bundler does not copy the file without its imports. */
export interface WorkerFile {
  /** Such as "parse.worker.js", built from `parse.worker.ts` in the caller's folder. */
  readonly name: string;
  /** The caller's `import.meta.url`, which is undefined in a CommonJS bundle. */
  readonly beside: string | undefined;
}

export interface WorkerOptions {
  /** The worker's `workerData`. */
  readonly data?: unknown;
  readonly transfer?: readonly Transferable[];
  /** Called once when the thread ends, for any cause, with "stopped" or "failed (MESSAGE)". */
  onStop(cause: string): void;
}

/** No thread was started, and the caller should do the work itself. The message is a clause that gives the reason. */
export class WorkerStartError extends LeveretError {
  override name = "WorkerStartError";
}

/** What a thread reserves for its code, heap and stack. V8 aborts the whole process if a reservation fails. */
const ADDRESS_SPACE_PER_WORKER = 2 ** 30;

let runningWorkers = 0;

/**
 * Starts a worker thread. Throws a `WorkerStartError` if that is known to be impossible. A thread can also fail while
 * it starts (for lack of file descriptors, say), which is reported through `onStop`.
 */
export function startWorker(file: WorkerFile, { data, transfer = [], onStop }: WorkerOptions): Worker {
  const obstacle = workerObstacle(file);
  if (obstacle) throw new WorkerStartError(obstacle);
  const { Worker } = process.getBuiltinModule("node:worker_threads");
  let worker: Worker;
  try {
    // The app's Node flags, such as --import and --input-type, are not meant for this module.
    worker = new Worker(new URL(file.name, file.beside), {
      workerData: data,
      transferList: [...transfer],
      execArgv: [],
    });
  } catch (error) {
    if ((error as Error).name === "DataCloneError") throw error;
    throw new WorkerStartError(`a worker thread could not start (${(error as Error).message})`);
  }
  runningWorkers++;
  let cause = "stopped";
  worker.on("error", (error) => {
    cause = `failed (${error.message})`;
  });
  worker.on("exit", () => {
    runningWorkers--;
    onStop(cause);
  });
  return worker;
}

/** Why no worker can start, as a clause that follows "because", or undefined if one can. It starts nothing. */
export function workerObstacle(file?: WorkerFile): string | undefined {
  if (globalThis.process?.versions?.node === undefined || typeof SharedArrayBuffer !== "function") {
    return "worker threads need Node.js";
  }
  if (!process.getBuiltinModule) return "worker threads need Node.js 20.16, 22.3 or later";
  if (process.permission?.has("worker") === false)
    return "Node's permission model forbids threads without --allow-worker";
  if (file && !isReadable(file)) return `${file.name} is not beside the running code, as after bundling`;
  // A thread that has only just started has not made its reservations yet, so each is counted in full.
  if (freeAddressSpace() < (runningWorkers + 1) * ADDRESS_SPACE_PER_WORKER) {
    return "ulimit -v leaves no room for another thread";
  }
  return undefined;
}

/** The cores that worker threads could use: 1 where none can start. */
export function countCores(): number {
  return workerObstacle() ? 1 : process.getBuiltinModule("node:os").availableParallelism();
}

function isReadable({ name, beside }: WorkerFile): boolean {
  try {
    return process.getBuiltinModule("node:fs").existsSync(new URL(name, beside));
  } catch {
    return false;
  }
}

/** Bytes left under `ulimit -v`. Only Linux enforces that limit. */
function freeAddressSpace(): number {
  if (process.platform !== "linux") return Infinity;
  const { readFileSync } = process.getBuiltinModule("node:fs");
  try {
    const limit = /^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"));
    if (!limit) return Infinity;
    const usedKilobytes = /^VmSize:\s+(\d+)/m.exec(readFileSync("/proc/self/status", "utf8"))?.[1] ?? 0;
    return Number(limit[1]) - 1024 * Number(usedKilobytes);
  } catch {
    return Infinity;
  }
}
