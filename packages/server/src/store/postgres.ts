// The store in PostgreSQL, which several hosts share. All that a transaction sets ends with it, so a pooler can stand
// in between.
import type { Client, QueryResult } from "pg";
import { type Begun, type Database, importOptional, LOCK_TIMEOUT_MS, StoreError } from "./database.js";
import { STORE, type StoreRow, schemaStatements, type Table, upsertStatement } from "./schema.js";

type Pg = typeof import("pg");

const TYPES = { integer: "bigint", text: "text", bytes: "bytea" };
/** A server that has hung, or whose host has gone, sends no error. */
const CONNECT_TIMEOUT_MS = 3000;
const QUERY_TIMEOUT_MS = 6000;
/** "LVRT": the first key of Leveret's advisory locks. */
const LOCK_CLASS = 0x4c565254;

/**
 * A process that stalls with the lock is disconnected, so that it stops nobody else. Each statement must see what was
 * committed while it waited for the lock, whatever the server's default isolation is.
 */
const BEGIN = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL lock_timeout = ${LOCK_TIMEOUT_MS};
  SET LOCAL idle_in_transaction_session_timeout = ${LOCK_TIMEOUT_MS - 500}`;

/** An advisory lock, unlike a lock on a row, writes nothing. */
const BEGIN_WRITE = `${BEGIN};
  SELECT pg_advisory_xact_lock(${LOCK_CLASS}, '${STORE.name}'::regclass::oid::int),
    CASE current_setting('synchronous_commit') WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END;
  SELECT *, (extract(epoch FROM clock_timestamp()) * 1000)::bigint AS wall_time FROM ${STORE.name}`;

export async function openPostgres(url: string): Promise<Database> {
  const pg = await importOptional<Pg>("pg");
  if (!pg) throw new StoreError("PostgreSQL needs the package pg; run npm install pg");
  return new PostgresDatabase(pg, url);
}

class PostgresDatabase implements Database {
  readonly #pg: Pg;
  readonly #url: string;
  #client: Client | undefined;
  #isInTransaction = false;

  constructor(pg: Pg, url: string) {
    this.#pg = pg;
    this.#url = url;
  }

  async hasSchema(): Promise<boolean> {
    // Unlike to_regclass, a query of the catalog sees a table that was created while this transaction waited.
    const sql = `SELECT 1 FROM pg_tables WHERE tablename = '${STORE.name}' AND schemaname = ANY(current_schemas(false))`;
    return (await this.query(sql)).length > 0;
  }

  async createSchema(row: StoreRow): Promise<void> {
    const [{ server_encoding }] = await this.query<{ server_encoding: string }>("SHOW server_encoding");
    if (server_encoding !== "UTF8" && server_encoding !== "SQL_ASCII") {
      throw new StoreError(`its encoding is ${server_encoding}, which cannot hold all text; use a UTF8 database`);
    }
    await this.#begin(`${BEGIN}; SELECT pg_advisory_xact_lock(${LOCK_CLASS}, 0)`);
    if (!(await this.hasSchema())) {
      await this.#run(schemaStatements(TYPES).join(";"));
      await this.upsert(STORE, [row]);
    }
    await this.commit();
  }

  async begin(): Promise<Begun> {
    const [row] = (await this.#begin(BEGIN_WRITE)).at(-1)?.rows ?? [];
    return { row, wallTime: row?.wall_time };
  }

  async commit(): Promise<void> {
    await this.#run("COMMIT");
    this.#isInTransaction = false;
  }

  /** Dropping the connection rolls back, whatever state it is in. */
  rollback(): void {
    this.#isInTransaction = false;
    this.#disconnect();
  }

  async query<Row>(sql: string, ...values: number[]): Promise<Row[]> {
    let count = 0;
    const numbered = sql.replaceAll("?", () => `$${++count}`);
    return (await this.#run(numbered, values)).rows;
  }

  async find<Row>({ name }: Table<Row>, ids: readonly string[]): Promise<Row[]> {
    return ids.length === 0 ? [] : (await this.#run(`SELECT * FROM ${name} WHERE id = ANY($1)`, [ids])).rows;
  }

  async upsert<Row>(table: Table<Row>, rows: readonly Row[]): Promise<void> {
    if (rows.length === 0) return;
    const columns = Object.keys(table.columns) as (keyof Row & string)[];
    const parameters = columns.map((column, at) => `$${at + 1}::${TYPES[table.columns[column]]}`);
    if (rows.length === 1) {
      // Outside an array, a snapshot's bytes are sent as they are, and not as text.
      const values = columns.map((column) => asParameter(rows[0][column]));
      await this.#run(upsertStatement(table, `VALUES (${parameters.join()})`), values);
    } else {
      const arrays = columns.map((column) => rows.map((row) => row[column]));
      await this.#run(upsertStatement(table, `SELECT * FROM unnest(${parameters.join("[], ")}[])`), arrays);
    }
  }

  async close(): Promise<void> {
    this.#disconnect();
  }

  async #begin(sql: string): Promise<QueryResult[]> {
    const results = (await this.#run(sql)) as unknown as QueryResult[];
    this.#isInTransaction = true;
    return results;
  }

  async #run(sql: string, values?: unknown[]): Promise<QueryResult> {
    // The rest of a transaction must not run on a new connection, where it would hold no lock.
    if (this.#isInTransaction && !this.#client) throw new StoreError("the connection was lost");
    try {
      return await (this.#client ?? (await this.#connect())).query(sql, values);
    } catch (error) {
      this.#disconnect();
      throw error;
    }
  }

  async #connect(): Promise<Client> {
    const { Client, types } = this.#pg;
    const client = new Client({
      connectionString: this.#url,
      fallback_application_name: "leveret",
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      query_timeout: QUERY_TIMEOUT_MS,
      keepAlive: true,
    });
    client.setTypeParser(types.builtins.INT8, Number);
    client.on("error", () => {
      if (this.#client === client) this.#disconnect();
    });
    this.#client = client;
    await client.connect();
    return client;
  }

  /** It does not wait for the server's goodbye, which a server that has hung never sends. */
  #disconnect(): void {
    const client = this.#client;
    this.#client = undefined;
    client?.end().catch(() => {});
    setImmediate(() => client?.connection.stream.destroy());
  }
}

const asParameter = (value: unknown): unknown =>
  value instanceof Uint8Array ? Buffer.from(value.buffer, value.byteOffset, value.length) : value;
