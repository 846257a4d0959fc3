// The tables of a store. They are the same in SQLite and in PostgreSQL.

export const SCHEMA_VERSION = 1;

/** An integer has up to 53 bits. Users' text is stored as JSON, which escapes what PostgreSQL's text cannot hold. */
export type ColumnType = "integer" | "text" | "bytes";

export interface Table<Row> {
  readonly name: string;
  /** The first is the primary key. */
  readonly columns: Readonly<Record<keyof Row & string, ColumnType>>;
  /** The columns that can change once a row exists. */
  readonly updated: readonly (keyof Row & string)[];
}

export interface StoreRow {
  readonly id: 1;
  readonly version: number;
  /** JSON of the policy and fields with which the store was created. */
  readonly settings: string;
  /** JSON of a `StoreState`. */
  readonly state: string;
}

export const STORE: Table<StoreRow> = {
  name: "leveret_store",
  columns: { id: "integer", version: "integer", settings: "text", state: "text" },
  updated: ["state"],
};

/** An event's `status`. A complete event is active, and no further reward can change it. */
export const [DEFERRED, ACTIVE, COMPLETE] = [0, 1, 2];

export interface EventRow {
  /** The place in the order of ranking, from 1 and with no gaps. */
  readonly seq: number;
  /** The event's id, as JSON. */
  readonly id: string;
  /** The wall clock at the ranking, for the log. */
  readonly wall_time: number;
  /** The store's clock at the ranking, and at the end of the wait. */
  readonly store_time: number;
  readonly deadline: number;
  readonly status: number;
  /** The number of reward requests that it has accepted. */
  readonly received: number;
  /** JSON of its `EventRewards`. */
  readonly rewards: string;
  /** The length of its decision. */
  readonly size: number;
}

export const EVENTS: Table<EventRow> = {
  name: "leveret_events",
  columns: {
    seq: "integer",
    id: "text",
    wall_time: "integer",
    store_time: "integer",
    deadline: "integer",
    status: "integer",
    received: "integer",
    rewards: "text",
    size: "integer",
  },
  updated: ["deadline", "status", "received", "rewards"],
};

/** The large part of an event has a table of its own, so that a reward does not write it again. */
export interface DecisionRow {
  readonly seq: number;
  readonly decision: string;
}

export const DECISIONS: Table<DecisionRow> = {
  name: "leveret_decisions",
  columns: { seq: "integer", decision: "text" },
  updated: [],
};

/** Rewards and activations for an id that has not been ranked. */
export interface EarlyRow {
  readonly id: string;
  readonly deadline: number;
  /** JSON of the commands, and how many of them are rewards and activations. */
  readonly commands: string;
  readonly rewards: number;
  readonly activations: number;
}

export const EARLY: Table<EarlyRow> = {
  name: "leveret_early",
  columns: { id: "text", deadline: "integer", commands: "text", rewards: "integer", activations: "integer" },
  updated: ["deadline", "commands", "rewards", "activations"],
};

export interface SnapshotRow {
  readonly id: 1;
  /** The last event that it has learnt. */
  readonly seq: number;
  readonly bytes: Uint8Array;
}

export const SNAPSHOT: Table<SnapshotRow> = {
  name: "leveret_snapshot",
  columns: { id: "integer", seq: "integer", bytes: "bytes" },
  updated: ["seq", "bytes"],
};

/** The statements that create the schema, given a database's names of the types. */
export function schemaStatements(types: Record<ColumnType, string>): string[] {
  const tables = [STORE, EVENTS, DECISIONS, EARLY, SNAPSHOT].map(({ name, columns }) => {
    const definitions = Object.entries(columns).map(
      ([column, type], at) => `${column} ${types[type]} ${at === 0 ? "PRIMARY KEY" : "NOT NULL"}`,
    );
    return `CREATE TABLE ${name} (${definitions.join(", ")})`;
  });
  return [
    ...tables,
    `CREATE UNIQUE INDEX ${EVENTS.name}_id ON ${EVENTS.name} (id)`,
    `CREATE INDEX ${EARLY.name}_deadline ON ${EARLY.name} (deadline)`,
  ];
}

/** Inserts the rows that `source` gives, or updates those that exist. */
export function upsertStatement<Row>({ name, columns, updated }: Table<Row>, source: string): string {
  const names = Object.keys(columns);
  const changes = updated.map((column) => `${column} = excluded.${column}`).join(", ");
  const onConflict = changes && ` ON CONFLICT (${names[0]}) DO UPDATE SET ${changes}`;
  return `INSERT INTO ${name} (${names.join(", ")}) ${source}${onConflict}`;
}
