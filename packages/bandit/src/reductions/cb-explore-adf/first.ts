// `--first N`, explore-first: uniform for the first N events that are learnt from, and greedy after them.
import { type ModelFile, type Settings, type Stack, versionNumber } from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { Explorer, exploration } from "./explorer.js";

const { epsilon, first } = explorationOptions;

class ExploreFirst extends Explorer {
  readonly #epsilon: number;
  readonly #count: number;
  #eventsLeft: number;

  constructor(stack: Stack) {
    super(stack);
    this.#epsilon = stack.settings.get(epsilon) ?? 0;
    this.#eventsLeft = this.#count = stack.settings.get(first) ?? 0;
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    const { scores, count } = decision.ranking;
    scores.fill(this.#eventsLeft > 0 ? 1 / count : 0, 0, count);
    if (this.#eventsLeft === 0) scores[0] = 1;
    enforceMinimumProbability(decision.ranking, this.#epsilon);
  }

  override update(decision: Decision, outcome: Outcome): void {
    this.base.update(decision, outcome);
    if (this.#eventsLeft > 0) this.#eventsLeft--;
  }

  /** A new count starts from now. */
  override continueAfter(_events: number, stored: Settings): void {
    if (stored.get(first) !== this.#count) this.#eventsLeft = this.#count;
  }

  state({ fields }: ModelFile): void {
    if (fields.version < versionNumber(8, 11, 0)) return;
    this.#eventsLeft = fields.field("cb first adf storing example counter:  = ", "uint64", this.#eventsLeft);
  }
}

export const exploreFirst = exploration("explore-first", [first], [epsilon], (stack) => new ExploreFirst(stack));
