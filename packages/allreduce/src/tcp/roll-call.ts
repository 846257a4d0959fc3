import type { Failure } from "../allreduce-error.js";
import { late, lost } from "../failures.js";
import type { Status } from "./messages.js";

/** How long nodes have to answer. One that is busy computing, or frozen, cannot. */
export const ROLL_CALL_MS = 1000;

export interface Attendee {
  readonly rank: number;
  readonly isNative: boolean;
  isGone?: boolean;
  answer?: Status;
}

/**
 * Finds who holds up a call. The node that timed out knows only its neighbours, and they are mostly waiting too.
 * Native nodes cannot be asked, so they are blamed last, and only if someone waits on them.
 */
export function findCulprits(attendees: readonly Attendee[], stuck: Status): Failure | undefined {
  const ranksOf = (test: (attendee: Attendee) => unknown) => attendees.filter(test).map(({ rank }) => rank);
  const gone = ranksOf(({ isGone }) => isGone);
  if (gone.length > 0) return lost(gone, "the connection closed");
  const isBehind = (status: Status) => status.callCount < stuck.callCount && status.waitingOn.length === 0;
  const absent = ranksOf(({ isNative, answer }) => !isNative && (!answer || isBehind(answer)));
  if (absent.length > 0) return late(absent, stuck.call);
  const awaited = new Set(attendees.flatMap(({ answer }) => answer?.waitingOn ?? []));
  const natives = ranksOf(({ isNative, rank }) => isNative && awaited.has(rank));
  return natives.length > 0 ? late(natives, stuck.call) : undefined;
}
