import { joinThreadGroup, MAX_TIMEOUT_MS, type ThreadGroup } from "@leveret/allreduce/internal";
import type { Peers } from "@leveret/learner/internal";
import type { Checkpoint } from "../common/checkpoints.js";
import type { SerializedError } from "../common/serialized-error.js";
import type { WorkerContext } from "../common/worker-context.js";

/** Trains one shard, on whichever thread. */
export type RunShard<Shard, Result> = (shard: Shard, worker: WorkerContext) => Promise<Result>;

export interface ShardTask<Shard> {
  readonly rank: number;
  readonly shard: Shard;
  readonly resumeFrom: Checkpoint | undefined;
}

/** What a thread is started with. */
export interface WorkerSetup<Shard> {
  readonly group: ThreadGroup;
  readonly tasks: readonly ShardTask<Shard>[];
}

export type WorkerMessage<Result> =
  | { readonly rank: number; readonly checkpoint: Checkpoint }
  | { readonly rank: number; readonly result: Result }
  | { readonly warning: string }
  | { readonly error: SerializedError };

/** Joins at the first allreduce, so that no learner waits for the others' threads to start. */
export function peersIn(group: ThreadGroup, rank: number): Peers {
  let joined: Promise<Peers> | undefined;
  return {
    rank,
    size: group.size,
    async allreduce(values) {
      // A lost thread is reported at once, so a deadline could only cut a long pass short.
      joined ??= joinThreadGroup(group, { rank, timeoutMs: MAX_TIMEOUT_MS });
      await (await joined).allreduce(values);
    },
  };
}

export async function runWorker<Shard, Result>(
  run: RunShard<Shard, Result>,
  { rank, shard, resumeFrom }: ShardTask<Shard>,
  { peers, signal }: Pick<WorkerContext, "peers" | "signal">,
  send: (message: WorkerMessage<Result>) => void,
): Promise<void> {
  const saveCheckpoint = (checkpoint: Checkpoint): void => send({ rank, checkpoint });
  const warn = (warning: string): void => send({ warning });
  send({ rank, result: await run(shard, { peers, resumeFrom, signal, saveCheckpoint, warn }) });
}
