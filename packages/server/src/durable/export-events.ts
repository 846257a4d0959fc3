import { OptionError, type ParamOptions, type ParamSpecs, resolveParams } from "@leveret/runtime/internal";
import type { StoreState } from "../store/commands.js";
import { StoreError } from "../store/database.js";
import { storeLocation } from "../store/location.js";
import { StoreClient } from "../store/store-client.js";
import { AGE, DURABLE_PARAMS, warnOnConsole } from "./options.js";
import { Replica } from "./replica.js";
import { readDecision } from "./stored-decision.js";

const EXPORT_PARAMS = {
  olderThanMs: { ...AGE, help: "Takes only the events that were ranked at least this long ago." },
  remove: {
    type: "boolean",
    default: false,
    help: "Removes the events from the store, once `write` has read them all and resolved. Needs `olderThanMs`.",
  },
  onWarning: DURABLE_PARAMS.onWarning,
} as const satisfies ParamSpecs;

export interface ExportEventsOptions extends ParamOptions<typeof EXPORT_PARAMS> {}

/**
 * Gives `write` a store's settled events, in the order of their ranking, as lines of Decision Service JSON. Servers may
 * go on using the store. Resolves to the number of lines that `write` read, and rejects with a `StoreError` or with
 * what `write` throws.
 */
export async function exportEvents(
  store: string,
  write: (lines: AsyncIterable<string>) => Promise<unknown>,
  options: ExportEventsOptions = {},
): Promise<number> {
  const { olderThanMs, remove, onWarning = warnOnConsole } = resolveParams("exportEvents", EXPORT_PARAMS, options);
  if (remove && olderThanMs === undefined) throw new OptionError("exportEvents: remove needs olderThanMs");
  const client = new StoreClient({ location: storeLocation(store), create: false }, onWarning);
  try {
    const replica = await Replica.open(client, onWarning);
    const { removed, settled } = await settledState(client, onWarning);
    const last = olderThanMs === undefined ? settled : await client.call("lastOlderThan", olderThanMs, settled);
    let [through, count] = [removed, 0];

    async function* lines(): AsyncGenerator<string> {
      while (through < last) {
        const page = await client.call("read", through, last);
        if (!page) {
          const { removed } = await client.call("state");
          if (removed <= through)
            throw new StoreError(`the store ${client.name} is damaged: event ${through + 1} is missing`);
          if (count > 0)
            onWarning(`${Math.min(removed, last) - through} events were removed before they could be read`);
          through = removed;
          continue;
        }
        for (const { id, time, decision, rewards } of page.events) {
          count++;
          yield replica.model.policy.dsjson(id, time, readDecision(decision), rewards);
        }
        through = page.through;
      }
    }

    await write(lines());
    if (!remove || last === removed) return count;
    if (through < last) throw new OptionError("exportEvents: nothing is removed, since write did not read every line");
    if (replica.model.seq < last) {
      await replica.catchUp(last);
      await replica.writeSnapshot();
    }
    for (let done = removed; done < last; ) done = await client.call("remove", last);
    return count;
  } finally {
    await client.close();
  }
}

/** With no server running, nobody has settled the events whose wait is over. A store that is read-only is still read. */
async function settledState(client: StoreClient, onWarning: (message: string) => void): Promise<StoreState> {
  const { ranked, settled } = await client.call("state");
  try {
    for (let more = settled < ranked; more; ) more = (await client.call("settle")).hasMore;
  } catch (error) {
    onWarning(`events whose wait has ended may be missing, since they cannot be settled: ${(error as Error).message}`);
  }
  return client.call("state");
}
