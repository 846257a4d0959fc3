export const ERROR_CODES = ["timeout", "lost", "mismatch", "refused", "protocol", "closed"] as const;

/**
 * - `timeout`: a member or the coordinator did not respond in time.
 * - `lost`: a member or the coordinator died or left.
 * - `mismatch`: members differ in their settings or their calls.
 * - `refused`: this member's rank is taken, or its size is not the job's.
 * - `protocol`: a peer sent a message that is not valid.
 * - `closed`: this member was used after its own `close()`.
 */
export type AllreduceErrorCode = (typeof ERROR_CODES)[number];

/** An error as plain data, to send between members. */
export interface Failure {
  readonly code: AllreduceErrorCode;
  /** The members at fault, where they are known. */
  readonly ranks: readonly number[];
  readonly message: string;
}

/** A group could not form, or has failed. `ranks` are the members at fault. */
export class AllreduceError extends Error implements Failure {
  override readonly name = "AllreduceError";
  readonly code: AllreduceErrorCode;
  readonly ranks: readonly number[];

  /** Takes the kind of failure, the members that it concerns, and its message. */
  constructor({ code, ranks, message }: Failure) {
    super(message);
    this.code = code;
    this.ranks = ranks;
  }
}
