import { findMismatch } from "./agreement.js";
import { AllreduceError, type Failure } from "./allreduce-error.js";
import { createMember } from "./create-member.js";
import { lost } from "./failures.js";
import type { Member, SummableArray } from "./member.js";
import { allRanks, childrenOf } from "./tree.js";
import { addSubtotals } from "./vectors.js";

interface Arrival {
  readonly rank: number;
  readonly text: string;
  readonly values: SummableArray;
  resolve(): void;
  reject(error: AllreduceError): void;
}

/** Members that take turns on one thread, and need no shared memory. Their sums have the other transports' bits. */
export function createLocalGroup(size: number): Member[] {
  const waiting: Arrival[] = [];
  let failure: Failure | undefined;

  function fail(cause: Failure): void {
    failure ??= cause;
    for (const { reject } of waiting.splice(0)) reject(new AllreduceError(failure));
  }

  function addUp(): void {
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
          else if (waiting.length === size) addUp();
        }),
      close: () => fail(lost([rank], "it left the group")),
    }),
  );
}
