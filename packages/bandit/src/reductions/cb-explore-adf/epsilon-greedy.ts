// `--epsilon X`, the default: each of K actions gets X/K, and the cheapest share the other 1 - X.
// Langford and Zhang, "The Epoch-Greedy Algorithm for Contextual Multi-armed Bandits", 2007.
import type { Stack } from "@leveret/learner/internal";
import type { Outcome } from "../../labels/outcome.js";
import { banditOptions, explorationOptions } from "../../options/options.js";
import { tiedCount } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { Explorer, exploration } from "./explorer.js";

const f32 = Math.fround;
const { cbAdf, cbType, exploreEval } = banditOptions;
const { epsilon, firstOnly } = explorationOptions;
export const DEFAULT_EPSILON = f32(0.05);

class EpsilonGreedy extends Explorer {
  readonly #epsilon: number;
  readonly #sharesTies: boolean;
  /** VW scores an event that it cannot learn from a second time, which shows in its audit. */
  readonly #isAuditedTwice: boolean;

  constructor(stack: Stack) {
    const { settings, inspector } = stack;
    const isPlain = !settings.has(cbAdf) && !settings.has(exploreEval) && (settings.get(cbType) ?? "mtr") === "mtr";
    super(stack);
    this.#isAuditedTwice = isPlain && inspector !== undefined;
    this.#epsilon = stack.settings.get(epsilon) ?? DEFAULT_EPSILON;
    this.#sharesTies = !stack.settings.get(firstOnly);
  }

  predict(decision: Decision): void {
    if (this.#isAuditedTwice && decision.isInTraining) this.base.predict(decision);
    this.base.predict(decision);
    this.#toProbabilities(decision);
  }

  override learn(decision: Decision, outcome: Outcome): void {
    this.base.learn(decision, outcome);
    this.#toProbabilities(decision);
  }

  #toProbabilities({ ranking, epsilon: decayed }: Decision): void {
    const epsilon = Number.isNaN(decayed) ? this.#epsilon : decayed;
    const { scores, count } = ranking;
    const tied = this.#sharesTies ? tiedCount(ranking) : 1;
    const floor = f32(epsilon / count);
    const best = floor + f32(f32(1 - epsilon) / tied);
    for (let at = 0; at < count; at++) scores[at] = at < tied ? best : floor;
  }
}

export const epsilonGreedy = exploration(
  "epsilon-greedy",
  [],
  [epsilon, firstOnly],
  (stack) => new EpsilonGreedy(stack),
);
