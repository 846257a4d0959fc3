// The embedded store: SQLite in WAL mode, which the processes of one host share.
import { existsSync, mkdirSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { Checkpoints } from "./checkpoints.js";
import { type Begun, type Database, LOCK_TIMEOUT_MS, StoreError } from "./database.js";
import { STORE, type StoreRow, schemaStatements, type Table, upsertStatement } from "./schema.js";
import {
  connectSqlite,
  isInPlace,
  type SqliteConnection,
  type SqliteFile,
  type SqliteStatement,
  whenUnlocked,
} from "./sqlite-driver.js";

export async function openSqlite(path: string, create: boolean): Promise<Database> {
  if (!create && !existsSync(path)) throw new StoreError("there is no such file");
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw new StoreError("it is a folder; name a file");
  mkdirSync(dirname(path), { recursive: true });
  const connection = await connectSqlite(path);
  try {
    // On macOS, only fullfsync waits for the disk itself.
    const settings = "PRAGMA busy_timeout = 0; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON";
    await whenUnlocked(() => connection.exec(`${settings}; PRAGMA journal_size_limit = ${2 ** 26}`), LOCK_TIMEOUT_MS);
    return new SqliteDatabase(path, connection);
  } catch (error) {
    connection.close();
    throw error;
  }
}

class SqliteDatabase implements Database {
  readonly #file: SqliteFile;
  readonly #connection: SqliteConnection;
  readonly #statements = new Map<string | object, SqliteStatement>();
  readonly #checkpoints: Checkpoints;
  #hasWritten = false;
  #isWal = false;

  constructor(path: string, connection: SqliteConnection) {
    this.#file = { path, inode: statSync(path).ino };
    this.#connection = connection;
    this.#checkpoints = new Checkpoints(this.#file, connection);
  }

  hasSchema(): Promise<boolean> {
    return this.query(`SELECT 1 FROM sqlite_schema WHERE name = '${STORE.name}'`).then(({ length }) => length > 0);
  }

  async createSchema(row: StoreRow): Promise<void> {
    await this.#lock();
    if (!(await this.hasSchema())) {
      this.#connection.exec(schemaStatements({ integer: "INTEGER", text: "TEXT", bytes: "BLOB" }).join(";"));
      this.upsert(STORE, [row]);
    }
    await this.query("COMMIT");
  }

  async begin(): Promise<Begun> {
    // SQLite would go on writing to the file that it has open, and all of that would be lost.
    if (!isInPlace(this.#file)) {
      throw new StoreError("its file has been moved, replaced or deleted");
    }
    await this.#lock();
    return { row: this.#prepared(`SELECT * FROM ${STORE.name}`).get() as StoreRow, wallTime: Date.now() };
  }

  async commit(): Promise<void> {
    await this.query("COMMIT");
    if (this.#hasWritten) this.#checkpoints.afterWrite();
  }

  rollback(): void {
    try {
      this.#connection.exec("ROLLBACK");
    } catch {
      // There is no transaction, or SQLite has rolled it back.
    }
  }

  query<Row>(sql: string, ...values: number[]): Promise<Row[]> {
    return whenUnlocked(() => {
      const statement = this.#prepared(sql);
      if (statement.reader !== false) return statement.all(...values) as Row[];
      statement.run(...values);
      return [];
    }, LOCK_TIMEOUT_MS);
  }

  find<Row>({ name }: Table<Row>, ids: readonly string[]): Row[] {
    const statement = this.#prepared(`SELECT * FROM ${name} WHERE id = ?`);
    return ids.map((id) => statement.get(id) as Row).filter(Boolean);
  }

  upsert<Row>(table: Table<Row>, rows: readonly Row[]): void {
    if (rows.length === 0) return;
    const columns = Object.keys(table.columns) as (keyof Row)[];
    const statement =
      this.#statements.get(table) ??
      this.#prepared(upsertStatement(table, `VALUES (${columns.map(() => "?").join()})`), table);
    for (const row of rows) statement.run(...columns.map((column) => row[column]));
    this.#hasWritten = true;
  }

  async close(): Promise<void> {
    await this.#checkpoints.stop();
    this.#connection.close();
  }

  /** The mode is set only once the file is known to be ours. A copy from `VACUUM INTO` has lost it. */
  async #lock(): Promise<void> {
    if (!this.#isWal) await whenUnlocked(() => this.#connection.exec("PRAGMA journal_mode = WAL"), LOCK_TIMEOUT_MS);
    this.#isWal = true;
    await this.query("BEGIN IMMEDIATE");
    this.#hasWritten = false;
  }

  #prepared(sql: string, key: string | object = sql): SqliteStatement {
    const statement = this.#statements.get(key) ?? this.#connection.prepare(sql);
    this.#statements.set(key, statement);
    return statement;
  }
}
