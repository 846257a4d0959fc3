/** A choice that has been made, and the rewards that have come for it so far. */
export interface RankedEvent {
  /** What the clock read, for the log. */
  readonly time: number;
  /** The context and the actions, as JSON. The caller may change its objects while the event waits. */
  readonly features: string;
  /** The indices of the actions, the chosen one first, and their probabilities. */
  readonly actions: readonly number[];
  readonly probabilities: readonly number[];
  reward: number;
  rewardCount: number;
}

const OBJECT_BYTES = 256;
const ACTION_BYTES = 16;
/** JavaScript engines keep a string in one byte a character, unless it has one of these. */
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

/** About how much memory an event takes. */
export function eventBytes(id: string, { features, actions }: RankedEvent): number {
  const textBytes = features.length * (BEYOND_LATIN_1.test(features) ? 2 : 1) + 2 * id.length;
  return OBJECT_BYTES + textBytes + ACTION_BYTES * actions.length;
}
