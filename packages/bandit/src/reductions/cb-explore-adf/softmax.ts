// `--softmax`, Boltzmann exploration: an action's probability is in proportion to exp(-λ · cost).
import type { Stack } from "@leveret/learner/internal";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability, softmin } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { Explorer, exploration } from "./explorer.js";

const { epsilon, lambda } = explorationOptions;

class Softmax extends Explorer {
  readonly #epsilon: number;
  readonly #lambda: number;

  constructor(stack: Stack) {
    super(stack);
    this.#epsilon = stack.settings.get(epsilon) ?? 0;
    this.#lambda = Math.abs(stack.settings.get(lambda));
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    softmin(decision.ranking, this.#lambda);
    enforceMinimumProbability(decision.ranking, this.#epsilon);
  }
}

export const softmax = exploration(
  "softmax",
  [explorationOptions.softmax],
  [epsilon, lambda],
  (stack) => new Softmax(stack),
);
