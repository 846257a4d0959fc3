import { closeSync, fstatSync } from "node:fs";
import { removeTempFiles } from "@leveret/runtime/internal-node";
import type { Terminal } from "./terminal.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const waiting = new Set<(signal: NodeJS.Signals) => void>();

/**
 * From this call on, SIGINT, SIGTERM and SIGHUP resolve the promise and do not end the process. A server awaits it,
 * and then shuts down in order.
 */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => waiting.add(resolve));
}

/** Removes unfinished files before a signal ends the process. Returns a function that removes the handlers. */
export function cleanUpOnSignals(terminal: Terminal): () => void {
  const stopWatching = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, onSignal);
    waiting.clear();
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    for (const resolve of waiting) resolve(signal);
    if (signal === "SIGHUP") process.once("exit", closeTerminals);
    if (waiting.size > 0) return;
    terminal.endProgress();
    removeTempFiles();
    stopWatching();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, onSignal);
  return stopWatching;
}

/** At exit Node restores the settings of its terminals, and aborts if one has hung up, unless it is closed. */
function closeTerminals(): void {
  for (const descriptor of [0, 1, 2]) {
    try {
      if (fstatSync(descriptor).isCharacterDevice()) closeSync(descriptor);
    } catch {
      // It is closed already.
    }
  }
}
