// What a process asks of the store, and what the store answers. All of it passes between threads.
import type { AGGREGATIONS } from "@leveret/bandit/internal";
import type { ClockState } from "./clock.js";

export interface RankCommand {
  readonly kind: "rank";
  readonly id: string;
  /** Set for an id that was just generated, which the store need not look for. */
  readonly isNew: boolean;
  /** What the policy needs to learn and log the event. It has no zero character, and no half of a surrogate pair. */
  readonly decision: string;
  readonly slots: readonly string[] | undefined;
  readonly isDeferred: boolean;
}

export interface RewardCommand {
  readonly kind: "reward";
  readonly id: string;
  /** A reward for each of some slots, or one with no slot. */
  readonly rewards: readonly { readonly slot?: string; readonly value: number }[];
  /** The same for a request and its retries. */
  readonly key: string | undefined;
}

export interface ActivateCommand {
  readonly kind: "activate";
  readonly id: string;
}

export type Command = RankCommand | RewardCommand | ActivateCommand;

/**
 * What became of a reward or an activation.
 * - `accepted`: it counts.
 * - `repeated`: it is a retry, or its event has all that it waits for.
 * - `late`: its event's wait is over.
 * - `early`: no event has that id. It is held for one wait, and counts if the event is ranked in that time.
 */
export type Outcome = "accepted" | "repeated" | "late" | "early";

export interface CommandResult {
  readonly outcome: Outcome;
  /** For a repeated rank: the decision that was stored first. */
  readonly decision?: string;
  /** Why the command does not fit its event. It has changed nothing. */
  readonly refusal?: string;
}

/** The rules of the process that ranks an event. They are stored with it, so processes may differ in them. */
export interface JoinRules {
  readonly waitMs: number;
  readonly defaultReward: number;
  readonly aggregation: keyof typeof AGGREGATIONS;
}

/** Counts of requests. An early one is counted again later: as unknown, or by its outcome once its event is ranked. */
export type OutcomeCounts = Record<Outcome | "unknown", number>;

/** Every transaction reads this, and writes it if anything changes. */
export interface StoreState {
  /** The last event that is ranked; that is settled, with all before it; that the snapshot holds; that is removed. */
  ranked: number;
  settled: number;
  snapshot: number;
  removed: number;
  /** The number of rows of early commands. */
  early: number;
  readonly clock: ClockState;
  repeatedRanks: number;
  /** Settled events that got no reward; that were never activated; and the rewards that the latter had accepted. */
  unrewarded: number;
  inactive: number;
  inactiveRewards: number;
  readonly rewards: OutcomeCounts;
  readonly activations: OutcomeCounts;
}

export function initialState(): StoreState {
  const none = { accepted: 0, repeated: 0, late: 0, early: 0, unknown: 0 };
  return {
    ranked: 0,
    settled: 0,
    snapshot: 0,
    removed: 0,
    early: 0,
    clock: { offset: 0, latest: 0 },
    repeatedRanks: 0,
    unrewarded: 0,
    inactive: 0,
    inactiveRewards: 0,
    rewards: { ...none },
    activations: { ...none },
  };
}

export interface SettledEvent {
  readonly seq: number;
  readonly id: string;
  readonly time: number;
  readonly decision: string;
  /** One for each slot, or just one. */
  readonly rewards: readonly number[];
}

export interface SettledPage {
  /** The last event that the page covers. Events that were never activated are left out. */
  readonly through: number;
  readonly events: SettledEvent[];
}
