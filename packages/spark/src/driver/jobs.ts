import { startCoordinator } from "@leveret/allreduce/node";
import { Checkpoints, deduplicateWarnings, deserializeError } from "@leveret/cluster/internal";
import { DataError } from "@leveret/learner";
import type { Report, Scoring, Task, Training } from "../protocol/messages.js";
import type { Launcher } from "./launcher.js";
import { SparkError } from "./spark-error.js";
import { withTaskServer } from "./task-server.js";

/** As many as Spark gives a task. */
const MAX_ATTEMPTS = 4;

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

/** The checkpoints, warnings, result and error that a job's tasks have sent. */
class TaskReports {
  readonly checkpoints = new Checkpoints();
  result: unknown;
  /** An error in the data or the options, which a retry would hit too. */
  error: unknown;
  readonly #warn: JobHooks["warn"];

  constructor(private readonly hooks: JobHooks) {
    this.#warn = deduplicateWarnings(hooks.warn);
  }

  listener(taskFor: (rank: number) => Task): (report: Report) => Task | undefined {
    return (report) => {
      if ("ready" in report) return taskFor(report.ready);
      try {
        if ("warning" in report) this.#warn(report.warning);
        else if ("error" in report) throw deserializeError(report.error);
        else if ("result" in report) this.result ??= report.result;
        else if (this.checkpoints.add(report.rank, report.size, report.checkpoint))
          this.hooks.onCheckpoint?.(report.checkpoint.pass);
      } catch (error) {
        this.error ??= error;
        throw error;
      }
    };
  }
}

/**
 * Trains on the data that the launcher has opened. Spark does not retry a job's last barrier stage, so
 * the job is submitted again from here.
 */
export async function runTraining(
  connection: Connection,
  work: Training,
  partitions: number,
  hooks: JobHooks,
): Promise<unknown> {
  const { launcher, host, node, timeoutMs } = connection;
  const reports = new TaskReports(hooks);
  for (let attempt = 1; reports.result === undefined; attempt++) {
    // Each attempt has servers of its own, which no task of an earlier one can reach.
    const coordinator = await startCoordinator({ host, port: 0, timeoutMs });
    const onReport = reports.listener((rank) => ({
      work,
      coordinator: { port: coordinator.port, timeoutMs },
      resumeFrom: reports.checkpoints.of(rank),
    }));
    try {
      await withTaskServer(host, onReport, (address) =>
        launcher.ask("train", { partitions, node, address }, hooks.signal),
      );
      if (reports.result === undefined) throw new DataError("there are no rows to fit");
    } catch (error) {
      const isRetryable = error instanceof SparkError && launcher.isRunning && !error.message.startsWith("cannot run");
      if (reports.error || !isRetryable) throw reports.error ?? error;
      if (reports.result !== undefined) break;
      if (attempt === MAX_ATTEMPTS)
        throw new SparkError(`the job failed ${attempt} times; the last time, ${error.message}`);
      hooks.warn(`${error.message}; training starts again ${reports.checkpoints.description}`);
      reports.checkpoints.dropPartial();
    } finally {
      await coordinator.close();
    }
  }
  return reports.result;
}

/** Scoring tasks are independent, so Spark retries them itself. */
export async function runScoring(
  { launcher, host, node }: Connection,
  work: Scoring,
  output: string,
  hooks: JobHooks,
): Promise<void> {
  const reports = new TaskReports(hooks);
  const onReport = reports.listener(() => ({ work }));
  try {
    await withTaskServer(host, onReport, (address) => launcher.ask("score", { output, node, address }, hooks.signal));
  } catch (error) {
    throw reports.error ?? error;
  }
}
