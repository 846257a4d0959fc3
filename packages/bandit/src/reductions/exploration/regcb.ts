import type { Ranking, Stack } from "@leveret/learner/internal";
import { raiseToFloor } from "../../distributions.js";
import { explorationOptions } from "../../options.js";
import type { Decision } from "../../policy.js";
import { CostIntervals } from "./cost-intervals.js";
import { exploration } from "./explorer.js";
import { RegressionExplorer } from "./regression-explorer.js";

const { regcbopt, mellowness, firstOnly } = explorationOptions;
const USUAL_MELLOWNESS = 0.1;

/** Foster et al., "Practical Contextual Bandits with Regression Oracles", 2018. */
class RegCb extends RegressionExplorer {
  readonly #intervals: CostIntervals;
  readonly #isOptimistic: boolean;
  readonly #sharesTies: boolean;

  constructor(stack: Stack) {
    super(stack, "--regcb");
    this.#intervals = new CostIntervals(this.base.ranker.regressor, stack, USUAL_MELLOWNESS);
    this.#isOptimistic = stack.settings.get(regcbopt);
    this.#sharesTies = !stack.settings.get(firstOnly);
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    this.#intervals.measure(decision, this.events, !this.#isOptimistic);
    if (this.#isOptimistic) this.#chooseLowest(decision.ranking);
    else this.#choosePlausible(decision.ranking);
  }

  /** As in VW, each of several that tie gets 1. */
  #chooseLowest({ actions, scores, count }: Ranking): void {
    const { lows } = this.#intervals;
    let best = 0;
    let least = Infinity;
    for (let action = 0; action < count; action++) {
      if (!(lows[action] < least)) continue;
      best = action;
      least = lows[action];
    }
    for (let place = 0; place < count; place++) {
      scores[place] = Number(actions[place] === best || (this.#sharesTies && lows[actions[place]] === least));
    }
  }

  #choosePlausible(ranking: Ranking): void {
    const { lows, bar } = this.#intervals;
    for (let place = 0; place < ranking.count; place++)
      ranking.scores[place] = Number(lows[ranking.actions[place]] <= bar);
    raiseToFloor(ranking, 1, true);
  }
}

/** The actions that could be the cheapest, by confidence intervals on their costs. */
export const regcb = exploration(
  "regcb",
  [explorationOptions.regcb, regcbopt],
  [mellowness, firstOnly],
  (stack) => new RegCb(stack),
);
