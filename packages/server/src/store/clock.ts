// The store's clock, by which waits and retention are measured: the database's wall clock, less the steps that it has
// been seen to take. The hosts' own wall clocks are never read, so they need not agree.

/** Kept in the store. */
export interface ClockState {
  /** The store's time, less the wall clock. */
  offset: number;
  /** The store's time at the last write. It never runs back past this. */
  latest: number;
}

/** A difference below this is drift or delay, and not a step. */
const STEP_MS = 1000;

/** One process's view of the clock. Whichever process first sees a step corrects the offset for all. */
export class StoreClock {
  #last: { readonly time: number; readonly before: number; readonly after: number } | undefined;

  /** `wallTime` was read between `before` and `after` on this process's monotonic clock. May change `state.offset`. */
  read(state: ClockState, wallTime: number, before: number, after: number): number {
    const last = this.#last;
    let time = wallTime + state.offset;
    if (last) {
      const [earliest, latest] = [last.time + before - last.after, last.time + after - last.before];
      if (time < earliest - STEP_MS || time > latest + STEP_MS) time = Math.round(earliest);
    }
    time = Math.max(time, state.latest);
    state.offset = time - wallTime;
    this.#last = { time, before, after };
    return time;
  }
}
