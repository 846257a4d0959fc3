import type { Stack } from "@leveret/learner/internal";
import { raiseToFloor } from "../../distributions.js";
import { explorationOptions } from "../../options.js";
import type { Decision } from "../../policy.js";
import { CostIntervals } from "./cost-intervals.js";
import { exploration } from "./explorer.js";
import { RegressionExplorer } from "./regression-explorer.js";

const f32 = Math.fround;
const { epsilon, gammaScale, gammaExponent, elim, mellowness } = explorationOptions;
const USUAL_MELLOWNESS = 0.001;

/** Foster and Rakhlin, "Beyond UCB: Optimal and Efficient Contextual Bandits with Regression Oracles", 2020. */
class SquareCb extends RegressionExplorer {
  readonly #scale: number;
  readonly #exponent: number;
  readonly #epsilon: number;
  readonly #intervals: CostIntervals | undefined;

  constructor(stack: Stack) {
    super(stack, "--squarecb");
    const { settings } = stack;
    this.#scale = settings.get(gammaScale);
    this.#exponent = settings.get(gammaExponent);
    this.#epsilon = settings.get(epsilon) ?? 0;
    if (!settings.get(elim)) return;
    this.#intervals = new CostIntervals(this.base.ranker.regressor, stack, USUAL_MELLOWNESS);
    if (this.#epsilon > 0) stack.advise("unread-epsilon", "--epsilon has no effect under --elim");
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    const { actions, scores, count } = decision.ranking;
    const intervals = this.#intervals;
    intervals?.measure(decision, this.events, true);
    const greediness = f32(this.#scale * f32(this.events ** this.#exponent));
    // The paper has the number of actions that are left; VW has 1 there.
    const spread = intervals ? 1 : count;
    let best = 0;
    while (intervals && best < count && !(intervals.lows[actions[best]] <= intervals.bar)) best++;
    if (best === count) best = 0;
    let others = 0;
    for (let place = 0; place < count; place++) {
      if (intervals && intervals.lows[actions[place]] > intervals.bar) scores[place] = 0;
      else if (place !== best) {
        scores[place] = 1 / f32(spread + f32(greediness * f32(scores[place] - scores[best])));
        others = f32(others + scores[place]);
      }
    }
    scores[best] = 1 - others;
    if (!intervals) raiseToFloor(decision.ranking, this.#epsilon);
  }
}

/** Probabilities that fall inversely with the gap to the cheapest action, more steeply as events go by. */
export const squarecb = exploration(
  "squarecb",
  [explorationOptions.squarecb],
  [epsilon, gammaScale, gammaExponent, elim, mellowness],
  (stack) => new SquareCb(stack),
);
