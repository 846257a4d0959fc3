import type { Failure } from "../common/allreduce-error.js";
import { toPlainFailure } from "../common/failures.js";
import { CALL_BYTES } from "../common/mismatch.js";
import { allRanks } from "../common/tree.js";

export const MAX_THREADS = 1024;

// Words of the control block. One word for each member follows: the number of barriers that it has reached.
const SIGNAL = 0;
const ARRIVALS = 1;
const BARRIERS_PASSED = 2;
const FAILURE_CLAIMED = 3;
const FAILURE_PUBLISHED = 4;
const FIRST_MEMBER = 5;

const FAILURE_BYTES = 16 * 1024;
const MAX_SLOT_BYTES = 2 ** 20;
const MAX_BYTES_OF_ALL_SLOTS = 2 ** 26;

/** The byte offset of each part. Slots come first, which aligns them for every type. */
function layOut(size: number) {
  const slotBytes = Math.min(MAX_SLOT_BYTES, 8 * Math.floor(MAX_BYTES_OF_ALL_SLOTS / size / 8));
  const calls = (size + 1) * slotBytes;
  const failure = calls + size * CALL_BYTES;
  const control = failure + FAILURE_BYTES;
  return { slotBytes, calls, failure, control, end: control + 4 * (FIRST_MEMBER + size) };
}

/** One thread's view of a group's shared memory: a slot for each member and for the result, a barrier, and a failure. */
export class GroupMemory {
  readonly slots: Uint8Array[];
  readonly result: Uint8Array;
  readonly calls: Uint8Array[];
  readonly #failure: Uint8Array;
  readonly #control: Int32Array;

  static allocate(size: number): SharedArrayBuffer {
    return new SharedArrayBuffer(layOut(size).end);
  }

  constructor(buffer: SharedArrayBuffer, size: number) {
    const { slotBytes, calls, failure, control } = layOut(size);
    this.slots = allRanks(size).map((rank) => new Uint8Array(buffer, rank * slotBytes, slotBytes));
    this.result = new Uint8Array(buffer, size * slotBytes, slotBytes);
    this.calls = allRanks(size).map((rank) => new Uint8Array(buffer, calls + rank * CALL_BYTES, CALL_BYTES));
    this.#failure = new Uint8Array(buffer, failure, FAILURE_BYTES);
    this.#control = new Int32Array(buffer, control, FIRST_MEMBER + size);
  }

  /** Returns false if another thread already has this rank. */
  claim(rank: number): boolean {
    return Atomics.compareExchange(this.#control, FIRST_MEMBER + rank, 0, 1) === 0;
  }

  /** Records a member's arrival at the current barrier, and returns that barrier's number. The last member opens it. */
  arrive(rank: number): number {
    const barrier = (Atomics.load(this.#control, BARRIERS_PASSED) + 1) | 0;
    Atomics.store(this.#control, FIRST_MEMBER + rank, barrier);
    if (Atomics.add(this.#control, ARRIVALS, 1) === this.slots.length - 1) {
      Atomics.store(this.#control, ARRIVALS, 0);
      Atomics.store(this.#control, BARRIERS_PASSED, barrier);
      this.#signal();
    }
    return barrier;
  }

  isOpen(barrier: number): boolean {
    return Atomics.load(this.#control, BARRIERS_PASSED) === barrier;
  }

  absentFrom(barrier: number): number[] {
    return allRanks(this.slots.length).filter((rank) => Atomics.load(this.#control, FIRST_MEMBER + rank) !== barrier);
  }

  /** Waits, without spinning or blocking the thread, for the barrier to open or else for the group's failure. */
  async waitAt(barrier: number): Promise<Failure | undefined> {
    for (;;) {
      const signal = Atomics.load(this.#control, SIGNAL);
      // Read before the barrier, so that a member that passes it and then leaves does not fail the others.
      const hasFailed = Atomics.load(this.#control, FAILURE_PUBLISHED) === 1;
      if (this.isOpen(barrier)) return undefined;
      if (hasFailed) return JSON.parse(readText(this.#failure));
      await (Atomics as unknown as AsyncAtomics).waitAsync(this.#control, SIGNAL, signal).value;
    }
  }

  /** Ends the group. The first failure is the one that every member reports. */
  fail(failure: Failure): void {
    if (Atomics.compareExchange(this.#control, FAILURE_CLAIMED, 0, 1) !== 0) return;
    writeText(this.#failure, JSON.stringify(toPlainFailure(failure)));
    Atomics.store(this.#control, FAILURE_PUBLISHED, 1);
    this.#signal();
  }

  #signal(): void {
    Atomics.add(this.#control, SIGNAL, 1);
    Atomics.notify(this.#control, SIGNAL);
  }
}

/** Node 20 has this, though the ES2023 typings do not. */
interface AsyncAtomics {
  waitAsync(words: Int32Array, index: number, expected: number): { value: string | Promise<string> };
}

/** Stores text that holds no zero byte, and ends it with one. */
export function writeText(place: Uint8Array, text: string): void {
  place.set(new TextEncoder().encode(`${text}\0`));
}

export function readText(place: Uint8Array): string {
  return new TextDecoder().decode(place.slice(0, place.indexOf(0)));
}
