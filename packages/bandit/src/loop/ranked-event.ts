import type { Decision } from "../policies/decision.js";

/** A decision, and the rewards that have come for it so far. */
export interface RankedEvent {
  /** What the clock read, for the log. */
  readonly time: number;
  readonly decision: Decision;
  /** For each of its choices: the rewards combined, and how many they are. */
  readonly rewards: number[];
  readonly rewardCounts: number[];
}

const OBJECT_BYTES = 256;
const SLOT_BYTES = 256;
const ACTION_BYTES = 16;
/** JavaScript engines keep a string in one byte a character, unless it has one of these. */
const BEYOND_LATIN_1 = /[\u0100-\uffff]/;

/** About how much memory an event takes. */
export function eventBytes(id: string, { features, choices, slots }: Decision): number {
  let bytes = OBJECT_BYTES + features.length * (BEYOND_LATIN_1.test(features) ? 2 : 1) + 2 * id.length;
  for (const { actions } of choices) bytes += ACTION_BYTES * actions.length;
  for (const { included } of slots ?? []) bytes += SLOT_BYTES + (ACTION_BYTES / 2) * (included?.length ?? 0);
  return bytes;
}
