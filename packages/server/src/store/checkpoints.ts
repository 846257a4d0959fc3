// A checkpoint copies SQLite's log into the database file. Left to SQLite it runs within a commit, and every request
// waits for it. Here it runs on a thread of its own.
import type { Worker } from "node:worker_threads";
import { startWorker, WorkerStartError, workerObstacle } from "@leveret/runtime/internal";
import type { SqliteConnection, SqliteFile } from "./sqlite-driver.js";

const INTERVAL_MS = 250;
/** A process that writes less than this in all, such as `leveret events`, starts no thread. */
const COMMITS_BEFORE_THREAD = 20;

const WORKER = { name: "checkpoint.worker.js", beside: import.meta.url };

export class Checkpoints {
  readonly #file: SqliteFile;
  readonly #writer: SqliteConnection;
  #commits = 0;
  #asked = 0;
  #thread: { readonly worker: Worker; readonly stopped: Promise<void> } | undefined;

  /** SQLite's automatic checkpoints on `writer` are on only where there can be no thread. */
  constructor(file: SqliteFile, writer: SqliteConnection) {
    this.#file = file;
    this.#writer = writer;
    if (!workerObstacle(WORKER)) writer.exec("PRAGMA wal_autocheckpoint = 0");
  }

  afterWrite(): void {
    if (++this.#commits === COMMITS_BEFORE_THREAD) this.#start();
    if (!this.#thread || performance.now() - this.#asked < INTERVAL_MS) return;
    this.#asked = performance.now();
    this.#thread.worker.postMessage("checkpoint");
  }

  async stop(): Promise<void> {
    this.#thread?.worker.ref();
    this.#thread?.worker.postMessage("stop");
    await this.#thread?.stopped;
  }

  #start(): void {
    const onStop = (): void => {
      this.#thread = undefined;
      this.#writer.exec("PRAGMA wal_autocheckpoint = 1000");
    };
    try {
      const worker = startWorker(WORKER, { data: this.#file, onStop });
      worker.unref();
      this.#thread = { worker, stopped: new Promise((resolve) => worker.once("exit", () => resolve())) };
    } catch (error) {
      if (!(error instanceof WorkerStartError)) throw error;
      onStop();
    }
  }
}
