import { bfgsOptions } from "../../optimizers/bfgs/bfgs.js";
import { Random } from "../../stack/random.js";
import type { Stack } from "../../stack/reduction.js";

/** The draws that decide what is dropped, in a stream of their own. */
export class Dropout extends Random {
  /** A batch optimizer must see the same function in every pass, and so gets the same draws. */
  readonly #replayFrom: bigint | undefined;

  constructor({ random, settings }: Stack, seedBits = 0n) {
    super(random.state | seedBits);
    const isBatch = settings.get(bfgsOptions.bfgs) || settings.get(bfgsOptions.conjugateGradient);
    this.#replayFrom = isBatch ? this.state : undefined;
  }

  endPass(): void {
    if (this.#replayFrom !== undefined) this.state = this.#replayFrom;
  }
}
