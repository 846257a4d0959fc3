import { AllreduceError, type Failure } from "../common/allreduce-error.js";
import { createMember } from "../common/create-member.js";
import { lost } from "../common/failures.js";
import type { Member, SummableArray } from "../common/member.js";
import { findMismatch } from "../common/mismatch.js";
import { allRanks, childrenOf } from "../common/tree.js";
import { addSubtotals } from "../common/vectors.js";

interface PendingCall {
  readonly rank: number;
  readonly text: string;
  readonly values: SummableArray;
  resolve(): void;
  reject(error: AllreduceError): void;
}

/** Members that take turns on one thread, and need no shared memory. Their sums equal the other transports' bit for bit. */
export function createLocalGroup(size: number): Member[] {
  const waiting: PendingCall[] = [];
  let failure: Failure | undefined;

  function fail(cause: Failure): void {
    failure ??= cause;
    for (const { reject } of waiting.splice(0)) reject(new AllreduceError(failure));
  }

  function reduce(): void {
    waiting.sort((a, b) => a.rank - b.rank);
    const mismatch = findMismatch("calls", waiting);
    if (mismatch) fail(mismatch);
    const subtotal = (rank: number): SummableArray => {
      addSubtotals(waiting[rank].values, childrenOf(rank, size).map(subtotal));
      return waiting[rank].values;
    };
    const total = mismatch ? [] : subtotal(0);
    for (const { values, resolve } of waiting.splice(0)) {
      values.set(total);
      resolve();
    }
  }

  return allRanks(size).map((rank) =>
    createMember(rank, size, {
      sum: (values, text) =>
        new Promise((resolve, reject) => {
          waiting.push({ rank, text, values, resolve, reject });
          if (failure) fail(failure);
          else if (waiting.length === size) reduce();
        }),
      close: () => fail(lost([rank], "it left the group")),
    }),
  );
}
