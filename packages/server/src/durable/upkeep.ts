// What every process does in the background: settles events, learns them, writes snapshots and applies retention.
import { Warnings } from "@leveret/runtime/internal";
import type { StoreState } from "../store/commands.js";
import type { StoreClient } from "../store/store-client.js";
import type { Replica } from "./replica.js";

const INTERVAL_MS = 100;
/** A process that starts learns at most about this many events, or this much time's worth, after the snapshot. */
const SNAPSHOT_EVENTS = 50_000;
const SNAPSHOT_MS = 60_000;
/** Removal must outpace ranking, and must not hold up learning. */
const REMOVED_PER_ROUND = 5000;

export class Upkeep {
  /** As of the last round. */
  state: StoreState;
  /** False from a failure until a round has written to the store. */
  isAvailable = true;
  readonly #store: StoreClient;
  readonly #replica: Replica;
  readonly #retentionMs: number | undefined;
  readonly #onWarning: (message: string) => void;
  readonly #warnings: Warnings;
  readonly #stopping = new AbortController();
  #last: Promise<unknown> = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #snapshotSeen = performance.now();

  constructor(
    store: StoreClient,
    replica: Replica,
    state: StoreState,
    { retentionMs, onWarning }: { retentionMs: number | undefined; onWarning: (message: string) => void },
  ) {
    [this.#store, this.#replica, this.state] = [store, replica, state];
    [this.#retentionMs, this.#onWarning] = [retentionMs, onWarning];
    this.#warnings = new Warnings(onWarning, false);
  }

  /** Runs a round after any that is under way. */
  round(mustWrite = false): Promise<void> {
    const round = this.#last.then(() => this.#run(mustWrite));
    this.#last = round.catch(() => {});
    return round;
  }

  /** Runs rounds until `stop`. The timer does not keep the process alive. */
  start(): void {
    this.#timer = setTimeout(async () => {
      const isProbe = !this.isAvailable;
      try {
        await this.round(isProbe);
        if (isProbe) {
          this.isAvailable = true;
          this.#onWarning(`the store ${this.#store.name} is available again`);
        }
      } catch (error) {
        this.reportFailure(error as Error);
      }
      if (!this.#stopping.signal.aborted) this.start();
    }, INTERVAL_MS).unref();
  }

  /** Warns once for each outage. */
  reportFailure({ message }: Error): void {
    if (!this.isAvailable) return;
    this.isAvailable = false;
    this.#onWarning(message);
  }

  /** Leaves a snapshot, so that the next start is quick. Nothing is lost without it. */
  async stop(): Promise<void> {
    clearTimeout(this.#timer);
    this.#stopping.abort();
    await this.#last;
    if (!this.isAvailable || this.#replica.model.seq <= this.state.snapshot) return;
    await this.#replica.writeSnapshot().catch(() => {});
  }

  async #run(mustWrite: boolean): Promise<void> {
    const [replica, { signal }] = [this.#replica, this.#stopping];
    for (let more = true; more && !signal.aborted; ) {
      const { state, hasMore } = await this.#store.call("settle", mustWrite);
      this.#observe(state);
      if (state.settled < replica.model.seq) {
        this.#onWarning(`the store ${this.#store.name} has gone back to an earlier state, so its model is read again`);
        await replica.reload();
      }
      await replica.catchUp(state.settled, signal);
      await this.#snapshotIfDue();
      more = hasMore;
    }
    if (this.#retentionMs !== undefined && !signal.aborted) await this.#removeOld(this.#retentionMs);
  }

  #observe(state: StoreState): void {
    const before = this.state;
    this.state = state;
    if (state.snapshot !== before.snapshot) this.#snapshotSeen = performance.now();
    if (state.rewards.unknown > before.rewards.unknown) {
      const advice = "check that the app sends the id that rank gave, to a process on the same store";
      this.#warnings.advise("unknown", `a reward named an event that the store does not have; ${advice}`);
    }
    if (state.inactiveRewards > before.inactiveRewards) {
      const advice = "activate a deferred event when its action is shown";
      this.#warnings.advise("inactive", `an event was rewarded but never activated, so it was not learnt; ${advice}`);
    }
  }

  async #snapshotIfDue(): Promise<void> {
    const unsaved = this.#replica.model.seq - this.state.snapshot;
    // Only events that the snapshot holds can be removed, so a short retention needs snapshots as often.
    const intervalMs = Math.min(SNAPSHOT_MS, Math.max(1000, this.#retentionMs ?? Infinity));
    if (unsaved >= SNAPSHOT_EVENTS || (unsaved > 0 && performance.now() - this.#snapshotSeen > intervalMs)) {
      await this.#replica.writeSnapshot();
    }
  }

  async #removeOld(retentionMs: number): Promise<void> {
    let { removed, snapshot } = this.state;
    if (removed >= snapshot) return;
    const last = await this.#store.call("lastOlderThan", retentionMs, Math.min(snapshot, removed + REMOVED_PER_ROUND));
    while (removed < last) removed = await this.#store.call("remove", last);
  }
}
