import { type Interactions, Query, type Regressor, type Stack } from "@leveret/learner/internal";
import { grown, OptionError } from "@leveret/runtime/internal";
import { explorationOptions } from "../../options/options.js";
import type { Decision } from "../../stack/policy.js";

const f32 = Math.fround;
const BISECTIONS = 20;
const TOLERANCE = f32(1e-6);
const MAX_FLOAT = 3.4028234663852886e38;

/**
 * How far each action's predicted cost could move among the regressors that fit the past nearly as well as this one.
 * The online approximation of Krishnamurthy et al., "Active Learning for Cost-Sensitive Classification", 2017, 7.1.
 */
export class CostRanges {
  /** By action. NaN, as in VW, for one whose prediction cannot move. */
  lowerBounds = new Float32Array(0);
  /** The least upper bound: an action whose low is above it cannot be the cheapest. */
  minUpperBound = Number.NaN;
  readonly #regressor: Regressor;
  readonly #query: Query;
  readonly #interactions: Interactions;
  readonly #mellowness: number;
  readonly #minCost: number;
  readonly #maxCost: number;

  constructor(regressor: Regressor, { settings, objective, model }: Stack, defaultMellowness: number) {
    this.#regressor = regressor;
    this.#query = new Query(objective);
    this.#interactions = model.expansion.interactions;
    this.#mellowness = settings.get(explorationOptions.mellowness) ?? f32(defaultMellowness);
    this.#minCost = settings.get(explorationOptions.cbMinCost);
    this.#maxCost = settings.get(explorationOptions.cbMaxCost);
    if (this.#minCost > this.#maxCost) {
      throw new OptionError(`--cb_min_cost ${this.#minCost} is above --cb_max_cost ${this.#maxCost}`);
    }
  }

  /** Follows a prediction. `events` have been learnt from. */
  measure(decision: Decision, events: number, needsUpperBound: boolean): void {
    const { scores, count, weight, submodel } = decision;
    const query = this.#query;
    const minCost = this.#minCost;
    const maxCost = this.#maxCost;
    const delta = f32(f32(this.#mellowness * f32(Math.log(f32(count * events)))) * f32(f32(maxCost - minCost) ** 2));
    if (count > this.lowerBounds.length) this.lowerBounds = grown(this.lowerBounds, count);
    this.minUpperBound = maxCost;
    query.weight = weight;
    query.offset = submodel;
    this.#interactions.useWildcards(false);
    for (let action = 0; action < count; action++) {
      const features = decision.features(action);
      const score = scores[action];
      // A view of its own, so that no expansion is reused from or by the prediction.
      query.features.window(features, features.firstRun, features.endRun);
      query.prediction = score;
      const fall = this.#maxChange(f32(minCost - 1), f32(f32(score - minCost) + 1), delta);
      this.lowerBounds[action] = score < minCost ? minCost : Math.min(Math.max(f32(score - fall), minCost), maxCost);
      if (!needsUpperBound || score > maxCost) continue;
      const rise = this.#maxChange(f32(maxCost + 1), f32(f32(maxCost + 1) - score), delta);
      if (f32(score + rise) < this.minUpperBound) this.minUpperBound = Math.max(f32(score + rise), minCost);
    }
    this.#interactions.useWildcards(true);
  }

  /** How far an update toward `target`, which is `gap` away, can move the prediction at a loss of only `delta`. */
  #maxChange(target: number, gap: number, delta: number): number {
    this.#query.label = target;
    const sensitivity = this.#regressor.sensitivity(this.#query);
    if (!Number.isFinite(sensitivity)) return Infinity;
    let low = 0;
    let high = Math.min(f32(gap / sensitivity), MAX_FLOAT);
    if (f32(f32(high * gap) * gap) <= delta) return f32(sensitivity * high);
    for (let step = 0; step < BISECTIONS; step++) {
      const weight = f32(high + low) / 2;
      const left = f32(gap - f32(sensitivity * weight));
      const excess = f32(f32(weight * f32(f32(gap * gap) - f32(left * left))) - delta);
      if (excess > 0) high = weight;
      else low = weight;
      if (Math.abs(excess) <= TOLERANCE || f32(high - low) <= TOLERANCE) break;
    }
    return f32(sensitivity * low);
  }
}
