import { LeveretError } from "@leveret/runtime/internal";
import type { StoreRow, Table } from "./schema.js";

/** The store cannot be opened, cannot be reached, or has too much to do. A call that fails so can be tried again. */
export class StoreError extends LeveretError {
  override name = "StoreError";
}

/** How long a transaction waits for another process's to end. */
export const LOCK_TIMEOUT_MS = 3000;

type Awaitable<Value> = Value | Promise<Value>;

export interface Begun {
  readonly row: StoreRow;
  /** The database's wall clock, which all processes share. */
  readonly wallTime: number;
}

/** One connection, on which calls must not overlap. */
export interface Database {
  hasSchema(): Awaitable<boolean>;
  /** Creates the tables with this first row, unless another process has done so. */
  createSchema(row: StoreRow): Promise<void>;
  /** Starts a transaction that holds the store's one write lock. */
  begin(): Promise<Begun>;
  /** Returns once the transaction would survive a power failure. */
  commit(): Awaitable<void>;
  /** Ends any transaction after a failure. Never throws. */
  rollback(): Awaitable<void>;
  /** Runs a statement that both databases understand, with a `?` for each value. */
  query<Row>(sql: string, ...values: number[]): Awaitable<Row[]>;
  /** The rows that have one of these ids. */
  find<Row extends { id: string }>(table: Table<Row>, ids: readonly string[]): Awaitable<Row[]>;
  upsert<Row>(table: Table<Row>, rows: readonly Row[]): Awaitable<void>;
  close(): Promise<void>;
}

/** The name is a variable, so that a bundler does not ask for a package that the app does not use. */
export async function importOptional<Module>(name: string): Promise<Module | undefined> {
  try {
    const module = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
    return module.default ?? module;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // In the command's script the import is a `require`, whose code has no prefix.
    if (/^(ERR_)?MODULE_NOT_FOUND$|^ERR_UNKNOWN_BUILTIN_MODULE$/.test(String(code))) return undefined;
    throw error;
  }
}
