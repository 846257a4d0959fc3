import { Random, type Stack } from "@leveret/learner/internal";

/**
 * The random generator for the current event. As in VW, every event of a run advances the learner's generator, even
 * if nothing is learnt from it. `predict` and `test` must change nothing, so they draw from a copy.
 */
export class EventRandom {
  generator: Random;
  /** Whether the event belongs to the learner's own run, so that counters and generators may move. */
  isLive = true;
  /** Whether the next event will get the same random numbers. */
  repeats = false;
  /** How many events came before this one in `test`. */
  eventsTested = 0;
  readonly #stack: Stack;
  readonly #copy = new Random(0n);

  constructor(stack: Stack) {
    this.generator = stack.random;
    this.#stack = stack;
  }

  /** Starts an event. */
  begin(): void {
    const { isProbing, currentStats, random } = this.#stack;
    this.isLive = !isProbing;
    this.repeats = currentStats === undefined;
    this.eventsTested = isProbing ? (currentStats?.examples ?? 0) : 0;
    this.generator = isProbing ? this.#copy : random;
    if (isProbing && this.eventsTested === 0) this.#copy.copy(random);
  }
}
