const EVENTS = ["uncaughtException", "unhandledRejection"];
const isRethrower = (listener: unknown): boolean => /\bthrow (ex|reason)\b/.test(String(listener));

/**
 * As it starts in Node, the WebAssembly backend adds listeners that throw every stray error again. They would end a
 * program that handles such errors itself, so they are taken off.
 */
export async function withoutRethrowers<Result>(start: () => Promise<Result>): Promise<Result> {
  const host: NodeJS.EventEmitter | undefined = globalThis.process;
  if (!host?.listeners) return start();
  const before = new Set(EVENTS.flatMap((event) => host.listeners(event)));
  try {
    return await start();
  } finally {
    for (const event of EVENTS) {
      const added = host.listeners(event).filter((listener) => !before.has(listener) && isRethrower(listener));
      for (const listener of added) host.off(event, listener as () => void);
    }
  }
}
