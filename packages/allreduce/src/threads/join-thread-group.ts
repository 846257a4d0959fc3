import { condenseSettings, findMismatch } from "../agreement.js";
import { AllreduceError, type Failure } from "../allreduce-error.js";
import { checkInteger, checkTimeout } from "../checks.js";
import { createMember, type Transport } from "../create-member.js";
import { late, lost, missing, rankTaken } from "../failures.js";
import type { Member, MemberOptions, SummableArray } from "../member.js";
import { childrenOf } from "../tree.js";
import { addSubtotals, bytesOf, typeOf } from "../vectors.js";
import { GroupMemory, readText, writeText } from "./group-memory.js";
import type { ThreadGroup } from "./thread-group.js";

/** Joins a group from any thread, and resolves once every member has. */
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
    const blame = (absent: number[]) => missing(absent, memory.slots.length);
    writeText(memory.slots[rank], JSON.stringify(settings));
    await this.meet(blame);
    this.checkAgreement("settings", () => memory.slots.map((slot) => JSON.parse(readText(slot))));
    await this.meet(blame);
  }

  /** A slot's worth at a time, every member posts its values, adds up its share of everyone's, and copies the result. */
  async sum(values: SummableArray, call: string): Promise<void> {
    const { memory, rank } = this;
    const blame = (absent: number[]) => late(absent, call);
    const chunkLength = memory.result.length / values.BYTES_PER_ELEMENT;
    writeText(memory.calls[rank], call);
    // An empty array takes one round too, so that the calls are compared.
    for (let start = 0; start === 0 || start < values.length; start += chunkLength) {
      const chunk = values.subarray(start, start + chunkLength);
      memory.slots[rank].set(bytesOf(chunk));
      await this.meet(blame);
      if (start === 0) this.checkAgreement("calls", () => memory.calls.map(readText));
      this.addShare(chunk);
      await this.meet(blame);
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

  /** Rank 0 checks for all. The others learn its finding at the next barrier, which it then never reaches. */
  private checkAgreement(subject: "settings" | "calls", read: () => string[]): void {
    if (this.rank !== 0) return;
    const claims = read().map((text, rank) => ({ rank, text }));
    const mismatch = findMismatch(subject, claims);
    if (!mismatch) return;
    this.memory.fail(mismatch);
    throw new AllreduceError(mismatch);
  }

  private async meet(blame: (absent: number[]) => Failure): Promise<void> {
    const { memory } = this;
    const barrier = memory.arrive(this.rank);
    let timer: NodeJS.Timeout | undefined;
    // The timer also keeps the thread alive, which a pending `Atomics.waitAsync` does not.
    const failure = await new Promise<Failure | undefined>((resolve, reject) => {
      memory.waitAt(barrier).then(resolve, reject);
      timer = setTimeout(() => {
        if (memory.isOpen(barrier)) return resolve(undefined);
        const timeout = blame(memory.absentFrom(barrier));
        memory.fail(timeout);
        resolve(timeout);
      }, this.timeoutMs);
    });
    clearTimeout(timer);
    if (failure) throw new AllreduceError(failure);
  }
}
