import type { LossLog } from "./loss-log.js";

/** The latest rows of a stream, each `width` numbers. Row r of the stream lies at place r modulo the capacity. */
export class Window {
  data: Float64Array;
  readonly capacity: number;
  readonly #width: number;

  constructor(capacity: number, width: number, data: Float64Array = new Float64Array(0)) {
    this.capacity = capacity;
    this.#width = width;
    this.data = data;
  }

  /** Where in `data` to write row `row`, counted from 0. It may replace `data`. */
  open(row: number): number {
    const at = (row % this.capacity) * this.#width;
    if (at >= this.data.length) {
      const larger = new Float64Array(Math.min(this.capacity * this.#width, 2 * (at + this.#width)));
      larger.set(this.data);
      this.data = larger;
    }
    return at;
  }

  /** Views of the rows that are held, once the stream has had `rows`. They are in no useful order. */
  rows(rows: number): Float64Array[] {
    const width = this.#width;
    return Array.from({ length: Math.min(rows, this.capacity) }, (_, at) =>
      this.data.subarray(at * width, (at + 1) * width),
    );
  }

  used(rows: number): Float64Array {
    return this.data.subarray(0, Math.min(rows, this.capacity) * this.#width);
  }
}

/** All that a tracker saves. */
export interface TrackerState<Guess> {
  readonly log: LossLog;
  /** What the constant guess is made from. */
  readonly guess: Guess;
}
