import { cressieReadInterval, cressieReadValue, type WeightedSums } from "@leveret/bandit/internal";

const CONFIDENCE = 0.95;

/** The least and the greatest that an importance weight and a reward can be. */
export interface EstimateBounds {
  readonly weights: readonly [number, number];
  readonly rewards: readonly [number, number];
}

/** Estimates of a policy's mean reward, under SynapseML's names. What the events cannot tell is null. */
export function rewardEstimates(sums: WeightedSums, { weights, rewards }: EstimateBounds) {
  const known = (value: number): number | null => (Number.isFinite(value) ? value : null);
  const { low, high } =
    sums.n > 0 ? cressieReadInterval(sums, CONFIDENCE, ...rewards, weights) : { low: NaN, high: NaN };
  return {
    snips: known(sums.wr / sums.w),
    ips: known(sums.wr / sums.n),
    cressieRead: sums.n > 0 ? known(cressieReadValue(sums, weights)) : null,
    cressieReadInterval: { lower: known(low), upper: known(high) },
  };
}
