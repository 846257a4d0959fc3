import { AllreduceError, type Failure } from "../common/allreduce-error.js";
import { checkInteger, checkTimeout } from "../common/checks.js";
import { createMember, type Transport } from "../common/create-member.js";
import { lost, missing, rankTaken, timedOut } from "../common/failures.js";
import type { Member, MemberOptions, SummableArray } from "../common/member.js";
import { condenseSettings, findMismatch } from "../common/mismatch.js";
import { childrenOf } from "../common/tree.js";
import { addSubtotals, bytesOf, typeOf } from "../common/vectors.js";
import { GroupMemory, readText, writeText } from "./group-memory.js";
import type { ThreadGroup } from "./thread-group.js";

/**
 * Joins a group from any thread, and resolves once every member has.
 * Rejects with a `RangeError` for a bad rank, and with an `AllreduceError` if a member is late.
 */
export async function joinThreadGroup({ size, buffer }: ThreadGroup, options: MemberOptions): Promise<Member> {
  const rank = checkInteger("rank", options.rank, 0, size - 1);
  const transport = new ThreadTransport(new GroupMemory(buffer, size), rank, checkTimeout(options.timeoutMs));
  await transport.join(await condenseSettings(options.settings));
  return createMember(rank, size, transport);
}

class ThreadTransport implements Transport {
  constructor(
    private readonly memory: GroupMemory,
    private readonly rank: number,
    private readonly timeoutMs: number,
  ) {}

  async join(settings: string): Promise<void> {
    const { memory, rank } = this;
    if (!memory.claim(rank)) throw new AllreduceError(rankTaken(rank));
    const timeoutFailure = (absent: number[]) => missing(absent, memory.slots.length);
    writeText(memory.slots[rank], JSON.stringify(settings));
    await this.barrier(timeoutFailure);
    this.checkAgreement("settings", () => memory.slots.map((slot) => JSON.parse(readText(slot))));
    await this.barrier(timeoutFailure);
  }

  /** For each chunk of a slot's size, every member posts its values, adds up its share of everyone's, and copies the result. */
  async sum(values: SummableArray, call: string): Promise<void> {
    const { memory, rank } = this;
    const timeoutFailure = (absent: number[]) => timedOut(absent, call);
    const chunkLength = memory.result.length / values.BYTES_PER_ELEMENT;
    writeText(memory.calls[rank], call);
    // An empty array takes one round too, so that the calls are compared.
    for (let start = 0; start === 0 || start < values.length; start += chunkLength) {
      const chunk = values.subarray(start, start + chunkLength);
      memory.slots[rank].set(bytesOf(chunk));
      await this.barrier(timeoutFailure);
      if (start === 0) this.checkAgreement("calls", () => memory.calls.map(readText));
      this.addShare(chunk);
      await this.barrier(timeoutFailure);
      bytesOf(chunk).set(memory.result.subarray(0, chunk.byteLength));
    }
  }

  close(): void {
    this.memory.fail(lost([this.rank], "it left the group"));
  }

  private addShare(chunk: SummableArray): void {
    const { slots, result } = this.memory;
    const size = slots.length;
    const start = Math.floor((chunk.length * this.rank) / size);
    const length = Math.floor((chunk.length * (this.rank + 1)) / size) - start;
    if (length === 0) return;
    const Type = typeOf(chunk);
    const shareOf = (slot: Uint8Array) =>
      new Type(slot.buffer, slot.byteOffset + start * chunk.BYTES_PER_ELEMENT, length);
    const subtotal = (rank: number): SummableArray => {
      const own = shareOf(slots[rank]);
      addSubtotals(own, childrenOf(rank, size).map(subtotal));
      return own;
    };
    shareOf(result).set(subtotal(0));
  }

  /** Rank 0 checks for all. On a mismatch, the others get the failure at the next barrier. */
  private checkAgreement(subject: "settings" | "calls", read: () => string[]): void {
    if (this.rank !== 0) return;
    const descriptions = read().map((text, rank) => ({ rank, text }));
    const mismatch = findMismatch(subject, descriptions);
    if (!mismatch) return;
    this.memory.fail(mismatch);
    throw new AllreduceError(mismatch);
  }

  private async barrier(timeoutFailure: (absent: number[]) => Failure): Promise<void> {
    const { memory } = this;
    const barrier = memory.arrive(this.rank);
    let timer: NodeJS.Timeout | undefined;
    // The timer also keeps the thread alive, which a pending `Atomics.waitAsync` does not.
    const failure = await new Promise<Failure | undefined>((resolve, reject) => {
      memory.waitAt(barrier).then(resolve, reject);
      timer = setTimeout(() => {
        if (memory.isOpen(barrier)) return resolve(undefined);
        const timeout = timeoutFailure(memory.absentFrom(barrier));
        memory.fail(timeout);
        resolve(timeout);
      }, this.timeoutMs);
    });
    clearTimeout(timer);
    if (failure) throw new AllreduceError(failure);
  }
}
