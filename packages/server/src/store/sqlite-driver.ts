// The part of the API that `node:sqlite` and `better-sqlite3` have in common.
import { statSync } from "node:fs";
import { importOptional, StoreError } from "./database.js";

export interface SqliteStatement {
  all(...values: unknown[]): unknown[];
  get(...values: unknown[]): unknown;
  run(...values: unknown[]): unknown;
  /** False in `better-sqlite3` for a statement that gives no rows, on which its `all` throws. */
  readonly reader?: boolean;
}

export interface SqliteConnection {
  exec(sql: string): unknown;
  prepare(sql: string): SqliteStatement;
  close(): unknown;
}

type SqliteClass = new (path: string) => SqliteConnection;

const INSTALL = "npm install better-sqlite3@12";

export async function connectSqlite(path: string): Promise<SqliteConnection> {
  const builtIn = await importOptional<{ DatabaseSync: SqliteClass }>("node:sqlite");
  const Connection = builtIn?.DatabaseSync ?? (await importOptional<SqliteClass>("better-sqlite3"));
  if (!Connection) {
    throw new StoreError(
      `Node ${process.versions.node} has no SQLite built in; run ${INSTALL}, or use Node 22.13 or later`,
    );
  }
  try {
    return new Connection(path);
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code !== "ERR_DLOPEN_FAILED" && !message.includes("bindings file")) throw cause;
    throw new StoreError("better-sqlite3 has not been built for this version of Node; run npm rebuild better-sqlite3");
  }
}

/** The file that a store had when it was opened. */
export interface SqliteFile {
  readonly path: string;
  readonly inode: number;
}

export const isInPlace = ({ path, inode }: SqliteFile): boolean =>
  statSync(path, { throwIfNoEntry: false })?.ino === inode;

/** Whether another connection holds a lock that the statement needed. */
function isBusy(error: unknown): boolean {
  const { code, errcode } = error as { code?: string; errcode?: number };
  return errcode === undefined ? Boolean(code?.startsWith("SQLITE_BUSY")) : (errcode & 0xff) === 5;
}

/**
 * Tries `step` each millisecond while the database is locked. SQLite's own wait backs off to 100 ms, so a process that
 * commits all the time would keep the others out.
 */
export async function whenUnlocked<Result>(step: () => Result, timeoutMs: number): Promise<Result> {
  for (const end = performance.now() + timeoutMs; ; ) {
    try {
      return step();
    } catch (error) {
      if (!isBusy(error)) throw error;
      if (performance.now() > end) throw new StoreError(`another process has kept it locked for ${timeoutMs} ms`);
      await new Promise((resolve) => setTimeout(resolve, 1));
    }
  }
}
