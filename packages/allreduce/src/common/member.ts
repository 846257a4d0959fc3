/** The arrays that can be summed. Integer sums wrap around. */
export type SummableArray = Float32Array | Float64Array | Uint32Array | Uint8Array;

/**
 * One member's handle on a group. Every member must make the same calls, in the same order, on arrays of the same type
 * and length, and leave the array alone until the call settles. A call that fails with an `AllreduceError` leaves the
 * array's contents unspecified, and the group cannot be used again.
 */
export interface Member {
  /** This member's number, from 0 to `size - 1`. */
  readonly rank: number;
  readonly size: number;
  /**
   * Replaces `values` with the sum over all members. The order of additions depends on `size` alone.
   * Rejects with an `AllreduceError` if a member is lost or does not answer in time.
   */
  allreduce(values: SummableArray): Promise<void>;
  /**
   * Replaces `values` with the exact bits that the member of rank `from` (0 by default) holds.
   * Rejects with an `AllreduceError` if a member is lost or does not answer in time.
   */
  broadcast(values: SummableArray, from?: number): Promise<void>;
  /** Leaves the group. Members that still need this one fail, and name it. */
  close(): void;
}

export interface MemberOptions {
  /** This member's number, from 0 to one less than the size. */
  rank: number;
  /** Any description of what the members must agree on. If two differ, joining fails and quotes both. */
  settings?: string;
  /** The longest wait without progress, which must cover the slowest member's work between calls. Ten minutes by default. */
  timeoutMs?: number;
}
