import type { Failure } from "../common/allreduce-error.js";
import { lost, timedOut } from "../common/failures.js";
import type { Status } from "./messages.js";

/** How long nodes have to answer. One that is busy computing, or frozen, cannot. */
export const STATUS_POLL_MS = 1000;

export interface PolledNode {
  readonly rank: number;
  readonly isNative: boolean;
  isDisconnected?: boolean;
  answer?: Status;
}

/**
 * Finds the nodes that delay a call. The node that timed out knows only its neighbours, and they are mostly waiting too.
 * Native nodes cannot be polled, so they are reported last, and only if another node waits on them.
 */
export function findLaggingNodes(nodes: readonly PolledNode[], stuck: Status): Failure | undefined {
  const ranksOf = (test: (attendee: PolledNode) => unknown) => nodes.filter(test).map(({ rank }) => rank);
  const gone = ranksOf(({ isDisconnected }) => isDisconnected);
  if (gone.length > 0) return lost(gone, "the connection closed");
  const isBehind = (status: Status) => status.callCount < stuck.callCount && status.waitingOn.length === 0;
  const absent = ranksOf(({ isNative, answer }) => !isNative && (!answer || isBehind(answer)));
  if (absent.length > 0) return timedOut(absent, stuck.call);
  const awaited = new Set(nodes.flatMap(({ answer }) => answer?.waitingOn ?? []));
  const natives = ranksOf(({ isNative, rank }) => isNative && awaited.has(rank));
  return natives.length > 0 ? timedOut(natives, stuck.call) : undefined;
}
