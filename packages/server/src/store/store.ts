// The transactions of a store. Each holds the store's one write lock, and numbers its events from a counter in the
// store's own row. So the numbers have no gaps and follow the order of commits, which a sequence would not promise.
import { StoreClock } from "./clock.js";
import {
  type Command,
  type CommandResult,
  initialState,
  type JoinRules,
  type SettledPage,
  type StoreState,
} from "./commands.js";
import { type Database, StoreError } from "./database.js";
import { type EventRewards, Join } from "./join.js";
import {
  COMPLETE,
  DECISIONS,
  DEFERRED,
  type DecisionRow,
  EARLY,
  EVENTS,
  type EventRow,
  SCHEMA_VERSION,
  SNAPSHOT,
  type SnapshotRow,
  STORE,
  type StoreRow,
} from "./schema.js";

/** These keep each transaction and each read short, since requests wait behind them. */
const MAX_SETTLED = 5000;
const MAX_REMOVED = 500;
const PAGE_EVENTS = 250;
const PAGE_CHARACTERS = 2 ** 21;

interface Transaction {
  readonly state: StoreState;
  readonly now: number;
  readonly wallTime: number;
}

/** Calls must not overlap. */
export class Store {
  readonly #database: Database;
  readonly #clock = new StoreClock();

  constructor(database: Database) {
    this.#database = database;
  }

