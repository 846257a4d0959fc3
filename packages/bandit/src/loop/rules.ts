import { described, nearest, OptionError, quoted } from "@leveret/runtime/internal";

/** How each way of aggregating takes in the `count`th reward of an event. */
export const AGGREGATIONS = {
  first: (held: number) => held,
  last: (_held: number, reward: number) => reward,
  sum: (held: number, reward: number) => held + reward,
  mean: (held: number, reward: number, count: number) => held + (reward - held) / count,
  max: (held: number, reward: number) => Math.max(held, reward),
  min: (held: number, reward: number) => Math.min(held, reward),
};

/** How rewards are joined to events. A saved bandit keeps them. */
export interface RewardRules {
  /** How long an event waits for rewards, in milliseconds. Default ten minutes. */
  readonly waitMs: number;
  /** The reward of an event that gets none in time. Default 0. */
  readonly defaultReward: number;
  /** What several rewards of one event come to. Under the default, "first", the wait ends with the first reward. */
  readonly aggregation: keyof typeof AGGREGATIONS;
  /** With more events waiting than this, the oldest is cut short. Default 100,000. */
  readonly maxWaiting: number;
}

export const USUAL_RULES: RewardRules = {
  waitMs: 600_000,
  defaultReward: 0,
  aggregation: "first",
  maxWaiting: 100_000,
};

/** Half of what a Map can hold. */
const MOST_WAITING = 2 ** 23;

export const isReward = (value: unknown): value is number =>
  typeof value === "number" && Number.isFinite(Math.fround(value));

export function requireOption(isValid: boolean, name: string, expected: string, value: unknown): void {
  if (!isValid) throw new OptionError(`${name}: expected ${expected}, got ${described(value)}`);
}

/** A misspelt option would otherwise leave its default in force unseen. */
export function requireKnownOptions(options: object, names: readonly string[], hint = ""): void {
  requireOption(typeof options === "object" && options !== null, "options", `an object${hint}`, options);
  for (const name of Object.keys(options)) {
    if (names.includes(name)) continue;
    const guess = nearest(name, names);
    throw new OptionError(`unknown option ${quoted(name)}${guess ? `; did you mean ${guess}?` : hint}`);
  }
}

export function rulesFrom(given: Partial<RewardRules>, fallback: RewardRules): RewardRules {
  const {
    waitMs = fallback.waitMs,
    defaultReward = fallback.defaultReward,
    aggregation = fallback.aggregation,
    maxWaiting = fallback.maxWaiting,
  } = given;
  const ways = Object.keys(AGGREGATIONS);
  const isBound = Number.isInteger(maxWaiting) && maxWaiting >= 1 && maxWaiting <= MOST_WAITING;
  requireOption(Number.isFinite(waitMs) && waitMs > 0, "waitMs", "a finite number above 0", waitMs);
  requireOption(isReward(defaultReward), "defaultReward", "a finite number", defaultReward);
  requireOption(ways.includes(aggregation), "aggregation", `one of ${ways.join(", ")}`, aggregation);
  requireOption(isBound, "maxWaiting", `a whole number from 1 up to ${MOST_WAITING}`, maxWaiting);
  return { waitMs, defaultReward, aggregation, maxWaiting };
}
