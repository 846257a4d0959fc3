import { joinThreadGroup, MAX_TIMEOUT_MS, type ThreadGroup } from "@leveret/allreduce/internal";
import type { Peers } from "@leveret/learner/internal";
import type { Checkpoint } from "../checkpoints.js";
import type { SentError } from "../sent-error.js";
import type { WorkerContext } from "../worker-context.js";

/** Trains one shard, on whichever thread. */
export type RunShard<Shard, Result> = (shard: Shard, worker: WorkerContext) => Promise<Result>;

export interface Placement<Shard> {
  readonly rank: number;
  readonly shard: Shard;
  readonly resumeFrom: Checkpoint | undefined;
}

/** What a thread is started with. */
export interface Orders<Shard> {
  readonly group: ThreadGroup;
  readonly placements: readonly Placement<Shard>[];
}

export type News<Result> =
  | { readonly rank: number; readonly checkpoint: Checkpoint }
  | { readonly rank: number; readonly result: Result }
  | { readonly warning: string }
  | { readonly error: SentError };

/** Joins at the first sum, so that no learner waits for the others' threads to start. */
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
  { rank, shard, resumeFrom }: Placement<Shard>,
  { peers, signal }: Pick<WorkerContext, "peers" | "signal">,
  tell: (news: News<Result>) => void,
): Promise<void> {
  const keep = (checkpoint: Checkpoint): void => tell({ rank, checkpoint });
  const warn = (warning: string): void => tell({ warning });
  tell({ rank, result: await run(shard, { peers, resumeFrom, signal, keep, warn }) });
}
