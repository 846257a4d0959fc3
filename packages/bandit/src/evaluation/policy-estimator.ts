import { DataError, described, type ParamOptions, type ParamSpecs, resolveParams } from "@leveret/runtime/internal";
import { checkedProbability } from "../labels/logged-probability.js";
import { isReward } from "../options/params.js";
import { normalQuantile } from "../stack/student-quantile.js";
import { cressieReadInterval, cressieReadValue } from "./cressie-read.js";
import { WeightedSums } from "./weighted-sums.js";

export const ESTIMATOR_PARAMS = {
  confidence: {
    type: "number",
    above: 0,
    max: 0.999999,
    default: 0.95,
    help: "The level of the confidence intervals.",
  },
  rewardRange: {
    type: "custom",
    expected: "the lowest reward and then the highest",
    check: (range: unknown): range is readonly [number, number] =>
      Array.isArray(range) && range.length === 2 && range.every(isReward) && range[0] <= range[1],
    optional: true,
    help: "The lowest and highest possible rewards, where the log may not show them. Cressie-Read's interval uses them.",
  },
} as const satisfies ParamSpecs;

export interface PolicyEstimatorOptions extends ParamOptions<typeof ESTIMATOR_PARAMS> {}

/** One logged event, as the policy under evaluation sees it. */
export interface PolicyObservation {
  readonly reward: number;
  /** The probability with which the logged action was taken. */
  readonly loggedProbability: number;
  /** The probability with which this policy would have taken it. */
  readonly probability: number;
  /**
   * For the doubly robust estimate: the rewards that a model expected of the logged action and of this policy's
   * choice. The model must not have learnt from this event.
   */
  readonly expected?: { readonly logged: number; readonly policy: number };
  /** The probability with which such an event was left out of the log. */
  readonly dropProbability?: number;
}

/** A mean reward per event, and its confidence interval. Each is NaN when there are too few events. */
export interface Estimate {
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export interface PolicyEstimates {
  readonly ips: Estimate;
  readonly snips: Estimate;
  readonly doublyRobust: Estimate;
  readonly cressieRead: Estimate;
  /** How many events of the policy's own would tell as much as the log does. */
  readonly effectiveSampleSize: number;
  /** Near 1, unless the policy takes actions that the log lacks, or the logged probabilities are wrong. */
  readonly meanWeight: number;
}

const UNKNOWN: Estimate = { value: Number.NaN, low: Number.NaN, high: Number.NaN };
const NO_MODEL = { logged: 0, policy: 0 };

/** Estimates what one policy would have earned, from events that another logged. It takes constant memory. */
export class PolicyEstimator {
  readonly #confidence: number;
  readonly #sums = new WeightedSums();
  /** Of the doubly robust terms, each as the reward of an event of weight 1. */
  readonly #corrected = new WeightedSums();
  #least = Infinity;
  #most = -Infinity;

  /** Throws an `OptionError` if an option is unknown or out of range. */
  constructor(options: PolicyEstimatorOptions = {}) {
    const { confidence, rewardRange } = resolveParams("PolicyEstimator", ESTIMATOR_PARAMS, options);
    this.#confidence = confidence;
    if (rewardRange) [this.#least, this.#most] = rewardRange;
  }

  /** Takes one event. Throws a `DataError`, and changes nothing, if a number is out of range. */
  add({ reward, loggedProbability, probability, expected = NO_MODEL, dropProbability = 0 }: PolicyObservation): void {
    checkedProbability(loggedProbability);
    if (!isReward(reward)) refuse("the reward", "a finite number", reward);
    if (!isReward(expected.logged)) refuse("expected.logged", "a finite number", expected.logged);
    if (!isReward(expected.policy)) refuse("expected.policy", "a finite number", expected.policy);
    if (!isProbability(probability)) refuse("the policy's probability", "from 0 to 1", probability);
    if (!isProbability(dropProbability) || dropProbability === 1) {
      refuse("dropProbability", "at least 0 and below 1", dropProbability);
    }
    const weight = probability / loggedProbability;
    // Dudík, Langford and Li, "Doubly Robust Policy Evaluation and Learning", 2011.
    this.addWeighted(weight, reward, expected.policy + weight * (reward - expected.logged), 1 / (1 - dropProbability));
  }

  /** @internal `corrected` is the doubly robust term, and `count` the number of events that this one stands for. */
  addWeighted(weight: number, reward: number, corrected: number, count: number): void {
    this.#sums.add(weight, reward, count);
    this.#corrected.add(1, corrected, count);
    this.#least = Math.min(this.#least, reward);
    this.#most = Math.max(this.#most, reward);
  }

  /** @internal */
  copy(): PolicyEstimator {
    const copy = new PolicyEstimator({ confidence: this.#confidence });
    Object.assign(copy.#sums, this.#sums);
    Object.assign(copy.#corrected, this.#corrected);
    [copy.#least, copy.#most] = [this.#least, this.#most];
    return copy;
  }

  /** From the events so far. */
  estimates(): PolicyEstimates {
    const sums = this.#sums;
    const z = normalQuantile(this.#confidence);
    return {
      ips: meanOf(sums, z),
      snips: ratioOf(sums, z),
      doublyRobust: meanOf(this.#corrected, z),
      cressieRead:
        sums.n === 0
          ? UNKNOWN
          : { value: cressieReadValue(sums), ...cressieReadInterval(sums, this.#confidence, this.#least, this.#most) },
      effectiveSampleSize: sums.ww > 0 ? sums.w ** 2 / sums.ww : 0,
      meanWeight: sums.w / sums.n,
    };
  }
}

export const isProbability = (value: unknown): value is number => typeof value === "number" && value >= 0 && value <= 1;

function refuse(what: string, expected: string, value: unknown): never {
  throw new DataError(`${what} must be ${expected}, got ${described(value)}`);
}

const around = (value: number, margin: number): Estimate => ({ value, low: value - margin, high: value + margin });

/** The mean of w·r, with its normal interval. */
function meanOf({ n, w, wr, wwrr }: WeightedSums, z: number): Estimate {
  const variance = n > 1 && w > 0 ? Math.max(0, wwrr - wr ** 2 / n) / (n - 1) : Number.NaN;
  return around(wr / n, z * Math.sqrt(variance / n));
}

/** Σw·r / Σw, with its interval by the delta method (Owen, "Monte Carlo Theory, Methods and Examples", 9.2). */
function ratioOf(sums: WeightedSums, z: number): Estimate {
  const value = sums.wr / sums.w;
  return around(value, sums.n > 1 ? (z * Math.sqrt(sums.squaresAbout(value))) / sums.w : Number.NaN);
}
