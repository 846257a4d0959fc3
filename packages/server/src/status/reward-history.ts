// The rewards and choices of settled events, summed over periods of four lengths. Its size is bounded.
import type { Estimate } from "@leveret/bandit";
import { cressieReadInterval, cressieReadValue, WeightedSums } from "@leveret/bandit/internal";

const MINUTE_MS = 60_000;

/** What the status page can show. Each range has `PERIODS` periods, and ends at the latest settled event. */
export const RANGES = [
  { name: "5m", title: "5 minutes", periodMs: 5000 },
  { name: "1h", title: "Hour", periodMs: MINUTE_MS },
  { name: "1d", title: "Day", periodMs: 24 * MINUTE_MS },
  { name: "30d", title: "30 days", periodMs: 720 * MINUTE_MS },
] as const;
const PERIODS = 60;
const MAX_ACTIONS = 100;
/** A library's caller may give ids of any length. */
const MAX_ID_LENGTH = 256;
const CONFIDENCE = 0.95;
/** Few choices are explored, so the estimate of random choice pools periods until it has this effective sample size. */
const MIN_EFFECTIVE_SIZE = 300;

interface Period {
  readonly start: number;
  /** With the importance weights of the policy that was served, which are 1, and of uniform random choice. */
  readonly served: WeightedSums;
  readonly random: WeightedSums;
  /** How often each action was chosen. */
  readonly actions: Map<string, number>;
}

export interface HistoryState {
  readonly least: number | null;
  readonly most: number | null;
  readonly ranges: (Omit<Period, "actions"> & { actions: [string, number][] })[][];
}

/** Mean rewards for each choice. */
export interface Comparison {
  readonly choices: number;
  readonly served: Estimate;
  readonly random: Estimate;
}

export interface RangeSummary extends Comparison {
  readonly periods: (Comparison & { readonly start: number })[];
  /** The most chosen first. With very many actions, the counts are lower bounds. */
  readonly actions: [id: string, count: number][];
}

export class RewardHistory {
  readonly #ranges: Period[][];
  #least: number;
  #most: number;

  constructor(saved?: HistoryState) {
    this.#least = saved?.least ?? Infinity;
    this.#most = saved?.most ?? -Infinity;
    this.#ranges = RANGES.map((_, range) =>
      (saved?.ranges[range] ?? []).map(({ start, served, random, actions }) => ({
        start,
        served: Object.assign(new WeightedSums(), served),
        random: Object.assign(new WeightedSums(), random),
        actions: new Map(actions),
      })),
    );
  }

  /** One choice of `action` with this `probability`, out of `offered` actions. */
  add(time: number, action: string, reward: number, probability: number, offered: number): void {
    this.#least = Math.min(this.#least, reward);
    this.#most = Math.max(this.#most, reward);
    for (let range = 0; range < RANGES.length; range++) {
      const { served, random, actions } = periodAt(this.#ranges[range], time, RANGES[range].periodMs);
      served.add(1, reward, 1);
      random.add(1 / (offered * probability), reward, 1);
      countAction(actions, action.slice(0, MAX_ID_LENGTH));
    }
  }

  /** The shortest range that has every choice which the longest has. */
  get fittingRange(): number {
    const totals = this.#ranges.map((periods) => periods.reduce((sum, { served }) => sum + served.n, 0));
    return totals.indexOf(totals[totals.length - 1]);
  }

  summary(range: number): RangeSummary {
    const periods = this.#ranges[range];
    const counts = new Map<string, number>();
    for (const { actions } of periods) for (const [id, count] of actions) counts.set(id, (counts.get(id) ?? 0) + count);
    const total = pooled(periods);
    const effectiveSize = total.random.w ** 2 / total.random.ww;
    const groups = Math.min(periods.length, Math.max(1, Math.floor(effectiveSize / MIN_EFFECTIVE_SIZE)));
    const compared: RangeSummary["periods"] = [];
    for (let group = 0; group < groups; group++) {
      const [from, to] = [group, group + 1].map((edge) => Math.floor((edge * periods.length) / groups));
      const members = periods.slice(from, to);
      const { random } = pooled(members);
      for (const { start, served } of members) compared.push({ start, ...this.#compare({ served, random }) });
    }
    return {
      ...this.#compare(total),
      periods: compared,
      actions: [...counts].sort(([, a], [, b]) => b - a),
    };
  }

  state(): HistoryState {
    const ranges = this.#ranges.map((periods) =>
      periods.map((period) => ({ ...period, actions: [...period.actions] })),
    );
    const isEmpty = this.#least > this.#most;
    return { least: isEmpty ? null : this.#least, most: isEmpty ? null : this.#most, ranges };
  }

  #compare({ served, random }: Pick<Period, "served" | "random">): Comparison {
    return {
      choices: served.n,
      // What was served is known: its value is the plain mean.
      served: this.#estimate(served, served.r / served.n),
      random: this.#estimate(random, cressieReadValue(random)),
    };
  }

  /** Cressie-Read's interval, since with rare rewards those of IPS and SNIPS miss the truth far too often. */
  #estimate(sums: WeightedSums, estimate: number): Estimate {
    const [least, most] = [this.#least, this.#most];
    const value = Math.min(most, Math.max(least, estimate));
    const { low, high } = sums.n > 1 ? cressieReadInterval(sums, CONFIDENCE, least, most) : { low: least, high: most };
    return { value, low: Math.min(low, value), high: Math.max(high, value) };
  }
}

/** Finds or adds the period. It is the last one, unless the wall clock has stepped back. */
function periodAt(periods: Period[], time: number, periodMs: number): Period {
  const start = time - (time % periodMs);
  const span = PERIODS * periodMs;
  // Periods that lie far ahead were stamped by a clock that was wrong.
  while (periods.length > 0 && periods[periods.length - 1].start >= start + span) periods.pop();
  let at = periods.length;
  while (at > 0 && periods[at - 1].start > start) at--;
  if (periods[at - 1]?.start === start) return periods[at - 1];
  const period = { start, served: new WeightedSums(), random: new WeightedSums(), actions: new Map() };
  periods.splice(at, 0, period);
  while (periods[0].start <= start - span) periods.shift();
  return period;
}

/** Misra and Gries, 1982: with no room for a new id, every count falls by one. An id with a real share stays. */
function countAction(counts: Map<string, number>, id: string): void {
  const count = counts.get(id);
  if (count !== undefined || counts.size < MAX_ACTIONS) counts.set(id, (count ?? 0) + 1);
  else for (const [other, held] of counts) held === 1 ? counts.delete(other) : counts.set(other, held - 1);
}

function pooled(periods: readonly Period[]): Pick<Period, "served" | "random"> {
  const total = { served: new WeightedSums(), random: new WeightedSums() };
  for (const period of periods) {
    for (const key of ["n", "r", "w", "wr", "ww", "wwr", "wwrr"] as const) {
      total.served[key] += period.served[key];
      total.random[key] += period.random[key];
    }
  }
  return total;
}