  /** Returns the stored settings. A database with no store in it gets one, if `settings` are given for it. */
  async open(settings: string | undefined): Promise<string> {
    if (!(await this.#database.hasSchema())) {
      if (settings === undefined) throw new StoreError("it holds no Leveret store");
      const state = JSON.stringify(initialState());
      await this.#database.createSchema({ id: 1, version: SCHEMA_VERSION, settings, state });
    }
    return (await this.#row()).settings;
  }

  async state(): Promise<StoreState> {
    return JSON.parse((await this.#row()).state);
  }

  /** Applies the commands in order, in one transaction. */
  write(commands: readonly Command[], rules: JoinRules): Promise<CommandResult[]> {
    const database = this.#database;
    return this.#transact(async ({ state, now, wallTime }) => {
      const known = commands.filter((command) => command.kind !== "rank" || !command.isNew);
      const ids = [...new Set(known.map(({ id }) => JSON.stringify(id)))];
      const events = await database.find(EVENTS, ids);
      const early = state.early > 0 && events.length < ids.length ? await database.find(EARLY, ids) : [];
      const join = new Join(state, rules, { now, wallTime }, { events, early });
      const results = commands.map((command) => join.apply(command));
      await database.upsert(EVENTS, [...join.changedEvents.values()]);
      await database.upsert(DECISIONS, join.decisions);
      await database.upsert(EARLY, [...join.changedEarly.values()]);
      for (const [result, seq] of join.repeats) {
        const [{ decision }] = await this.#decisions(seq - 1, seq);
        Object.assign(result, { decision });
      }
      return results;
    });
  }

  /**
   * Settles events in the order of their ranking, up to the first that still waits. A settled event never changes.
   * `hasMore` is set if it stopped at its limit. With `mustWrite`, it fails on a store that is full or read-only.
   */
  settle(mustWrite = false): Promise<{ state: StoreState; hasMore: boolean }> {
    return this.#transact(async ({ state, now }) => {
      if (mustWrite) state.clock.latest = now;
      if (state.early > 0) await this.#expireEarly(state, now);
      const limit = Math.min(state.ranked, state.settled + MAX_SETTLED);
      const through = await this.#lastBefore(state.settled, limit, `status <> ${COMPLETE} AND deadline > ?`, now);
      if (through === state.settled) return { state, hasMore: false };
      const [sums] = await this.#database.query<{ unrewarded: number; inactive: number; rewards: number }>(
        `SELECT count(*) FILTER (WHERE status <> ${DEFERRED} AND received = 0) AS unrewarded,
          count(*) FILTER (WHERE status = ${DEFERRED}) AS inactive,
          CAST(coalesce(sum(received) FILTER (WHERE status = ${DEFERRED}), 0) AS bigint) AS rewards
        FROM ${EVENTS.name} WHERE seq > ? AND seq <= ?`,
        state.settled,
        through,
      );
      state.unrewarded += sums.unrewarded;
      state.inactive += sums.inactive;
      state.inactiveRewards += sums.rewards;
      state.settled = through;
      return { state, hasMore: through === limit && limit < state.ranked };
    });
  }

  /** The next few events after `after`, up to a settled one. Undefined if some of them have been removed. */
  async read(after: number, upTo: number): Promise<SettledPage | undefined> {
    const sql = `SELECT * FROM ${EVENTS.name} WHERE seq > ? AND seq <= ? ORDER BY seq`;
    const rows = await this.#database.query<EventRow>(sql, after, Math.min(upTo, after + PAGE_EVENTS));
    if (rows[0]?.seq !== after + 1) return undefined;
    let count = 0;
    for (let size = 0; count < rows.length && size < PAGE_CHARACTERS; count++) size += rows[count].size;
    const decisions = await this.#decisions(after, after + count);
    if (decisions.length < count) return undefined;
    const events = decisions.flatMap(({ decision }, at) => {
      const { seq, id, wall_time, status, rewards } = rows[at];
      if (status === DEFERRED) return [];
      const { values }: EventRewards = JSON.parse(rewards);
      return { seq, id: JSON.parse(id), time: wall_time, decision, rewards: values };
    });
    return { through: after + count, events };
  }

  async readSnapshot(): Promise<SnapshotRow | undefined> {
    return (await this.#database.query<SnapshotRow>(`SELECT * FROM ${SNAPSHOT.name}`))[0];
  }

  /** Keeps the snapshot if it is newer than the stored one. */
  writeSnapshot(seq: number, bytes: Uint8Array): Promise<void> {
    return this.#transact(async ({ state }) => {
      if (seq < state.snapshot || seq > state.settled) return;
      await this.#database.upsert(SNAPSHOT, [{ id: 1, seq, bytes }]);
      state.snapshot = seq;
    });
  }

  /**
   * The last of the oldest events, up to `upTo`, that are older than `ageMs`. An event that was complete early is kept
   * to the end of its wait, so that a retry still finds it.
   */
  async lastOlderThan(ageMs: number, upTo: number): Promise<number> {
    const { state, now } = await this.#transact(async (transaction) => transaction);
    const limit = Math.max(state.removed, Math.min(upTo, state.settled));
    return this.#lastBefore(state.removed, limit, "(store_time > ? OR deadline > ?)", Math.floor(now - ageMs), now);
  }

  /** Removes the oldest few events, up to `upTo`. Returns the last that is now removed. */
  remove(upTo: number): Promise<number> {
    return this.#transact(async ({ state }) => {
      if (upTo > state.snapshot) throw new StoreError(`its snapshot lacks event ${upTo}, which is therefore kept`);
      const through = Math.min(upTo, state.removed + MAX_REMOVED);
      if (through <= state.removed) return state.removed;
      for (const { name } of [EVENTS, DECISIONS]) {
        await this.#database.query(`DELETE FROM ${name} WHERE seq > ? AND seq <= ?`, state.removed, through);
      }
      state.removed = through;
      return through;
    });
  }

  close(): Promise<void> {
    return this.#database.close();
  }

  async #transact<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result> {
    const database = this.#database;
    try {
      const before = performance.now();
      const { row, wallTime } = await database.begin();
      const state: StoreState = JSON.parse(checked(row).state);
      const now = this.#clock.read(state.clock, wallTime, before, performance.now());
      const result = await work({ state, now, wallTime });
      // Every change shows in the state, so an idle store writes nothing.
      if (JSON.stringify(state) !== row.state) {
        state.clock.latest = now;
        await database.upsert(STORE, [{ ...row, state: JSON.stringify(state) }]);
      }
      await database.commit();
      return result;
    } catch (error) {
      await database.rollback();
      throw error;
    }
  }

  async #row(): Promise<StoreRow> {
    return checked((await this.#database.query<StoreRow>(`SELECT * FROM ${STORE.name}`))[0]);
  }

  async #decisions(after: number, upTo: number): Promise<DecisionRow[]> {
    return this.#database.query(`SELECT * FROM ${DECISIONS.name} WHERE seq > ? AND seq <= ? ORDER BY seq`, after, upTo);
  }

  /** The event before the first in a range that meets `condition`, or else the end of the range. */
  async #lastBefore(after: number, upTo: number, condition: string, ...values: number[]): Promise<number> {
    if (upTo === after) return upTo;
    const sql = `SELECT seq FROM ${EVENTS.name} WHERE seq > ? AND seq <= ? AND ${condition} ORDER BY seq LIMIT 1`;
    const [first] = await this.#database.query<{ seq: number }>(sql, after, upTo, ...values);
    return first ? first.seq - 1 : upTo;
  }

  async #expireEarly(state: StoreState, now: number): Promise<void> {
    const expired = await this.#database.query<{ rewards: number; activations: number }>(
      `DELETE FROM ${EARLY.name} WHERE id IN (SELECT id FROM ${EARLY.name} WHERE deadline <= ? LIMIT ${MAX_SETTLED})
      RETURNING rewards, activations`,
      now,
    );
    state.early -= expired.length;
    for (const { rewards, activations } of expired) {
      state.rewards.unknown += rewards;
      state.activations.unknown += activations;
    }
  }
}

/** Every transaction checks the version, since a newer release may upgrade the store while this one runs. */
function checked(row: StoreRow | undefined): StoreRow {
  if (!row) throw new StoreError(`its table ${STORE.name} is empty`);
  if (row.version <= SCHEMA_VERSION) return row;
  throw new StoreError(`it has schema ${row.version}, and this release reads up to ${SCHEMA_VERSION}; upgrade Leveret`);
}
