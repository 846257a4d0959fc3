import type { Stack } from "@leveret/learner/internal";
import { raiseToFloor, softmin } from "../../distributions.js";
import { explorationOptions } from "../../options.js";
import type { Decision } from "../../policy.js";
import { Explorer, exploration } from "./explorer.js";

const { epsilon, lambda } = explorationOptions;

class Softmax extends Explorer {
  readonly #epsilon: number;
  readonly #sharpness: number;

  constructor(stack: Stack) {
    super(stack);
    this.#epsilon = stack.settings.get(epsilon) ?? 0;
    this.#sharpness = Math.abs(stack.settings.get(lambda));
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    softmin(decision.ranking, this.#sharpness);
    raiseToFloor(decision.ranking, this.#epsilon);
  }
}

/** Probabilities that fall exponentially with cost. */
export const softmax = exploration(
  "softmax",
  [explorationOptions.softmax],
  [epsilon, lambda],
  (stack) => new Softmax(stack),
);
