// The events that wait for a label or a reward. The queue holds no timer: its owner tells it the time.
import { DataError, described, type ParamSpecs } from "@leveret/runtime/internal";

/** The options of a queue that its owner offers to users. */
export const WAITING_PARAMS = {
  waitMs: { type: "number", above: 0, default: 600_000, help: "How long an event waits, in milliseconds." },
  maxWaiting: {
    type: "integer",
    min: 1,
    // Half of what a Map can hold.
    max: 8_388_608,
    default: 100_000,
    help: "With more events waiting than this, the wait of the oldest ends early.",
  },
  maxWaitingBytes: {
    type: "integer",
    min: 1,
    default: 536_870_912,
    help: "When the waiting events take more memory than this, the wait of the oldest ends early.",
  },
} as const satisfies ParamSpecs;

export interface WaitingRules {
  readonly waitMs: number;
  readonly maxWaiting: number;
  readonly maxWaitingBytes: number;
  /**
   * Whether a complete event is held until all older ones are released. Otherwise clicks are learnt before the
   * unclicked events of the same age, and a model's probabilities are too high.
   */
  readonly inOrder?: boolean;
}

export interface WaitingEvent<Payload> {
  readonly id: string;
  readonly payload: Payload;
  /** The memory that the payload and the id take. */
  readonly bytes: number;
  /** When its wait began. It is corrected when the clock steps back. */
  readonly since: number;
  /** Whether it has all that it waits for, and is held only by `inOrder`. */
  readonly isComplete: boolean;
}

/** `maxWaiting` and `maxWaitingBytes` name the limit that ended the wait early. */
export type ReleaseCause = "complete" | "timeout" | "maxWaiting" | "maxWaitingBytes";

/** All of a queue's state. It is JSON if the payloads are. */
export interface WaitingState<Payload> {
  /** The latest time that the queue was told. */
  readonly now: number | undefined;
  /** The oldest first. */
  readonly events: readonly WaitingEvent<Payload>[];
}

interface Entry<Payload> extends WaitingEvent<Payload> {
  since: number;
  isComplete: boolean;
  older: Entry<Payload> | undefined;
  newer: Entry<Payload> | undefined;
}

/** About what an entry and its place in the Map take. */
const ENTRY_BYTES = 128;

/** Events by id and in order of arrival. A Map alone is too slow: finding its first entry scans all deleted before. */
export class WaitingEvents<Payload> {
  readonly #rules: WaitingRules;
  readonly #onRelease: (event: WaitingEvent<Payload>, cause: ReleaseCause) => void;
  readonly #entries = new Map<string, Entry<Payload>>();
  // `since` never falls from the oldest to the newest, so the oldest is the first to time out.
  #oldest: Entry<Payload> | undefined;
  #newest: Entry<Payload> | undefined;
  #bytes = 0;
  #now: number | undefined;

  /** `onRelease` takes each event once, as its wait ends. If it throws before it calls `remove`, the event stays. */
  constructor(
    rules: WaitingRules,
    onRelease: (event: WaitingEvent<Payload>, cause: ReleaseCause) => void,
    saved?: WaitingState<Payload>,
  ) {
    this.#rules = rules;
    this.#onRelease = onRelease;
    this.#now = saved?.now;
    for (const event of saved?.events ?? []) this.#append(event);
  }

  get size(): number {
    return this.#entries.size;
  }

  /** The memory that the events take. */
  get bytes(): number {
    return this.#bytes;
  }

  /** Sets the time, and releases up to `limit` events whose wait is over. Call it before `add` and `get`. */
  advance(now: number, limit = Infinity): void {
    if (this.#now !== undefined && now < this.#now) this.#stepBack(now, this.#now - now);
    this.#now = now;
    for (let count = 0; count < limit && this.#oldest && this.#isOver(this.#oldest); count++) {
      this.#release(this.#oldest, "timeout");
    }
  }

  /** Whether the id is in use, even by an event whose wait is over. */
  has(id: string): boolean {
    return this.#entries.has(id);
  }

  /** The event with this id, if it is still waiting. */
  get(id: string): WaitingEvent<Payload> | undefined {
    const entry = this.#entries.get(id);
    return entry && !this.#isOver(entry) ? entry : undefined;
  }

  /** Starts the wait of an event whose id is not in use. The oldest events are released first, to keep to the limits. */
  add(id: string, payload: Payload, bytes: number): void {
    const { maxWaiting, maxWaitingBytes } = this.#rules;
    while (this.#oldest && (this.size >= maxWaiting || this.#bytes + bytes + ENTRY_BYTES > maxWaitingBytes)) {
      const limit = this.size >= maxWaiting ? "maxWaiting" : "maxWaitingBytes";
      this.#release(this.#oldest, this.#isOver(this.#oldest) ? "timeout" : limit);
    }
    this.#append({ id, payload, bytes, since: this.#now ?? 0, isComplete: false });
  }

  /** Ends the wait of an event from `get`. It is released now or, under `inOrder`, once it is the oldest. */
  complete(event: WaitingEvent<Payload>): void {
    const entry = event as Entry<Payload>;
    if (this.#rules.inOrder && entry !== this.#oldest) entry.isComplete = true;
    else this.#release(entry, "complete");
  }

  /** Releases every event, the oldest first. */
  flush(): void {
    while (this.#oldest) this.#release(this.#oldest, "timeout");
  }

  /** Takes an event out without releasing it. Does nothing if it is out already. */
  remove(event: WaitingEvent<Payload>): void {
    const entry = this.#entries.get(event.id);
    if (entry !== event) return;
    const { older, newer } = entry;
    if (older) older.newer = newer;
    else this.#oldest = newer;
    if (newer) newer.older = older;
    else this.#newest = older;
    this.#entries.delete(entry.id);
    this.#bytes -= entry.bytes + ENTRY_BYTES;
  }

  /** What the constructor takes to resume exactly. The payloads are not copied. */
  state(): WaitingState<Payload> {
    const events = Array.from(this.#entries.values(), ({ id, payload, bytes, since, isComplete }) => {
      return { id, payload, bytes, since, isComplete };
    });
    return { now: this.#now, events };
  }

  #isOver({ since, isComplete }: Entry<Payload>): boolean {
    return isComplete || (this.#now ?? since) - since >= this.#rules.waitMs;
  }

  #release(entry: Entry<Payload>, cause: ReleaseCause): void {
    this.#onRelease(entry, entry.isComplete ? "complete" : cause);
    this.remove(entry);
  }

  #append({ id, payload, bytes, since, isComplete }: WaitingEvent<Payload>): void {
    const entry = { id, payload, bytes, since, isComplete, older: this.#newest, newer: undefined };
    if (this.#newest) this.#newest.newer = entry;
    else this.#oldest = entry;
    this.#newest = entry;
    this.#entries.set(id, entry);
    this.#bytes += bytes + ENTRY_BYTES;
  }

  /**
   * Events that now lie in the future move back with the clock, and so keep the age that they had. The others stay:
   * if the clock was wrongly ahead for a while, their times are right.
   */
  #stepBack(now: number, step: number): void {
    let entry = this.#newest;
    while (entry && entry.since > now) entry = entry.older;
    const earliest = entry?.since ?? -Infinity;
    for (let ahead = entry ? entry.newer : this.#oldest; ahead; ahead = ahead.newer) {
      ahead.since = Math.min(now, Math.max(earliest, ahead.since - step));
    }
  }
}

export function checkEventId(eventId: unknown): void {
  if (typeof eventId === "string" && eventId !== "") return;
  throw new DataError(`an event id must be a string that is not empty, got ${described(eventId)}`);
}
