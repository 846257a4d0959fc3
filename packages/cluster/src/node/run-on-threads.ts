import { availableParallelism } from "node:os";
import { runWorkers, type WorkerJob } from "../threads/run-workers.js";
import type { WorkerContext } from "../worker-context.js";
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
  /** Does what `trainShard` does for rank 0, on the calling thread. It is called again after a thread is lost. */
  lead(shard: FileShard, worker: WorkerContext): Promise<Result>;
}

/** Trains on the parts of some files, with as many threads as there are cores for, and gives the lead's result. */
export async function runOnThreads<Result>({
  job,
  parts,
  syncsPerPass,
  lead,
  ...rest
}: ThreadRun<Result>): Promise<Result> {
  const cores = availableParallelism();
  const reading = { syncsPerPass, sharers: parts.length, hasSpareCore: cores >= 2 * parts.length };
  const [result] = await runWorkers<Assignment, unknown>({
    ...rest,
    shards: parts.map((part) => ({ job, shard: { ...part, ...reading } })),
    threads: cores,
    run: ({ shard }, worker) => (worker.peers.rank === 0 ? lead(shard, worker) : trainShard(job, shard, worker)),
    workerFile: { name: "shard.worker.js", beside: import.meta.url },
  });
  return result as Result;
}
