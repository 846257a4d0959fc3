// `--squarecb`, inverse gap weighting: each of K actions gets 1 / (K + γ · (cost - least cost)), and the cheapest gets the
// rest. After t events, γ is `--gamma_scale` · t ^ `--gamma_exponent`.
// Foster and Rakhlin, "Beyond UCB: Optimal and Efficient Contextual Bandits with Regression Oracles", 2020.
import type { Stack } from "@leveret/learner/internal";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { CostRanges } from "./cost-ranges.js";
import { exploration } from "./explorer.js";
import { RegressionExplorer } from "./regression-explorer.js";

const f32 = Math.fround;
const { epsilon, gammaScale, gammaExponent, elim, mellowness } = explorationOptions;
const DEFAULT_MELLOWNESS = 0.001;

class SquareCb extends RegressionExplorer {
  readonly #gammaScale: number;
  readonly #gammaExponent: number;
  readonly #epsilon: number;
  readonly #ranges: CostRanges | undefined;

  constructor(stack: Stack) {
    super(stack, "--squarecb");
    const { settings } = stack;
    this.#gammaScale = settings.get(gammaScale);
    this.#gammaExponent = settings.get(gammaExponent);
    this.#epsilon = settings.get(epsilon) ?? 0;
    if (!settings.get(elim)) return;
    this.#ranges = new CostRanges(this.base.ranker.regressor, stack, DEFAULT_MELLOWNESS);
    if (this.#epsilon > 0) stack.advise("unread-epsilon", "--epsilon has no effect under --elim");
  }

  predict(decision: Decision): void {
    const gamma = f32(this.#gammaScale * f32(this.events ** this.#gammaExponent));
    decision.gamma = gamma;
    this.base.predict(decision);
    const { actions, scores, count } = decision.ranking;
    const ranges = this.#ranges;
    ranges?.measure(decision, this.events, true);
    // The paper has the number of actions that are left; VW has 1 there.
    const mu = ranges ? 1 : count;
    let best = 0;
    while (ranges && best < count && !(ranges.lowerBounds[actions[best]] <= ranges.minUpperBound)) best++;
    if (best === count) best = 0;
    let others = 0;
    for (let place = 0; place < count; place++) {
      if (ranges && ranges.lowerBounds[actions[place]] > ranges.minUpperBound) scores[place] = 0;
      else if (place !== best) {
        scores[place] = 1 / f32(mu + f32(gamma * f32(scores[place] - scores[best])));
        others = f32(others + scores[place]);
      }
    }
    scores[best] = 1 - others;
    if (!ranges) enforceMinimumProbability(decision.ranking, this.#epsilon);
  }
}

export const squarecb = exploration(
  "squarecb",
  [explorationOptions.squarecb],
  [epsilon, gammaScale, gammaExponent, elim, mellowness],
  (stack) => new SquareCb(stack),
);
