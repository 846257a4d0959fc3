import { Random, type Stack } from "@leveret/learner/internal";

/**
 * The source of chance for the event at hand. An event of the learner's own run moves its generator on, as in VW, even
 * if nothing is learnt from it. `predict` and `test` must change nothing, and so draw from a copy.
 */
export class Draws {
  random: Random;
  /** Whether the event belongs to the learner's own run, so that counters and generators may move. */
  isLive = true;
  /** Whether the next event will meet the very same draws. */
  repeats = false;
  /** How many events came before this one in `test`. */
  eventsTested = 0;
  readonly #stack: Stack;
  readonly #copy = new Random(0n);

  constructor(stack: Stack) {
    this.random = stack.random;
    this.#stack = stack;
  }

  /** Starts an event. */
  begin(): void {
    const { isProbing, currentStats, random } = this.#stack;
    this.isLive = !isProbing;
    this.repeats = currentStats === undefined;
    this.eventsTested = isProbing ? (currentStats?.examples ?? 0) : 0;
    this.random = isProbing ? this.#copy : random;
    if (isProbing && this.eventsTested === 0) this.#copy.copy(random);
  }
}
