import { murmurText } from "@leveret/hashing/internal";

/** Each event puts two hashes in a set, so a full set holds half as many events. */
const MAX_HASHES = 2 ** 22;

/** 53 bits, and never 0. */
const hashOf = (text: string): number =>
  (murmurText(text, 0, text.length, 1) >>> 11) * 2 ** 32 + (murmurText(text, 0, text.length, 2) >>> 0) || 1;

/** An open-addressed set. It takes a fraction of the memory of a Set of strings. */
class HashSet {
  size = 0;
  #slots = new Float64Array(1024);

  has(hash: number): boolean {
    return this.#slots[this.#slotOf(hash)] !== 0;
  }

  /** The hash must be new. */
  add(hash: number): void {
    this.#slots[this.#slotOf(hash)] = hash;
    if (2 * ++this.size <= this.#slots.length) return;
    const old = this.#slots;
    this.#slots = new Float64Array(2 * old.length);
    for (const held of old) if (held !== 0) this.#slots[this.#slotOf(held)] = held;
  }

  #slotOf(hash: number): number {
    const mask = this.#slots.length - 1;
    let slot = hash & mask;
    while (this.#slots[slot] !== 0 && this.#slots[slot] !== hash) slot = (slot + 1) & mask;
    return slot;
  }
}

/** Remembers at least the last two million events of a log, in at most 128 MiB. */
export class RepeatedEvents {
  #recent = new HashSet();
  #older = new HashSet();

  /**
   * Notes an event, and tells whether it was seen before, or only its id was. `decision` is text that stays the same
   * when one event is logged twice, whatever its reward.
   */
  add(id: string, decision: string): "new" | "repeated" | "reused-id" {
    if (this.#recent.size >= MAX_HASHES - 1) [this.#older, this.#recent] = [this.#recent, new HashSet()];
    if (!this.#isNew(hashOf(`${id}\n${decision}`))) return "repeated";
    return this.#isNew(hashOf(id)) ? "new" : "reused-id";
  }

  #isNew(hash: number): boolean {
    if (this.#recent.has(hash) || this.#older.has(hash)) return false;
    this.#recent.add(hash);
    return true;
  }
}
