import type { Example, Kind, Stack } from "@leveret/learner/internal";
import type { Decision, Policy } from "../stack/policy.js";

/**
 * Turns one line into an event with a line for each numbered action: a copy whose hashes are moved to that action's
 * own weights. VW moves them by steps of the base's width, which need not be a power of two. So the hashes are spread
 * out for submodels here, and the weights take them as they are.
 */
export class NumberedActionFeatures<P extends Policy> {
  readonly policy: P;
  readonly #count: number;
  readonly #spread: number;
  readonly #mask: number;

  constructor(stack: Stack, kind: Kind<P>, count: number) {
    const { layer, spread } = stack.baseByIndex(kind, 1);
    this.policy = layer;
    this.#count = count;
    this.#spread = spread;
    this.#mask = -(2 ** (count * this.policy.width).toString(2).length) | 0;
  }

  fill(example: Example, decision: Decision): void {
    const spread = this.#spread;
    const mask = this.#mask;
    decision.clear();
    for (let action = 0; action < this.#count; action++) {
      const { hashes, end } = decision.add(example.features, action, Number.NaN, 1, example).copyOwn();
      const shift = Math.imul(action, this.policy.width);
      for (let at = 0; at < end; at++) hashes[at] = (Math.imul(hashes[at], spread) & mask) + shift;
    }
    decision.head = example;
    decision.weight = example.weight;
  }
}
