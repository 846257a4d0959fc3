import { startCoordinator } from "@leveret/allreduce/node";
import { Checkpoints, onceEach, received } from "@leveret/cluster/internal";
import { DataError } from "@leveret/learner";
import type { Launcher } from "./launcher.js";
import type { Orders, Report, Scoring, Training } from "./messages.js";
import { SparkError } from "./spark-error.js";
import { withTaskServer } from "./task-server.js";

/** As many as Spark gives a task. */
const MOST_ATTEMPTS = 4;

/** A running session, as a job sees it. */
export interface Connection {
  readonly launcher: Launcher;
  /** The driver's address, as executors know it. */
  readonly host: string;
  /** The executors' command for Node. */
  readonly node: string;
  readonly timeoutMs: number | undefined;
}

export interface JobHooks {
  readonly signal?: AbortSignal;
  readonly onCheckpoint?: (pass: number) => void;
  warn(message: string): void;
}

/** What the tasks of a job have said. */
class Inbox {
  readonly checkpoints = new Checkpoints();
  result: unknown;
  /** A fault of the data or the options, which another attempt would meet too. */
  fault: unknown;
  readonly #warn: JobHooks["warn"];

  constructor(private readonly hooks: JobHooks) {
    this.#warn = onceEach(hooks.warn);
  }

  listener(ordersFor: (rank: number) => Orders): (report: Report) => Orders | undefined {
    return (report) => {
      if ("ready" in report) return ordersFor(report.ready);
      try {
        if ("warning" in report) this.#warn(report.warning);
        else if ("error" in report) throw received(report.error);
        else if ("result" in report) this.result ??= report.result;
        else if (this.checkpoints.add(report.rank, report.size, report.checkpoint))
          this.hooks.onCheckpoint?.(report.checkpoint.pass);
      } catch (error) {
        this.fault ??= error;
        throw error;
      }
    };
  }
}

/**
 * Trains on the data that the launcher has opened. Spark gives up on a job's last barrier stage at its first failure, so
 * the job is submitted again from here.
 */
export async function runTraining(
  connection: Connection,
  work: Training,
  partitions: number,
  hooks: JobHooks,
): Promise<unknown> {
  const { launcher, host, node, timeoutMs } = connection;
  const inbox = new Inbox(hooks);
  for (let attempt = 1; inbox.result === undefined; attempt++) {
    // Each attempt has servers of its own, which no straggler of an earlier one can reach.
    const coordinator = await startCoordinator({ host, port: 0, timeoutMs });
    const hear = inbox.listener((rank) => ({
      work,
      coordinator: { port: coordinator.port, timeoutMs },
      resumeFrom: inbox.checkpoints.of(rank),
    }));
    try {
      await withTaskServer(host, hear, (ticket) => launcher.ask("train", { partitions, node, ticket }, hooks.signal));
      if (inbox.result === undefined) throw new DataError("there are no rows to fit");
    } catch (error) {
      const mayPass = error instanceof SparkError && launcher.isRunning && !error.message.startsWith("cannot run");
      if (inbox.fault || !mayPass) throw inbox.fault ?? error;
      if (inbox.result !== undefined) break;
      if (attempt === MOST_ATTEMPTS) throw new SparkError(`the job failed ${attempt} times; at last, ${error.message}`);
      hooks.warn(`${error.message}; training starts again ${inbox.checkpoints.place}`);
      inbox.checkpoints.dropPartial();
    } finally {
      await coordinator.close();
    }
  }
  return inbox.result;
}

/** Scoring tasks stand alone, so Spark retries them itself. */
export async function runScoring(
  { launcher, host, node }: Connection,
  work: Scoring,
  output: string,
  hooks: JobHooks,
): Promise<void> {
  const inbox = new Inbox(hooks);
  const hear = inbox.listener(() => ({ work }));
  try {
    await withTaskServer(host, hear, (ticket) => launcher.ask("score", { output, node, ticket }, hooks.signal));
  } catch (error) {
    throw inbox.fault ?? error;
  }
}
