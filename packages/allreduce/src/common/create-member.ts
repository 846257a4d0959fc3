import { AllreduceError } from "./allreduce-error.js";
import { checkInteger } from "./checks.js";
import { closed } from "./failures.js";
import type { Member, SummableArray } from "./member.js";
import { bitsOf, typeOf } from "./vectors.js";

export interface Transport {
  /** Sums in place. `call` describes the call, for members to compare and for errors to quote. */
  sum(values: SummableArray, call: string): Promise<void>;
  close(): void;
}

/** What the transports share: argument checks, calls run one at a time, broadcast, and errors that persist once the group has failed. */
export function createMember(rank: number, size: number, transport: Transport): Member {
  let lastCall = Promise.resolve();
  let isClosed = false;

  function enqueue(call: () => Promise<void>): Promise<void> {
    lastCall = lastCall.then(async () => {
      try {
        if (!isClosed) await call();
      } catch (error) {
        if (!isClosed) throw error;
      }
      if (isClosed) throw new AllreduceError(closed(rank));
    });
    return lastCall;
  }

  return {
    rank,
    size,
    async allreduce(values) {
      const call = `allreduce of ${describe(values)}`;
      return enqueue(() => transport.sum(values, call));
    },
    async broadcast(values, from = 0) {
      const call = `broadcast of ${describe(values)} from ${checkInteger("from", from, 0, size - 1)}`;
      return enqueue(() => transport.sum(rank === from ? bitsOf(values) : bitsOf(values).fill(0), call));
    },
    close() {
      isClosed = true;
      transport.close();
    },
  };
}

function describe(values: SummableArray): string {
  return `${typeOf(values).name}(${values.length})`;
}
