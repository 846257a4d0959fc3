// A process's copy of the model. Learning is deterministic, and every process learns the store's settled events in the
// same order. So no process leads, and any can write the snapshot from which the next starts.
import { BanditPolicy, OutlierCheck } from "@leveret/bandit/internal";
import {
  DataError,
  decodeUtf8,
  encodeUtf8,
  OptionError,
  quoted,
  readContainer,
  writeContainer,
} from "@leveret/runtime/internal";
import { RewardHistory } from "../status/reward-history.js";
import type { SettledEvent } from "../store/commands.js";
import { StoreError } from "../store/database.js";
import type { StoreClient } from "../store/store-client.js";
import type { StoreSettings } from "./options.js";
import { readDecision } from "./stored-decision.js";

const SNAPSHOT_KIND = "store snapshot";
/** Learning gives way to requests after this long, or after the longer time once it has fallen behind. */
const [SLICE_MS, SLICE_BEHIND_MS] = [1, 20];
const BEHIND_EVENTS = 5000;

interface Model {
  readonly policy: BanditPolicy;
  readonly history: RewardHistory;
  readonly outliers: OutlierCheck<string>;
  /** The last event that it has learnt. */
  seq: number;
}

/** Calls must not overlap. */
export class Replica {
  /** The option with which the store was created. */
  readonly policy: string;
  readonly #store: StoreClient;
  readonly #onWarning: (message: string) => void;
  #model: Model;

  private constructor(store: StoreClient, onWarning: (message: string) => void, policy: string, model: Model) {
    [this.#store, this.#onWarning, this.policy, this.#model] = [store, onWarning, policy, model];
  }

  /** Starts from the store's snapshot. With `given` settings, it creates the store or checks them against it. */
  static async open(store: StoreClient, onWarning: (message: string) => void, given?: StoreSettings): Promise<Replica> {
    const wanted = given && { policy: given.policy ?? "auto", fields: given.fields ?? "auto" };
    // Flags that are not valid must not get into a new store.
    if (given?.policy !== undefined) new BanditPolicy({ ...wanted, onWarning() {} });
    const stored: StoreSettings & { policy: string } = JSON.parse(
      await store.call("open", wanted && JSON.stringify(wanted)),
    );
    for (const name of ["policy", "fields"] as const) {
      if (given?.[name] === undefined || canonical(given[name]) === canonical(stored[name])) continue;
      throw new OptionError(
        `the store ${store.name} has the ${name} ${JSON.stringify(stored[name])}, not ${JSON.stringify(given[name])}; ` +
          "leave the option out, or use a new store",
      );
    }
    const saved = await readModel(store, onWarning);
    if (saved) return new Replica(store, onWarning, stored.policy, saved);
    const policy = new BanditPolicy({ ...stored, onWarning });
    const model = { policy, history: new RewardHistory(), outliers: new OutlierCheck(""), seq: 0 };
    const replica = new Replica(store, onWarning, stored.policy, model);
    // From here on the snapshot holds the policy's settings, whatever the defaults of a later release are.
    await replica.writeSnapshot();
    return replica;
  }

  get model(): Readonly<Model> {
    return this.#model;
  }

  /** Learns the events up to `settled`, or until `signal` is aborted. */
  async catchUp(settled: number, signal?: AbortSignal): Promise<void> {
    while (this.#model.seq < settled && !signal?.aborted) {
      const model = this.#model;
      const page = await this.#store.call("read", model.seq, settled);
      if (!page) {
        await this.reload();
        if (this.#model.seq > model.seq) continue;
        throw new StoreError(`the store ${this.#store.name} is damaged: event ${model.seq + 1} is missing`);
      }
      const sliceMs = settled - model.seq > BEHIND_EVENTS ? SLICE_BEHIND_MS : SLICE_MS;
      let sliceEnd = performance.now() + sliceMs;
      for (const event of page.events) {
        // A page that failed part of the way through is read again from there, so no event is learnt twice.
        model.seq = event.seq;
        this.#learn(event);
        if (performance.now() < sliceEnd) continue;
        await new Promise(setImmediate);
        sliceEnd = performance.now() + sliceMs;
      }
      model.seq = page.through;
    }
  }

  /** Starts again from the snapshot: events that it lacks have been removed, or the store has been restored. */
  async reload(): Promise<void> {
    this.#model = (await readModel(this.#store, this.#onWarning)) ?? this.#model;
  }

  writeSnapshot(): Promise<void> {
    const { policy, history, outliers, seq } = this.#model;
    const sections = new Map([
      ["policy", policy.save()],
      ["history", encodeUtf8(JSON.stringify(history.state()))],
      ["outliers", encodeUtf8(JSON.stringify(outliers.state))],
    ]);
    return this.#store.call("writeSnapshot", seq, writeContainer({ kind: SNAPSHOT_KIND, sections }));
  }

  #learn({ id, time, decision: text, rewards }: SettledEvent): void {
    const { policy, history, outliers } = this.#model;
    const decision = readDecision(text);
    try {
      policy.learn(decision, rewards);
    } catch (error) {
      // Every process refuses the same event. To stop at it would end all learning.
      if (!(error instanceof DataError)) throw error;
      policy.warnings.advise("not-learnt", `the event ${quoted(id)} is logged but not learnt: ${error.message}`);
    }
    for (const [slot, { actions, probabilities }] of decision.choices.entries()) {
      history.add(time, decision.chosen[slot], rewards[slot], probabilities[0], actions.length);
      if (!outliers.add(rewards[slot], id)) continue;
      policy.warnings.advise("cost-outlier", outliers.warning("reward", ` of event ${quoted(outliers.state.event)}`));
    }
  }
}

async function readModel(store: StoreClient, onWarning: (message: string) => void): Promise<Model | undefined> {
  const row = await store.call("readSnapshot");
  if (!row) return undefined;
  const { sections } = readContainer(row.bytes, SNAPSHOT_KIND);
  const json = (name: string) => JSON.parse(decodeUtf8(sections.get(name) as Uint8Array));
  return {
    policy: new BanditPolicy({ onWarning }, sections.get("policy")),
    history: new RewardHistory(json("history")),
    outliers: new OutlierCheck("", json("outliers")),
    seq: row.seq,
  };
}

/** The same for settings that differ only in spaces, or in the order of their keys. */
const canonical = (setting: string | object | undefined): string =>
  JSON.stringify(typeof setting === "string" ? setting.trim().split(/\s+/) : Object.entries(setting ?? {}).sort());
