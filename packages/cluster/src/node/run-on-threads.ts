import { availableParallelism } from "node:os";
import type { WorkerContext } from "../common/worker-context.js";
import { runWorkers, type WorkerJob } from "../threads/run-workers.js";
import { type FileJob, trainShard } from "./file-job.js";
import type { FileShard, PlainFile } from "./file-shard.js";

export interface Assignment {
  readonly job: FileJob;
  readonly shard: FileShard;
}

export interface ThreadRun<Result> extends Pick<WorkerJob<Assignment, Result>, "signal" | "warn"> {
  readonly job: FileJob;
  readonly parts: readonly PlainFile[];
  readonly syncsPerPass: number;
  /** Trains rank 0 as `trainShard` would, on the calling thread. It is called again after a thread is lost. */
  trainRankZero(shard: FileShard, worker: WorkerContext): Promise<Result>;
}

/** Trains on the parts of some files, with at most one thread for each core, and returns rank 0's result. */
export async function runOnThreads<Result>({
  job,
  parts,
  syncsPerPass,
  trainRankZero,
  ...rest
}: ThreadRun<Result>): Promise<Result> {
  const cores = availableParallelism();
  const reading = { syncsPerPass, learnersInProcess: parts.length, hasSpareCore: cores >= 2 * parts.length };
  const [result] = await runWorkers<Assignment, unknown>({
    ...rest,
    shards: parts.map((part) => ({ job, shard: { ...part, ...reading } })),
    threads: cores,
    run: ({ shard }, worker) =>
      worker.peers.rank === 0 ? trainRankZero(shard, worker) : trainShard(job, shard, worker),
    workerFile: { name: "shard.worker.js", beside: import.meta.url },
  });
  return result as Result;
}
