// What the store keeps of a ranking: a line of JSON, and then the policy's features. Those are JSON already, and to
// escape them again would cost a fifth more bytes and a second parse.
import type { Decision } from "@leveret/bandit/internal";

export interface StoredDecision extends Decision {
  /** The id of the action that was drawn, for each slot or just once. */
  readonly chosen: readonly string[];
}

export const writeDecision = ({ choices, slots, features }: Decision, chosen: readonly string[]): string =>
  `${JSON.stringify({ choices, slots, chosen })}\n${features}`;

export function readDecision(text: string): StoredDecision {
  const end = text.indexOf("\n");
  return Object.assign(JSON.parse(text.slice(0, end)), { features: text.slice(end + 1) });
}
