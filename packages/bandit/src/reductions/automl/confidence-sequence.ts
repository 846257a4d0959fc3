// Bounds on a policy's mean reward that hold at all times at once, from importance weights with heavy tails. A mean μ is
// rejected when a mixture over bets λ of exp(λ·(Σx - tμ) - Σ g(λ, x - x̂)) reaches 1/α, where x̂ is the running mean.
// Mineiro, "A Lower Confidence Sequence for the Changing Mean of Non-Negative Right Heavy-Tailed Observations with
// Bounded Mean", 2022.
import type { MetricGroup } from "../../stack/metric-group.js";
import type { NamedFields } from "./named-fields.js";

/** The base of the geometric grid on which large errors are kept. */
const K = 1.5;
/** Bet j is LAMBDA_MAX / XI^(j + 1/2), with a prior weight in proportion to XI^-j. */
const XI = 1.6;
const LAMBDA_MAX = 0.5;
/** The paper's total prior weight, (1 + Li₂(η) / (η·ζ(2))) / 2, for η = 0.95. */
const PRIOR_MASS = 0.5 * (1 + 1.4406337969700393 / (Math.fround(0.95) * (Math.PI ** 2 / 6)));
/** The prior weight of all later bets is below the precision of a double. */
const MAX_BETS = 100;

/** The lower bound on the mean of observations that are not negative. */
class LowerSequence {
  count = 0;
  sum = 0;
  /** Squared errors that are below 0, and from 0 to 1. */
  #lowSquares = 0;
  #midSquares = 0;
  /** Errors above 1. Key 2n has the mass at K^n, and key 2n + 1 the correction for interpolating from there. */
  #tail = new Map<number, number>();
  /** Σ g(λ, error) for the bets that have been needed since the last observation. */
  readonly #penalties = new Float64Array(MAX_BETS);
  #knownPenalties = 0;

  add(x: number): void {
    const error = x - Math.min(1, (this.sum + 0.5) / (this.count + 1));
    if (error <= 0) this.#lowSquares += error * error;
    else if (error <= 1) this.#midSquares += error * error;
    else {
      const n = Math.floor(Math.log(error) / Math.log(K));
      const share = (K ** (n + 1) - error) / ((K - 1) * K ** n);
      this.#addToTail(2 * n, share);
      this.#addToTail(2 * n + 2, 1 - share);
      this.#addToTail(2 * n + 1, -0.5 * share * (1 - share));
    }
    this.sum += x;
    this.count++;
    this.#knownPenalties = 0;
  }

