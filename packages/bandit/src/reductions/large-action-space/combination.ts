import { grown } from "@leveret/runtime/internal";

/** A sum of slices of one array, each times a factor. It adds four at a time, since stores limit the speed of one. */
export class Combination {
  #starts = new Int32Array(64);
  #factors = new Float64Array(64);
  #count = 0;

  add(start: number, factor: number): void {
    if (this.#count + 4 > this.#starts.length) {
      this.#starts = grown(this.#starts, this.#count + 4);
      this.#factors = grown(this.#factors, this.#count + 4);
    }
    this.#starts[this.#count] = start;
    this.#factors[this.#count++] = factor;
  }

  /** Adds the sum to `target` from `to` on, and starts a new one. */
  addTo(target: Float64Array, to: number, source: Float64Array, length: number): void {
    while (this.#count % 4 !== 0) this.add(0, 0);
    const starts = this.#starts;
    const factors = this.#factors;
    for (let term = 0; term < this.#count; term += 4) {
      const a = starts[term];
      const b = starts[term + 1];
      const c = starts[term + 2];
      const d = starts[term + 3];
      const ofA = factors[term];
      const ofB = factors[term + 1];
      const ofC = factors[term + 2];
      const ofD = factors[term + 3];
      for (let at = 0; at < length; at++) {
        target[to + at] += ofA * source[a + at] + ofB * source[b + at] + (ofC * source[c + at] + ofD * source[d + at]);
      }
    }
    this.#count = 0;
  }
}
