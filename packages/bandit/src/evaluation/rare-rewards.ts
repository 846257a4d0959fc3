// A normal interval needs many events on both sides of the mean. With rare clicks and small logged probabilities, a
// policy's estimate may rest on one or two clicks, and its interval is then far too narrow.

/** With ten clicks, a 95% normal interval of their rate holds the truth about 92% of the time. */
export const MIN_RARE_EVENTS = 10;
/** If the log's own rate would have given this many, having fewer is a finding about the policy. */
const ENOUGH_EXPECTED = 50;

class WeightSums {
  count = 0;
  w = 0;
  ww = 0;

  add(weight: number): void {
    this.count++;
    this.w += weight;
    this.ww += weight * weight;
  }

  get effectiveSize(): number {
    return this.ww > 0 ? this.w ** 2 / this.ww : 0;
  }
}

/** Counts, for one policy, the events whose reward is not the commonest, taken to be the lowest or the highest. */
export class RareRewards {
  readonly #all = new WeightSums();
  readonly #aboveLowest = new WeightSums();
  readonly #belowHighest = new WeightSums();
  #lowest = Infinity;
  #highest = -Infinity;

  add(weight: number, reward: number): void {
    if (reward < this.#lowest) Object.assign(this.#aboveLowest, this.#all);
    else if (reward > this.#lowest) this.#aboveLowest.add(weight);
    if (reward > this.#highest) Object.assign(this.#belowHighest, this.#all);
    else if (reward < this.#highest) this.#belowHighest.add(weight);
    this.#lowest = Math.min(this.#lowest, reward);
    this.#highest = Math.max(this.#highest, reward);
    this.#all.add(weight);
  }

  /** Whether the policy has normal intervals, and too few such events for them. */
  get areTooFew(): boolean {
    const all = this.#all;
    const rare = this.#aboveLowest.count <= this.#belowHighest.count ? this.#aboveLowest : this.#belowHighest;
    const expected = (all.effectiveSize * rare.count) / all.count;
    return all.w > 0 && rare.effectiveSize < MIN_RARE_EVENTS && expected < ENOUGH_EXPECTED;
  }
}
