// Checkpoints SQLite's log when asked. The log starts again from its beginning only if a write finds all of it copied,
// which never happens under constant writes. So the bulk is copied while others write, and the rest under the write lock.
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { connectSqlite, isInPlace, type SqliteConnection, whenUnlocked } from "./sqlite-driver.js";

const RESTART_PAGES = 2000;
const FEW_PAGES = 64;
const MAX_ROUNDS = 6;

// Node 22 warns that its SQLite is experimental.
process.removeAllListeners("warning");
const port = parentPort as MessagePort;

/** At a path whose file has gone, SQLite would start an empty database, and its first statement would delete the log. */
async function connect(): Promise<SqliteConnection> {
  const connection = isInPlace(workerData) && (await connectSqlite(workerData.path));
  if (connection && isInPlace(workerData)) return connection;
  throw new Error("the store's file has been moved");
}

const [copier, locker] = [await connect(), await connect()];
copier.exec("PRAGMA synchronous = FULL; PRAGMA checkpoint_fullfsync = ON");
locker.exec("PRAGMA busy_timeout = 0");
const checkpoint = copier.prepare("PRAGMA wal_checkpoint(PASSIVE)");

/** Before 3.51.3, SQLite can lose commits if one connection checkpoints while another writes. */
const { version } = copier.prepare("SELECT sqlite_version() AS version").get() as { version: string };
const mayOverlapWrites = version.localeCompare("3.51.3", "en", { numeric: true }) >= 0;

/** Returns the length of the log, in pages. */
const copy = (): number => (checkpoint.get() as { log: number }).log;

async function run(): Promise<void> {
  if (mayOverlapWrites) {
    let pages = copy();
    if (pages < RESTART_PAGES) return;
    for (let [round, before] = [0, 0]; round < MAX_ROUNDS && pages - before > FEW_PAGES; round++) {
      [before, pages] = [pages, copy()];
    }
  }
  await whenUnlocked(() => locker.exec("BEGIN IMMEDIATE"), 200);
  try {
    copy();
  } finally {
    locker.exec("ROLLBACK");
  }
}

let running: Promise<void> | undefined;
port.on("message", async (message: "checkpoint" | "stop") => {
  // A checkpoint that fails loses nothing. The next tries again, and a disk that is full fails the writers too.
  if (message === "checkpoint") {
    running ??= run()
      .catch(() => {})
      .then(() => {
        running = undefined;
      });
    return;
  }
  await running;
  copier.close();
  locker.close();
  port.close();
});
