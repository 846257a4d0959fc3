// A checkpoint copies SQLite's log into the database file. Left to SQLite it runs within a commit, and every request
// waits for it. Here it runs on a thread of its own.
import type { Worker } from "node:worker_threads";
import { startWorker, WorkerStartError } from "@leveret/runtime/internal";
import type { SqliteConnection } from "./sqlite-driver.js";

const INTERVAL_MS = 250;
/** A process that writes less than this in all, such as `leveret events`, starts no thread. */
const COMMITS_BEFORE_THREAD = 20;

export class Checkpoints {
  readonly #path: string;
  #commits = 0;
  #asked = 0;
  #thread: { readonly worker: Worker; readonly stopped: Promise<void> } | undefined;

  constructor(path: string) {
    this.#path = path;
  }

  /** While there is no thread, SQLite's automatic checkpoints on `writer` stay on. */
  afterWrite(writer: SqliteConnection): void {
    if (++this.#commits === COMMITS_BEFORE_THREAD) this.#start(writer);
    if (!this.#thread || performance.now() - this.#asked < INTERVAL_MS) return;
    this.#asked = performance.now();
    this.#thread.worker.postMessage("checkpoint");
  }

  async stop(): Promise<void> {
    this.#thread?.worker.ref();
    this.#thread?.worker.postMessage("stop");
    await this.#thread?.stopped;
  }

  #start(writer: SqliteConnection): void {
    let onStop = (): void => {};
    const stopped = new Promise<void>((resolve) => {
      onStop = () => {
        this.#thread = undefined;
        writer.exec("PRAGMA wal_autocheckpoint = 1000");
        resolve();
      };
    });
    try {
      const worker = startWorker(
        { name: "checkpoint.worker.js", beside: import.meta.url },
        { data: this.#path, onStop },
      );
      worker.unref();
      this.#thread = { worker, stopped };
      writer.exec("PRAGMA wal_autocheckpoint = 0");
    } catch (error) {
      if (!(error instanceof WorkerStartError)) throw error;
    }
  }
}
