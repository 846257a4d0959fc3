// The least mean reward among the distributions that lie within a χ² ball around the logged events, and under which the
// importance weights have mean 1. That worst case gives event (w, r) the probability -(γ + (β + r)·w) / ((n + 1)·κ),
// where the dual variables κ, β and γ have closed forms. One made-up event, with the least reward and an extreme
// weight, stands for what has not been seen.
// Karampatziakis, Langford and Mineiro, "Empirical Likelihood for Contextual Bandits", 2020.
import type { ModelFields } from "@leveret/learner/internal";
import { normalQuantile } from "../../stack/student-quantile.js";

// Below these, the product under the square root and κ count as 0.
const LEAST_PRODUCT = 1e-9;
const LEAST_KAPPA = 1e-8;

/** The solution for one weight of the made-up event. Where κ is 0, all the probability may go to any event. */
class Duals {
  bound = Number.NaN;
  kappa = 0.5;
  beta = 0.5;
  gamma = 0.5;

  /** The bound is `centre` less √(2·variance·slack). It stays NaN if that has no solution. */
  solve(centre: number, variance: number, slack: number, leastReward: number): void {
    const spread = Math.abs(variance * slack) <= LEAST_PRODUCT ? 0 : variance;
    const kappa = Math.sqrt(spread / (2 * slack));
    this.kappa = kappa > LEAST_KAPPA ? kappa : 0;
    if (slack < 0 || spread * slack < 0) this.bound = Number.NaN;
    else this.bound = this.kappa === 0 ? leastReward : centre - Math.sqrt(2 * spread * slack);
  }
}

export class ChiSquaredBound {
  readonly #radius: number;
  readonly #decay: number;
  /** Decayed sums over the events, of 1 and of products of the weight w and the reward r. */
  readonly #sums = { n: 0, w: 0, ww: 0, wr: 0, wwr: 0, wwrr: 0, leastReward: 0, maxWeight: 0 };
  readonly #atZero = new Duals();
  readonly #atMax = new Duals();

  constructor(alpha: number, decay: number, maxWeight: number) {
    this.#radius = normalQuantile(1 - alpha) ** 2;
    this.#decay = decay;
    this.#sums.maxWeight = maxWeight;
  }

  add(w: number, r: number): void {
    const sums = this.#sums;
    const decay = this.#decay;
    sums.n = decay * sums.n + 1;
    sums.w = decay * sums.w + w;
    sums.ww = decay * sums.ww + w * w;
    sums.wr = decay * sums.wr + w * r;
    sums.wwr = decay * sums.wwr + w * w * r;
    sums.wwrr = decay * sums.wwrr + w * w * r * r;
    sums.leastReward = Math.min(sums.leastReward, r);
    sums.maxWeight = Math.max(sums.maxWeight, w);
  }

  /** The worst case's probability of an event, as a multiple of its share of the log. */
  relativeProbability(w: number, r: number): number {
    const { n, maxWeight } = this.#sums;
    const [atZero, atMax] = [this.#atZero, this.#atMax];
    const budget = (this.#leastDivergence() + this.#radius) / (2 * (n + 1));
    this.#solve(atZero, 0, budget);
    if (maxWeight === Infinity) this.#solveUnbounded(atMax, budget);
    else this.#solve(atMax, maxWeight, budget);
    const { bound, kappa, beta, gamma } = atMax.bound < atZero.bound || Number.isNaN(atZero.bound) ? atMax : atZero;
    return Number.isNaN(bound) || kappa === 0 ? n : (-n * (gamma + (beta + r) * w)) / ((n + 1) * kappa);
  }

  /** The divergence that it takes only to make the weights' mean 1. */
  #leastDivergence(): number {
    const { n, w, ww, maxWeight } = this.#sums;
    const unseen = w < n ? maxWeight : 0;
    if (unseen === Infinity) return 1 + 1 / n;
    const mean = (w + unseen) / (n + 1);
    return ((n + 1) * (mean - 1) ** 2) / ((ww + unseen * unseen) / (n + 1) - mean * mean);
  }

  /** A regression of w·r on w, over the events and the made-up one. */
  #solve(duals: Duals, unseen: number, budget: number): void {
    const { n, w, ww, wr, wwr, wwrr, leastReward } = this.#sums;
    const unseenValue = unseen * leastReward;
    const meanWeight = (w + unseen) / (n + 1);
    const meanValue = (wr + unseenValue) / (n + 1);
    const weightVariance = (ww + unseen * unseen) / (n + 1) - meanWeight * meanWeight;
    const valueVariance = (wwrr + unseenValue * unseenValue) / (n + 1) - meanValue * meanValue;
    const covariance = (wwr + unseen * unseenValue) / (n + 1) - meanWeight * meanValue;
    const gap = 1 - meanWeight;
    const slope = covariance / weightVariance;
    const slack = weightVariance > 0 ? budget - (gap * gap) / (2 * weightVariance) : -1;
    duals.solve(meanValue + gap * slope, valueVariance - covariance * slope, slack, leastReward);
    duals.beta = -slope - (duals.kappa * gap) / weightVariance;
    duals.gamma = -duals.kappa - duals.beta * meanWeight - meanValue;
  }

  /** The limit of that as the made-up weight grows, in which the slope is the least reward. */
  #solveUnbounded(duals: Duals, budget: number): void {
    const { n, w, ww, wr, wwr, wwrr, leastReward: r } = this.#sums;
    const excess = wr - r * w;
    const squares = wwrr - 2 * r * wwr + r * r * ww;
    duals.solve(r + excess / n, (squares - (excess * excess) / n) / (n + 1), budget - 1 / (2 * n), r);
    duals.beta = -r;
    duals.gamma = -(duals.kappa * (n + 1) + excess) / n;
  }

  extraState(fields: ModelFields): void {
    const sums: Record<string, number> = this.#sums;
    for (const name in sums) sums[name] = fields.field("", "float64", sums[name]);
  }
}
