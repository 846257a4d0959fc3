import { grown } from "@leveret/runtime/internal";
import { Random } from "../../stack/random.js";

export const DRAW_UNIT = 2 ** -23;

/** The draws from one seed. Every run of a task on an example starts from the same seed, so they are made only once. */
export class CachedRandom {
  readonly #source = new Random(0n);
  #seed = -1;
  #draws: Int32Array = new Int32Array(0);
  #made = 0;
  #used = 0;

  rewind(seed: number): void {
    this.#used = 0;
    if (seed === this.#seed) return;
    this.#seed = seed;
    this.#made = 0;
    this.#source.restart(seed);
  }

  /** In `DRAW_UNIT`s. A fraction would be boxed on its way out, which took a sixth of the time of learning. */
  next(): number {
    if (this.#used === this.#made) this.#extend();
    return this.#draws[this.#used++];
  }

  #extend(): void {
    this.#draws = grown(this.#draws, this.#made + 1);
    this.#draws[this.#made++] = this.#source.next() / DRAW_UNIT;
  }

  /** Leaves `random` as it would be had it made the draws since the last rewind. */
  syncRandom(random: Random): void {
    random.restart(this.#seed);
    for (let draw = 0; draw < this.#used; draw++) random.next();
  }
}
