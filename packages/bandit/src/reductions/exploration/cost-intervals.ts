import { type Interactions, Query, type Regressor, type Stack } from "@leveret/learner/internal";
import { grown, OptionError } from "@leveret/runtime/internal";
import { explorationOptions } from "../../options.js";
import type { Decision } from "../../policy.js";

const f32 = Math.fround;
const BISECTIONS = 20;
const TOLERANCE = f32(1e-6);
const LARGEST_FLOAT = 3.4028234663852886e38;

/**
 * How far each action's predicted cost could move among the regressors that fit the past nearly as well as this one.
 * The online approximation of Krishnamurthy et al., "Active Learning for Cost-Sensitive Classification", 2017, 7.1.
 */
export class CostIntervals {
  /** By action. NaN, as in VW, for one whose prediction cannot move. */
  lows = new Float32Array(0);
  /** The least upper bound: an action whose low is above it cannot be the cheapest. */
  bar = Number.NaN;
  readonly #regressor: Regressor;
  readonly #query: Query;
  readonly #interactions: Interactions;
  readonly #mellowness: number;
  readonly #least: number;
  readonly #most: number;

  constructor(regressor: Regressor, { settings, objective, model }: Stack, usualMellowness: number) {
    this.#regressor = regressor;
    this.#query = new Query(objective);
    this.#interactions = model.expansion.interactions;
    this.#mellowness = settings.get(explorationOptions.mellowness) ?? f32(usualMellowness);
    this.#least = settings.get(explorationOptions.cbMinCost);
    this.#most = settings.get(explorationOptions.cbMaxCost);
    if (this.#least > this.#most) {
      throw new OptionError(`--cb_min_cost ${this.#least} is above --cb_max_cost ${this.#most}`);
    }
  }

  /** Follows a prediction. `events` have been learnt from. */
  measure({ candidates, count, weight }: Decision, events: number, needsBar: boolean): void {
    const query = this.#query;
    const least = this.#least;
    const most = this.#most;
    const slack = f32(f32(this.#mellowness * f32(Math.log(f32(count * events)))) * f32(f32(most - least) ** 2));
    if (count > this.lows.length) this.lows = grown(this.lows, count);
    this.bar = most;
    query.weight = weight;
    this.#interactions.useWildcards(false);
    for (let action = 0; action < count; action++) {
      const { features, score } = candidates[action];
      // A view of its own, so that no expansion is reused from or by the prediction.
      query.features.window(features, features.firstRun, features.endRun);
      query.prediction = score;
      const fall = this.#reach(f32(least - 1), f32(f32(score - least) + 1), slack);
      this.lows[action] = score < least ? least : Math.min(Math.max(f32(score - fall), least), most);
      if (!needsBar || score > most) continue;
      const rise = this.#reach(f32(most + 1), f32(f32(most + 1) - score), slack);
      if (f32(score + rise) < this.bar) this.bar = Math.max(f32(score + rise), least);
    }
    this.#interactions.useWildcards(true);
  }

  /** How far an update toward `target`, which is `gap` away, can move the prediction at a loss of only `slack`. */
  #reach(target: number, gap: number, slack: number): number {
    this.#query.label = target;
    const sensitivity = this.#regressor.sensitivity(this.#query);
    if (!Number.isFinite(sensitivity)) return Infinity;
    let low = 0;
    let high = Math.min(f32(gap / sensitivity), LARGEST_FLOAT);
    if (f32(f32(high * gap) * gap) <= slack) return f32(sensitivity * high);
    for (let step = 0; step < BISECTIONS; step++) {
      const weight = f32(high + low) / 2;
      const left = f32(gap - f32(sensitivity * weight));
      const excess = f32(f32(weight * f32(f32(gap * gap) - f32(left * left))) - slack);
      if (excess > 0) high = weight;
      else low = weight;
      if (Math.abs(excess) <= TOLERANCE || f32(high - low) <= TOLERANCE) break;
    }
    return f32(sensitivity * low);
  }
}
