import { type Example, Features, type Kind, type Stack } from "@leveret/learner/internal";
import type { Decision, Policy } from "../stack/policy.js";

/**
 * Turns one line into an event with a line for each numbered action, whose hashes are moved to that action's own
 * weights. VW moves them by steps of the base's width, which need not be a power of two. So the hashes are spread out
 * for submodels here, and the weights take them as they are.
 */
export class NumberedActionFeatures<P extends Policy> {
  readonly policy: P;
  readonly #count: number;
  readonly #spread: number;
  readonly #mask: number;
  /** The features of action 0. */
  readonly #first = new Features();

  constructor(stack: Stack, kind: Kind<P>, count: number) {
    const { layer, spread } = stack.baseByIndex(kind, 1);
    this.policy = layer;
    this.#count = count;
    this.#spread = spread;
    this.#mask = -(2 ** (count * this.policy.width).toString(2).length) | 0;
  }

  fill(example: Example, decision: Decision): void {
    const first = this.#first;
    first.clear();
    first.append(example.features);
    const { hashes, end } = first;
    for (let at = 0; at < end; at++) hashes[at] = Math.imul(hashes[at], this.#spread) & this.#mask;
    decision.setNumbered(first, this.#count, this.policy.width, example);
    decision.weight = example.weight;
  }
}