  #addToTail(key: number, mass: number): void {
    this.#tail.set(key, (this.#tail.get(key) ?? 0) + mass);
  }

  /** Whether the mean is above `mean`, at level `alpha`. It adds bets only until the answer is certain. */
  rejects(mean: number, alpha: number): boolean {
    const excess = this.sum - this.count * mean;
    if (!(excess > 0)) return false;
    let wealth = 0;
    let lambda = LAMBDA_MAX / Math.sqrt(XI);
    for (let bet = 0, priorLeft = PRIOR_MASS; bet < MAX_BETS; bet++) {
      wealth += priorLeft * (1 - 1 / XI) * Math.exp(lambda * excess - this.#penalty(bet, lambda));
      if (wealth * alpha >= 1) return true;
      lambda /= XI;
      priorLeft /= XI;
      if ((wealth + priorLeft * Math.exp(lambda * excess)) * alpha < 1) return false;
    }
    return false;
  }

  bound(alpha: number, tolerance: number): number {
    if (!this.rejects(0, alpha)) return 0;
    if (this.rejects(1, alpha)) return 1;
    let middle = 0;
    for (let low = 0, high = 1; high >= low + tolerance; ) {
      middle = (low + high) / 2;
      if (this.rejects(middle, alpha)) low = middle;
      else high = middle;
    }
    return middle;
  }

  #penalty(bet: number, lambda: number): number {
    if (bet < this.#knownPenalties) return this.#penalties[bet];
    let penalty = 0.5 * lambda * lambda * (this.#lowSquares / (1 - lambda) + this.#midSquares);
    for (const [key, mass] of this.#tail) {
      const stake = lambda * K ** (key >> 1);
      penalty += mass * (key & 1 ? ((stake * (K - 1)) / (1 + stake * K)) ** 2 : stake - Math.log1p(stake));
    }
    this.#penalties[this.#knownPenalties++] = penalty;
    return penalty;
  }

  copy(source: LowerSequence): void {
    this.count = source.count;
    this.sum = source.sum;
    this.#lowSquares = source.#lowSquares;
    this.#midSquares = source.#midSquares;
    this.#tail = new Map(source.#tail);
    this.#knownPenalties = 0;
  }

  state(fields: NamedFields): void {
    fields.number("_t", "uint64", this.count);
    this.sum = fields.number("_gt_sum_x", "float64", this.sum);
    this.#lowSquares = fields.number("_gt_sum_low_v", "float64", this.#lowSquares);
    this.#midSquares = fields.number("_gt_sum_mid_v", "float64", this.#midSquares);
    this.count = fields.number("_gt_t", "uint64", this.count);
    const describeKey = (pair: NamedFields, key: number): number =>
      2 * pair.number(".first", "uint64", key >> 1) + Number(pair.flag(".second", key % 2 === 1));
    const entries = [...this.#tail].sort(([a], [b]) => a - b);
    const tail = fields.under("_gt_sum_v_histo").map(entries, 0, describeKey, "float64");
    if (fields.reading) this.#tail = new Map(tail);
    this.#knownPenalties = 0;
  }
}

export interface Confidence {
  /** The chance that the interval ever leaves out the mean. */
  readonly alpha: number;
  readonly tolerance: number;
}

/** An interval for the mean of rewards from 0 to 1. Its top is 1 less the lower bound on the mean of 1 - reward. */
export class ConfidenceSequence {
  readonly #confidence: Confidence;
  readonly #rewards = new LowerSequence();
  readonly #shortfalls = new LowerSequence();
  #lastWeight = 0;
  #lastReward = 0;

  constructor(confidence: Confidence) {
    this.#confidence = confidence;
  }

  get count(): number {
    return this.#rewards.count;
  }

  /** `weight` is the policy's probability of the logged action, over the logged one. */
  add(weight: number, reward: number): void {
    this.#rewards.add(weight * reward);
    this.#shortfalls.add(weight * (1 - reward));
    this.#lastWeight = weight;
    this.#lastReward = reward;
  }

  get lower(): number {
    return this.#rewards.bound(this.#confidence.alpha / 2, this.#confidence.tolerance);
  }

  get upper(): number {
    return 1 - this.#shortfalls.bound(this.#confidence.alpha / 2, this.#confidence.tolerance);
  }

  /** Whether this interval lies wholly above the other. */
  isAbove(other: ConfidenceSequence): boolean {
    const { alpha, tolerance } = this.#confidence;
    // No upper bound is below the estimate, so one test at the estimate saves finding either bound, most of the time.
    const estimate = Math.min(1 - other.#shortfalls.sum / other.count, 1);
    return this.#rewards.rejects(estimate - 2 * tolerance, alpha / 2) && this.lower > other.upper;
  }

  clone(): ConfidenceSequence {
    const clone = new ConfidenceSequence(this.#confidence);
    clone.#rewards.copy(this.#rewards);
    clone.#shortfalls.copy(this.#shortfalls);
    clone.#lastWeight = this.#lastWeight;
    clone.#lastReward = this.#lastReward;
    return clone;
  }

  metrics(): Required<Pick<MetricGroup, "counts" | "floats">> {
    return {
      counts: { upcnt: this.count },
      floats: { lb: this.lower, ub: this.upper, last_w: this.#lastWeight, last_r: this.#lastReward },
    };
  }

  state(fields: NamedFields): this {
    fields.number("_update_count", "uint64", this.count);
    this.#lastWeight = fields.number("_last_w", "float64", this.#lastWeight);
    this.#lastReward = fields.number("_last_r", "float64", this.#lastReward);
    this.#rewards.state(fields.under("_lower"));
    this.#shortfalls.state(fields.under("_upper"));
    return this;
  }
}
