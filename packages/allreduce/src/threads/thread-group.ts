import { checkInteger } from "../common/checks.js";
import { lost } from "../common/failures.js";
import { GroupMemory, MAX_THREADS } from "./group-memory.js";

/** Plain data: hand it to each thread in `workerData` or a message. A group is joined once, and needs no freeing. */
export interface ThreadGroup {
  readonly size: number;
  readonly buffer: SharedArrayBuffer;
}

/**
 * The shared memory of a group of `size` threads. Hand it to each, for `joinThreadGroup`.
 * Throws a `RangeError` if `size` is not from 1 to 1024.
 */
export function createThreadGroup(size: number): ThreadGroup {
  return { size, buffer: GroupMemory.allocate(checkInteger("size", size, 1, MAX_THREADS)) };
}

/**
 * Reports that a member's thread is gone, which shared memory cannot show. Members that need it fail at once, now or
 * later, and calls that it finished still succeed: so a supervisor may call this whenever a thread exits.
 * Throws a `RangeError` if the group has no such rank.
 */
export function abortThreadGroup(group: ThreadGroup, rank: number, reason = "its thread stopped"): void {
  checkInteger("rank", rank, 0, group.size - 1);
  new GroupMemory(group.buffer, group.size).fail(lost([rank], reason));
}
