// The way to Node's threads from code that must also load in a browser.
import type { Worker } from "node:worker_threads";

/** The name is put together at run time, so that a bundler for the browser finds nothing to resolve. */
function nodeModule<Module>(name: string): Promise<Module> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ `node:${name}`);
}

export function hasThreads(): boolean {
  return typeof SharedArrayBuffer === "function" && globalThis.process?.versions?.node !== undefined;
}

export async function countCores(): Promise<number> {
  return hasThreads() ? (await nodeModule<typeof import("node:os")>("os")).availableParallelism() : 1;
}

export async function startThread(file: URL, workerData?: unknown): Promise<Worker> {
  const threads = await nodeModule<typeof import("node:worker_threads")>("worker_threads");
  return new threads.Worker(file, { workerData, execArgv: [] });
}
