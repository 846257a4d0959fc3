// `--regcb`: uniform over the actions whose lower bound on cost is at most the least upper bound. `--regcbopt` takes the
// action with the least lower bound.
// Foster et al., "Practical Contextual Bandits with Regression Oracles", 2018.
import type { Ranking, Stack } from "@leveret/learner/internal";
import { explorationOptions } from "../../options/options.js";
import { enforceMinimumProbability } from "../../stack/distributions.js";
import type { Decision } from "../../stack/policy.js";
import { CostRanges } from "./cost-ranges.js";
import { exploration } from "./explorer.js";
import { RegressionExplorer } from "./regression-explorer.js";

const { regcbopt, mellowness, firstOnly } = explorationOptions;
const DEFAULT_MELLOWNESS = 0.1;

class RegCb extends RegressionExplorer {
  readonly #ranges: CostRanges;
  readonly #isOptimistic: boolean;
  readonly #sharesTies: boolean;

  constructor(stack: Stack) {
    super(stack, "--regcb");
    this.#ranges = new CostRanges(this.base.ranker.regressor, stack, DEFAULT_MELLOWNESS);
    this.#isOptimistic = stack.settings.get(regcbopt);
    this.#sharesTies = !stack.settings.get(firstOnly);
  }

  predict(decision: Decision): void {
    this.base.predict(decision);
    this.#ranges.measure(decision, this.events, !this.#isOptimistic);
    if (this.#isOptimistic) this.#chooseLowest(decision.ranking);
    else this.#choosePlausible(decision.ranking);
  }

  /** As in VW, each of several that tie gets 1. */
  #chooseLowest({ actions, scores, count }: Ranking): void {
    const { lowerBounds } = this.#ranges;
    let best = 0;
    let least = Infinity;
    for (let action = 0; action < count; action++) {
      if (!(lowerBounds[action] < least)) continue;
      best = action;
      least = lowerBounds[action];
    }
    for (let place = 0; place < count; place++) {
      scores[place] = Number(actions[place] === best || (this.#sharesTies && lowerBounds[actions[place]] === least));
    }
  }

  #choosePlausible(ranking: Ranking): void {
    const { lowerBounds, minUpperBound } = this.#ranges;
    for (let place = 0; place < ranking.count; place++)
      ranking.scores[place] = Number(lowerBounds[ranking.actions[place]] <= minUpperBound);
    enforceMinimumProbability(ranking, 1, true);
  }
}

export const regcb = exploration(
  "regcb",
  [explorationOptions.regcb, regcbopt],
  [mellowness, firstOnly],
  (stack) => new RegCb(stack),
);
