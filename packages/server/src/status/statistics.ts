import type { OutcomeCounts, StoreState } from "../store/commands.js";

export interface DurableBanditStatistics {
  /** False while this process cannot reach the store. The counts are then those from before. */
  readonly isAvailable: boolean;
  /** Every event. Each is waiting, settled or inactive. */
  readonly ranked: number;
  readonly waiting: number;
  /** Events that are logged and learnt. */
  readonly settled: number;
  /** Deferred events that were never activated. */
  readonly inactive: number;
  /** Settled events that got no reward. */
  readonly unrewarded: number;
  /** Events that retention or an export has removed. */
  readonly removed: number;
  /** Settled events that this process has yet to learn. */
  readonly behind: number;
  /** Ranks of an event id that the store already had. */
  readonly repeatedRanks: number;
  /**
   * Calls by their outcome. An early one is counted again later: by its outcome once its event is ranked, or else as
   * `unknown`. `inactive` counts the accepted rewards of events that were never activated.
   */
  readonly rewards: Readonly<OutcomeCounts & { inactive: number }>;
  readonly activations: Readonly<OutcomeCounts>;
}

export function statisticsOf(state: StoreState, learnt: number, isAvailable: boolean): DurableBanditStatistics {
  const { ranked, settled, inactive, unrewarded, removed, repeatedRanks } = state;
  return {
    isAvailable,
    ranked,
    waiting: ranked - settled,
    settled: settled - inactive,
    inactive,
    unrewarded,
    removed,
    behind: Math.max(0, settled - learnt),
    repeatedRanks,
    rewards: { ...state.rewards, inactive: state.inactiveRewards },
    activations: { ...state.activations },
  };
}
